"""What can be wrong with an assignment's source."""


class AssignmentError(ValueError):
    """The source breaks a rule. The message names the question or the cell, and the cure.

    It is a ``ValueError``, raised by ``ask``, ``given`` and whatever reads a source.

    >>> from beamlib import given
    >>> from beamlib.grading import AssignmentError
    >>> try:
    ...     given(5, among=[1, 2, 3])
    ... except AssignmentError as error:
    ...     print(error)
    The default 5 is outside its range.
    """


class UnsuitableNumbers(AssignmentError):
    """These given numbers make a poor assignment, though others may do."""
