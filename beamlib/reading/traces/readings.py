"""Tell a height trace's readings from its notes, and from the marks that stand for no reading."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from beamlib.reading.tables import Row, Table, is_number
from beamlib.reading.traces.headers import words_of

COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$)")  # but #DIV/0! is a spreadsheet's error
NO_READING = re.compile(
    r"[-*?.]*|[-+]?(nan|inf(inity)?|1\.#[a-z]+\d*)|#?n/?a|null|none|no ?(data|value)|missing"
    r"|invalid|bad|error",
    re.IGNORECASE,
)
_ACCOUNTANTS = re.compile(r"\(([\d.,][^()]*)\)|([\d.,]+)[-−]")
_MARKER = re.compile(r"-?(9{3,}(\.9*)?|32767\.?|32768\.?|65535\.?|214748364[78]\.?|4294967295\.?)")
_BEYOND_ANY_LENGTH = 1e15

_GOOD, _BAD = {"valid", "validity", "ok", "good"}, {"invalid", "bad", "ng", "masked", "excluded"}
_TRUE, _FALSE = {"1", "true", "yes", "y"}, {"0", "false", "no", "n"}
_DOUBTFUL_FLAGS = {"flag", "flags", "status", "mask", "quality"}


def with_minus_signs(table: Table) -> Table:
    """A spreadsheet may write −1.5 as (1.5) or 1.5-."""

    def signed(cell: str) -> str:
        found = _ACCOUNTANTS.fullmatch(cell)
        return f"-{size}" if found and is_number(size := (found[1] or found[2]).strip()) else cell

    def row_signed(row: Row) -> Row:
        numbers_the_columns = row.cells[:2] == ("(1)", "(2)")
        return row if numbers_the_columns else Row(row.line, tuple(map(signed, row.cells)))

    return replace(table, rows=tuple(map(row_signed, table.rows)))


def is_data(row: Row, columns: Sequence[int]) -> bool:
    """Whether a row is a point, even if part of it is missing or mistyped."""
    first, *others = (row.cell(column) for column in sorted(columns))
    return is_number(first) or (first[:1] in "0123456789-+." and any(map(is_number, others)))


def is_gap(row: Row, along: Sequence[int], up: int) -> bool:
    """Instruments have many words for a missing height, so any word beside a position is one."""
    positions, height = [row.cell(column) for column in along], row.cell(up)
    if all(map(is_number, positions)) and not re.search(r"\d", height):
        return True
    cells = (*positions, height)
    return all(is_number(c) or NO_READING.fullmatch(c) for c in cells) and not all(
        map(is_number, cells)
    )


def is_flag(title: str) -> bool:
    return bool(set(words_of(title)) & (_GOOD | _BAD))


def is_invalid(flag: str, title: str) -> bool | None:
    """What a cell says of its row, or None if it says nothing that is understood."""
    flag, words = re.sub(r"[.,]0*$", "", flag.lower()), set(words_of(title))
    if flag in _GOOD | _BAD:
        return flag in _BAD
    if flag in _TRUE | _FALSE and is_flag(title):
        return (flag in _TRUE) == bool(words & _BAD or "not" in words)
    return None


def may_be_flag(cells: set[str], title: str) -> bool:
    """Whether a column that was not understood may tell good points from bad."""
    is_named = is_flag(title) or bool(set(words_of(title)) & _DOUBTFUL_FLAGS)
    plain = {re.sub(r"[.,]0*$", "", cell.lower()) for cell in cells}
    return len(plain) > 1 and (is_named or plain <= _TRUE | _FALSE)


def markers(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Which values are such as −9999 or 3.4e38, and far from the readings on either side."""
    huge = abs(values) >= _BEYOND_ANY_LENGTH
    suspect = huge | np.array(
        [_MARKER.fullmatch(f"{value:.15g}") for value in values.tolist()], bool
    )
    sound = np.flatnonzero(~suspect)
    if len(sound) < 2:
        return suspect
    expected = np.interp(np.arange(len(values)), sound, values[sound])
    step = np.quantile(abs(np.diff(values[sound])), 0.9)
    return huge | (suspect & (abs(values - expected) > 5 * step))


def spikes(heights: NDArray[np.float64]) -> NDArray[np.intp]:
    """The points that stand far out from those around them. A slope or a step has none."""
    steps = abs(np.diff(heights))
    if not steps.any():
        return np.flatnonzero(steps)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(heights, 5, "edge"), 11)
    usual = np.median(steps[steps > 0])
    alone = abs(heights - np.median(windows, axis=1)) > 8 * usual
    return np.flatnonzero(alone | (abs(heights - np.median(heights)) > 1e3 * len(heights) * usual))
