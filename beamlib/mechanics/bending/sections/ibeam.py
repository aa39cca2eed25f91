"""The I-beam."""

import warnings
from dataclasses import dataclass, fields

from beamlib.mechanics.basics.types import Bare, Numbers, Value
from beamlib.mechanics.basics.validity import RangeWarning
from beamlib.mechanics.basics.values import Inputs, certainly
from beamlib.mechanics.bending.sections.section import Loop, Section


@dataclass(frozen=True, kw_only=True)
class IBeam(Section):
    """Two equal flanges and a web, with sharp corners.

    I = (wt³ − (w − web_width) h³)/12, where h is the clear height between the flanges. Torsion has
    no formula and is solved numerically, with J good to 0.1 %. An I-beam resists warping strongly,
    so a short one with a clamped end twists much less than TL/GJ.

    Args:
        width: w, the width of a flange (m), above zero.
        thickness: t, the overall height in the plane of bending (m), above zero.
        flange_thickness: The height of one flange (m), above zero and less than t/2.
        web_width: The width of the web (m), above zero and less than w.

    >>> from beamlib import IBeam
    >>> IBeam(width=4, thickness=6, flange_thickness=1, web_width=1).second_moment
    56.0
    """

    width: Value
    thickness: Value
    flange_thickness: Value
    web_width: Value

    def __post_init__(self) -> None:
        _, width, thickness, flange, web = self._sizes()
        if certainly(2 * flange >= thickness):
            raise ValueError(
                f"flange_thickness ({self.flange_thickness}) must be less than half the overall "
                f"thickness ({self.thickness}). A section with no web is a Rectangle."
            )
        if certainly(web >= width):
            raise ValueError(
                f"web_width ({self.web_width}) must be less than the overall width "
                f"({self.width}). A section with no flanges is a Rectangle."
            )

    def _sizes(self) -> tuple[Inputs, Bare, Bare, Bare, Bare]:
        inputs = Inputs()
        width, thickness, flange, web = (
            inputs.positive(field.name, getattr(self, field.name), "m") for field in fields(IBeam)
        )
        return inputs, width, thickness, flange, web

    @property
    def area(self) -> Value:
        inputs, width, thickness, flange, web = self._sizes()
        return inputs.result(2 * width * flange + web * (thickness - 2 * flange), "m**2")

    @property
    def second_moment(self) -> Value:
        inputs, width, thickness, flange, web = self._sizes()
        cut_away = (width - web) * (thickness - 2 * flange) ** 3
        return inputs.result((width * thickness**3 - cut_away) / 12, "m**4")

    @property
    def lateral_second_moment(self) -> Value:
        inputs, width, thickness, flange, web = self._sizes()
        moment = (2 * flange * width**3 + (thickness - 2 * flange) * web**3) / 12
        return inputs.result(moment, "m**4")

    @property
    def extreme_fibres(self) -> tuple[Value, Value]:
        inputs, _, thickness, _, _ = self._sizes()
        return inputs.result(-thickness / 2, "m"), inputs.result(thickness / 2, "m")

    @property
    def torsion_constant(self) -> Value:
        return self._sizes()[0].result(self._torsion()[0], "m**4")

    def peak_shear(self, torque: Value) -> Value:
        """The largest shear stress (Pa) on the outer faces and half-way up the web, to 0.5 %.

        It warns, because in a sharp inside corner the elastic stress has no upper bound.

        Args:
            torque: The torque (N·m) about x, of either sense.
        """
        stress = super().peak_shear(torque)
        warnings.warn(
            "This is the peak shear away from the I-beam's inside corners. "
            "In them it is higher, by a factor that depends on the fillet radius.",
            RangeWarning,
            stacklevel=2,
        )
        return stress

    def _torque_per_shear(self) -> Bare:
        return self._torsion()[1]

    def _torsion(self) -> tuple[Numbers, Numbers]:
        from beamlib.mechanics.bending.sections import prandtl

        _, width, thickness, flange, web = self._sizes()
        return prandtl.at_any_size(prandtl.i_beam, width, flange, web, thickness)

    def _loops(self) -> list[Loop]:
        _, width, thickness, flange, web = self._sizes()
        edge, face, inner = width / 2, thickness / 2, thickness / 2 - flange
        right = [(edge, -face), (edge, -inner), (web / 2, -inner)]
        right += [(z, -y) for z, y in reversed(right)]
        return [right + [(-z, -y) for z, y in right]]
