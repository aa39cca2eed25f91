import mpmath
import numpy as np
import pytest
import sympy
from scipy.integrate import solve_bvp

from beamlib import BucklingError, guided_stiffness, units
from beamlib.mechanics.residual_stress.beam_column import shortening_factor


def unit_beam(load):
    return guided_stiffness(length=1, EI=1, axial_force=load)


def printed_formula(load):
    p = mpmath.sqrt(abs(load))
    if load > 0:
        return p * load / (p - 2 * mpmath.tanh(p / 2))
    return -p * load / (2 * mpmath.tan(p / 2) - p)


@pytest.mark.parametrize(("load", "ratio"), [(-4, 0.598006), (4, 1.398176), (100, 10.41643)])
def test_reference_values(load, ratio):
    assert unit_beam(load) / 12 == pytest.approx(ratio, rel=1e-6)


def test_keeps_its_digits_from_buckling_to_the_string():
    small = np.geomspace(1e-18, 9, 60)
    near_buckling = -(np.pi**2) * (1 - np.geomspace(1e-6, 0.1, 6))
    loads = np.r_[near_buckling, -small, small, -4, 4, np.geomspace(10, 1e16, 30)]
    with mpmath.workdps(80):
        exact = [float(printed_formula(mpmath.mpf(load))) for load in loads]
    np.testing.assert_allclose(unit_beam(loads), exact, rtol=1e-9)
    assert unit_beam(0) == 12
    assert unit_beam(1e24) == pytest.approx(1e24, rel=1e-9)


@pytest.mark.parametrize("load", [-9.5, -4, -0.01, 0, 0.01, 3.9, 4.1, 100])
def test_against_the_differential_equation(load):
    def rates(_, y):  # y, y', y'', y''' and the integral of y'²
        return np.vstack([y[1], y[2], y[3], load * y[2], y[1] ** 2])

    def ends(root, tip):
        return [root[0], root[1], root[4], tip[0] - 1, tip[1]]

    beam = solve_bvp(
        rates, ends, np.linspace(0, 1, 400), np.zeros((5, 400)), tol=1e-9, max_nodes=9999
    )
    assert beam.success
    assert unit_beam(load) == pytest.approx(-beam.y[3, -1], rel=1e-9)
    assert shortening_factor(load / 4) == pytest.approx(beam.y[4, -1], rel=1e-9)


@pytest.mark.parametrize("load", [-(np.pi**2), -10, -60, np.array([0, -10]), sympy.Integer(-10)])
def test_refuses_at_and_past_buckling(load):
    with pytest.raises(BucklingError, match="buckled"):
        unit_beam(load)


def test_quantities_and_symbols_agree_with_floats():
    k = guided_stiffness(
        length=200 * units.um, EI=0.2 * units("uN*mm**2"), axial_force=-20 * units.uN
    )
    assert k.m_as("N/m") == pytest.approx(0.3 * unit_beam(-4) / 12, rel=1e-12)
    S = sympy.Symbol("S", real=True)
    for load in -4, 0, 4:
        assert float(unit_beam(S).subs(S, load)) == pytest.approx(unit_beam(load), rel=1e-12)


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="length must be greater than zero"):
        guided_stiffness(length=-1, EI=1)
    with pytest.raises(ValueError, match="axial_force must be in a unit such as N"):
        guided_stiffness(length=1 * units.m, EI=1 * units("N*m**2"), axial_force=1 * units.MPa)
