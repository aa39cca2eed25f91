"""Suspensions made of guided beams, straight or folded, and what residual strain does to them."""

from abc import abstractmethod
from dataclasses import dataclass

from beamlib.mechanics.basics.types import Bare, Value
from beamlib.mechanics.basics.values import Inputs, certainly, maths
from beamlib.mechanics.bending.frame import Frame, Members, RigidBody
from beamlib.mechanics.bending.frame.model import film_strain
from beamlib.mechanics.bending.frame.parts import Point
from beamlib.mechanics.bending.sections import Section
from beamlib.mechanics.bending.suspensions.combining import in_series
from beamlib.mechanics.bending.suspensions.suspension import Suspension
from beamlib.mechanics.residual_stress.beam_column import BucklingError, guided_stiffness


@dataclass(frozen=True, kw_only=True)
class _StrainedSuspension(Suspension):
    residual_strain: Value = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        film_strain(self.residual_strain)

    @abstractmethod
    def _strain_kept(self) -> Bare:
        """The strain in a beam that holds the shuttle, for each unit of residual strain."""

    @property
    def axial_force(self) -> Value:
        """The force in each beam that holds the shuttle, in N, tension positive."""
        inputs, _, _, EA = self._beam()
        return inputs.result(EA * self._strain_kept() * film_strain(self.residual_strain), "N")

    @property
    def buckling_strain(self) -> Value:
        """The size of residual strain at which the stiffness along y falls to zero.

        A shallow section buckles out of plane first: straight beams if their width is less than
        their thickness, and a folded flexure even if it is square, because its trusses can tip.
        The frame's ``buckling_factor`` covers both planes.
        """
        _, length, EI, EA = self._beam()
        strain = EI / (EA * length**2 * self._strain_kept())
        return maths(strain).pi ** 2 * strain

    def _guided(self, sign: int) -> Value:
        inputs, _, EI, _ = self._beam()
        stiffness, force = inputs.result(EI, "N*m**2"), sign * self.axial_force
        try:
            return guided_stiffness(length=self.length, EI=stiffness, axial_force=force)
        except BucklingError:
            raise BucklingError(
                f"The suspension has buckled: residual_strain is {self.residual_strain}, past its "
                "buckling_strain. Reduce the strain, or make the beams shorter or thicker."
            ) from None


@dataclass(frozen=True, kw_only=True)
class GuidedBeams(_StrainedSuspension):
    """Four straight beams, from the corners of the shuttle to anchors.

    Along y they are guided beams in parallel: k = 48EI/L³. Along x they stretch: k = 4EA/L.

    The beams take up the shuttle's shrinkage as well as their own, so S = EAε(1 + Lₛ/L), where Lₛ
    is half the shuttle's size along x.

    Args:
        length: L, of one beam, in m, positive.
        section: That of every beam. Its thickness lies in the x-y plane.
        material: That of every beam.
        shuttle_size: Its extent along x and y, in m. The default is 0.4L by 0.6L.
        residual_strain: ε, a pure number, tension positive, as in ``Frame``.

    >>> from beamlib import POLYSILICON, GuidedBeams, Rectangle
    >>> springs = GuidedBeams(length=200e-6, section=Rectangle(width=2e-6, thickness=2e-6),
    ...                       material=POLYSILICON)
    >>> print(f"{springs.stiffness:.3g} N/m along y, {springs.cross_stiffness:.5g} along x")
    1.2 N/m along y, 12000 along x
    """

    @property
    def stiffness(self) -> Value:
        return 4 * self._guided(+1)

    @property
    def cross_stiffness(self) -> Value:
        inputs, length, _, EA = self._beam()
        return inputs.result(4 * EA / length, "N/m")

    def frame(self) -> Frame:
        inputs, length, _, _ = self._beam()
        return self._four_springs(inputs, [(0, 0), (length, 0)], self.residual_strain)

    def _strain_kept(self) -> Bare:
        inputs, length, _, _ = self._beam()
        return 1 + self._half_shuttle(inputs)[0] / length


@dataclass(frozen=True, kw_only=True)
class FoldedFlexure(_StrainedSuspension):
    """Eight beams. On each side, two run from the shuttle to a truss, and two back to anchors.

    With a rigid truss these are four parallel pairs of guided beams in series: k = 24EI/L³ along
    y, and k = 2EA/L along x. That is at rest: at a travel δ the trusses can slide, which puts a
    spring 200EI/3Lδ² in series along x. Neither ``cross_stiffness`` nor the frame includes it.

    The trusses float, so the beams feel only the ``residual_strain`` of the span between the
    anchors: S = ±EAεLₛ/2L, where Lₛ is half the shuttle's size along x. A tensile film stretches
    the shuttle's beams and compresses the anchored ones. Either sign lowers the stiffness.

    The shuttle is an I, and the anchors lie in its bays, ``pitch`` from its corners. By default
    the four beams of a side are evenly spaced.

    Args:
        length: L, of one beam, in m, positive.
        section: That of every beam. Its thickness lies in the x-y plane.
        material: That of every beam.
        shuttle_size: Its extent along x and y, in m. The default is 0.4L by 0.6L.
        residual_strain: ε, a pure number, tension positive, as in ``Frame``.
        pitch: In m, positive and less than half of the shuttle's size along y.

    >>> from beamlib import POLYSILICON, FoldedFlexure, Rectangle
    >>> flexure = FoldedFlexure(length=200e-6, section=Rectangle(width=2e-6, thickness=2e-6),
    ...                         material=POLYSILICON, shuttle_size=(80e-6, 60e-6),
    ...                         residual_strain=2e-4)
    >>> print(f"{flexure.stiffness:.4f} {flexure.frame().stiffness((0, 0))['y']:.4f}")
    0.5650 0.5650
    """

    pitch: Value | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        self._pitch(self._beam()[0])

    @property
    def stiffness(self) -> Value:
        return 4 * in_series(self._guided(+1), self._guided(-1))

    @property
    def cross_stiffness(self) -> Value:
        inputs, length, _, EA = self._beam()
        return inputs.result(2 * EA / length, "N/m")

    def frame(self, *, truss: Section | None = None) -> Frame:
        """The frame model. Its first rigid body is the shuttle, with its centre at (0, 0).

        Args:
            truss: The section of flexible trusses. Without it they are rigid.
        """
        inputs, length, _, _ = self._beam()
        pitch = self._pitch(inputs)
        offsets = (0, 0), (length, 0), (0, -pitch), (length, -pitch)
        corners, outer, anchors, inner = (self._mirrored(inputs, offset) for offset in offsets)
        beams = [*zip(corners, outer, strict=True), *zip(anchors, inner, strict=True)]
        sides = [[outer[i], inner[i], inner[j], outer[j]] for i, j in [(0, 3), (1, 2)]]
        trusses = [Members(side, section=truss) for side in sides] if truss else []
        bodies = [] if truss else [RigidBody(side) for side in sides]
        return self._frame(inputs, [*beams, *trusses], anchors, bodies, self.residual_strain)

    def _strain_kept(self) -> Bare:
        inputs, length, _, _ = self._beam()
        return self._half_shuttle(inputs)[0] / (2 * length)

    def _outline(self, inputs: Inputs) -> list[Point]:
        bay, flange = 2 * self._half_shuttle(inputs)[0] / 3, self._pitch(inputs) / 5
        steps = (-bay, -flange), (0, -flange), (0, 0)
        one, two, three, four = zip(*(self._mirrored(inputs, s) for s in steps), strict=True)
        return [*one, *two[::-1], *three, *four[::-1]]

    def _pitch(self, inputs: Inputs) -> Bare:
        half = self._half_shuttle(inputs)[1]
        if self.pitch is None:
            return 2 * half / 3
        pitch = inputs.positive("pitch", self.pitch, "m")
        if certainly(pitch >= half):
            raise ValueError(
                f"pitch is {self.pitch}, so the anchored beams would meet or cross. "
                "Keep it below half of shuttle_size along y."
            )
        return pitch
