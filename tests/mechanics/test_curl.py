import numpy as np
import pytest
import sympy as sp

from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.bending.sections import Layer, Stack
from beamlib.mechanics.materials import Material
from beamlib.mechanics.residual_stress.film import solve_curl
from beamlib.quantities.registry import units

um, MPa = units.um, units.MPa
eta = sp.Symbol("eta")


def layer(thickness, modulus, ratio=None, expansion=None):
    material = Material(youngs_modulus=modulus, poisson_ratio=ratio, thermal_expansion=expansion)
    return Layer(material=material, thickness=thickness)


FILM = layer(2 * um, 150 * units.GPa, 0.22)
BIMETAL = [
    layer(2 * um, 150 * units.GPa, expansion=2.6e-6 / units.K),
    layer(0.5 * um, 70 * units.GPa, expansion=23e-6 / units.K),
]


@pytest.mark.parametrize(
    "given",
    [
        {"stress_gradient": 10 * MPa / um},
        {"stress": lambda eta: -40 * MPa + 10 * MPa * eta / um},
        {"stress": units.Quantity(1e7 * eta - 40, "MPa")},
    ],
)
def test_a_film_with_its_top_in_tension_curls_up(given):
    curl = solve_curl(FILM, modulus="biaxial", **given)
    assert curl.curvature.m_as("1/m") == pytest.approx(52.0)
    assert curl.tip_lift(200 * um).m_as("um") == pytest.approx(1.04)
    assert curl.stress(np.array([-1, 0.3, 1]) * um).m_as("MPa") == pytest.approx(0, abs=1e-9)


def test_a_heated_bimetal_curls_away_from_its_metal():
    stack = Stack(width=5 * um, layers=BIMETAL)
    curl = solve_curl(stack, modulus="uniaxial", temperature_change=[0, 100] * units.K)
    assert curl.curvature.m_as("1/m") == pytest.approx([0, -533.9], abs=0.05)


def test_timoshenkos_bimetal_formula():
    t, E, m, n, a1, a2, dT = sp.symbols("t E m n alpha1 alpha2 dT", positive=True)
    layers = [layer(m * t, n * E, expansion=a1), layer(t, E, expansion=a2)]
    curl = solve_curl(layers, modulus="uniaxial", temperature_change=dT)
    shape = 6 * (1 + m) ** 2 / (3 * (1 + m) ** 2 + (1 + m * n) * (m**2 + 1 / (m * n)))
    assert sp.cancel(curl.curvature - shape * (a1 - a2) * dT / ((1 + m) * t)) == 0


def test_stoneys_formula_is_the_limit_of_a_thin_film():
    ts, tf, Es, Ef, nu, sigma = sp.symbols("t_s t_f E_s E_f nu sigma", positive=True)
    layers = [layer(ts, Es, nu), layer(tf, Ef, 0)]
    curl = solve_curl(layers, modulus="biaxial", stress=[0, sigma])
    stoney = 6 * sigma * tf * (1 - nu) / (Es * ts**2)
    assert sp.cancel(curl.curvature / stoney).subs(tf, 0) == 1
    assert r"\kappa" in curl._repr_latex_()


def test_release_leaves_what_is_neither_mean_nor_gradient():
    t, E, a, b = sp.symbols("t E a b", positive=True)
    s = 2 * eta / t
    curl = solve_curl(layer(t, E), modulus="uniaxial", stress=a * s**2 + b * s**3)
    assert (curl.strain, curl.curvature) == (-a / (3 * E), 6 * b / (5 * E * t))
    left = 2 * a * sp.legendre(2, s) / 3 + 2 * b * sp.legendre(3, s) / 5
    assert sp.expand(curl.stress(eta) - left) == 0


@pytest.mark.parametrize("size", [1e-9, 1e3])
def test_a_step_in_stress_is_two_layers_at_any_scale(size):
    whole = solve_curl(layer(size, 7), modulus="uniaxial", stress=lambda y: 3.0 * (y > 0.2 * size))
    parts = [layer(0.7 * size, 7), layer(0.3 * size, 7)]
    split = solve_curl(parts, modulus="uniaxial", stress=[0, 3])
    assert whole.curvature == pytest.approx(split.curvature, rel=1e-8)


@pytest.mark.parametrize("modulus", ["biaxial", "plate"])
def test_three_layers_agree_with_a_laminate_solved_in_both_directions(modulus):
    rows = [(2, 150, 0.22, 3e-3, -0.5), (0.3, 250, 0.27, 1e-3, 2), (0.6, 70, 0.35, 2e-2, 0)]
    # Unknowns: the strains along and across at the bottom, and the curvatures along and across.
    matrix, right, bottom = np.zeros((4, 4)), np.zeros(4), 0
    for t, E, nu, alpha, sigma in rows:
        hooke = E / (1 - nu**2) * np.array([[1, nu], [nu, 1]])
        held = sigma - hooke @ [alpha, alpha]
        for y in bottom + t / 2 * (1 + np.array([-1, 1]) / np.sqrt(3)):
            strains = np.array([[1, 0, -y, 0], [0, 1, 0, -y]])
            matrix += strains.T @ hooke @ strains * t / 2
            right -= strains.T @ held * t / 2
        bottom += t
    free = 4 if modulus == "biaxial" else 3
    solution = np.linalg.solve(matrix[:free, :free], right[:free])
    top = held + hooke @ np.array([[1, 0, -bottom, 0], [0, 1, 0, -bottom]])[:, :free] @ solution

    layers, stresses = [layer(*row[:4]) for row in rows], [row[4] for row in rows]
    curl = solve_curl(layers, modulus=modulus, stress=stresses, temperature_change=1)
    assert curl.curvature == pytest.approx(solution[2], rel=1e-10)
    assert curl.stress(0.3, layer=2) == pytest.approx(top[0], rel=1e-10)


def test_the_tip_lift_warns_where_the_arc_is_one_percent_lower():
    curl = solve_curl(layer(0.01, 1), modulus="uniaxial", stress_gradient=1)
    assert curl.tip_lift(0.349) / (1 - np.cos(0.349)) == pytest.approx(1.01, abs=0.0005)
    with pytest.warns(RangeWarning, match="over 1 %"):
        curl.tip_lift(0.351)


@pytest.mark.parametrize(
    ("film", "given", "message"),
    [
        (FILM, {"modulus": "wide"}, "modulus must be"),
        (FILM, {"stress_gradient": 10 * MPa}, "such as Pa/m"),
        (FILM, {"stress": lambda eta: 5}, "stress has no unit"),
        (FILM, {"temperature_change": 5 * units.K}, "no thermal_expansion"),
        (BIMETAL, {"temperature_change": units.Quantity(100, "degC")}, "not a change"),
        (BIMETAL, {"stress": [0, 5] * MPa}, "one entry for each layer"),
        (FILM.material, {}, "film must be a Layer"),
    ],
)
def test_bad_input_is_refused(film, given, message):
    with pytest.raises((ValueError, TypeError), match=message):
        solve_curl(film, **{"modulus": "uniaxial", **given})
