"""A cantilever that grows from the edge of a broad sheet of its own film, by finite elements."""

from typing import NamedTuple

import numpy as np
import skfem
from skfem.models.elasticity import linear_elasticity

POISSON_RATIO = 0.22


class AnchoredBeam(NamedTuple):
    """Lengths are in thicknesses, for a unit modulus, width and load."""

    mesh: skfem.MeshQuad
    moves: np.ndarray
    tip_movement: float


def solve_anchored(slenderness: float, reach: float = 5, couple: bool = False) -> AnchoredBeam:
    """Load the tip with a force or a couple. The sheet is held at ``reach`` from the root."""
    # The elements shrink towards the two inside corners, where the stress is singular.
    away = np.r_[0, np.geomspace(0.002, reach, 14)]
    half = np.r_[0.5 - np.geomspace(0.002, 0.5, 7), 0.5 + away]
    along = np.r_[-away, np.geomspace(0.002, 1, 9), np.linspace(1, slenderness, 25)]
    mesh = skfem.MeshQuad.init_tensor(np.unique(along), np.unique(np.r_[-half, half]))
    mesh = mesh.remove_elements(mesh.elements_satisfying(lambda p: (p[0] > 0) & (abs(p[1]) > 0.5)))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()), intorder=4)
    in_plane_stress = POISSON_RATIO / (1 - POISSON_RATIO**2), 1 / (2 * (1 + POISSON_RATIO))
    stiffness = linear_elasticity(*in_plane_stress).assemble(basis)

    @skfem.LinearForm
    def on_the_tip(test: np.ndarray, where: dict[str, np.ndarray]) -> np.ndarray:
        height = where["x"][1]
        return -12 * height * test[0] if couple else 1.5 * (1 - 4 * height**2) * test[1]

    load = on_the_tip.assemble(basis.boundary(lambda p: np.isclose(p[0], slenderness)))
    held = basis.get_dofs(lambda p: np.isclose(p[0], -reach) | np.isclose(abs(p[1]), reach + 0.5))
    moves = skfem.solve(*skfem.condense(stiffness, load, D=held))
    return AnchoredBeam(mesh, moves[basis.nodal_dofs], float(load @ moves))


def anchor_share(slenderness: float, reach: float = 5) -> float:
    """What the anchor adds to the deflection, as a share of the bending alone."""
    shear = 0.6 * (1 + POISSON_RATIO) / slenderness**2
    return solve_anchored(slenderness, reach).tip_movement / (4 * slenderness**3) - 1 - shear
