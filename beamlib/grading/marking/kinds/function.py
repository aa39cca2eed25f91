"""A function, called on inputs that the student has not seen."""

import io
import math
from collections.abc import Mapping
from contextlib import redirect_stdout
from typing import Any

import numpy as np

from beamlib.grading.marking.answers import MAX_VALUES, Answer
from beamlib.grading.marking.compare import Values, judge_samples, near_share, too_rough, within
from beamlib.grading.marking.key import Form, Key, Question
from beamlib.grading.marking.measures import measure, measure_unit
from beamlib.grading.marking.reals import as_complex, real_parts, unwrapped
from beamlib.grading.marking.verdict import Verdict, known, wrong

CALLS = 12


class _Discard(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


def capture(form: Form, value: Any) -> Answer:
    if not callable(value):
        return Answer("invalid", problem=f"{form.name} must be a function. Keep its def line.")
    values: list[float] = []
    dimensions = set()
    for inputs in form.probe["inputs"]:
        call = f"{form.name}({', '.join(map(_shown, inputs))})"
        try:
            with redirect_stdout(_Discard()), np.errstate(all="ignore"):
                result = value(*(np.array(x) if isinstance(x, list) else x for x in inputs))
        except (Exception, SystemExit) as error:
            # A missing name is more often a cell that failed to run than a wrong method.
            state: Any = "unreadable" if isinstance(error, NameError | ImportError) else "invalid"
            return Answer(state, problem=f"{call} raised {type(error).__name__}: {error}")
        if result is ...:
            return Answer("blank")
        if result is None:
            return Answer("invalid", problem=f"{call} returned nothing. Is a return missing?")
        try:
            parts = _flatten(result)
        except (TypeError, ValueError, OverflowError):
            return Answer("invalid", problem=f"{call} must return real numbers.")
        real = real_parts([number for number, _ in parts])
        if any(
            number.imag and math.isnan(part) for (number, _), part in zip(parts, real, strict=True)
        ):
            return Answer("invalid", problem=f"{call} must return real numbers.")
        values += real
        dimensions |= {dimension for _, dimension in parts}
        if len(values) > MAX_VALUES:
            return Answer("invalid", problem=f"{form.name} returns too many numbers.")
        if not all(map(math.isfinite, values)):
            return Answer("invalid", problem=f"{call} returned a number that is not finite.")
    return Answer(values=values, dimension=", ".join(sorted(dimensions - {""})))


def misfit(form: Form, answers: Mapping[str, Answer]) -> Verdict | None:
    unit, dimension = form.units[form.name], answers[form.name].dimension
    if unit and dimension not in ("", measure_unit(unit)[1]):
        message = f"The result's dimension is not that of {unit}. Work in plain SI floats."
        return wrong("dimension", message)
    return None


def mark(question: Question, answers: Mapping[str, Answer], key: Key) -> Verdict:
    answer, tolerance = answers[question.form.name], question.expected["tolerance"]

    def agree(given: Values, wanted: Values, share: float = tolerance) -> bool:
        # Where the answer is exactly zero, another route may leave round-off.
        round_off = 1e-9 * max(map(abs, wanted))
        return within(given, wanted, [share * abs(value) or round_off for value in wanted])

    if unfit := misfit(question.form, answers):
        # A known mistake may be another quantity altogether, and says more than "wrong dimension".
        alike = (slip for slip in question.mistakes if slip.dimension in ("", answer.dimension))
        slip = next((slip for slip in alike if agree(answer.values, slip.values)), None)
        # A plain mistake may have the right dimension, so wrong units must not earn its credit.
        return known(slip) if slip and (slip.dimension or not slip.credit) else unfit
    near_miss = None
    if agree(answer.values, question.expected["values"], near_share(tolerance)):
        near_miss = too_rough(tolerance, "Look for a rounded constant, or a small term left out.")
    return judge_samples(question, answer.values, agree, near_miss) or wrong(
        "other", "It gives wrong values. Try it on a case that you can work by hand."
    )


def _flatten(result: Any) -> list[tuple[complex, str]]:
    result, dimension = measure(unwrapped(result))
    if isinstance(result, np.ndarray):
        result = np.ravel(result)[: MAX_VALUES + 1].tolist()
    if isinstance(result, list | tuple):
        pairs = [pair for part in result[: MAX_VALUES + 1] for pair in _flatten(part)]
        return [(number, own or dimension) for number, own in pairs]
    # A function may answer yes or no.
    number = complex(result) if isinstance(result, bool | np.bool_) else as_complex(result)
    if number is None:
        if not hasattr(result, "__array__") or isinstance(result, np.generic):
            raise TypeError
        return [(number, dimension) for number, _ in _flatten(np.asarray(result, dtype=complex))]
    return [(number, dimension)]


def _shown(argument: Any) -> str:
    return (
        "[…]"
        if isinstance(argument, list)
        else f"{argument:.4g}"
        if isinstance(argument, float)
        else repr(argument)
    )
