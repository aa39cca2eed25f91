"""One student's result: which attempt counts, what it earns, and what is still to be decided."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from beamlib.grading.classroom.deciding.overrides import TOTAL, Override
from beamlib.grading.classroom.deciding.runs import Job
from beamlib.grading.classroom.handing_in.recognition import (
    OTHERS,
    UNREADABLE,
    WRONG,
    Attempt,
    Recogniser,
)
from beamlib.grading.classroom.lms import Sender
from beamlib.grading.classroom.records.manifest import Student
from beamlib.grading.classroom.records.storage import number
from beamlib.grading.marking.verdict import Verdict
from beamlib.grading.running import Event

MAX_ATTEMPTS = 5
GRADED, OVERRIDDEN, REVIEW, MISSING = "graded", "overridden", "review", "missing"
STATUSES = (GRADED, OVERRIDDEN, REVIEW, OTHERS, WRONG, UNREADABLE, MISSING)


@dataclass(frozen=True)
class Marked:
    verdicts: dict[str, Verdict]
    out_of: dict[str, float]
    answers: dict[str, str]
    """Each question's answer as the student gave it."""
    events: list[Event]

    def points(self, question: str) -> float:
        return self.verdicts[question].credit * self.out_of[question]

    @property
    def score(self) -> float:
        return sum(map(self.points, self.verdicts))


@dataclass
class Result:
    student: Student
    overrides: Mapping[str, Override]
    comments: Mapping[str, str] = field(default_factory=dict)
    """The instructor's, where they come with no points."""
    attempt: Attempt | None = None
    sender: Sender | None = None
    """The student's account in the LMS, if the download leaves no doubt of it."""
    marked: Marked | None = None
    doubts: list[str] = field(default_factory=list)
    """About the whole submission. These and the notes are for the instructor's eyes only."""
    notes: list[str] = field(default_factory=list)
    file_name: str = ""
    """For the student's eyes, and so empty if a classmate may have chosen it."""

    def points(self, question: str) -> float | None:
        """None until someone has decided."""
        if question in self.overrides:
            return self.overrides[question].points
        if not self.marked or self.marked.verdicts[question].status == "review":
            return None
        return self.marked.points(question)

    @property
    def undecided(self) -> list[str]:
        names = self.marked.verdicts if self.marked and TOTAL not in self.overrides else ()
        return [name for name in names if self.points(name) is None]

    @property
    def score(self) -> float | None:
        """Under review, the points so far."""
        if TOTAL in self.overrides:
            return self.overrides[TOTAL].points
        names = self.marked.verdicts if self.marked else self.overrides
        return sum(self.points(name) or 0 for name in names) if names else None

    @property
    def status(self) -> str:
        if TOTAL in self.overrides:
            return OVERRIDDEN
        if not self.marked:
            return self.attempt.fault if self.attempt else MISSING
        if self.doubts or self.undecided:
            return REVIEW
        return OVERRIDDEN if self.overrides else GRADED

    @property
    def is_final(self) -> bool:
        return self.status in (GRADED, OVERRIDDEN)


def to_mark(attempts: Sequence[Attempt]) -> list[Attempt]:
    """A student's own notebooks, latest first; failing those, the latest of someone else's."""
    own: dict[str, Attempt] = {}
    for attempt in attempts:
        if not attempt.fault:
            own.setdefault(attempt.content, attempt)
    return [*own.values()][:MAX_ATTEMPTS] or [a for a in attempts if a.fault == OTHERS][:1]


def job_for(attempt: Attempt, students: Mapping[str, Student]) -> Job:
    whose = attempt.owner if attempt.fault == OTHERS else attempt.student
    return Job(attempt, students[whose or ""])


def decide(
    result: Result,
    attempts: Sequence[Attempt],
    mark: Callable[[Attempt], Marked],
    recogniser: Recogniser,
) -> None:
    """Fill in a result from that student's attempts, which come latest first."""
    if not attempts:
        return
    candidates = to_mark(attempts)
    chosen = result.attempt = candidates[0] if candidates else _most_telling(attempts)
    result.sender = chosen.sender
    if chosen.sender and chosen.sender.late:
        result.notes.append("Canvas says that it was late. No penalty is applied.")
    if chosen.fault:
        result.doubts.append(chosen.reason)
        if chosen.fault == OTHERS:
            earned = number(mark(chosen).score)
            result.doubts.append(f"On that student's numbers it would earn {earned}.")
        return

    marked = result.marked = mark(chosen)
    result.doubts += chosen.doubts
    result.notes += chosen.notes
    lost_points = any(verdict.credit < 1 for verdict in marked.verdicts.values())
    if changed := recogniser.changed_givens(chosen.submission, result.student.id):
        note = f"These given numbers are not as handed out: {', '.join(changed)}."
        (result.doubts if lost_points else result.notes).append(note)
    rivals = [other for other in candidates[1:] if not _is_known_to_follow(chosen, other)]
    if rivals:
        result.doubts.append(
            "This copy was handed in more than once, with differences, and the download does not "
            f"say whose or which is the last. {chosen.submission.path} was marked."
        )
    for other in candidates[1:]:
        if (earned_there := mark(other).score) > marked.score or other in rivals:
            result.doubts.append(f"{other.submission.path} would earn {number(earned_there)}.")
    _weigh_other_files(result, chosen, attempts)
    is_alone = sum(not attempt.fault for attempt in attempts) == 1
    if chosen.sender and chosen.is_vouched_for:
        result.file_name = chosen.sender.file
    elif is_alone and not (chosen.sender or chosen.doubts or chosen.notes):
        result.file_name = chosen.submission.path.rpartition("/")[2]


def _is_known_to_follow(later: Attempt, earlier: Attempt) -> bool:
    """Whether the LMS itself says that one account sent both, in this order."""
    if not (later.sender and earlier.sender):
        return False
    return later.sender.account == earlier.sender.account and later.upload > earlier.upload > 0


def _weigh_other_files(result: Result, chosen: Attempt, attempts: Sequence[Attempt]) -> None:
    usable = [attempt for attempt in attempts if not attempt.fault]
    if len(usable) > 1 and all(_is_known_to_follow(chosen, other) for other in usable[1:]):
        result.notes.append(f"Of {len(usable)} attempts, the latest was marked.")
    if len({attempt.content for attempt in usable}) > MAX_ATTEMPTS:
        result.doubts.append(f"Only the latest {MAX_ATTEMPTS} attempts were run.")
    accounts = {attempt.sender.account: attempt.sender for attempt in usable if attempt.sender}
    if len(accounts) > 1:
        result.sender = None
        result.doubts.append(f"It was handed in by {' and '.join(map(str, accounts.values()))}.")
    for other in (attempt for attempt in attempts if attempt.fault and not _is_receipt(attempt)):
        matters = other.fault == OTHERS or (
            other.fault == UNREADABLE and _may_replace(other, chosen)
        )
        note = f"{other.submission.path} was not marked. {other.reason}"
        (result.doubts if matters else result.notes).append(note)


def _may_replace(unreadable: Attempt, chosen: Attempt) -> bool:
    """Whether the student may have meant this file to count in place of the one marked."""
    if unreadable.submission.path.lower().endswith(".ipynb"):
        return not _is_known_to_follow(chosen, unreadable)
    # Canvas numbers the files of one upload apart, so there a later PDF is only an extra.
    is_dated = unreadable.sender is not None and unreadable.sender.system != "Canvas"
    return is_dated and _is_known_to_follow(unreadable, chosen)


def _is_receipt(attempt: Attempt) -> bool:
    return attempt.sender is not None and not attempt.sender.file


def _most_telling(attempts: Sequence[Attempt]) -> Attempt:
    return min(attempts, key=lambda attempt: (attempt.fault != WRONG, _is_receipt(attempt)))
