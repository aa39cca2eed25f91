"""Blackboard: ``assignment_username_attempt_2026-10-01-11-00-00_file``, each with a receipt."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import takewhile

from beamlib.grading.classroom.lms.sender import Sender

# The word "attempt" is in the instructor's language.
_NAME = re.compile(
    r"(?P<front>.+?_.+?)_(?P<attempt>[^\W\d_]+)_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)"
)
_RECEIPT = re.compile(r"[^:]+: (?P<name>.+) \((?P<username>[^()]+)\)")


def senders(
    paths: Sequence[list[str]],
    first_lines: Sequence[str],
    students_behind: Callable[[Sender], Collection[str]],
) -> list[Sender | None]:
    found = [*map(_split, paths)]
    # The title and a username may both hold underscores, but only the title is in every name.
    fronts = [match["front"].split("_")[:-1] for match, _ in filter(None, found)]
    title = [*takewhile(lambda pieces: len(set(pieces)) == 1, zip(*fronts, strict=False))]
    receipts = (
        _RECEIPT.fullmatch(line)
        for parsed, line in zip(found, first_lines, strict=True)
        if parsed and not parsed[0]["file"]
    )
    names = {receipt["username"]: receipt["name"] for receipt in receipts if receipt}

    def sender(match: re.Match[str], inside: list[str]) -> Sender | None:
        pieces = match["front"].split("_")
        usernames = ("_".join(pieces[start:]) for start in range(1, max(len(title), 1) + 1))
        offers = [Sender("Blackboard", u, names.get(u, ""), login=u) for u in usernames]
        known = next((offer for offer in offers if offer.name or students_behind(offer)), None)
        if not known and match["attempt"] != "attempt":
            return None
        upload, file = int(match["time"].replace("-", "")), [match["file"] or "", *inside]
        return replace(known or offers[-1], upload=upload, file="/".join(file))

    return [parsed and sender(*parsed) for parsed in found]


def _split(parts: list[str]) -> tuple[re.Match[str], list[str]] | None:
    """The outermost name that is Blackboard's, and the path within it."""
    for depth, part in enumerate(parts, 1):
        if match := _NAME.fullmatch(part):
            return match, parts[depth:]
    return None
