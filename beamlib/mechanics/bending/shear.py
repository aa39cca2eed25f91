"""The give of a short beam in shear, which acts in series with its bending."""

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import Inputs, certainly
from beamlib.mechanics.bending.sections import Rectangle, Section
from beamlib.mechanics.bending.sections.section import section_property
from beamlib.mechanics.materials import Material


def shear_stiffness(
    *, length: Value, section: Section, material: Material, coefficient: Value | None = None
) -> Value:
    """cGA/L, for a beam that carries one shear force all along: a cantilever or a guided beam.

    The shear ``coefficient`` c allows for the uneven shear stress. A rectangle's parabola gives
    5/6, and any other section needs its own. Shear adds 0.6(1 + ν)(t/L)² to the deflection of a
    rectangular cantilever, as a fraction, and four times that to a guided beam's. An anchor of the
    same film gives more, about 4t/3L for the cantilever, and is not included.

    Args:
        length: L, in m, positive.
        section: It gives the area A.
        material: It gives the shear modulus G.
        coefficient: c, above 0 and at most 1. For a rectangle it may be left out.

    Returns:
        The stiffness in N/m.

    >>> from beamlib import Material, Rectangle, shear_stiffness
    >>> steel = Material(youngs_modulus=200e9, poisson_ratio=0.25)
    >>> shear_stiffness(length=1, section=Rectangle(width=3, thickness=2), material=steel) / 1e9
    400.0
    """
    inputs = Inputs()
    length = inputs.positive("length", length, "m")
    area = section_property(inputs, section, "area")
    rigidity = material_constant(inputs, material, "shear_modulus") * area
    refuse_taper(length, GA=rigidity)
    whole = rigidity / length
    if coefficient is None:
        if not isinstance(section, Rectangle):
            raise ValueError(
                "coefficient is known only for a Rectangle. Give this section's: about 0.9 for a "
                "circle, 0.5 for a thin tube, and the web's share of the area for an I-beam."
            )
        return inputs.result(5 * whole / 6, "N/m")
    coefficient = inputs.positive("coefficient", coefficient, "")
    if certainly(coefficient > 1):
        raise ValueError(
            f"coefficient must be at most 1, but is {coefficient}. "
            "If that is a form factor such as 6/5, give its reciprocal."
        )
    return inputs.result(coefficient * whole, "N/m")
