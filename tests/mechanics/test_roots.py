"""The root-finder agrees with SciPy's, at any scale."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from beamlib.mechanics.basics.roots import root_between

CASES = {
    "line": (lambda x: 3 * x - 1, 0, 1),
    "cantilever's first mode": (lambda x: math.cos(x) * math.cosh(x) + 1, 1, 3),
    "propped column": (lambda x: math.tan(x) - x, 4, 4.7),
    "steep": (lambda x: math.exp(40 * x) - 2, -1, 1),
    "flat": (lambda x: (x - 0.3) ** 9, 0, 1),
    "upright": (lambda x: np.cbrt(x - 0.7), 0, 1),
    "jump": (lambda x: 1 if x > 0.123 else -1, 0, 1),
    "beside an end": (lambda x: x * x - 1e-60, 0, 1),
    "reversed": (lambda x: x * x - 2, 2, 0),
}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("width", [1e-150, 1, 1e150])
@pytest.mark.parametrize("height", [-1e-100, 1, 1e200])
def test_agrees_with_brentq_at_any_scale(case, width, height):
    function, low, high = CASES[case]
    expected = brentq(function, low, high, xtol=1e-300, maxiter=5000)
    found = root_between(lambda x: height * function(x / width), low * width, high * width)
    assert found == pytest.approx(expected * width, rel=2e-15, abs=0)


def test_takes_no_more_steps_than_brentq_on_polynomials():
    random, ours, theirs = np.random.default_rng(1), [], 0
    for _ in range(200):
        root = random.uniform(0, 1)
        roots = np.array([root, *random.uniform(1.1, 3, 2), random.uniform(-2, -0.1)])

        def quartic(x, roots=roots):
            return np.prod(x - roots)

        theirs += brentq(quartic, 0, 1, xtol=1e-300, full_output=True)[1].function_calls
        found = root_between(lambda x: ours.append(x) or quartic(x), 0, 1)
        assert abs(found - root) <= 2 * math.ulp(root)
    assert len(ours) <= 1.1 * theirs


@pytest.mark.parametrize(("low", "high"), [(0, 1), (-1, 0), (-1, 2)])
def test_a_root_at_zero_is_exact(low, high):
    assert root_between(math.sinh, low, high) == 0


def test_an_end_may_be_infinite_in_value():
    assert root_between(lambda x: 1 / x - 4 if x else math.inf, 0, 1) == pytest.approx(0.25)


def test_refuses_ends_of_one_sign():
    with pytest.raises(ValueError, match="one sign"):
        root_between(math.cosh, -1, 1)


def test_refuses_a_function_without_a_value():
    with pytest.raises(ValueError, match="no value"):
        root_between(lambda x: x if abs(x) == 1 else math.nan, -1, 1)
