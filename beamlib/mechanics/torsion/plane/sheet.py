"""A thin layer over scikit-fem: the stiffness of a sheet, and its fields once it is solved.

The mesh is measured in thicknesses of the thinnest part and solved for a unit force, modulus
and width, so scikit-fem sees the same numbers for a nanobeam and for a bridge. It brings SciPy
with it, so each function imports it only when called.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.numerical import numeric, single_number
from beamlib.mechanics.basics.types import Floats, Indices, Numbers, Value
from beamlib.mechanics.basics.values import Inputs
from beamlib.mechanics.torsion.plane.stress import PlaneStress, plane_stress_matrix

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix
    from skfem import Basis, DiscreteField, MeshQuad
    from skfem.assembly.form.form import FormExtraParams

    from beamlib.mechanics.basics.display import Picture

Traction = Callable[[Floats], tuple[Numbers, Numbers]]

MOST_ELEMENTS = 10_000


@dataclass(frozen=True)
class Scales:
    """What one unit of the mesh's length and of its load stand for, and the material."""

    inputs: Inputs
    length: float
    force: float
    width: float
    youngs_modulus: float
    poisson_ratio: float

    @property
    def displacement(self) -> float:
        return self.force / (self.youngs_modulus * self.width)

    @property
    def stress(self) -> float:
        return self.force / (self.width * self.length)

    @property
    def hooke(self) -> Floats:
        return np.asarray(plane_stress_matrix(youngs_modulus=1.0, poisson_ratio=self.poisson_ratio))


def checked_scales(
    inputs: Inputs, length: float, force: Value, width: Value, modulus: Value, ratio: Value
) -> Scales:
    return Scales(
        inputs,
        length,
        single_number("force", inputs.real("force", force, "N")),
        single_number("width", inputs.positive("width", width, "m")),
        single_number("youngs_modulus", inputs.positive("youngs_modulus", modulus, "Pa")),
        single_number("poisson_ratio", inputs.poisson_ratio("poisson_ratio", ratio)),
    )


def check_divisions(divisions: int) -> None:
    if not isinstance(divisions, Integral) or divisions < 1:
        raise ValueError(f"divisions must be a whole number, 1 or more, but is {divisions!r}.")


def check_size(elements: float) -> None:
    if elements > MOST_ELEMENTS:
        raise ValueError(
            f"The mesh would have {elements:.0f} elements, and the limit is {MOST_ELEMENTS}. "
            "Lower divisions."
        )


def grid(x: Floats, y: Floats) -> "MeshQuad":
    import skfem

    return skfem.MeshQuad.init_tensor(x, y)


def displacement_basis(mesh: "MeshQuad", degree: int) -> "Basis":
    import skfem

    if degree not in (1, 2):
        raise ValueError(f"degree must be 1 (four-node) or 2 (nine-node), but is {degree!r}.")
    element = skfem.ElementQuad1() if degree == 1 else skfem.ElementQuad2()
    return skfem.Basis(mesh, skfem.ElementVector(element), intorder=2 * degree)


def strain(displacement: "DiscreteField") -> Floats:
    """(εx, εy, γxy)."""
    (du_dx, du_dy), (dv_dx, dv_dy) = displacement.grad
    return np.array([du_dx, dv_dy, du_dy + dv_dx])


def stiffness_matrix(basis: "Basis", scales: Scales) -> "csr_matrix":
    import skfem

    hooke = scales.hooke

    def virtual_work(real: "DiscreteField", virtual: "DiscreteField", _: object) -> Floats:
        return np.sum(np.tensordot(hooke, strain(real), axes=1) * strain(virtual), axis=0)

    return skfem.BilinearForm(virtual_work).assemble(basis)


def edge_load(
    basis: "Basis", edge: Callable[[Floats], NDArray[np.bool]], traction: Traction
) -> Floats:
    """The nodal forces of a traction(y) = (tx, ty) on the edges whose middles pass a test."""
    import skfem

    def virtual_work(virtual: "DiscreteField", where: "FormExtraParams") -> Floats:
        along_x, along_y = traction(where.x[1])
        return along_x * virtual[0] + along_y * virtual[1]

    facets = basis.mesh.facets_satisfying(edge, boundaries_only=True)
    return skfem.LinearForm(virtual_work).assemble(basis.boundary(facets, intorder=4))


def solve_clamped(basis: "Basis", stiffness: "csr_matrix", load: Floats, held: Indices) -> Floats:
    """The nodal displacements, with every point of the ``held`` edges fixed."""
    import skfem

    return skfem.solve(*skfem.condense(stiffness, load, D=basis.get_dofs(held)))


@dataclass(frozen=True, eq=False, repr=False)
class SolvedSheet:
    """The displacement and stress of a sheet. In a notebook it shows as its own drawing.

    >>> from beamlib import solve_plane_cantilever
    >>> sheet = solve_plane_cantilever(length=10, thickness=1, width=1, youngs_modulus=1000,
    ...                                poisson_ratio=0.25, force=1)
    >>> round(sheet.stress(5, -0.5).sigma_x)  # the lower face, half-way along
    30
    """

    _name: str
    _basis: "Basis"
    _nodal: Floats
    _load: Floats
    _scales: Scales
    _held: Indices  # the edges that are clamped

    @property
    def unknowns(self) -> int:
        """How many nodal displacements the mesh has."""
        return int(self._basis.N)

    @property
    def deflection(self) -> Value:
        """How far the loaded edge moves along the force, averaged as the force is spread."""
        return self._result(self._compliance * self._scales.displacement, "m")

    @property
    def stiffness(self) -> Value:
        """The force over ``deflection``."""
        scales = self._scales
        return self._result(scales.youngs_modulus * scales.width / self._compliance, "N/m")

    def displacement(self, x: Value, y: Value) -> tuple[Value, Value]:
        """The displacements (u, v) of the points that were at (x, y) before loading.

        Args:
            x: In m, on the unloaded sheet. It may be an array.
            y: Likewise.

        Returns:
            u along x and v along y, in m.
        """
        along_x, along_y = (self._nodal[indices] for indices in self._basis.split_indices())
        u, v = self._probe([along_x, along_y], x, y) * self._scales.displacement
        return self._result(u, "m"), self._result(v, "m")

    def stress(self, x: Value, y: Value) -> PlaneStress:
        """The stress at (x, y), smoothed across the elements by least squares.

        At a sharp inside corner, and at the corners of a clamp, the exact stress is infinite:
        the value there grows with every finer mesh. Read it a thickness away.

        Args:
            x: In m, on the unloaded sheet. It may be an array.
            y: Likewise.

        Returns:
            A ``PlaneStress``.
        """
        bare = self._probe(self._smoothed_stress, x, y) * self._scales.stress
        sigma_x, sigma_y, tau_xy = (self._result(part, "Pa") for part in bare)
        return PlaneStress(sigma_x=sigma_x, sigma_y=sigma_y, tau_xy=tau_xy)

    def draw(
        self, stress: str = "von_mises", *, exaggeration: float | None = None, mesh: bool = False
    ) -> "Picture":
        """A picture of one stress on the deformed shape.

        Args:
            stress: "von_mises", "principal" (the greatest), "sigma_x", "sigma_y" or "tau_xy".
            exaggeration: The factor, zero or more, on the displacements. Left out, it is chosen.
            mesh: Whether to draw the elements.
        """
        return picture_of(self, stress, exaggeration, mesh)

    plot = draw

    def _repr_html_(self) -> str:
        return self.draw()._repr_html_()

    def __repr__(self) -> str:
        return f"<{self._name} solved for {self.unknowns} unknowns>"

    @property
    def _compliance(self) -> float:
        return float(self._load @ self._nodal)

    @cached_property
    def _scalar_basis(self) -> "Basis":
        return self._basis.with_element(self._basis.elem.elem)

    @cached_property
    def _smoothed_stress(self) -> list[Floats]:
        strains = strain(self._basis.interpolate(self._nodal))
        stresses = np.tensordot(self._scales.hooke, strains, axes=1)
        return [self._scalar_basis.project(part) for part in stresses]

    def _result(self, bare: Numbers, unit: str) -> Value:
        return self._scales.inputs.result(bare if np.ndim(bare) else float(bare), unit)

    def _probe(self, fields: list[Floats], x: Value, y: Value) -> Floats:
        inputs = copy(self._scales.inputs)
        x, y = numeric("x", inputs.real("x", x, "m")), numeric("y", inputs.real("y", y, "m"))
        x, y = np.broadcast_arrays(x, y)
        points = np.array([x.ravel(), y.ravel()], dtype=float) / self._scales.length
        probes = self._scalar_basis.probes(self._just_inside(points))
        return np.array([(probes @ nodal).reshape(x.shape) for nodal in fields])

    def _just_inside(self, points: Floats) -> Floats:
        """Rounding can put a point of the outline outside the mesh, so move each in a hair."""
        corners = self._basis.mesh.p[:, self._basis.mesh.t]
        low, high = corners.min(axis=1).T, corners.max(axis=1).T
        low, high = low + 1e-9 * (high - low), high - 1e-9 * (high - low)
        inside = []
        for point in points.T:
            candidates = np.clip(point, low, high)
            distances = np.abs(candidates - point).max(axis=1)
            if distances.min() > 1e-6:
                x, y = (self._result(part * self._scales.length, "m") for part in point)
                raise ValueError(
                    f"x = {x:.4g}, y = {y:.4g} is not on the {self._name}. draw() shows its axes."
                )
            inside.append(candidates[distances.argmin()])
        return np.transpose(inside)
