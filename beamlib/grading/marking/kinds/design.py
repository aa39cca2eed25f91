"""Several numbers, which are right if together they keep within every limit."""

from collections.abc import Mapping

import numpy as np

from beamlib.grading.marking.answers import Answer
from beamlib.grading.marking.key import Form, Key, Limit, Question
from beamlib.grading.marking.kinds.number import unit_misfit
from beamlib.grading.marking.measures import in_unit, measure
from beamlib.grading.marking.portable import required_parameters, unpack
from beamlib.grading.marking.verdict import RIGHT, Verdict, wrong

# A limit's function may build something for each one that is counted.
MAX_WHOLE = 1000
# A design exactly on a limit is within it, whichever way a conversion rounds.
_SLACK = 1e-8
_NEAR = 0.02
_NARROWLY = f", by less than {100 * _NEAR:g} %"


def misfit(form: Form, answers: Mapping[str, Answer]) -> Verdict | None:
    for name, unit in form.units.items():
        if unfit := unit_misfit(answers[name], unit):
            return wrong(unfit.cause, f"{name}: {unfit.message}")
        (value,) = answers[name].values
        if value <= 0 and name not in form.probe["signed"]:
            return wrong("form", f"{name} must be greater than zero.")
        is_whole = abs(value - round(value)) <= _SLACK * abs(value) and abs(value) <= MAX_WHOLE
        if name in form.probe["whole"] and not is_whole:
            return wrong("form", f"{name} must be a whole number, at most {MAX_WHOLE}.")
    return None


def mark(question: Question, answers: Mapping[str, Answer], key: Key) -> Verdict:
    if unfit := misfit(question.form, answers):
        return unfit
    design: dict[str, object] = {}
    plain = question.expected["plain"]
    assert isinstance(plain, list)
    for name, unit in question.form.units.items():
        (value,) = answers[name].values
        if name in question.form.probe["whole"]:
            design[name] = round(value)
        else:
            design[name] = value if name in plain else in_unit(value, unit)
    limits = question.expected["limits"]
    broken = {limit["label"]: how for limit in limits if (how := _breach(limit, design))}
    if not broken:
        return RIGHT
    breaches = "; ".join(f"{label} {how}" for label, how in broken.items())
    message = f"The design misses the brief: {breaches}."
    if all(how.endswith(_NARROWLY) for how in broken.values()):
        message += " That is close, but a limit has no tolerance. Leave a margin for rounding."
    return wrong(f"limit on {next(iter(broken))}", message)


def _breach(limit: Limit, design: Mapping[str, object]) -> str:
    function = unpack(limit["function"])
    try:
        with np.errstate(all="ignore"):
            result = function(**{name: design[name] for name in required_parameters(function)})
    except (ValueError, ArithmeticError):
        return "cannot be worked out for it"
    value = np.asarray(measure(result)[0], dtype=complex)
    if np.isnan(value).any() or value.imag.any():
        return "cannot be worked out for it"
    for bound, outward, side in ((limit["at_least"], -1, "below"), (limit["at_most"], 1, "above")):
        if bound is None:
            continue
        excess = (outward * (value.real - bound)).max()
        if excess > _SLACK * abs(bound):
            return f"is {side} its limit" + (_NARROWLY if excess < _NEAR * abs(bound) else "")
    return ""
