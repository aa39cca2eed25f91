"""The instructor's own marks and comments. Grading reads this file, and never rewrites it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from beamlib.grading.classroom.handing_in.directory import Directory
from beamlib.grading.classroom.records import storage
from beamlib.grading.classroom.records.roster import Columns, fold
from beamlib.reading.tables import is_number, read_table

HEADER = ("id", "question", "points", "comment")
REVIEW_HEADER = (*HEADER, "out_of", "name", "file", "why")
TOTAL = ""
"""In place of a question's name: the whole assignment."""


@dataclass(frozen=True)
class Override:
    points: float
    comment: str


@dataclass
class Decisions:
    """Each mapping goes by student, and then by question."""

    overrides: dict[str, dict[str, Override]] = field(default_factory=lambda: defaultdict(dict))
    comments: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    """Those with no points beside them. The student sees them, and the mark stays as it is."""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Line:
    where: str
    who: str
    question: str
    points: str
    comment: str
    overflows: bool


def start_overrides(path: Path) -> None:
    if not path.exists():
        storage.write_sheet(path, [[f"beamlib overrides version {storage.VERSION}"], HEADER])


def read_decisions(path: Path, directory: Directory, points: Mapping[str, float]) -> Decisions:
    decisions, alone = Decisions(), 0
    for line in _lines(path):
        try:
            student, question = _subject(line, directory, points)
        except ValueError as error:
            if line.points:
                raise
            decisions.notes.append(f"{error} Its comment is on nobody's page.")
            continue
        if not line.points:
            earlier, alone = decisions.comments[student].get(question, ""), alone + 1
            decisions.comments[student][question] = f"{earlier} {line.comment}".strip()
        elif question in decisions.overrides[student]:
            what = question or "the total"
            raise ValueError(f"{line.where} overrides {what} for {line.who} a second time.")
        else:
            value = _points(line, most=points.get(question, sum(points.values())))
            decisions.overrides[student][question] = Override(value, line.comment)
    if alone:
        decisions.notes.append(
            f"{path.name} has {storage.count(alone, 'comment')} with no points. Students see "
            "such a comment, and it changes no mark."
        )
    return decisions


def check_nothing_is_left_in(review: Path, overrides: Path) -> None:
    """Grading writes review.csv anew, which would wipe out a decision typed into it."""
    try:
        typed = [*_lines(review)]
    except ValueError:
        return
    moved = {(line.who.lstrip("0"), line.question) for line in _lines(overrides)}
    for line in typed:
        if (line.who.lstrip("0"), line.question) not in moved:
            raise ValueError(
                f"{line.where} holds a decision, but only {overrides.name} is read. "
                f"Copy the row there, or delete {review.name}."
            )


def _lines(path: Path) -> Iterator[_Line]:
    """The rows that hold points or a comment."""
    if not path.exists():
        return
    table = read_table(path)
    for row in table.rows[:3]:
        if stated := re.match(r"beamlib overrides version (\d+)", fold(row.cell(0))):
            storage.check_version(path, int(stated[1]))
    header, rows = table.below_header(
        lambda row: set(HEADER[:3]) <= set(Columns(row).headings), "id, question and points"
    )
    columns = Columns(header)
    for row in filter(columns.is_student, rows):
        who, question, points = (columns.first(row, name) for name in HEADER[:3])
        comment = columns.first(row, "comment", "comments", "feedback")
        is_from_review = len(row.cells) == len(REVIEW_HEADER) and is_number(row.cell(len(HEADER)))
        overflows = any(row.cells[len(header.cells) :]) and not is_from_review
        if points or comment:
            yield _Line(f"{table.name}, line {row.line}", who, question, points, comment, overflows)


def _subject(line: _Line, directory: Directory, points: Mapping[str, float]) -> tuple[str, str]:
    """The student and the question that a row is about."""
    if line.overflows:
        raise ValueError(f"{line.where} has more cells than the header. Quote text with a comma.")
    if len(students := directory.by_id(line.who) if line.who else set()) != 1:
        raise ValueError(f"{line.where}: {line.who!r} is not the id of a student on the roster.")
    names = {"total": TOTAL, "": TOTAL} | {fold(name): name for name in points}
    question = line.question if line.question in points else names.get(fold(line.question))
    if question is None:
        listed = ", ".join(points)
        raise ValueError(f"{line.where}: {line.question!r} is not one of total, {listed}.")
    return min(students), question


def _points(line: _Line, most: float) -> float:
    text = re.sub("[,，．]", ".", line.points)  # An East Asian keyboard types them full-width.
    is_plain = re.fullmatch(r"\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", text, re.IGNORECASE)
    value = float(text) if is_plain else -1
    if not 0 <= value <= most + 1e-9:
        raise ValueError(f"{line.where}: points must be from 0 to {most:g}, not {line.points!r}.")
    return value
