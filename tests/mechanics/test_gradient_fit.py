"""All the profiles here are synthetic."""

import warnings

import numpy as np
import pytest

from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.materials import POLYSILICON
from beamlib.mechanics.residual_stress.fit import fit_gradient
from beamlib.quantities.registry import units

TRUTH = 1e13  # Pa/m, which curls this film by 52 per metre
X = np.linspace(0, 200e-6, 60)


def fit(x, y, **options):
    return fit_gradient(x, y, material=POLYSILICON, modulus="biaxial", **options)


def trace(x, rng):
    return 3e-6 - 0.004 * x + 26 * x**2 + rng.normal(0, 20e-9, len(x))


@pytest.mark.parametrize("points", [5, 60])
def test_the_interval_covers_the_truth_at_its_stated_rate(points):
    rng, x, trials = np.random.default_rng(13), np.linspace(0, 200e-6, points), 1000
    with warnings.catch_warnings(record=True) as false_alarms:
        warnings.simplefilter("always")
        fits = [fit(x, trace(x, rng)) for _ in range(trials)]
    assert len(false_alarms) <= 3
    for rate in (0.68, 0.95):
        low, high = np.transpose([each.interval(rate) for each in fits])
        covered = np.mean((low < TRUTH) & (high > TRUTH))
        assert covered == pytest.approx(rate, abs=3 * np.sqrt(rate * (1 - rate) / trials))


def test_a_shallow_profile_gives_numpys_parabola_and_its_error():
    y = trace(X, np.random.default_rng(1))
    (half, tilt, offset), covariance = np.polyfit(X, y, 2, cov=True)
    found = fit(X[::-1] * 1e6 * units.um, y[::-1] * 1e9 * units.nm)
    assert found.curvature.m_as("1/m") == pytest.approx(2 * half, rel=1e-4)
    assert found.curvature_error.m_as("1/m") == pytest.approx(2 * covariance[0, 0] ** 0.5, rel=1e-3)
    assert found.tilt.m_as("rad") == pytest.approx(tilt, rel=1e-3)
    assert found.offset.m_as("m") == pytest.approx(offset, rel=1e-4)
    expected = y - np.polyval([half, tilt, offset], X)
    assert found.residuals.m_as("m") == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("radius", [1e-9, -1e3])
def test_a_deep_arc_is_exact_at_any_scale(radius):
    angles = np.linspace(0.1, 0.6, 30)
    found = fit(radius * (5 + np.sin(angles)), radius * (2 - np.cos(angles)))
    assert found.curvature * radius == pytest.approx(1, rel=1e-9)


def test_a_flat_film_has_no_gradient():
    assert fit(X, 0 * X).interval() == (0, 0)


def test_a_trace_that_includes_the_anchor_warns_until_it_is_cut():
    x = np.linspace(-80e-6, 200e-6, 141)
    y = trace(x.clip(min=0), np.random.default_rng(2))
    with pytest.warns(RangeWarning, match="uncertainty is too small"):
        assert fit(x, y).interval()[1] < TRUTH
    cut = fit(x, y, between=(0, 200e-6))
    assert len(cut.position) == 101
    assert cut.gradient == pytest.approx(TRUTH, abs=3 * cut.gradient_error)


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [
        ([0, 1, 2, 2], [0, 0, 0, 0], "too few points: 3"),
        (X, X[1:], "equally long"),
        (X, 26e9 * X**2, "Check the units"),
        (X * units.m, X, "height has no unit"),
        (X, X * np.nan, "finite"),
    ],
)
def test_a_bad_profile_is_refused(x, y, message):
    with pytest.raises(ValueError, match=message):
        fit(x, y)
