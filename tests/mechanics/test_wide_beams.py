"""The passage from beam to plate, against finite elements and a numerical cross-section."""

import numpy as np
import pytest
import skfem
from scipy.integrate import simpson, solve_bvp
from skfem.helpers import dd, ddot, trace

from beamlib.mechanics.bending.wide_beams import stiffening_by_clamp, stiffening_by_curvature


def morley_compliance(aspect, nu, cells):
    """Mean tip deflection of a unit-length plate with EI = 1 under a unit force."""
    across = np.linspace(0, aspect, round(cells * aspect) + 1)
    mesh = skfem.MeshTri.init_tensor(np.linspace(0, 1, cells + 1), across)
    basis = skfem.Basis(mesh, skfem.ElementTriMorley())

    @skfem.BilinearForm
    def bending(u, v, _):
        energy = (1 - nu) * ddot(dd(u), dd(v)) + nu * trace(dd(u)) * trace(dd(v))
        return energy / (aspect * (1 - nu**2))

    tip = basis.boundary(mesh.facets_satisfying(lambda x: np.isclose(x[0], 1)))
    load = skfem.LinearForm(lambda v, _: v / aspect).assemble(tip)
    clamp = basis.get_dofs(lambda x: np.isclose(x[0], 0))
    return load @ skfem.solve(*skfem.condense(bending.assemble(basis), load, D=clamp))


@pytest.mark.parametrize(("aspect", "nu", "cells"), [(0.25, 0.22, 64), (1, 0.3, 16), (2, 0.44, 16)])
def test_a_clamped_plate_agrees_with_finite_elements(aspect, nu, cells):
    coarse, fine = (morley_compliance(aspect, nu, n) for n in (cells, 2 * cells))
    extrapolated = (4 * fine - coarse) / 3
    assert stiffening_by_clamp(aspect, nu) - 1 == pytest.approx(
        1 / (3 * extrapolated) - 1, rel=0.01
    )


@pytest.mark.parametrize("searle", [0.5, 3, 10, 100])
def test_a_bent_strip_agrees_with_the_moment_of_its_stresses(searle):
    nu = 0.3  # with w = t = E = 1, the curvature is the Searle parameter
    rigidity = 1 / (12 * (1 - nu**2))
    z = np.linspace(-0.5, 0.5, 401)
    v, _, curl, _ = solve_bvp(
        lambda _, v: np.vstack([v[1:], -(searle**2) * v[0] / rigidity]),
        lambda a, b: [a[2] + nu * searle, a[3], b[2] + nu * searle, b[3]],
        z,
        np.zeros((4, z.size)),
        tol=1e-6,
    ).sol(z)
    moment = simpson(rigidity * (searle + nu * curl) + searle * v**2, x=z)
    assert stiffening_by_curvature(searle, nu) == pytest.approx(12 * moment / searle, rel=1e-6)


@pytest.mark.parametrize(
    ("stiffening", "narrow", "wide"),
    [(stiffening_by_clamp, 1e-3, 1e3), (stiffening_by_curvature, 0, 1e9)],
)
def test_the_limits_are_the_beam_and_the_plate(stiffening, narrow, wide):
    assert stiffening(narrow, 0.3) == pytest.approx(1, abs=1e-3)
    assert stiffening(wide, 0.3) == pytest.approx(1 / 0.91, abs=1e-3)
    assert stiffening(2, 0) == pytest.approx(1)
    with pytest.raises(ValueError, match="poisson_ratio"):
        stiffening(1, 0.7)
