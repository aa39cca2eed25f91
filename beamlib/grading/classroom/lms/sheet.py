"""A platform's gradebook, once it has been recognised."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from beamlib.reading.tables import Row


@dataclass(frozen=True)
class Sheet:
    system: str
    header: Row
    rows: list[Row]
    column: int
    """Where the marks go."""
    maximum: str
    """What the assignment is worth there, as the sheet writes it."""
    accounts: dict[Row, str]
    """The rows that are students."""
    locked: set[Row]
    separator: str
    is_read_back: Callable[[int], bool]
    """Whether the platform imports this column, which must then not change."""


def checked_maximum(name: str, system: str, written: set[str]) -> str:
    """The one positive number among these cells. Three decimals could be a thousand."""
    text = min(written) if len(written) == 1 else ""
    if not re.fullmatch(r"\d+([.,](\d{1,2}|\d{4,}))?", text) or not text.strip("0.,"):
        raise ValueError(
            f"{name} does not say how many points the assignment is worth. "
            f"Give it points in {system}, not a scale, and export it again."
        )
    return text
