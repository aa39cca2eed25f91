"""The warning that a formula gives outside its range."""


class RangeWarning(UserWarning):
    """A formula was used where its result is not to be trusted.

    >>> import warnings
    >>> from beamlib import RangeWarning, stretched_beam
    >>> with warnings.catch_warnings(action="error", category=RangeWarning):
    ...     stretched_beam(length=100, EI=1, EA=12, deflection=10)
    Traceback (most recent call last):
    beamlib.mechanics.basics.validity.RangeWarning: The deflection is over a twentieth ...
    """
