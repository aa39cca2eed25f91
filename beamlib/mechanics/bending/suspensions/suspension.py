"""What the four suspensions share: a rigid shuttle, with a spring at each corner."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from beamlib.mechanics.basics.constants import material_constant
from beamlib.mechanics.basics.coordinate import refuse_taper
from beamlib.mechanics.basics.numerical import single_number
from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, is_symbolic
from beamlib.mechanics.bending.frame import Frame, Members, RigidBody
from beamlib.mechanics.bending.frame.parts import Point
from beamlib.mechanics.bending.sections import Section
from beamlib.mechanics.bending.sections.section import section_property
from beamlib.mechanics.materials import Material

CORNERS = (1, 1), (-1, 1), (-1, -1), (1, -1)


@dataclass(frozen=True, kw_only=True)
class Suspension(ABC):
    """A shuttle centred on (0, 0) that is meant to move along y. Its beams leave it along x.

    ``stiffness`` and ``cross_stiffness`` are hand formulas, for floats, arrays, quantities and
    symbols. ``frame()`` is the same suspension as a Frame, which also knows the other four motions.
    A section's thickness lies in the x-y plane, so its width is the depth of the film.

    ``GuidedBeams``, ``FoldedFlexure``, ``CrabLegs`` and ``Serpentines`` give their arguments, and
    examples.
    """

    length: Value
    section: Section
    material: Material
    shuttle_size: Sequence[Value] | None = None

    def __post_init__(self) -> None:
        self._half_shuttle(self._beam()[0])

    @property
    @abstractmethod
    def stiffness(self) -> Value:
        """The spring rate of the whole suspension along y, in N/m."""

    @property
    @abstractmethod
    def cross_stiffness(self) -> Value:
        """Its spring rate along x, in N/m, with the shuttle at rest."""

    @abstractmethod
    def frame(self) -> Frame:
        """The frame model. Its first rigid body is the shuttle, with its centre at (0, 0)."""

    def _repr_html_(self) -> str | None:
        try:
            frame = self.frame()
        except TypeError:  # symbols and arrays have no one drawing
            return None
        return frame._repr_html_()

    def _beam(self) -> tuple[Inputs, Bare, Bare, Bare]:
        """The ``Inputs``, and the bare length, EI and EA."""
        inputs = Inputs()
        length = inputs.positive("length", self.length, "m")
        second_moment = section_property(inputs, self.section, "second_moment")
        area = section_property(inputs, self.section, "area")
        modulus = material_constant(inputs, self.material, "youngs_modulus")
        refuse_taper(length, E=modulus, **vars(self.section))
        return inputs, length, modulus * second_moment, modulus * area

    def _half_shuttle(self, inputs: Inputs) -> tuple[Bare, Bare]:
        if self.shuttle_size is None:
            length = inputs.positive("length", self.length, "m")
            return length / 5, 3 * length / 10
        size = self.shuttle_size
        if is_symbolic(size) or not np.iterable(size) or len(tuple(size)) != 2:
            raise ValueError(f"shuttle_size must have the form (along x, along y), but is {size}.")
        along_x, along_y = (inputs.positive("shuttle_size", side, "m") for side in size)
        return along_x / 2, along_y / 2

    def _frame(
        self,
        inputs: Inputs,
        paths: Sequence[Members | Sequence[Point]],
        anchors: Sequence[Point],
        bodies: Iterable[RigidBody],
        strain: Value,
    ) -> Frame:
        """A frame of these parts and the shuttle."""
        corners = self._mirrored(inputs, (0, 0))
        shuttle = RigidBody(corners, centre=(0, 0), outline=self._outline(inputs))
        return Frame(
            paths=paths,
            anchors=anchors,
            bodies=[shuttle, *bodies],
            section=self.section,
            material=self.material,
            residual_strain=strain,
        )

    def _outline(self, inputs: Inputs) -> list[Point]:
        return self._mirrored(inputs, (0, 0))

    def _four_springs(
        self, inputs: Inputs, path: list[tuple[Bare, Bare]], strain: Value = 0
    ) -> Frame:
        """A frame in which this path leads from each corner to an anchor."""
        paths = list(zip(*(self._mirrored(inputs, point) for point in path), strict=True))
        return self._frame(inputs, paths, [each[-1] for each in paths], [], strain)

    def _mirrored(self, inputs: Inputs, offset: tuple[Bare, Bare]) -> list[Point]:
        """The point at this bare offset from the upper right corner, and its mirror images."""
        half = self._half_shuttle(inputs)
        x, y = (single_number("A size", h + o) for h, o in zip(half, offset, strict=True))
        return [(inputs.result(i * x, "m"), inputs.result(j * y, "m")) for i, j in CORNERS]
