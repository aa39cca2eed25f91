"""The feedback page of each student, and the report on the class: single files, with no script."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import mean, median

import jinja2

from beamlib.grading.classroom.deciding.overrides import TOTAL
from beamlib.grading.classroom.deciding.results import STATUSES, Result
from beamlib.grading.classroom.handing_back import plots
from beamlib.grading.classroom.handing_back.sheets import open_points
from beamlib.grading.classroom.handing_in.recognition import Attempt
from beamlib.grading.classroom.records import storage
from beamlib.grading.classroom.records.manifest import Release

_MOST_MISTAKES = 15


@dataclass(frozen=True)
class CommonMistake:
    question: str
    students: int
    message: str


def write_feedback(
    folder: Path, release: Release, results: Sequence[Result], points: Mapping[str, float]
) -> None:
    for result in results:
        page = _template("feedback.html").render(
            release=release,
            result=result,
            points=points,
            total=result.overrides.get(TOTAL),
            remark=result.comments.get(TOTAL),
        )
        storage.write(folder / f"{result.student.stem}.html", page)


def write_report(
    path: Path,
    release: Release,
    results: Sequence[Result],
    points: Mapping[str, float],
    unmatched: Sequence[Attempt],
    notes: Sequence[str],
) -> None:
    scores = [result.score or 0 for result in results if result.is_final]
    outcomes = {name: Counter(outcome(r, name) for r in results if r.marked) for name in points}
    earned = {name: [r.points(name) for r in results if r.marked] for name in points}
    decided = {name: [p for p in values if p is not None] for name, values in earned.items()}
    page = _template("report.html").render(
        release=release,
        results=results,
        points=points,
        unmatched=unmatched,
        notes=notes,
        statuses=tally(results),
        summary=scores and {"count": len(scores), "mean": mean(scores), "median": median(scores)},
        score_plot=scores and plots.scores(scores, sum(points.values())),
        question_plot=any(outcomes.values()) and plots.questions(outcomes),
        outcomes=outcomes,
        means={name: mean(values) for name, values in decided.items() if values},
        mistakes=common_mistakes(results)[:_MOST_MISTAKES],
        waiting=[(result, why) for result in results if (why := open_points(result))],
    )
    storage.write(path, page)


def tally(results: Sequence[Result]) -> dict[str, int]:
    counts = Counter(result.status for result in results)
    return {status: counts[status] for status in STATUSES if counts[status]}


def outcome(result: Result, question: str) -> str:
    """One of the keys of ``plots.OUTCOMES``, with any override taken into account."""
    earned = result.points(question)
    if earned is None or not result.marked:
        return "review"
    if earned >= result.marked.out_of[question]:
        return "right"
    if earned:
        return "partly"
    return "blank" if result.marked.verdicts[question].status == "blank" else "wrong"


def common_mistakes(results: Sequence[Result]) -> list[CommonMistake]:
    groups: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for marked in filter(None, (result.marked for result in results)):
        for question, verdict in marked.verdicts.items():
            if verdict.status in ("mistake", "wrong"):
                groups[question, verdict.cause][verdict.message] += 1
    mistakes = [
        CommonMistake(question, messages.total(), messages.most_common(1)[0][0])
        for (question, _), messages in groups.items()
    ]
    return sorted(mistakes, key=lambda mistake: -mistake.students)


@cache
def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = storage.number
    environment.globals |= {"outcome": outcome, "OUTCOMES": plots.OUTCOMES}
    return environment.get_template(name)
