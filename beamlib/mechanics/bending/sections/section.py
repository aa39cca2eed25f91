"""What every cross-section offers, and its stiffness in a given material."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.display import html_of
from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.types import Bare, Floats, Value
from beamlib.mechanics.basics.values import Inputs, absolute

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material

# The corners (z, y) of a closed edge.
Loop = Sequence[tuple[Bare, Bare]] | Floats


@dataclass(frozen=True, kw_only=True)
class Section(ABC):
    """The cross-section of a beam of one material.

    x runs along the beam, y up through the thickness and z across the width, with y and z measured
    from the centroid. Sizes may be floats, arrays, quantities or symbols.

    >>> from beamlib import Rectangle
    >>> section = Rectangle(width=2, thickness=3)
    >>> section.extreme_fibres, section.polar_moment
    ((-1.5, 1.5), 6.5)
    """

    def __post_init__(self) -> None:
        self._sizes()

    @abstractmethod
    def _sizes(self) -> tuple[Inputs, *tuple[Bare, ...]]:
        """The ``Inputs`` that checked the sizes, and then each bare size."""

    @property
    @abstractmethod
    def area(self) -> Value:
        """A = ∫ dA (m²)."""

    @property
    @abstractmethod
    def second_moment(self) -> Value:
        """I = ∫ y² dA (m⁴), for bending up and down."""

    @property
    @abstractmethod
    def lateral_second_moment(self) -> Value:
        """∫ z² dA (m⁴), for bending sideways."""

    @property
    @abstractmethod
    def extreme_fibres(self) -> tuple[Value, Value]:
        """y (m) at the bottom (negative) and at the top, where the stress −My/I is greatest."""

    @property
    @abstractmethod
    def torsion_constant(self) -> Value:
        """J (m⁴) in twist = TL/GJ, for a bar much longer than it is wide, or free to warp."""

    @abstractmethod
    def _torque_per_shear(self) -> Bare:
        """T/τ at the most stressed point, bare."""

    @abstractmethod
    def _loops(self) -> list[Loop]:
        """The bare corners (z, y) of the outer edge, and then of any hole."""

    @property
    def centroid(self) -> Value:
        """The height (m) of the centroid, and so of the neutral axis, above the bottom."""
        return -1 * self.extreme_fibres[0]

    @property
    def polar_moment(self) -> Value:
        """Iₚ = ∫ r² dA (m⁴): the torsion constant of circles and tubes, and of nothing else."""
        return self.second_moment + self.lateral_second_moment

    def peak_shear(self, torque: Value) -> Value:
        """The largest shear stress (Pa), which is never negative.

        Args:
            torque: The torque (N·m) about x, of either sense.
        """
        inputs = self._sizes()[0]
        size = absolute(inputs.real("torque", torque, "N*m"))
        return inputs.result(size / self._torque_per_shear(), "Pa")

    def outline(self) -> list[Value]:
        """Arrays of points (z, y) to draw: the outer edge, and then any hole."""
        inputs, *sizes = self._sizes()
        single_numbers("An outline", sizes)
        return [inputs.result(np.array(loop, dtype=float), "m") for loop in self._loops()]

    def _repr_html_(self) -> str | None:
        return html_of(self)


def section_property(inputs: Inputs, section: Section, name: str) -> Bare:
    """The bare area, second moment or torsion constant of an argument that should be a section."""
    if not isinstance(section, Section):
        hint = " A Stack has its own .bending_stiffness." if hasattr(section, "layers") else ""
        raise TypeError(f"section must be a shape such as a Rectangle, not {section!r}.{hint}")
    return inputs.positive("section", getattr(section, name), "m**2" if name == "area" else "m**4")


def bending_stiffness(material: "Material", section: Section) -> Value:
    """EI, with Young's modulus however wide the section is."""
    inputs = Inputs()
    second_moment = section_property(inputs, section, "second_moment")
    modulus = material_constant(inputs, material, "youngs_modulus")
    return inputs.result(modulus * second_moment, "N*m**2")
