"""An answer as plain data, which is all that ever leaves a student's process."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Literal

VERSION = 1
MAX_BYTES = 2_000_000
MAX_VALUES = 5_000
MAX_TEXT = 400

State = Literal["given", "blank", "invalid", "unreadable"]


@dataclass(frozen=True)
class Answer:
    """One variable of a notebook. An invalid one is wrong; an unreadable one needs a person."""

    state: State = "given"
    text: str = ""
    """The answer as a person would read it. It is the student's text: escape it."""
    problem: str = ""
    """Why it is not "given", or is given but in doubt. This may hold the student's text too."""
    values: list[float] = field(default_factory=list)
    """A number, or an expression or function at each sample; finite, and in SI units."""
    dimension: str = ""
    notes: list[str] = field(default_factory=list)
    """What else the marker needs, such as that the unit was written in hertz."""

    def __post_init__(self) -> None:
        for name in ("text", "problem"):
            # A lone surrogate would break whichever report was written from it.
            text = getattr(self, name).encode(errors="replace").decode()
            cut = text if len(text) <= MAX_TEXT else text[: MAX_TEXT - 1] + "…"
            object.__setattr__(self, name, cut)


def dump_answers(answers: Mapping[str, Answer]) -> str:
    fields = {name: asdict(answer) for name, answer in answers.items()}
    return json.dumps({"version": VERSION, "answers": fields}, allow_nan=False)


def load_answers(text: str | bytes) -> dict[str, Answer]:
    """Read answers that nobody vouches for. One damaged answer does not spoil the rest."""
    if len(text) > MAX_BYTES:
        raise ValueError(f"The answers take more than {MAX_BYTES:,} bytes.")
    try:
        data = json.loads(text, parse_int=float)
    except (ValueError, RecursionError):
        raise ValueError("The answers are not valid JSON.") from None
    if not isinstance(data, dict) or not isinstance(data.get("answers"), dict):
        raise ValueError("The JSON holds no answers.")
    if data.get("version") != VERSION:
        raise ValueError(f"The answers are not in version {VERSION} of their format.")
    damaged = Answer("unreadable", problem="The record of this answer is damaged.")
    return {
        name: Answer(**fields) if _well_formed(fields) else damaged
        for name, fields in data["answers"].items()
    }


def _well_formed(fields: object) -> bool:
    return (
        isinstance(fields, dict)
        and fields.keys() == Answer.__dataclass_fields__.keys()
        and fields["state"] in ("given", "blank", "invalid", "unreadable")
        and all(isinstance(fields[name], str) for name in ("text", "problem", "dimension"))
        and all(isinstance(fields[name], list) for name in ("values", "notes"))
        and len(fields["values"]) <= MAX_VALUES
        and all(type(value) is float and math.isfinite(value) for value in fields["values"])
        and all(isinstance(note, str) for note in fields["notes"])
    )
