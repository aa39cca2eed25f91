import numpy as np
import pytest
import skfem
import sympy
from skfem.models.elasticity import linear_elasticity

from beamlib import POLYSILICON, Material, Rectangle, in_series, shear_stiffness, units
from beamlib.mechanics.bending.sections import Circle


def test_stores_the_energy_of_the_parabolic_shear_stress():
    w, t, L, E, nu, eta = sympy.symbols("w t L E nu eta", positive=True)
    section = Rectangle(width=w, thickness=t)
    material = Material(youngs_modulus=E, poisson_ratio=nu)
    stress = (t**2 / 4 - eta**2) / (2 * section.second_moment)
    compliance = L * w * sympy.integrate(stress**2, (eta, -t / 2, t / 2)) / material.shear_modulus
    k = shear_stiffness(length=L, section=section, material=material)
    assert sympy.simplify(k * compliance) == 1


def test_a_short_cantilever_against_plane_stress():
    # With ν = 0, so that the clamp does not also resist Poisson's contraction.
    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, 3, 25), np.linspace(-0.5, 0.5, 9))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()))
    traction = skfem.LinearForm(lambda v, w: 6 * (0.25 - w.x[1] ** 2) * v[1])
    load = traction.assemble(basis.boundary(lambda x: x[0] > 2.999))
    matrix = linear_elasticity(0, 0.5).assemble(basis)
    moved = skfem.solve(*skfem.condense(matrix, load, D=basis.get_dofs(lambda x: x[0] == 0)))
    material = Material(youngs_modulus=1, poisson_ratio=0)
    shear = shear_stiffness(length=3, section=Rectangle(width=1, thickness=1), material=material)
    assert 1 / in_series(1 / 108, shear) == pytest.approx(load @ moved, rel=2e-3)  # shear is 6 %


def test_other_sections_need_a_coefficient():
    rod = {
        "length": 10 * units.um,
        "section": Circle(diameter=2 * units.um),
        "material": POLYSILICON,
    }
    k = shear_stiffness(**rod, coefficient=0.9)
    assert k.m_as("N/m") == pytest.approx(0.9 * 150e9 / 2.44 * np.pi * 1e-7)
    with pytest.raises(ValueError, match="only for a Rectangle"):
        shear_stiffness(**rod)
    with pytest.raises(ValueError, match="reciprocal"):
        shear_stiffness(**rod, coefficient=1.2)
