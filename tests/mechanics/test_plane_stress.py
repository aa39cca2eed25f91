import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq

from beamlib.mechanics.torsion.plane.cantilever import solve_plane_cantilever
from beamlib.mechanics.torsion.plane.gripper import solve_gripper
from beamlib.mechanics.torsion.plane.stress import PlaneStress, plane_stress_matrix
from beamlib.quantities.registry import units

NU = 0.22
UNIT = {"width": 1, "youngs_modulus": 1, "poisson_ratio": NU, "force": 1}
GRIPPER = {
    "flexure_length": 20,
    "flexure_thickness": 1,
    "flexure_spacing": 10,
    "arm_length": 60,
    "gap": 6,
}


def cantilever(**changes):
    return solve_plane_cantilever(**{**UNIT, "length": 2, "thickness": 1, **changes})


def bending_plus_shear(length):
    return length**3 / (3 / 12) + 6 / 5 * length * 2 * (1 + NU)


def orders(errors):
    return np.log2(np.divide(errors[:-1], errors[1:]))


def test_hookes_matrix_inverts_the_strains_that_define_the_constants():
    E, nu = sp.symbols("E nu", positive=True)
    compliance = sp.Matrix([[1, -nu, 0], [-nu, 1, 0], [0, 0, 2 * (1 + nu)]]) / E
    hooke = plane_stress_matrix(youngs_modulus=E, poisson_ratio=nu)
    assert sp.simplify(hooke * compliance) == sp.eye(3)
    stack = plane_stress_matrix(youngs_modulus=[1, 2] * units.GPa, poisson_ratio=NU)
    assert stack[1].m_as("GPa") == pytest.approx(np.array(hooke.subs({E: 2, nu: NU}), float))


def test_rotation_and_principal_stresses_agree_with_the_tensor():
    for sx, sy, tau, angle in np.random.default_rng(0).normal(size=(20, 4)):
        stress, tensor = PlaneStress(sigma_x=sx, sigma_y=sy, tau_xy=tau), [[sx, tau], [tau, sy]]
        axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        turned = stress.rotated(angle)
        assert np.allclose(
            axes @ tensor @ axes.T,
            [[turned.sigma_x, turned.tau_xy], [turned.tau_xy, turned.sigma_y]],
        )
        low, high = np.linalg.eigvalsh(tensor)
        assert stress.principal == pytest.approx((high, low))
        assert stress.rotated(stress.principal_angle).sigma_x == pytest.approx(high)
        assert stress.max_shear == pytest.approx((high - low) / 2)
        assert stress.von_mises**2 == pytest.approx(((high - low) ** 2 + high**2 + low**2) / 2)


def test_pure_shear_with_symbols_and_with_units():
    tau = sp.Symbol("tau", positive=True)
    shear = PlaneStress(tau_xy=tau)
    assert shear.principal == (tau, -tau)
    assert (shear.principal_angle, shear.von_mises) == (sp.pi / 4, sp.sqrt(3) * tau)
    turned = PlaneStress(tau_xy=5 * units.MPa).rotated(45 * units.degree)
    assert turned.sigma_y.m_as("MPa") == pytest.approx(-5)


def test_slip_the_printed_energy_density_holds_only_without_poisson_contraction():
    E, nu, sigma = sp.symbols("E nu sigma", positive=True)
    strains = sp.Matrix([1, -nu, 0]) * sigma / E  # a plain pull, which also thins the sheet
    hooke = plane_stress_matrix(youngs_modulus=E, poisson_ratio=nu)
    work = sigma * strains[0] / 2
    assert sp.simplify((hooke * strains).dot(strains) / 2 - work) == 0
    printed = E * (strains[0] ** 2 + 2 * strains[1] ** 2) / 2
    assert sp.simplify(printed / work) == 1 + 2 * nu**2


def test_slip_shear_strain_has_no_half():
    # u = y is a stretch of ½ along one diagonal and a squeeze of ½ along the other.
    along, across, _ = plane_stress_matrix(youngs_modulus=1, poisson_ratio=NU) @ [0.5, -0.5, 0]
    shear = PlaneStress(sigma_x=along, sigma_y=across).rotated(-np.pi / 4).tau_xy
    du_dy, G = 1, 1 / (2 * (1 + NU))
    assert shear == pytest.approx(G * du_dy)  # twice the printed G·½(∂u/∂y + ∂v/∂x)


def test_slip_equilibrium_needs_the_change_of_sigma_y_with_y():
    # A cantilever of unit thickness, free at x = 0, under a unit pressure on its top.
    x, y = sp.symbols("x y")
    airy = x**2 * (4 * y**3 - 3 * y - 1) / 4 - y**5 / 5 + y**3 / 10
    sigma_y, tau_xy = airy.diff(x, 2), -airy.diff(x, y)
    assert [sigma_y.subs(y, face) for face in (0.5, -0.5)] == pytest.approx([-1, 0])
    assert sp.expand(tau_xy.diff(x) + sigma_y.diff(y)) == 0
    assert sp.expand(tau_xy.diff(x) + sigma_y.diff(x)) != 0


@pytest.mark.parametrize("degree", [1, 2])
def test_a_root_that_may_warp_converges_from_below_at_the_full_order(degree):
    solved = [cantilever(divisions=n, degree=degree, root="warping") for n in (4, 8, 16)]
    errors = [bending_plus_shear(2) - beam.deflection for beam in solved]
    assert min(errors) > 0
    assert orders(errors) == pytest.approx(2 * degree, abs=0.05)


def test_a_full_clamp_converges_at_the_order_that_its_corners_allow():
    # The stress near a right-angled clamped-free corner goes as r to the power (exponent - 1).
    kolosov = (3 - NU) / (1 + NU)
    exponent = brentq(
        lambda p: kolosov * np.sin(p * np.pi / 2) ** 2 + p**2 - (kolosov + 1) ** 2 / 4, 0.5, 0.99
    )
    steps = np.diff([cantilever(length=1, divisions=n).deflection for n in (8, 16, 32)])
    assert orders(steps) == pytest.approx(2 * exponent, abs=0.08)
    assert 2 * exponent == pytest.approx(1.6, abs=0.02)


@pytest.mark.parametrize(("length", "stiffer_by"), [(10, 1.2e-3), (100, 1e-4)])
def test_a_slender_clamped_sheet_is_beam_theory_plus_shear(length, stiffer_by):
    ratio = cantilever(length=length).deflection / bending_plus_shear(length)
    assert 1 - ratio == pytest.approx(stiffer_by, rel=0.1)


def test_stresses_away_from_the_clamp_are_those_of_beam_theory():
    y = np.linspace(-0.5, 0.5, 7)
    stress = cantilever(length=6, divisions=12).stress(3, y)
    assert stress.sigma_x == pytest.approx(-3 * y * 12, abs=0.01)
    assert stress.tau_xy == pytest.approx(1.5 * (1 - 4 * y**2), abs=0.01)
    assert stress.sigma_y == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("size", [1e-9, 1e3])
def test_sheets_are_right_at_any_scale(size):
    metre = size * units.m
    real = {**UNIT, "width": 3 * metre, "youngs_modulus": 7 * units.GPa, "force": -2 * units.nN}
    moves, stresses = -2e-9 / (7e9 * 3 * size), -2e-9 / (3 * size**2)
    beam = solve_plane_cantilever(length=2 * metre, thickness=metre, **real)
    tip = beam.displacement(2 * metre, metre / 2)[1].m_as("m")
    assert tip / moves == pytest.approx(cantilever().displacement(2, 0.5)[1])
    top = beam.stress(metre, metre / 2).sigma_x.m_as("Pa")
    assert top / stresses == pytest.approx(cantilever().stress(1, 0.5).sigma_x)
    assert (beam.stiffness * beam.deflection).m_as("nN") == pytest.approx(-2)
    gripper = solve_gripper(**{name: n * metre for name, n in GRIPPER.items()}, **real)
    assert gripper.closing.m_as("m") / moves == pytest.approx(
        solve_gripper(**GRIPPER, **UNIT).closing
    )


@pytest.mark.parametrize(("flexure", "within"), [(20, 0.06), (80, 0.015)])
def test_the_gripper_closes_a_little_more_than_rigid_levers_would(flexure, within):
    gripper = solve_gripper(**{**GRIPPER, "flexure_length": flexure}, **UNIT)
    turn = 10 * flexure / (4 / 12)
    assert 1 < gripper.closing / (2 * turn * (60 + flexure / 2)) < 1 + within
    assert 1 < gripper.deflection / (10 * turn) < 1 + within
    # The two flexures of an arm carry half the force each, one in tension and one in compression.
    assert gripper.stress(flexure / 2, [5, 15]).sigma_x == pytest.approx([0.5, -0.5], rel=1e-3)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"length": 1000}, "use Beam"),
        ({"divisions": 10**6}, "Lower divisions"),
        ({"divisions": 2.5}, "whole number"),
        ({"degree": 3}, "degree must be"),
        ({"root": "pinned"}, "root must be"),
        ({"force": sp.Symbol("F")}, "force must be one number"),
        ({"thickness": -1}, "thickness must be greater"),
    ],
)
def test_a_bad_cantilever_is_refused(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        cantilever(**change)


def test_a_point_off_the_sheet_and_a_cramped_gripper_are_refused():
    with pytest.raises(ValueError, match="not on the gripper"):
        solve_gripper(**GRIPPER, **UNIT).stress(40, 0)
    with pytest.raises(ValueError, match="flexure_spacing must be from 4"):
        solve_gripper(**{**GRIPPER, "flexure_spacing": 1}, **UNIT)
