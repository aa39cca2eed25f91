import numpy as np
import pytest
import sympy as sp

from beamlib import POLYSILICON, Circle, Material, Rectangle, tip_compliance, units
from beamlib.mechanics.bending.frame import Frame

L, EA, EI, LATERAL_EI, GJ = sp.symbols("L EA EI EI_l GJ", positive=True)
SYMBOLIC = tip_compliance(length=L, EA=EA, EI=EI, lateral_EI=LATERAL_EI, GJ=GJ)


@pytest.mark.parametrize("size", [1e-9, 1e3, 1 * units.um])
def test_all_36_entries_agree_with_the_frame_model(size):
    parts = {"section": Rectangle(width=3 * size, thickness=2 * size), "material": POLYSILICON}
    root, tip = (0 * size, 0 * size), (100 * size, 0 * size)
    theirs = Frame(paths=[[root, tip]], anchors=[root], **parts).compliance(tip)
    ours = tip_compliance(length=100 * size, **parts)
    scale = np.sqrt(np.outer(ours.array.diagonal(), ours.array.diagonal()))
    assert abs((ours.array - theirs.array) / scale).max() < 1e-9
    assert float(ours["z", "ry"] / theirs["z", "ry"]) == pytest.approx(1)


def test_symbolic_matrix_is_the_second_derivative_of_the_strain_energy():
    x, loads = sp.Symbol("x"), sp.symbols("Fx Fy Fz Mx My Mz")
    moment = sp.Matrix(loads[3:]) + sp.Matrix([L - x, 0, 0]).cross(sp.Matrix(loads[:3]))
    density = (
        loads[0] ** 2 / EA + moment[0] ** 2 / GJ + moment[1] ** 2 / LATERAL_EI + moment[2] ** 2 / EI
    )
    energy = sp.integrate(sp.expand(density / 2), (x, 0, L))
    assert sp.hessian(energy, loads).expand() == SYMBOLIC


def test_slip_the_printed_spring_constants_are_compliances():
    assert [SYMBOLIC[0, 0], SYMBOLIC[1, 5], SYMBOLIC[5, 5]] == [L / EA, L**2 / (2 * EI), L / EI]
    assert SYMBOLIC.inv()[0, 0] == EA / L


def test_twist_against_bend_under_one_moment():
    E, nu, a = sp.symbols("E nu a", positive=True)
    material = Material(youngs_modulus=E, poisson_ratio=nu)
    for section, factor in (Rectangle(width=a, thickness=a), 1.1856), (Circle(diameter=a), 1):
        matrix = tip_compliance(length=L, section=section, material=material)
        ratio = sp.cancel(matrix[3, 3] / matrix[5, 5] / (1 + nu))
        assert float(ratio) == pytest.approx(factor, abs=5e-5)


def test_bad_input_names_its_cause():
    section = Circle(diameter=1)
    for wrong in (
        {"EI": 1},
        {"section": section},
        {"section": section, "material": POLYSILICON, "GJ": 1},
    ):
        with pytest.raises(TypeError, match="either section and material, or all of"):
            tip_compliance(length=1, **wrong)
    with pytest.raises(TypeError, match="not arrays"):
        tip_compliance(length=[1, 2], section=section, material=POLYSILICON)
