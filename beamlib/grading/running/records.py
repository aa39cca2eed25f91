"""What goes into a run, and what comes out."""

import math
from dataclasses import asdict, dataclass

from beamlib.grading.marking.answers import Answer


@dataclass(frozen=True)
class Limits:
    """Time is what a notebook spends working or sleeping, never waiting for a free core."""

    seconds: float = 120
    """For the whole notebook."""
    cell_seconds: float = 20
    """For each statement of a cell, and for reading each answer."""
    memory_mb: float = 2000
    output_mb: float = 20
    """For what one statement prints, and again for all the files that the notebook writes."""

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            if not 0 < value < math.inf:
                raise ValueError(f"The limit {name} must be a positive number, not {value}.")


@dataclass(frozen=True)
class Event:
    kind: str
    """error, timeout, died, memory, output, input, install, markdown or order."""
    cell: int | None
    """Counted from 1, Markdown cells included."""
    message: str
    """A sentence that may hold the student's text: escape it."""


@dataclass(frozen=True)
class Run:
    answers: dict[str, Answer]
    events: list[Event]
