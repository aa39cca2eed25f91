"""Find where a function crosses zero. SciPy would do it, but a browser has no SciPy."""

from collections.abc import Callable
from math import isnan, ulp


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """A zero of the function, to round-off. Its values at the two ends must differ in sign.

    This is Chandrupatla's method: it follows a parabola through the last three points where that
    is safe, and else halves the bracket.
    """

    def point(x: float) -> tuple[float, float]:
        if isnan(value := float(function(x))):
            raise ValueError(f"Cannot find a root: the function has no value at {x}.")
        return x, value

    # The root stays between a, the newest point, and b. c is the point last dropped.
    (a, fa), (b, fb) = point(float(low)), point(float(high))
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if (fa > 0) == (fb > 0):
        raise ValueError(f"Cannot find a root: the function has one sign at {low} and {high}.")
    step = fa / (fa - fb)  # as a fraction of the way from a to b
    while fa != 0 and abs(b - a) > 2 * (grain := ulp(min(abs(a), abs(b)))):
        least = grain / abs(b - a)
        x = a + min(max(step, least), 1 - least) * (b - a)
        x, fx = point(x if a < x < b or b < x < a else a / 2 + b / 2)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        along, up = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if up * up < along and (1 - up) * (1 - up) < 1 - along:  # the parabola does not turn back
            step = fa / (fb - fa) * (fc / (fb - fc))
            step += (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
        else:
            step = 0.5
    return a if abs(fa) <= abs(fb) else b
