"""The marking scheme that a source builds up as it runs, and the proof of each question."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from beamlib.grading.authoring.errors import AssignmentError, UnsuitableNumbers
from beamlib.grading.marking.answers import Answer
from beamlib.grading.marking.key import Expected, Form, Key, Mistake, Question, rounded
from beamlib.grading.marking.marker import capture, mark_question
from beamlib.grading.marking.verdict import RIGHT, known


@dataclass(frozen=True)
class Slip:
    """A known mistake as its author gives it: a value that a student might hold."""

    value: object
    message: str
    credit: float = 0.0


@dataclass
class Scheme:
    """It lives in the source's own namespace, so running a cell twice adds nothing twice."""

    namespace: dict[str, Any]
    seed: str = "practice"
    questions: dict[str, Question] = field(default_factory=dict)
    slips: dict[str, list[Slip]] = field(default_factory=dict)

    @classmethod
    def of(cls, namespace: dict[str, Any]) -> "Scheme":
        return namespace.setdefault("__scheme__", cls(namespace))

    @property
    def function_answers(self) -> list[object]:
        forms = (question.form for question in self.questions.values())
        return [self.namespace[form.name] for form in forms if form.kind == "function"]

    def value(self, name: str) -> Any:
        if name not in self.namespace:
            raise AssignmentError(f"{name} is asked for, but no cell has assigned it.")
        return self.namespace[name]

    def solution(self, form: Form) -> dict[str, Answer]:
        """The author's own answer, captured as a student's would be."""
        if not (math.isfinite(form.points) and form.points > 0):
            raise AssignmentError(f"{form.name}: points must be greater than zero.")
        return {name: _sound(form, name, self.value(name), "the solution") for name in form.units}

    def add(
        self,
        form: Form,
        expected: Expected,
        solution: Mapping[str, Answer],
        hints: Sequence[str],
        slips: Sequence[Slip] = (),
        digits: int = 10,
    ) -> str:
        """Record a question once its solution is marked right, and each slip as itself."""
        name = form.name
        answers = [
            _sound(form, name, slip.value, f"the mistake {slip.message!r}") for slip in slips
        ]
        mistakes = [
            Mistake(
                slip.message,
                slip.credit,
                [rounded(value, digits) for value in answer.values],
                answer.dimension,
                answer.text if form.kind == "choice" else "",
            )
            for slip, answer in zip(slips, answers, strict=True)
        ]
        question = Question(form, expected, [hints] if isinstance(hints, str) else [*hints])
        key = Key("", self.questions | {name: replace(question, mistakes=mistakes)})
        verdict = mark_question(key, name, solution)
        if verdict != RIGHT:
            error = UnsuitableNumbers if verdict.cause.startswith("limit") else AssignmentError
            raise error(f"{name}: the solution is not marked right. {verdict.message}")
        for mistake, answer in zip(mistakes, answers, strict=True):
            verdict = mark_question(key, name, {name: answer})
            if verdict != known(mistake):
                other = repr(verdict.message) if verdict.message else "the answer"
                raise UnsuitableNumbers(
                    f"{name}: the mistake {mistake.message!r} cannot be told from {other}."
                )
        self.questions[name], self.slips[name] = key.questions[name], [*slips]
        shown = "; ".join(answer.text for answer in solution.values() if answer.text)
        return f"{name}{f' = {shown}' if shown else ''}  [{form.points:g} pt]"


def _sound(form: Form, name: str, value: object, what: str) -> Answer:
    answer = capture([form], {name: value})[name]
    if answer.state != "given":
        error = UnsuitableNumbers if answer.state == "invalid" else AssignmentError
        raise error(f"{name}: {what} is {answer.state}. {answer.problem}")
    return answer
