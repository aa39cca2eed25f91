"""The rectangle, in bending and in torsion."""

from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.types import Bare, Floats, Numbers, Value
from beamlib.mechanics.basics.values import Inputs, is_symbolic
from beamlib.mechanics.bending.sections import series
from beamlib.mechanics.bending.sections.section import Loop, Section


@dataclass(frozen=True, kw_only=True)
class Rectangle(Section):
    """A rectangle with its thickness in the plane of bending: I = wt³/12.

    In torsion J = βwt³ and τ = T/αwt², where β and α come from the exact series, whichever side is
    longer. For symbols they stay as the functions β(w/t) and α(w/t), which ``evalf`` evaluates.

    Args:
        width: w, the side across the plane of bending (m), above zero.
        thickness: t, the side in the plane of bending (m), above zero.

    >>> from beamlib import Rectangle
    >>> section = Rectangle(width=2, thickness=3)
    >>> section.area, section.second_moment, section.lateral_second_moment
    (6, 4.5, 2.0)
    >>> print(f"{Rectangle(width=1, thickness=1).torsion_constant:.6f}")
    0.140577
    """

    width: Value
    thickness: Value

    def _sizes(self) -> tuple[Inputs, Bare, Bare]:
        inputs = Inputs()
        width = inputs.positive("width", self.width, "m")
        return inputs, width, inputs.positive("thickness", self.thickness, "m")

    @property
    def area(self) -> Value:
        inputs, width, thickness = self._sizes()
        return inputs.result(width * thickness, "m**2")

    @property
    def second_moment(self) -> Value:
        inputs, width, thickness = self._sizes()
        return inputs.result(width * thickness**3 / 12, "m**4")

    @property
    def lateral_second_moment(self) -> Value:
        inputs, width, thickness = self._sizes()
        return inputs.result(thickness * width**3 / 12, "m**4")

    @property
    def extreme_fibres(self) -> tuple[Value, Value]:
        inputs, _, thickness = self._sizes()
        return inputs.result(-thickness / 2, "m"), inputs.result(thickness / 2, "m")

    @property
    def torsion_constant(self) -> Value:
        inputs, width, thickness = self._sizes()
        return inputs.result(_factors(width / thickness)[0] * width * thickness**3, "m**4")

    def warping(self, y: Value, z: Value) -> Value:
        """ψ (m²): twisted at the rate dφ/dx, the point (y, z) moves along the bar by ψ dφ/dx.

        The twist is right-handed about x. Good to a millionth of the largest value.

        Args:
            y: The height above the centre (m), up to half the thickness either way.
            z: The distance across from the centre (m), up to half the width either way.

        >>> from beamlib import Rectangle
        >>> print(f"{Rectangle(width=100, thickness=1).warping(y=0.5, z=10):.3f}")
        5.000
        """
        inputs = self._sizes()[0]
        return inputs.result(self._field(inputs, y, z)[0], "m**2")

    def shear_stresses(self, y: Value, z: Value, *, torque: Value) -> tuple[Value, Value]:
        """τxy and τxz (Pa) at the points (y, z).

        Good to 0.1 % of the peak shear at the corners, and far better elsewhere.

        Args:
            y: The height above the centre (m), up to half the thickness either way.
            z: The distance across from the centre (m), up to half the width either way.
            torque: The torque (N·m), positive when right-handed about x.

        >>> from beamlib import Rectangle
        >>> _, across = Rectangle(width=1, thickness=1).shear_stresses(y=0.5, z=0, torque=1)
        >>> print(f"{across:.3f}")
        4.804
        """
        inputs, width, thickness = self._sizes()
        _, along_y, along_z = self._field(inputs, y, z)
        torsion_constant = _factors(width / thickness)[0] * width * thickness**3
        scale = inputs.real("torque", torque, "N*m") / torsion_constant
        return inputs.result(scale * along_y, "Pa"), inputs.result(scale * along_z, "Pa")

    def _field(self, inputs: Inputs, y: Value, z: Value) -> tuple[Floats, Floats, Floats]:
        width, thickness = single_numbers("The field over a section", self._sizes()[1:])
        up = _inside(inputs, "y", y, thickness, "thickness")
        across = _inside(inputs, "z", z, width, "width")
        return series.twisted_field(up, across, width, thickness)

    def _torque_per_shear(self) -> Bare:
        _, width, thickness = self._sizes()
        return _factors(width / thickness)[1] * width * thickness**2

    def _loops(self) -> list[Loop]:
        _, width, thickness = self._sizes()
        z, y = width / 2, thickness / 2
        return [[(-z, -y), (z, -y), (z, y), (-z, y)]]


def _factors(ratio: Bare) -> tuple[Bare, Bare]:
    """β and α."""
    if is_symbolic(ratio):
        from beamlib.mechanics.bending.sections.symbolic import StiffnessFactor, StrengthFactor

        return StiffnessFactor(ratio), StrengthFactor(ratio)
    beta, alpha = series.stiffness_factor(ratio), series.strength_factor(ratio)
    return (beta, alpha) if np.ndim(ratio) else (float(beta), float(alpha))


def _inside(inputs: Inputs, name: str, value: Value, size: float, size_name: str) -> Numbers:
    bare = inputs.real(name, value, "m")
    if is_symbolic(bare):
        raise TypeError(f"{name} must be a number or an array: the series is summed numerically.")
    if np.any(np.abs(bare) > size / 2 * (1 + 1e-9)):
        raise ValueError(
            f"{name} lies outside the section. Measure it from the centre, "
            f"up to half the {size_name} either way."
        )
    return bare
