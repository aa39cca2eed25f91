"""One module for each learning platform: the names in its download, and its gradebook."""

from collections.abc import Callable, Collection, Mapping, Sequence

from beamlib.grading.classroom.lms import blackboard, brightspace, canvas, moodle
from beamlib.grading.classroom.lms.sender import Sender

__all__ = ["Sender", "senders"]


def senders(
    paths: Sequence[str],
    students_behind: Callable[[Sender], Collection[str]],
    first_lines: Mapping[str, str] | None = None,
) -> list[Sender | None]:
    """Who handed each file in, where its name says so.

    A student chooses the end of a name, and can make it look like another platform's. So the
    platform that accounts for the most files, and then for the most students, is asked first.
    """
    parts = [[part[:300] for part in path.split("/")] for path in paths]
    lines = [(first_lines or {}).get(path, "") for path in paths]
    readings = [
        brightspace.senders(parts),
        blackboard.senders(parts, lines, students_behind),
        moodle.senders(parts),
        canvas.senders(parts, students_behind),
    ]

    def weight(reading: list[Sender | None]) -> tuple[int, int, int]:
        found = [sender for sender in reading if sender]
        students = {student for sender in found for student in students_behind(sender)}
        return len(found), len(students), sum(len(sender.file) for sender in found)

    readings.sort(key=weight, reverse=True)
    return [next(filter(None, offers), None) for offers in zip(*readings, strict=True)]
