"""What can be wrong with an assignment's source."""


class AssignmentError(ValueError):
    """The source breaks a rule. The message names the question or the cell, and the cure."""


class UnsuitableNumbers(AssignmentError):
    """These given numbers make a poor assignment, though others may do."""
