"""Read a profilometer's trace along a cantilever from a CSV file.

``headers`` reads the titles and ``columns`` chooses among them; ``readings`` finds the points that
hold no reading, and ``sweeps`` parts one trace from the next.
"""

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from typing import NamedTuple

import numpy as np
from pint import Quantity

from beamlib.mechanics.basics.types import Floats
from beamlib.mechanics.residual_stress.fit import FEWEST_POINTS
from beamlib.quantities.registry import units
from beamlib.reading.tables import Row, Table, is_number, read_table
from beamlib.reading.traces import readings, sweeps
from beamlib.reading.traces.columns import Column, Columns, choose
from beamlib.reading.traces.headers import (
    NAMES,
    column_titles,
    role_of,
    stated_unit,
    unit_of,
    unless_prose,
    words_of,
)

_NUMBERED_TRACE = re.compile(r"\W*(profile|trace|scan)\W*\d+\W*", re.IGNORECASE)


class Profile(NamedTuple):
    """Heights along a beam, as two arrays with units."""

    position: Quantity
    height: Quantity


@dataclass(frozen=True)
class _Trace:
    """Some rows and columns of a table, and the numbers in those rows that hold a reading."""

    titles: list[str]
    columns: Columns
    rows: Sequence[Row]
    points: Sequence[Row]
    axes: Floats  # a row for each of ``columns.along``
    height: Floats


def read_profile(
    path: str | PathLike[str],
    *,
    trace: int | None = None,
    position_column: Column = None,
    height_column: Column = None,
    position_unit: str | None = None,
    height_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Profile:
    r"""Read positions and heights from a CSV file of up to 10 MB.

    The header stands just above the numbers and gives their units, as in ``x (µm)``, ``z [nm]``
    or ``height_um``, or in a second row. Notes above and below the table, empty rows, any usual
    separator, decimal commas, negatives in brackets, a byte-order mark and UTF-16 are understood.

    Of several traces, side by side, one below another or there and back, ``trace`` chooses one,
    counting from 1. With columns X, Y and Z, the position is the distance along the scan. A point
    is left out, with a warning, if it has a gap, a word or a marker such as −9999 for a number, or
    is flagged as not valid. Of two columns whose names say nothing, the first is the position, with
    a warning unless the numbers bear that out.

    The keywords settle what a file leaves open, and an error names the one that is needed.

    Args:
        path: The file.
        trace: Which of several traces, counting from 1.
        position_column: Its title, or its number from 1.
        height_column: Likewise.
        position_unit: A unit of length, such as "µm".
        height_unit: Likewise.
        decimal: The decimal mark, "." or ",".
        encoding: The encoding of the text, such as "cp1252".

    Returns:
        The ``position`` and the ``height``, as two arrays with units.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from beamlib import read_profile
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "trace.csv")
    ...     _ = file.write_text("x (um),z (nm)\n0,0\n10,2\n20,8\n30,18")
    ...     position, height = read_profile(file)
    >>> print(position[-1], height[-1])
    30 µm 18 nm
    """
    table = readings.with_minus_signs(read_table(path, encoding=encoding))
    start = _first_row_of_numbers(table)
    is_told = position_column is not None or height_column is not None
    traces: list[_Trace] = []
    doubts: list[str] = []
    for titles, rows in _blocks(table, start, is_told):
        numeric = _columns_of_numbers(rows, titles)
        choices = {c: titles[c] for c in numeric if is_told or not readings.is_flag(titles[c])}
        choice = choose(table.name, choices, position_column, height_column)
        if len(choice) > 1 and table.separator == " ":
            _refuse_ragged(table.name, rows, numeric)
        for columns in choice:
            whole = _read(table, titles, columns, rows, decimal)
            if not (is_told or role_of(titles[columns.along[0]]) or role_of(titles[columns.up])):
                doubts += _doubts_of_order(table, start, whole)
            traces += _parted(table, whole, decimal)
    for doubt in dict.fromkeys(doubts):
        warnings.warn(f"{table.name}: {doubt}", stacklevel=2)
    chosen = _chosen(table.name, traces, trace)
    position = _position(table.name, chosen, position_unit)
    unit = unit_of(table.name, chosen.titles[chosen.columns.up], "height", height_unit)
    for doubt in _doubts(chosen, position.magnitude, is_told):
        warnings.warn(f"{table.name}: {doubt}", stacklevel=2)
    return Profile(position, chosen.height * units(unit))


def _first_row_of_numbers(table: Table) -> int:
    """A note such as "Scan size, 200, 50" holds numbers too, so look for three like rows."""
    patterns = [_number_columns(row) for row in table.rows[:2000]]
    for index, pattern in enumerate(patterns):
        if len(pattern) >= 2 and patterns[index : index + 3] == [pattern] * 3:
            while index and not _has_titles(table.rows[index - 1], pattern):
                index -= 1
            return index
    raise ValueError(
        f"{table.name} has too few points or too few columns: a profile needs at least "
        f"{FEWEST_POINTS} rows, each with both a position and a height as plain numbers."
    )


def _number_columns(row: Row) -> list[int]:
    return [column for column, text in enumerate(row.cells) if is_number(text)]


def _columns_of_numbers(rows: Sequence[Row], titles: list[str]) -> list[int]:
    """With the height's, even if that starts with gaps: no other column may stand in for it."""
    found = {column for row in rows[:5] for column in _number_columns(row)}
    heights = {c for c, title in enumerate(titles) if NAMES["height"][0] & set(words_of(title))}
    if heights and not heights & found:
        found |= heights
    elif len(found) < 2:
        found |= {column for row in rows[:2000] for column in _number_columns(row)}
    return sorted(found)


def _has_titles(row: Row, columns: list[int]) -> bool:
    """Whether a row above the numbers is a header, and not a point with a gap or a slip in it."""
    cells = [row.cell(column) for column in columns]
    return not any(map(is_number, cells)) and not all(map(readings.NO_READING.fullmatch, cells))


def _blocks(table: Table, start: int, is_told: bool) -> Iterator[tuple[list[str], Sequence[Row]]]:
    """The titles and rows under each header. Each may have its own order of columns, and units."""

    def titles_above(index: int) -> list[str]:
        found = column_titles(table, index, width)
        if table.separator == " " and not is_told:
            return unless_prose(found, len(table.rows[index].cells))
        return found

    rows, width = table.rows, max(len(row.cells) for row in table.rows)
    titles, last = titles_above(start), start
    numeric = _columns_of_numbers(rows[start:], titles)
    for index in range(start + 1, len(rows)):
        if not readings.is_data(rows[index], numeric):
            continue
        if between := rows[last + 1 : index]:
            own = titles_above(index)
            is_header = sum(bool(role_of(t) or stated_unit(t)) for t in own) >= 2
            is_header = is_header and not is_number(between[-1].cell(numeric[-1]))
            if is_header or any(_NUMBERED_TRACE.fullmatch(" ".join(r.cells)) for r in between):
                yield titles, rows[start : last + 1]
                titles, start = own if is_header else titles, index
        last = index
    yield titles, rows[start:]


def _refuse_ragged(file: str, rows: Sequence[Row], numeric: list[int]) -> None:
    for row in rows:
        if readings.is_data(row, numeric) and len(row.cells) != len(rows[0].cells):
            raise ValueError(
                f"{file}, line {row.line}: the traces side by side do not all have a point here, "
                "and spaces do not show which one lacks it. Save the file with commas or tabs."
            )


def _read(
    table: Table, titles: list[str], columns: Columns, rows: Sequence[Row], decimal: str | None
) -> _Trace:
    """Leaves out the points with no reading, and the notes that stand between two sweeps."""
    used = [*columns.along, columns.up]
    rows = [row for row in rows if not readings.COMMENT.match(row.cell(0))]
    while rows and not readings.is_data(rows[-1], used):
        rows.pop()  # notes under the table
    flags = [(column, title) for column, title in enumerate(titles) if column not in used]
    kept = [
        row
        for row in rows
        if readings.is_data(row, used)
        and not readings.is_gap(row, *columns)
        and not any(readings.is_invalid(row.cell(column), title) for column, title in flags)
    ]
    numbers = np.array(table.numbers(kept, used, decimal))
    sound = ~np.any([readings.markers(column) for column in numbers], axis=0)
    points = [row for row, is_sound in zip(kept, sound, strict=True) if is_sound]
    return _Trace(titles, columns, rows, points, numbers[:-1, sound], numbers[-1, sound])


def _parted(table: Table, whole: _Trace, decimal: str | None) -> Iterator[_Trace]:
    """A trace for each sweep, with the rows from its first point to the next sweep's."""
    runs = [slice(0, len(whole.points))]
    if len(whole.points) >= FEWEST_POINTS:
        runs = sweeps.sweeps(whole.axes[sweeps.fast_axis(whole.axes)])
    used = [*whole.columns.along, whole.columns.up]
    index = {row.line: n for n, row in enumerate(whole.rows)}
    starts = [0, *(index[whole.points[run.start].line] for run in runs[1:]), len(whole.rows)]
    for run, first, following in zip(runs, starts, starts[1:], strict=False):
        points, rows = whole.points[run], []
        for row in whole.rows[first:following]:
            if readings.is_data(row, used) or readings.is_gap(row, *whole.columns):
                rows.append(row)
            elif points and row.line < points[-1].line:
                table.numbers([row], used, decimal)  # Refuses the row, naming its line.
        yield replace(
            whole, rows=rows, points=points, axes=whole.axes[:, run], height=whole.height[run]
        )


def _chosen(file: str, traces: list[_Trace], wanted: int | None) -> _Trace:
    if wanted is None and len(traces) > 1:
        places = [
            f"{n} in column {each.columns.up + 1} from line {each.rows[0].line}"
            for n, each in enumerate(traces[:6], start=1)
            if each.rows
        ]
        raise ValueError(
            f"{file} holds {len(traces)} traces: {', '.join(places)}{', …' * (len(traces) > 6)}. "
            f"Choose one, from trace=1 to trace={len(traces)}"
            + (
                ", or give position_column= and height_column=."
                if traces[0].columns != traces[-1].columns
                else "."
            )
        )
    if wanted is not None and (isinstance(wanted, bool) or wanted not in range(1, len(traces) + 1)):
        raise ValueError(f"trace is {wanted!r}, but those of {file} count from 1 to {len(traces)}.")
    chosen = traces[int(wanted or 1) - 1]
    if len(chosen.points) < FEWEST_POINTS:
        raise ValueError(
            f"{file} has too few points: {len(chosen.points)}, where a fit with an uncertainty "
            f"needs at least {FEWEST_POINTS}."
        )
    return chosen


def _position(file: str, trace: _Trace, given_unit: str | None) -> Quantity:
    moving = [n for n, axis in enumerate(trace.axes) if np.ptp(axis)]
    titles = [trace.titles[trace.columns.along[n]] for n in moving]
    if not moving:
        raise ValueError(
            f"{file}: every point has the same position, in column {trace.columns.along[0] + 1}. "
            "Give the column along which the scan runs as position_column=."
        )
    unit, *others = (unit_of(file, title, "position", given_unit) for title in titles)
    if not others:
        return trace.axes[moving[0]] * units(unit)
    along = sweeps.along_line(trace.axes * [[1], [units(others[0]).m_as(unit)]])
    if along is None:
        raise ValueError(
            f"{file}: the points do not lie on one straight line in {titles[0]!r} and "
            f"{titles[1]!r}. Save one line along the beam, or if just one of the two is the "
            "position, give it as position_column=."
        )
    return along * units(unit)


def _doubts_of_order(table: Table, start: int, trace: _Trace) -> Iterator[str]:
    """The position was assumed to come first. Speak up unless the numbers bear that out.

    "Height profile" is a title and "Height Pos" a header, and only the numbers tell them apart.
    """
    if len(trace.points) < FEWEST_POINTS:
        return
    pair = trace.axes[0], trace.height
    even, one_way = tuple(map(sweeps.evenly_spaced, pair)), tuple(map(sweeps.goes_one_way, pair))
    words = " ".join(table.rows[start - 1].cells).strip("# ").split() if start else []
    height_first = len(words) == 2 and (
        role_of(words[0]) == "height" or role_of(words[1]) == "position"
    )
    if height_first and even != (True, False):
        raise ValueError(
            f"{table.name}, line {table.rows[start - 1].line}: {' '.join(words)[:60]!r} may be a "
            "title, or a header that puts the height first. Just above the numbers, name the "
            'columns "position" and "height" in their true order, parted as the numbers are.'
        )
    if not even[0] and (even[1] or one_way != (True, False)):
        yield (
            "took the first column for the position, but it is not evenly spaced, so the two may "
            'be swapped. Name them "position" and "height" in a header, or give position_column=1 '
            "or position_column=2."
        )


def _doubts(trace: _Trace, position: Floats, is_told: bool) -> Iterator[str]:
    """What the reader should know of a trace before trusting it."""
    if left_out := {row.line for row in trace.rows} - {row.line for row in trace.points}:
        yield (
            f"left out {len(left_out)} of {len(trace.rows)} points, which lack a position or a "
            f"height, or are marked as not valid. The first is on line {min(left_out)}."
        )
    if len(np.unique(position)) <= 2 / 3 * len(position):
        yield (
            "many positions come more than once, and all are kept. If these are several traces, "
            "put them one below another, or side by side."
        )
    in_order = np.argsort(position, kind="stable")
    if len(spikes := in_order[readings.spikes(trace.height[in_order])]):
        yield (
            f"kept the height on line {trace.points[spikes.min()].line}, though it stands far out "
            f"from its neighbours ({len(spikes)} in all do). If that is dust, or the instrument's "
            "mark for no reading, delete such lines."
        )
    up = trace.titles[trace.columns.up]
    for column, title in enumerate(trace.titles):
        if column in (*trace.columns.along, trace.columns.up):
            continue
        cells = {row.cell(column) for row in trace.points}
        unread = any(readings.is_invalid(cell, title) is None for cell in cells)
        if unread and readings.may_be_flag(cells, title):
            yield (
                f"kept every point, though column {column + 1}, {title!r}, may mark some as bad. "
                'To leave those out, title it "valid", with 1 for a good point and 0 for a bad.'
            )
        is_lateral = "y" in words_of(up) and not NAMES["height"][0] & set(words_of(up))
        if (
            is_lateral
            and not is_told
            and stated_unit(title)
            and not role_of(re.sub(r"\d", "", title))
        ):
            yield f"took {up!r} for the height, and not {title!r}. Say which with height_column=."
