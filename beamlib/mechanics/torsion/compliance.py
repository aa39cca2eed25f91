"""How the tip of a cantilever moves under each of the six loads on it."""

from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, is_symbolic, maths
from beamlib.mechanics.bending.frame.matrix import SixBySix
from beamlib.mechanics.bending.sections.section import Section, section_property

if TYPE_CHECKING:
    from sympy import ImmutableMatrix

    from beamlib.mechanics.materials import Material

__all__ = ["tip_compliance"]

# Each rigidity is a modulus of the material times a property of the section.
_RIGIDITIES = {
    "EA": ("youngs_modulus", "area", "N"),
    "EI": ("youngs_modulus", "second_moment", "N*m**2"),
    "lateral_EI": ("youngs_modulus", "lateral_second_moment", "N*m**2"),
    "GJ": ("shear_modulus", "torsion_constant", "N*m**2"),
}


def tip_compliance(
    *,
    length: Value,
    section: Section | None = None,
    material: "Material | None" = None,
    EA: Value | None = None,
    EI: Value | None = None,
    lateral_EI: Value | None = None,
    GJ: Value | None = None,
) -> "SixBySix | ImmutableMatrix":
    """The 6 × 6 matrix from the tip's loads (Fx, Fy, Fz, Mx, My, Mz) to (x, y, z, rx, ry, rz).

    The beam runs along x with its thickness along y, and turns follow the right-hand rule. Give a
    section and a material, or all four rigidities. Shear deformation is left out, and forces act
    through the shear centre, which is the centroid if the section has two axes of symmetry.

    Args:
        length: In m, positive.
        section: With a material, it gives the four rigidities.
        material: It needs a Poisson's ratio or a shear modulus.
        EA: Against stretching, in N, positive.
        EI: Against bending along y, in N·m², positive.
        lateral_EI: Against bending along z, in N·m², positive.
        GJ: Against twisting, in N·m², positive.

    Returns:
        For numbers, the same kind of ``SixBySix`` as ``Frame.compliance``. For symbols, a SymPy
        matrix.

    >>> from beamlib import tip_compliance
    >>> matrix = tip_compliance(length=3, EA=1, EI=1, lateral_EI=2, GJ=6)
    >>> matrix["y"], matrix["y", "rz"], matrix["z", "ry"], matrix["rx"]
    (9.0, 4.5, -2.25, 0.5)
    """
    inputs = Inputs()
    L = inputs.positive("length", length, "m")
    given = {"EA": EA, "EI": EI, "lateral_EI": lateral_EI, "GJ": GJ}
    EA, EI, lateral_EI, GJ = bare = _rigidities(inputs, section, material, given)
    refuse_taper(L, EA=EA, EI=EI, lateral_EI=lateral_EI, GJ=GJ)
    if any(isinstance(value, np.ndarray) for value in [L, *bare]):
        raise TypeError("tip_compliance takes single values, not arrays. Call it once for each.")
    # A turn about +y carries the tip towards −z, hence the minus signs.
    rows = [
        [L / EA, 0, 0, 0, 0, 0],
        [0, L**3 / (3 * EI), 0, 0, 0, L**2 / (2 * EI)],
        [0, 0, L**3 / (3 * lateral_EI), 0, -(L**2) / (2 * lateral_EI), 0],
        [0, 0, 0, L / GJ, 0, 0],
        [0, 0, -(L**2) / (2 * lateral_EI), 0, L / lateral_EI, 0],
        [0, L**2 / (2 * EI), 0, 0, 0, L / EI],
    ]
    if any(map(is_symbolic, [L, *bare])):
        return maths(L, *bare).ImmutableMatrix(rows)
    return SixBySix(np.array(rows, dtype=float), "compliance", inputs)


def _rigidities(
    inputs: Inputs,
    section: Section | None,
    material: "Material | None",
    given: dict[str, Value | None],
) -> list[Bare]:
    named = {name: value for name, value in given.items() if value is not None}
    if section is None and material is None and len(named) == len(given):
        return [
            inputs.positive(name, named[name], unit) for name, (*_, unit) in _RIGIDITIES.items()
        ]
    if named or section is None or material is None:
        raise TypeError("Give either section and material, or all of EA, EI, lateral_EI and GJ.")
    return [
        section_property(inputs, section, shape) * material_constant(inputs, material, modulus)
        for modulus, shape, _ in _RIGIDITIES.values()
    ]
