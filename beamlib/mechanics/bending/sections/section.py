"""What every cross-section offers, and its stiffnesses in a given material."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.display import html_of
from beamlib.mechanics.basics.numerical import single_numbers
from beamlib.mechanics.basics.types import Value
from beamlib.mechanics.basics.values import Inputs

if TYPE_CHECKING:
    from beamlib.mechanics.materials import Material


@dataclass(frozen=True, kw_only=True)
class Section(ABC):
    """The cross-section of a beam of one material.

    x runs along the beam, y up through the thickness and z across the width, with y and z measured
    from the centroid. Sizes may be floats, arrays, quantities or symbols.
    """

    def __post_init__(self) -> None:
        self._sizes()

    def _sizes(self) -> tuple[Value, ...]:
        """The ``Inputs`` that checked the sizes, and then each bare size."""
        inputs = Inputs()
        return inputs, *(inputs.positive(f.name, getattr(self, f.name), "m") for f in fields(self))

    @property
    @abstractmethod
    def area(self) -> Value:
        """A = ∫ dA."""

    @property
    @abstractmethod
    def second_moment(self) -> Value:
        """I = ∫ y² dA, for bending up and down."""

    @property
    @abstractmethod
    def lateral_second_moment(self) -> Value:
        """∫ z² dA, for bending sideways."""

    @property
    @abstractmethod
    def extreme_fibres(self) -> tuple[Value, Value]:
        """y at the bottom (negative) and at the top, where the stress −My/I is greatest."""

    @property
    @abstractmethod
    def torsion_constant(self) -> Value:
        """J in twist = TL/GJ, for a bar much longer than it is wide, or free to warp."""

    @abstractmethod
    def _torque_per_shear(self) -> Value:
        """T/τ at the most stressed point, bare."""

    @abstractmethod
    def _loops(self) -> list[Value]:
        """The bare corners (z, y) of the outer edge, and then of any hole."""

    @property
    def centroid(self) -> Value:
        """The height of the centroid, and so of the neutral axis, above the bottom."""
        return -self.extreme_fibres[0]

    @property
    def polar_moment(self) -> Value:
        """Iₚ = ∫ r² dA. It is the torsion constant of circles and tubes, and of nothing else."""
        return self.second_moment + self.lateral_second_moment

    def peak_shear(self, torque: Value) -> Value:
        """The largest shear stress under a torque of either sense."""
        inputs = self._sizes()[0]
        torque = inputs.real("torque", torque, "N*m")
        return inputs.result(abs(torque) / self._torque_per_shear(), "Pa")

    def outline(self) -> list[Value]:
        """Arrays of points (z, y) to draw: the outer edge, and then any hole."""
        inputs, *sizes = self._sizes()
        single_numbers("An outline", sizes)
        return [inputs.result(np.array(loop, dtype=float), "m") for loop in self._loops()]

    def _repr_html_(self) -> str | None:
        return html_of(self)


def section_property(inputs: Inputs, section: Section, name: str) -> Value:
    """The bare area, second moment or torsion constant of an argument that should be a section."""
    if not isinstance(section, Section):
        hint = " A Stack has its own .bending_stiffness." if hasattr(section, "layers") else ""
        raise TypeError(f"section must be a shape such as a Rectangle, not {section!r}.{hint}")
    return inputs.positive("section", getattr(section, name), "m**2" if name == "area" else "m**4")


def bending_stiffness(material: "Material", section: Section, *, wide: bool = False) -> Value:
    """EI, or with ``wide=True`` the plate modulus times I.

    A real strip lies between the two. It nears the second when its width rivals its length, or
    when it is bent so far that w²κ/t is well above one.

    >>> from beamlib import POLYSILICON
    >>> from beamlib import Rectangle
    >>> print(f"{bending_stiffness(POLYSILICON, Rectangle(width=2e-6, thickness=2e-6)):.3g}")
    2e-13
    """
    inputs = Inputs()
    second_moment = section_property(inputs, section, "second_moment")
    modulus = material_constant(inputs, material, "plate_modulus" if wide else "youngs_modulus")
    return inputs.result(modulus * second_moment, "N*m**2")


def torsional_rigidity(material: "Material", section: Section) -> Value:
    """GJ, which is to twisting what EI is to bending: a bar's stiffness is GJ/L per radian.

    >>> from beamlib import SILICON_100
    >>> from beamlib import Rectangle
    >>> GJ = torsional_rigidity(SILICON_100, Rectangle(width=40e-6, thickness=2e-6))
    >>> print(f"{GJ / 500e-6:.4g}")
    1.653e-08
    """
    inputs = Inputs()
    torsion_constant = section_property(inputs, section, "torsion_constant")
    modulus = material_constant(inputs, material, "shear_modulus")
    return inputs.result(modulus * torsion_constant, "N*m**2")
