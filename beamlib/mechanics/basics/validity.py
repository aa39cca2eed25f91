"""The warning that a formula gives outside its range."""


class RangeWarning(UserWarning):
    """A formula was used where its result is not to be trusted."""
