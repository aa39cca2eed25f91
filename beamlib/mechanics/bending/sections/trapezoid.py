"""The section that an etch with sloping sidewalls leaves."""

from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.types import Bare, Numbers, Value
from beamlib.mechanics.basics.values import Inputs, certainly, is_symbolic, maths
from beamlib.mechanics.bending.sections.section import Loop, Section


@dataclass(frozen=True, kw_only=True)
class Trapezoid(Section):
    """A symmetric trapezoid, or with one width zero a triangle.

    With widths a on top and b below, the centroid is t(2a + b)/3(a + b) above the bottom and
    I = t³(a² + 4ab + b²)/36(a + b). Torsion has no formula and is solved numerically: J to 0.01 %
    and the peak shear to 0.5 %, for a mean width from 1/1000 to 1000 times the thickness.

    Args:
        top_width: a (m), zero or more.
        bottom_width: b (m), zero or more. The two cannot both be zero.
        thickness: t, the height in the plane of bending (m), above zero.

    >>> from beamlib import Trapezoid
    >>> section = Trapezoid(top_width=0, bottom_width=4, thickness=3)
    >>> section.centroid, section.second_moment
    (1.0, 3.0)
    """

    top_width: Value
    bottom_width: Value
    thickness: Value

    @classmethod
    def etched(cls, *, top_width: Value, thickness: Value, sidewall_angle: Value) -> "Trapezoid":
        """The section left under a mask, with its walls at an angle to the wafer.

        A right angle gives a rectangle, less gives a wider foot (54.74° for KOH on a (100) wafer),
        and more an undercut.

        Args:
            top_width: The width of the mask (m), zero or more.
            thickness: The depth of the etch (m), above zero.
            sidewall_angle: The angle inside the foot, between 0 and 180°. A plain number is in
                radians.

        >>> from math import radians
        >>> from beamlib import Trapezoid
        >>> section = Trapezoid.etched(top_width=2, thickness=1, sidewall_angle=radians(45))
        >>> print(f"{section.bottom_width:.3f}")
        4.000
        """
        inputs = Inputs()
        top = inputs.non_negative("top_width", top_width, "m")
        depth = inputs.positive("thickness", thickness, "m")
        angle = inputs.positive("sidewall_angle", sidewall_angle, "rad")
        if certainly(angle >= np.pi):
            raise ValueError(
                f"sidewall_angle must be less than 180°, but is {sidewall_angle}. "
                'A plain number is in radians: for degrees write quantity("88 deg").'
            )
        library = maths(angle)
        bottom = top + 2 * depth * library.cos(angle) / library.sin(angle)
        if not is_symbolic(bottom):  # Walls that just meet, but for round-off, make a V.
            bottom = bottom * (abs(bottom) > 1e-12 * top) + 0.0
        if certainly(bottom < 0):
            raise ValueError(
                f"At a sidewall_angle of {sidewall_angle} the walls meet above the bottom. "
                "Give a larger top_width, a smaller thickness or steeper walls."
            )
        return cls(
            top_width=top_width, bottom_width=inputs.result(bottom, "m"), thickness=thickness
        )

    def _sizes(self) -> tuple[Inputs, Bare, Bare, Bare]:
        inputs = Inputs()
        top = inputs.non_negative("top_width", self.top_width, "m")
        bottom = inputs.non_negative("bottom_width", self.bottom_width, "m")
        if certainly(top + bottom <= 0):
            raise ValueError("top_width and bottom_width are both zero. Give one of them a size.")
        return inputs, top, bottom, inputs.positive("thickness", self.thickness, "m")

    @property
    def area(self) -> Value:
        inputs, top, bottom, thickness = self._sizes()
        return inputs.result((top + bottom) * thickness / 2, "m**2")

    @property
    def second_moment(self) -> Value:
        inputs, top, bottom, thickness = self._sizes()
        widths = (top**2 + 4 * top * bottom + bottom**2) / (top + bottom)
        return inputs.result(widths * thickness**3 / 36, "m**4")

    @property
    def lateral_second_moment(self) -> Value:
        inputs, top, bottom, thickness = self._sizes()
        return inputs.result(thickness * (top + bottom) * (top**2 + bottom**2) / 48, "m**4")

    @property
    def extreme_fibres(self) -> tuple[Value, Value]:
        inputs = self._sizes()[0]
        below, above = self._faces()
        return inputs.result(below, "m"), inputs.result(above, "m")

    @property
    def torsion_constant(self) -> Value:
        return self._sizes()[0].result(self._torsion()[0], "m**4")

    def _torque_per_shear(self) -> Bare:
        return self._torsion()[1]

    def _torsion(self) -> tuple[Numbers, Numbers]:
        from beamlib.mechanics.bending.sections import prandtl

        return prandtl.at_any_size(prandtl.trapezoid, *self._sizes()[1:])

    def _faces(self) -> tuple[Bare, Bare]:
        _, top, bottom, thickness = self._sizes()
        total = 3 * (top + bottom)
        return -thickness * (2 * top + bottom) / total, thickness * (top + 2 * bottom) / total

    def _loops(self) -> list[Loop]:
        _, top, bottom, _ = self._sizes()
        below, above = self._faces()
        return [[(-bottom / 2, below), (bottom / 2, below), (top / 2, above), (-top / 2, above)]]
