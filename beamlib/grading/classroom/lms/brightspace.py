"""Brightspace: ``userid-folderid - Full Name - Oct 1, 2026 1105 AM - file``, or such a folder."""

import re
from collections.abc import Sequence

from beamlib.grading.classroom.lms.sender import Sender

# Some institutions put a student number before the name.
_NAME = re.compile(
    r"(?P<account>\d+-\d+) - (?:(?P<login>\S*\d\S*) - )?(?P<name>.+?) ?- "
    r"(?P<time>(?:(?! - ).){0,30}?\b20\d\d\b(?:(?! - ).){0,30}?)(?: - (?P<file>.+))?"
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = r"(?P<year>\d{4}),? (?P<hour>\d\d?)[:_.]?(?P<minute>\d\d)(?:\s?(?P<half>[ap])\.?m\.?)?"
_TIMES = (
    re.compile(rf"(?P<month>[a-z]+)\.? (?P<day>\d\d?),? {_CLOCK}"),
    re.compile(rf"(?P<day>\d\d?) (?P<month>[a-z]+)\.?,? {_CLOCK}"),
)


def senders(paths: Sequence[list[str]]) -> list[Sender | None]:
    return [*map(_sender, paths)]


def _sender(parts: list[str]) -> Sender | None:
    for depth, part in enumerate(parts, 1):
        if match := _NAME.fullmatch(part):
            return Sender(
                "Brightspace",
                match["account"],
                match["name"],
                upload=_minute(match["time"]),
                login=match["login"] or "",
                file="/".join(filter(None, [match["file"], *parts[depth:]])),
            )
    return None


def _minute(text: str) -> int:
    """As the digits of year, month, day, hour and minute; 0 for a form that is not known."""
    time = next(filter(None, (form.fullmatch(text.lower()) for form in _TIMES)), None)
    if not time or time["month"][:3] not in _MONTHS:
        return 0
    month, hour = _MONTHS.index(time["month"][:3]) + 1, int(time["hour"])
    if time["half"]:
        hour = hour % 12 + 12 * (time["half"] == "p")
    return int(f"{time['year']}{month:02}{int(time['day']):02}{hour:02}{time['minute']}")
