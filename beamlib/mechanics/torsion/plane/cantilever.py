"""A cantilever as a sheet in plane stress, with none of beam theory's assumptions."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import Inputs
from beamlib.mechanics.torsion.plane import sheet

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix
    from skfem import Basis, MeshQuad

# Rounding error grows as the fourth power of slenderness, and nears 1e-4 here.
MOST_SLENDER = 200


def solve_plane_cantilever(
    *,
    length: Value,
    thickness: Value,
    width: Value,
    youngs_modulus: Value,
    poisson_ratio: Value,
    force: Value,
    divisions: int = 4,
    degree: int = 2,
    root: str = "clamped",
) -> sheet.SolvedSheet:
    """Solve a cantilever under a tip force (positive up) by finite elements.

    The beam fills 0 ≤ x ≤ length and is centred on y = 0. The force is spread as a parabolic shear
    stress. Plane stress suits a beam whose width is no more than about its thickness.

    ``root="warping"`` holds the root still on average and lets it warp and contract. The exact
    stresses are then beam theory's, the exact deflection is FL³/3EI + 6FL/5GA, and the error in
    the deflection falls at the full order, as divisions^(−2 degree).

    ``root="clamped"`` holds every point of the root. The stress is then infinite at its two
    corners (unless ν = 0), and the error ends up falling only as divisions^(−1.6) for ν = 0.22,
    whatever the degree. The beam is a little stiffer: by 0.12 % at L/t = 10, and 0.01 % at 100.

    Args:
        length: In m, from 1/200 to 200 times the thickness.
        thickness: In the plane of bending, in m, positive.
        width: Across that plane, in m, positive.
        youngs_modulus: E, in Pa, positive.
        poisson_ratio: ν, above −1 and at most 0.5.
        force: At the tip, in N, positive up.
        divisions: How many near-square elements span the thickness, 1 or more.
        degree: 1 for elements of four nodes, or 2 for those of nine.
        root: "clamped" or "warping".

    Returns:
        A ``SolvedSheet``.

    >>> from beamlib import solve_plane_cantilever
    >>> beam = solve_plane_cantilever(length=10, thickness=1, width=1, youngs_modulus=1000,
    ...                               poisson_ratio=0.25, force=1, root="warping")
    >>> round(beam.deflection, 3)  # 4 from bending and 0.03 from shear
    4.03
    """
    inputs = Inputs()
    length = single_number("length", inputs.positive("length", length, "m"))
    thickness = single_number("thickness", inputs.positive("thickness", thickness, "m"))
    scales = sheet.checked_scales(inputs, thickness, force, width, youngs_modulus, poisson_ratio)
    if root not in ("clamped", "warping"):
        raise ValueError(f'root must be "clamped" or "warping", but is {root!r}.')

    span = length / thickness
    basis = sheet.displacement_basis(_mesh(span, divisions), degree)
    stiffness = sheet.stiffness_matrix(basis, scales)
    load = sheet.edge_load(basis, lambda middle: middle[0] == span, _parabolic_shear)
    held = basis.mesh.facets_satisfying(_at_root)
    if root == "clamped":
        nodal = sheet.solve_clamped(basis, stiffness, load, held)
    else:
        nodal = _solve_with_warping_root(basis, stiffness, load)
    return sheet.SolvedSheet("cantilever", basis, nodal, load, scales, held)


def _mesh(span: float, divisions: int) -> "MeshQuad":
    if not 1 / MOST_SLENDER <= round(span, 6) <= MOST_SLENDER:
        raise ValueError(
            f"length is {span:.4g} times thickness; neither may be over {MOST_SLENDER} times the "
            "other, or rounding spoils the answer. For so slender a beam, use Beam."
        )
    sheet.check_divisions(divisions)
    columns = divisions * max(1, round(span))
    sheet.check_size(columns * divisions)
    return sheet.grid(np.linspace(0, span, columns + 1), np.linspace(-0.5, 0.5, divisions + 1))


def _at_root(middle: Floats) -> NDArray[np.bool]:
    return middle[0] == 0


def _parabolic_shear(y: Floats) -> tuple[float, Floats]:
    return 0, 1.5 * (1 - 4 * y**2)


def _solve_with_warping_root(basis: "Basis", stiffness: "csr_matrix", load: Floats) -> Floats:
    """Let the wall push back only with beam theory's three stress patterns.

    Their sizes are Lagrange multipliers, and each does no work on the root.
    """
    import skfem
    from scipy import sparse

    patterns: list[sheet.Traction] = [lambda y: (1, 0), lambda y: (y, 0), _parabolic_shear]
    wall = sparse.csr_matrix([sheet.edge_load(basis, _at_root, each) for each in patterns])
    system = sparse.bmat([[stiffness, wall.T], [wall, None]], format="csr")
    return skfem.solve(system, np.append(load, [0, 0, 0]))[: basis.N]
