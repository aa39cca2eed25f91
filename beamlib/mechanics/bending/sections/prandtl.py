"""Torsion of the sections that have no formula, by finite elements (scikit-fem).

Prandtl's stress function solves ∇²φ = −2 and is zero on the edge. Then J = 2∫φ dA, and the shear
stress is |∇φ| T/J. Each shape is solved at unit thickness, on the part that symmetry leaves.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import skfem
from skfem.models.poisson import laplace, unit_load

from beamlib.mechanics.basics.types import Bare, Floats, Indices, Numbers
from beamlib.mechanics.basics.values import is_symbolic

_MOST_SLENDER = 2000


def at_any_size(shape: Callable[..., tuple[float, float]], *sizes: Bare) -> tuple[Numbers, Numbers]:
    """J and T/τ of a shape, for sizes that may be arrays. The last size is the thickness."""
    if any(is_symbolic(size) and size.free_symbols for size in sizes):
        raise TypeError(
            "This section's torsion has no formula and is solved numerically. "
            "Give numbers for its sizes, or use a Rectangle, Circle or Tube."
        )
    *others, thickness = (np.asarray(size, dtype=float) for size in sizes)
    constant, modulus = np.vectorize(shape)(*(size / thickness for size in others))
    constant, modulus = constant * thickness**4, modulus * thickness**3
    return (constant, modulus) if np.ndim(constant) else (float(constant), float(modulus))


@lru_cache(maxsize=256)
def trapezoid(top: float, bottom: float) -> tuple[float, float]:
    """J and T/τ of a trapezoid of unit thickness, from its right half."""
    top, bottom = sorted((top, bottom))
    _check_proportions(bottom, 1)
    across, up = _graded(0, 1, min(1, 1 / bottom) / 25), _graded(0, 1, min(1, bottom) / 25)
    grid = skfem.MeshTri.init_tensor(across, up).refined()
    share, y = grid.p
    # A triangle keeps a sliver of a top, so that no element collapses.
    z = share * (bottom + (max(top, 1e-7 * bottom) - bottom) * y) / 2
    mesh = skfem.MeshTri(np.array([z, y]), grid.t)
    edge = mesh.facets_satisfying(lambda at: at[0] > 0, boundaries_only=True)
    return _solve(mesh, edge, watched=edge, copies=2)


@lru_cache(maxsize=256)
def i_beam(width: float, flange: float, web: float) -> tuple[float, float]:
    """J and T/τ of an I-beam of unit overall thickness, from its upper right quarter."""
    _check_proportions(width, flange, web, 1)
    corner_z, corner_y = web / 2, 0.5 - flange
    finest = min(web, flange) / 400
    z = np.union1d(_graded(0, corner_z, finest), _graded(corner_z, width / 2, finest))
    y = np.union1d(_graded(0, corner_y, finest), _graded(corner_y, 0.5, finest))
    grid = skfem.MeshTri.init_tensor(z, y)
    gap = grid.elements_satisfying(lambda at: (at[0] > corner_z) & (at[1] < corner_y))
    mesh = grid.remove_elements(gap)
    edge = mesh.facets_satisfying(lambda at: (at[0] > 0) & (at[1] > 0), boundaries_only=True)
    lowest_z, lowest_y = mesh.p[:, mesh.facets[:, edge]].min(axis=1)
    watched = edge[(lowest_y == 0.5) | (lowest_z == width / 2) | (lowest_y == 0)]
    return _solve(mesh, edge, watched, copies=4)


def _solve(
    mesh: skfem.MeshTri, edge: Indices, watched: Indices, copies: int
) -> tuple[float, float]:
    """J, and J over the steepest slope of φ on the watched facets."""
    basis = skfem.Basis(mesh, skfem.ElementTriP3())
    load = 2 * unit_load.assemble(basis)
    phi = skfem.solve(*skfem.condense(laplace.assemble(basis), load, D=basis.get_dofs(edge)))
    slope = basis.boundary(watched, intorder=8).interpolate(phi).grad
    constant = copies * float(load @ phi)
    return constant, constant / float(np.hypot(*slope).max())


def _graded(start: float, end: float, finest: float) -> Floats:
    """Points from start to end, with steps that grow from about ``finest`` at each of the two."""
    span = end - start
    finest = min(finest, span / 20)
    steps = np.geomspace(finest, span / 2, int(np.log2(span / finest)) + 2)[:-1]
    return np.r_[start, start + steps, (start + end) / 2, end - steps[::-1], end]


def _check_proportions(*sizes: float) -> None:
    if max(sizes) > _MOST_SLENDER * min(sizes):
        raise ValueError(
            f"Torsion is solved only for sizes within a factor of {_MOST_SLENDER} of each other. "
            "Check their units; for walls this thin, J is the sum of wt³/3 over the walls."
        )
