import numpy as np
import pytest
from scipy.integrate import solve_bvp

from beamlib import stretched_beam, units
from beamlib.mechanics.basics.validity import RangeWarning

BEAM = {"length": 1000, "EI": 1 / 12, "EA": 1}  # one unit thick


@pytest.mark.parametrize("thicknesses", [0.1, 1, 4])
def test_against_the_nonlinear_differential_equation(thicknesses):
    # Half of a beam with L = 2 and EI = 1. The state is u, y and three derivatives of y.
    EA, deflection = 12e6, thicknesses * 1e-3

    def rates(_, state, unknown):
        _, _, slope, curvature, third = state
        stretch = unknown[0] - EA * deflection**2 * slope**2 / 2
        return np.vstack([stretch, slope, curvature, third, unknown[0] * curvature])

    def ends(clamp, middle, _):
        return [*clamp[:3], middle[0], middle[1] - 1, middle[2]]

    x = np.linspace(0, 1, 300)
    half = solve_bvp(rates, ends, x, np.zeros((5, 300)), p=[0], tol=1e-8, max_nodes=9999)
    assert half.success
    exact = -2 * half.y[4, -1] * deflection, deflection, half.p[0], half.y[3, 0] * deflection
    found = stretched_beam(length=2, EI=1, EA=EA, deflection=deflection)
    np.testing.assert_allclose(found, exact, rtol=1e-8)


def test_linear_cubic_and_string_limits():
    linear = 192 / 12 / 1000**3
    ratio = stretched_beam(**BEAM, deflection=1e-3).force / (linear * 1e-3)
    assert (ratio - 1) / 1e-6 == pytest.approx(18 / 25, rel=1e-5)
    string = stretched_beam(length=1, EI=1e-20, EA=1, deflection=0.01)
    assert string.force == pytest.approx(8e-6, rel=1e-6)


def test_force_and_deflection_undo_each_other():
    deflections = np.r_[-3, 0, np.geomspace(1e-12, 49, 200)]
    forward = stretched_beam(**BEAM, deflection=deflections)
    np.testing.assert_allclose(stretched_beam(**BEAM, force=forward.force), forward, rtol=1e-11)


def test_units():
    beam = stretched_beam(
        length=1 * units.mm, EI=units("uN*um**2") / 12, EA=1 * units.uN, deflection=2 * units.um
    )
    found = [v.m_as(unit) for v, unit in zip(beam, ["uN", "um", "uN", "uN*um"], strict=True)]
    np.testing.assert_allclose(found, stretched_beam(**BEAM, deflection=2), rtol=1e-11)


def test_warns_of_steep_slopes():
    with pytest.warns(RangeWarning, match="slopes"):
        stretched_beam(**BEAM, deflection=60)


@pytest.mark.parametrize("given", [{}, {"force": 1, "deflection": 1}])
def test_needs_one_of_force_and_deflection(given):
    with pytest.raises(TypeError, match="either deflection or force"):
        stretched_beam(**BEAM, **given)
