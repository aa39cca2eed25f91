"""Choose the columns of a height trace that hold its position and its height."""

import re
from typing import NamedTuple, TypeAlias

from beamlib.reading.traces.headers import NAMES, known_unit, role_of, stated_unit, words_of

Column: TypeAlias = str | int | None
"""As the caller gives it: a title, or a number counted from 1."""
Titles: TypeAlias = dict[int, str]


class Columns(NamedTuple):
    along: tuple[int, ...]  # the position, or the stage's x and y
    up: int


def choose(file: str, titles: Titles, position: Column, height: Column) -> list[Columns]:
    """The columns of each trace, for a table may hold several side by side."""
    if position is None and height is None:
        if groups := _repeated_groups(titles):
            return [_one_trace(file, group, None, None) for group in groups]
        along = _by_name(titles, "position")
        heights = [c for c, title in titles.items() if c != along and _kind(title) == "height"]
        stems = {_stem(titles[column]) for column in heights}
        if along is not None and len(heights) > 1 and len(stems) == 1:
            return [Columns((along,), up) for up in heights]
    return [_one_trace(file, titles, position, height)]


def _unnumbered(title: str) -> str:
    return re.sub(r"(?<=[^\W\d])\d+\b", "", title)


def _stem(title: str) -> tuple[str, ...]:
    """What "z1 (nm)" and "z 2 (µm)" have in common."""
    first, *others = words_of(_unnumbered(title)) or [""]
    return first, *(word for word in others if not (word.isdigit() or known_unit(word)))


def _kind(title: str) -> str:
    return role_of(_unnumbered(title)) or " ".join(_stem(title))


def _repeated_groups(titles: Titles) -> list[Titles]:
    """The columns in twos or threes, if their titles repeat as x, z, x, z does."""
    columns, kinds = list(titles), [_kind(title) for title in titles.values()]
    for size in (2, 3):
        count = len(columns) // size
        if count > 1 and len(set(kinds)) > 1 and all(kinds) and kinds == kinds[:size] * count:
            groups = (columns[n * size : (n + 1) * size] for n in range(count))
            return [{column: _unnumbered(titles[column]) for column in group} for group in groups]
    return []


def _one_trace(file: str, titles: Titles, position: Column, height: Column) -> Columns:
    along, up = _named(file, titles, "position", position), _named(file, titles, "height", height)
    if position is None and up is not None and (stage := _stage_axes(titles, up)):
        return Columns(stage, up)
    if len(titles) == 2:
        first, second = titles
        along = (second if up == first else first) if along is None else along
        up = (first if along == second else second) if up is None else up
    if along is None or up is None or along == up:
        raise ValueError(
            f"{file} has the columns {_listed(titles)}. Say which to use with "
            "position_column= and height_column=, by title or by number."
        )
    return Columns((along,), up)


def _stage_axes(titles: Titles, up: int) -> tuple[int, ...]:
    """Beside a height, x and y are the two directions of the wafer's plane."""
    others = {column: title for column, title in titles.items() if column != up}
    x, y = ([c for c, title in others.items() if axis in words_of(title)] for axis in "xy")
    if len(x) != 1 or len(y) != 1 or x == y:
        return ()
    is_length = stated_unit(titles[y[0]]) or not re.search(r"[(\[]", titles[y[0]])
    return (x[0], y[0]) if is_length else ()


def _named(file: str, titles: Titles, role: str, wanted: Column) -> int | None:
    """The one column that the caller names, or else the one whose title suits a role."""
    if wanted is None:
        return _by_name(titles, role)
    if isinstance(wanted, str):
        words = words_of(wanted)
        found = [
            c for c, title in titles.items() if words in (words_of(title), words_of(title)[:-1])
        ]
    else:
        found = [column for column in titles if column + 1 == wanted]
    if len(found) != 1:
        raise ValueError(
            f"{role}_column is {wanted!r}, but must name just one of the columns of numbers "
            f"in {file}, or give its number: {_listed(titles)}."
        )
    return found[0]


def _by_name(titles: Titles, role: str) -> int | None:
    for names in NAMES[role]:
        found = [column for column, title in titles.items() if names & set(words_of(title))]
        if role == "position":  # "Z position" is a height
            found = [c for c in found if not NAMES["height"][0] & set(words_of(titles[c]))]
        if found:
            return found[0] if len(found) == 1 else None
    return None


def _listed(titles: Titles) -> str:
    return ", ".join(f"{column + 1}: {title!r}" for column, title in titles.items())
