"""A compliant microgripper: one piece of film, whose jaws close when its rod is pulled."""

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import Inputs
from beamlib.mechanics.torsion.plane import sheet

if TYPE_CHECKING:
    from skfem import MeshQuad

Block = tuple[float, float, float, float]  # left, right, bottom, top

# In flexure thicknesses: the arms are 64 times as stiff in bending as the flexures.
ARM = 4.0
ROD = 8.0


@dataclass(frozen=True, eq=False, repr=False)
class SolvedGripper(sheet.SolvedSheet):
    """A solved sheet, whose ``deflection`` is the travel of the rod.

    ``solve_gripper`` has an example.
    """

    _jaw: tuple[float, float]

    @property
    def closing(self) -> Value:
        """By how much the gap between the tips of the jaws narrows, in m."""
        x, y = (self._result(part * self._scales.length, "m") for part in self._jaw)
        return -2 * self.displacement(x, y)[1]


def solve_gripper(
    *,
    flexure_length: Value,
    flexure_thickness: Value,
    flexure_spacing: Value,
    arm_length: Value,
    gap: Value,
    width: Value,
    youngs_modulus: Value,
    poisson_ratio: Value,
    force: Value,
    divisions: int = 2,
) -> SolvedGripper:
    """Solve an empty microgripper by finite elements. A positive force pulls, and closes it.

    Each arm hangs from two parallel flexures. The outer one is anchored; the inner one joins a
    central rod. Pulling the rod along −x turns the arms inward, like levers. The flexures run from
    x = 0 to ``flexure_length``, the arms run on for ``arm_length``, and y = 0 is the line of
    symmetry.

    If the flexures only bent and all else were rigid, each arm would turn by θ = F s l/4EI (l
    and EI of one flexure, s the spacing), the rod would move sθ and the gap would close by
    2θ (arm_length + l/2). The sheet is softer, because the joints and the rod give too. The model
    is linear and knows no contact: it holds while ``closing`` is less than ``gap``.

    Args:
        flexure_length: In m, from 1 to 200 times ``flexure_thickness``.
        flexure_thickness: In the plane of the film, in m, positive.
        flexure_spacing: Between centres, in m, from 4 to 200 times that thickness.
        arm_length: In m, from 12 to 200 times it.
        gap: Between the open jaws, in m, from 0.1 to 200 times it.
        width: The depth of the film, in m, positive.
        youngs_modulus: E, in Pa, positive.
        poisson_ratio: ν, above −1 and at most 0.5.
        force: On the rod, in N, positive for a pull.
        divisions: How many elements span the thickness of a flexure, 1 or more.

    Returns:
        A ``SolvedGripper``.

    >>> from beamlib import solve_gripper
    >>> gripper = solve_gripper(flexure_length=40, flexure_thickness=2, flexure_spacing=20,
    ...     arm_length=120, gap=12, width=2, youngs_modulus=150e3, poisson_ratio=0.22, force=20)
    >>> round(gripper.closing / gripper.deflection)  # µm, MPa and µN
    14
    """
    inputs = Inputs()
    sizes = {
        "flexure_thickness": flexure_thickness,
        "flexure_length": flexure_length,
        "flexure_spacing": flexure_spacing,
        "arm_length": arm_length,
        "gap": gap,
    }
    thickness, *bare = (single_number(n, inputs.positive(n, v, "m")) for n, v in sizes.items())
    scales = sheet.checked_scales(inputs, thickness, force, width, youngs_modulus, poisson_ratio)
    # Rounded, so that edges which should meet do, and the mesh is the same in any unit.
    flexure, spacing, arm, opening = (round(size / thickness, 9) for size in bare)
    _check_proportions(flexure, spacing, arm, opening)

    mesh = _mesh(_upper_half(flexure, spacing, arm, opening), divisions)
    basis = sheet.displacement_basis(mesh, degree=2)
    load = sheet.edge_load(basis, lambda middle: middle[0] == -ROD, lambda y: (-1 / ARM, 0))
    between = opening / 2 + ARM  # above the inner flexure, and below the outer
    held = mesh.facets_satisfying(lambda middle: (middle[0] == 0) & (abs(middle[1]) > between))
    stiffness = sheet.stiffness_matrix(basis, scales)
    nodal = sheet.solve_clamped(basis, stiffness, load, held)
    jaw = (flexure + arm, opening / 2)
    return SolvedGripper("gripper", basis, nodal, load, scales, held, jaw)


def _check_proportions(flexure: float, spacing: float, arm: float, gap: float) -> None:
    least = {
        "flexure_length": (flexure, 1),
        "flexure_spacing": (spacing, ARM),
        "arm_length": (arm, 3 * ARM),
        "gap": (gap, 0.1),
    }
    for name, (size, limit) in least.items():
        if not limit <= size <= 200:
            raise ValueError(
                f"{name} must be from {limit:g} to 200 times flexure_thickness, "
                f"but is {size:.4g} times it."
            )


def _upper_half(flexure: float, spacing: float, arm: float, gap: float) -> list[Block]:
    inner = gap / 2 + ARM / 2  # the centre line of the inner flexure
    outer, tip = inner + spacing, flexure + arm
    top = outer + 0.5
    return [
        (-ROD, 0, 0, ARM / 2),  # the rod
        (-ARM, 0, 0, inner + 0.5),  # its yoke
        (0, flexure, inner - 0.5, inner + 0.5),
        (0, flexure, outer - 0.5, top),
        (flexure, flexure + ARM, inner - 0.5, top),  # the lever
        (flexure, tip, top - ARM, top),  # the arm
        (tip - ARM, tip, gap / 2, top),  # the jaw
    ]


def _mesh(upper_half: list[Block], divisions: int) -> "MeshQuad":
    """A grid through the edges of every block, less the cells that lie in none."""
    sheet.check_divisions(divisions)
    sheet.check_size(divisions**2)
    blocks = np.round(upper_half, 9)
    x, y = _graded(blocks[:, :2], divisions), _graded(blocks[:, 2:], divisions)
    grid = sheet.grid(x, np.union1d(-y, y))

    def in_a_block(centre: Floats) -> NDArray[np.bool]:
        left, right, bottom, top = blocks.T[:, :, None]
        x, y = centre[0], abs(centre[1])
        return np.any((left < x) & (x < right) & (bottom < y) & (y < top), axis=0)

    kept = grid.elements_satisfying(in_a_block)
    sheet.check_size(len(kept))
    return grid.restrict(kept)


def _graded(edges: Floats, divisions: int) -> Floats:
    """Grid lines that crowd towards each edge, where the stress changes fastest."""
    lines = [edges.min()]
    for start, end in pairwise(np.unique(edges)):
        count = divisions * int(np.ceil(np.sqrt(round(end - start, 6))))
        fractions = (1 - np.cos(np.linspace(0, np.pi, count + 1)[1:-1])) / 2
        lines += [*(start + (end - start) * fractions), end]
    return np.array(lines)
