"""Canvas: ``name[_LATE]_userid_attachmentid_file``, and the gradebook export."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from beamlib.grading.classroom.lms.sender import Sender
from beamlib.grading.classroom.lms.sheet import Sheet, checked_maximum
from beamlib.grading.classroom.records.roster import Columns, as_id, heading
from beamlib.reading.tables import Row, Table

# Canvas puts the name in lower case, and leaves it out when marking is anonymous.
_NAME = re.compile(
    r"(?:(?P<name>[^\sA-Z]*?)_(?P<late>LATE_)?(?P<user>[1-9]\d{0,18})"
    r"|(?P<late_anonymous>LATE_)?(?P<anonymous>anon_[A-Za-z0-9]+))"
    r"_(?:(?P<attachment>[1-9]\d{0,18})_(?P<file>.+)|text\.html|link\.html)"
)
_ASSIGNMENT = re.compile(r"(.*) \(\d+\)", re.DOTALL)


def senders(
    paths: Sequence[list[str]], students_behind: Callable[[Sender], Collection[str]]
) -> list[Sender | None]:
    """A name such as ``hw_2_3_final`` only looks like Canvas's, so the rest must bear it out."""
    found = [*map(_sender, paths)]
    ours = [sender for sender in found if sender]
    names, accounts = {sender.name for sender in ours}, {sender.account for sender in ours}
    one_label = len(accounts) > 2 and len(names) == 1 and names != {""}
    if 2 * len(ours) >= len(paths) and len(names) <= len(accounts) and not one_label:
        return found
    return [s if s and students_behind(replace(s, account="")) else None for s in found]


def _sender(parts: list[str]) -> Sender | None:
    for depth, part in enumerate(parts, 1):
        if match := _NAME.fullmatch(part):
            late = bool(match["late"] or match["late_anonymous"])
            account, upload = match["user"] or match["anonymous"], int(match["attachment"] or 0)
            # A second upload of helpers.py is stored as helpers-1.py.
            file = re.sub(r"-\d+(?=\.py$)", "", match["file"] or "")
            path = "/".join([file, *parts[depth:]])
            return Sender("Canvas", account, match["name"] or "", late, upload, file=path)
    return None


def sheet(table: Table, column: str, titles: Sequence[str]) -> Sheet | None:
    if not any(Columns(row).is_canvas for row in table.rows):
        return None
    header, rows = table.below_header(lambda row: Columns(row).is_canvas, "")
    columns, index = Columns(header), _column(table.name, header, [column] if column else titles)
    points = {row.cell(index) for row in rows if "pointspossible" in map(heading, row.cells)}
    if not points:
        raise ValueError(f"{table.name} has no Points Possible row. Export it from Canvas again.")
    rows = [_with_whole_id(row, columns.place("id")) for row in rows]
    section = columns.headings.index("section")
    return Sheet(
        "Canvas",
        header,
        rows,
        index,
        checked_maximum(table.name, "Canvas", points),
        accounts={row: columns.first(row, "id") for row in rows if columns.is_student(row)},
        locked={row for row in rows if row.cell(index).upper() in ("EX", "N/A")},
        separator=";" if table.separator == ";" else ",",
        is_read_back=lambda place: place >= section,
    )


def _with_whole_id(row: Row, place: int) -> Row:
    """A spreadsheet's 2051.0 would match neither the download nor Canvas's own records."""
    return replace(row, cells=tuple(as_id(c) if n == place else c for n, c in enumerate(row.cells)))


def _column(name: str, header: Row, titles: Sequence[str]) -> int:
    matches = enumerate(map(_ASSIGNMENT.fullmatch, header.cells))
    offered = {index: match for index, match in matches if match}
    wanted = set(map(_title, titles))
    fitting = [i for i, m in offered.items() if wanted & {_title(m[0]), _title(m[1])}]
    if len(fitting) != 1:
        listed = "; ".join(match[0] for match in offered.values()) or "none"
        raise ValueError(
            f"{name}: say which assignment to fill in, with --column. "
            f"Its assignments are: {listed}."
        )
    return fitting[0]


def _title(text: str) -> tuple[object, ...]:
    """Spacing and case do not matter, but "Homework 1.1" is not "Homework 11"."""
    return heading(text), *re.findall(r"\d+", text)
