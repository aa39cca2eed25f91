"""Round sections, the only ones that twist without warping."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, certainly, maths
from beamlib.mechanics.bending.sections.section import Loop, Section


class _Round(Section):
    @abstractmethod
    def _sizes(self) -> tuple[Inputs, Bare, Bare]:
        """The outer and the inner diameter, bare."""

    @property
    def area(self) -> Value:
        inputs, outer, inner = self._sizes()
        return inputs.result(maths(outer, inner).pi * (outer**2 - inner**2) / 4, "m**2")

    @property
    def second_moment(self) -> Value:
        inputs, outer, inner = self._sizes()
        return inputs.result(maths(outer, inner).pi * (outer**4 - inner**4) / 64, "m**4")

    @property
    def lateral_second_moment(self) -> Value:
        return self.second_moment

    @property
    def extreme_fibres(self) -> tuple[Value, Value]:
        inputs, outer, _ = self._sizes()
        return inputs.result(-outer / 2, "m"), inputs.result(outer / 2, "m")

    @property
    def torsion_constant(self) -> Value:
        return self.polar_moment

    def _torque_per_shear(self) -> Bare:
        _, outer, inner = self._sizes()
        return maths(outer, inner).pi * (outer**4 - inner**4) / (16 * outer)

    def _loops(self) -> list[Loop]:
        _, outer, inner = self._sizes()
        angles = np.linspace(0, 2 * np.pi, 180, endpoint=False)
        ring = np.column_stack([np.cos(angles), np.sin(angles)]) / 2
        return [float(outer) * ring, *([float(inner) * ring[::-1]] if inner else [])]


@dataclass(frozen=True, kw_only=True)
class Circle(_Round):
    """A solid round section: I = πd⁴/64, J = πd⁴/32 and τ = 16T/πd³, all exact.

    Args:
        diameter: d (m), above zero.

    >>> from beamlib import Circle
    >>> print(f"{Circle(diameter=2).torsion_constant:.4f}")
    1.5708
    """

    diameter: Value

    def _sizes(self) -> tuple[Inputs, Bare, Bare]:
        inputs = Inputs()
        return inputs, inputs.positive("diameter", self.diameter, "m"), 0


@dataclass(frozen=True, kw_only=True)
class Tube(_Round):
    """A hollow round section: I = π(D⁴ − d⁴)/64, J = 2I and τ = TD/2J, for any wall.

    Args:
        outer_diameter: D (m), above zero.
        inner_diameter: d (m), zero or more, and less than D.

    >>> from beamlib import Circle, Tube
    >>> tube = Tube(outer_diameter=2, inner_diameter=1)
    >>> print(f"{tube.second_moment / Circle(diameter=2).second_moment:.4f}")
    0.9375
    """

    outer_diameter: Value
    inner_diameter: Value

    def __post_init__(self) -> None:
        _, outer, inner = self._sizes()
        if certainly(inner >= outer):
            raise ValueError(
                f"inner_diameter ({self.inner_diameter}) must be less than "
                f"outer_diameter ({self.outer_diameter})."
            )

    def _sizes(self) -> tuple[Inputs, Bare, Bare]:
        inputs = Inputs()
        outer = inputs.positive("outer_diameter", self.outer_diameter, "m")
        return inputs, outer, inputs.non_negative("inner_diameter", self.inner_diameter, "m")
