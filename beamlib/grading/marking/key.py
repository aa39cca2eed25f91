"""The marking scheme for one set of given numbers, and its JSON form."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

VERSION = 1
KINDS = ("number", "expression", "function", "choice", "design")


@dataclass(frozen=True)
class Form:
    """What a question asks for. It says nothing of the answer, so students may see it."""

    name: str
    kind: str
    points: float
    units: dict[str, str]
    """Each variable that holds part of the answer, and the unit suggested for it."""
    probe: dict[str, Any] = field(default_factory=dict)
    """Where to sample an expression or a function; which parts of a design are whole or signed."""


@dataclass(frozen=True)
class Mistake:
    message: str
    credit: float
    values: list[float] = field(default_factory=list)
    dimension: str = ""
    text: str = ""


@dataclass(frozen=True)
class Question:
    form: Form
    expected: dict[str, Any]
    """The answer and its tolerance, as the module of that kind lays them out."""
    hints: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)


@dataclass(frozen=True)
class Key:
    """Every question, in order. A key holds the author's code, so load only one that you trust."""

    assignment: str
    questions: dict[str, Question]

    @property
    def forms(self) -> list[Form]:
        return [question.form for question in self.questions.values()]

    @property
    def points(self) -> float:
        return sum(form.points for form in self.forms)

    def to_json(self) -> str:
        return _dump(assignment=self.assignment, questions=[*map(asdict, self.questions.values())])

    @classmethod
    def from_json(cls, text: str) -> "Key":
        data = _load(text)
        questions = [
            Question(
                Form(**fields["form"]),
                fields["expected"],
                fields["hints"],
                [Mistake(**mistake) for mistake in fields["mistakes"]],
            )
            for fields in data["questions"]
        ]
        return cls(data["assignment"], {question.form.name: question for question in questions})


def dump_forms(forms: list[Form]) -> str:
    return _dump(forms=[*map(asdict, forms)])


def load_forms(text: str) -> list[Form]:
    return [Form(**fields) for fields in _load(text)["forms"]]


def rounded(value: float, digits: int) -> float:
    """To significant digits, so that a key is the same on machines whose last bits differ."""
    return float(f"{value:.{digits}g}") + 0.0


def _dump(**fields: Any) -> str:
    return json.dumps({"version": VERSION, **fields}, separators=(",", ":"), allow_nan=False)


def _load(text: str) -> dict[str, Any]:
    data = json.loads(text)
    if data.get("version") != VERSION:
        raise ValueError(
            f"This assignment is in version {data.get('version')} of the key format, and this "
            f"beamlib reads version {VERSION}. Upgrade beamlib."
        )
    return data
