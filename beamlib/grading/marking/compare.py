"""Compare lists of numbers, and recognise the slips that any question invites."""

import math
from collections.abc import Callable, Sequence

from beamlib.grading.marking.key import Question
from beamlib.grading.marking.verdict import RIGHT, Verdict, known, wrong

Values = Sequence[float]
Agree = Callable[[Values, Values], bool]
"""Whether the values given (first) are near enough to the values wanted (second)."""

_SIGN = wrong("sign", "Check the sign: which direction counts as positive?")
_DEGREES = wrong("degrees", "Degrees and radians seem to be mixed up. Formulas work in radians.")
TWO_PI = wrong("two pi", "Look for a factor of 2π, as between hertz and radians per second.")
_TEN = wrong("power of ten", "This is out by a power of ten. Check each prefix and conversion.")


def within(given: Values, wanted: Values, allowed: Values) -> bool:
    return len(given) == len(wanted) and all(
        # The last factor keeps a value that is exactly on the limit inside it.
        abs(mine - theirs) <= gap * (1 + 1e-4)
        for mine, theirs, gap in zip(given, wanted, allowed, strict=True)
    )


def near_share(tolerance: float) -> float:
    """How far out a near miss may be. Rounding to two figures moves a value by up to 5 %."""
    return max(0.05, 2 * tolerance)


def too_rough(tolerance: float, advice: str) -> Verdict:
    """The same words on either side of the answer, and however near, so they do not lead to it."""
    return wrong("close", f"This is close, but it must be within {100 * tolerance:g} %. {advice}")


def judge_samples(
    question: Question, given: Values, agree: Agree, near_miss: Verdict | None
) -> Verdict | None:
    """The verdict on a sampled expression or function, unless it is wrong in no known way."""
    wanted = question.expected["values"]
    if agree(given, wanted):
        return RIGHT
    for mistake in question.mistakes:
        if agree(given, mistake.values):
            return known(mistake)
    if near_miss:
        return near_miss
    if len(given) != len(wanted):
        return wrong("size", "This does not have the number of entries that is asked for.")
    return slip_in_samples(given, wanted, agree)


def slip_in_samples(given: Values, wanted: Values, agree: Agree) -> Verdict | None:
    if slip := common_slip(given, wanted, agree):
        return slip
    if (ratio := _ratio(given, wanted)) and agree([value / ratio for value in given], wanted):
        return wrong("factor", "It varies in the right way, but a constant factor is wrong.")
    return None


def common_slip(given: Values, wanted: Values, agree: Agree) -> Verdict | None:
    if not (ratio := _ratio(given, wanted)):
        return None
    slips = [
        (-1.0, _SIGN),
        (180 / math.pi, _DEGREES),
        (math.pi / 180, _DEGREES),
        # A stiffness or a mass goes with the square of a frequency.
        *(((2 * math.pi) ** power, TWO_PI) for power in (1, -1, 2, -2)),
        (math.copysign(10.0 ** round(math.log10(abs(ratio))), ratio), _TEN),
    ]
    for factor, verdict in slips:
        if agree([value / factor for value in given], wanted):
            return verdict
    return None


def _ratio(given: Values, wanted: Values) -> float | None:
    """Taken where the wanted value is largest; None if that says nothing."""
    mine, theirs = max(zip(given, wanted, strict=True), key=lambda pair: abs(pair[1]))
    return mine / theirs if theirs and 1e-100 < abs(mine / theirs) < 1e100 else None
