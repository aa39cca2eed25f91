"""What a solved frame can tell."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from beamlib.mechanics.basics.display import picture_of
from beamlib.mechanics.basics.numerical import sample_count
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.bending.frame.equations import PLANES, STRETCH, TWIST, Equations
from beamlib.mechanics.bending.frame.joints import nearest_on_lines, written
from beamlib.mechanics.bending.frame.parts import Point, RigidBody
from beamlib.mechanics.bending.frame.stress import peak_normal_stress
from beamlib.mechanics.residual_stress.beam_column import bending_shapes, moment_shapes

if TYPE_CHECKING:
    from beamlib.mechanics.basics.display import Picture


class Displacement(NamedTuple):
    """How far a point moved along each axis, in m, and turned about each, in radians.

    Turns follow the right-hand rule. ``FrameResult`` has an example.
    """

    x: Value
    y: Value
    z: Value
    rx: Value
    ry: Value
    rz: Value


class AnchorReaction(NamedTuple):
    """The force and moment of an anchor on the frame, each along x, y and z.

    ``at`` is in m, ``force`` in N and ``moment`` in N·m. ``FrameResult`` has an example.
    """

    at: Value
    force: Value
    moment: Value


class MemberForces(NamedTuple):
    """What one member carries, in its own axes: x from start to end, y through its thickness.

    ``axial`` is positive in tension. ``moment`` is EI y'' at the start and at the end, and
    ``shear`` is the force across the member, dM/dx - S y'. The lateral pair is the same for
    bending across the width. ``peak_stress`` is the largest size of normal stress anywhere in it,
    from stretching and bending; it leaves out shear from torque, and concentration at corners.

    Points are in m, forces in N, moments in N·m and the stress in Pa. ``FrameResult`` has an
    example.
    """

    start: Value
    end: Value
    axial: Value
    torque: Value
    shear: Value
    moment: Value
    lateral_shear: Value
    lateral_moment: Value
    peak_stress: Value


class FrameResult:
    """A frame after release and under load. In a notebook it shows as its deformed shape.

    >>> from beamlib import Frame, JointLoad, Material, Rectangle
    >>> frame = Frame(paths=[[(0, 0), (10, 0)]], anchors=[(0, 0)],
    ...               section=Rectangle(width=1, thickness=1),
    ...               material=Material(youngs_modulus=12e3, poisson_ratio=0.25))
    >>> result = frame.solve(JointLoad((10, 0), force=(0, 3)))
    >>> round(result.displacement((10, 0)).y, 9), round(result.peak_stress, 9)
    (1.0, 180.0)
    >>> print(f"{result.reactions[0].force[1]:.3g} {result.member((5, 0)).moment[0]:.3g}")
    -3 30
    """

    def __init__(
        self, equations: Equations, motions: Floats, forces: Floats, applied: Floats, strain: float
    ) -> None:
        self._layout = layout = equations.layout
        self._with_unit = layout.inputs.result
        self._applied = applied
        self._modes = equations.modes(motions)
        self._efforts = equations.springs * self._modes
        self._tensions = [
            equations.axial * layout.lengths**2 / (4 * EI) for EI in (layout.EI, layout.lateral_EI)
        ]
        self._reactions = (equations.resistance(motions) - forces).reshape(-1, 6) * layout.held
        of_nodes = motions.reshape(-1, 6)[layout.node]
        self._motions = np.einsum("pij,pj->pi", layout.transfer, of_nodes)
        # The equations count motion from the freely shrunk film; a reader, from the layout.
        self._motions[:, :3] -= strain * (layout.points - layout.points[layout.anchors[0]])

    def displacement(self, at: Point | RigidBody) -> Displacement:
        """The motion of a joint or a rigid body: ``.x``, ``.y``, ``.z``, ``.rx``, and so on.

        Args:
            at: A joint, in m, or a ``RigidBody``, which stands for its centre.
        """
        motion = self._motions[self._layout.find(at)].tolist()
        return Displacement(*map(self._with_unit, motion, ["m"] * 3 + ["rad"] * 3))

    @property
    def reactions(self) -> tuple[AnchorReaction, ...]:
        """One for each anchor, in their order."""
        layout, unit = self._layout, self._with_unit
        points, loads = layout.points[layout.anchors], self._reactions[layout.node[layout.anchors]]
        return tuple(
            AnchorReaction(unit(point, "m"), unit(load[:3], "N"), unit(load[3:], "N*m"))
            for point, load in zip(points, loads, strict=True)
        )

    @property
    def members(self) -> tuple[MemberForces, ...]:
        """The forces in every member, in the order of the paths, cut wherever there is a joint."""
        return tuple(map(self._member, range(len(self._efforts))))

    def member(self, through: Point) -> MemberForces:
        """The forces in the one member that passes through a point, such as its middle.

        Args:
            through: A point between the member's two ends, in m.
        """
        layout = self._layout
        point = layout.bare_point(through, "through")
        gaps = nearest_on_lines(point, layout.points[layout.ends])[1]
        if (count := np.count_nonzero(gaps <= layout.tolerance)) != 1:
            raise ValueError(
                f"{count} members pass through {written(point)}. "
                "Give a point between the two ends of one member."
            )
        return self._member(int(gaps.argmin()))

    @property
    def peak_stress(self) -> Value:
        """The largest normal stress in any member, tensile or compressive, as a size."""
        return self._with_unit(float(self._peak_stresses.max()), "Pa")

    def centre_lines(self, samples: int = 21) -> tuple[Value, Value]:
        """Points along the members as laid out, and how far each has moved.

        Both arrays have the shape (members, samples, 3). Their sum is the deformed frame.

        Args:
            samples: How many points to take on each member, from 2 to 10001.
        """
        points, moves = self._centre_lines(sample_count(samples))
        return self._with_unit(points, "m"), self._with_unit(moves, "m")

    def draw(self, *, exaggeration: float | None = None, view: str | None = None) -> "Picture":
        """The deformed frame over its layout.

        Unless told, it picks an exaggeration that shows the motion, and the "plan" view if all
        stays in the x-y plane, else "perspective".

        Args:
            exaggeration: The factor, zero or more, by which motions are magnified.
            view: "plan" or "perspective".
        """
        lines = self._centre_lines(21)
        return picture_of(
            self, self._layout, lines, self._motions, self._applied, exaggeration, view
        )

    plot = draw

    def _repr_html_(self) -> str:
        return self.draw()._repr_html_()

    def __repr__(self) -> str:
        largest = np.linalg.norm(self._centre_lines(21)[1], axis=2).max()
        return f"<FrameResult: the members move by up to {self._with_unit(largest, 'm'):.4g}>"

    def _centre_lines(self, samples: int) -> tuple[Floats, Floats]:
        layout, along = self._layout, np.linspace(-1, 1, samples)
        blend = np.column_stack([1 - along, 1 + along]) / 2
        moves = blend @ self._motions[layout.ends, :3]
        for plane, (arc, s_curve, _) in enumerate(PLANES):
            arc_shape, s_shape = bending_shapes(self._tensions[plane], along)
            bow = self._modes[:, [arc]] / 2 * arc_shape + self._modes[:, [s_curve]] * s_shape
            moves += (
                bow[..., None] * layout.axes[:, [1 + plane]] * layout.lengths[:, None, None] / 2
            )
        return blend @ layout.points[layout.ends], moves

    def _member(self, index: int) -> MemberForces:
        layout, unit, efforts = self._layout, self._with_unit, self._efforts[index].tolist()
        bending: list[Value] = []
        for arc, s_curve, tilt in PLANES:
            shear = (efforts[s_curve] - efforts[tilt]) / float(layout.lengths[index])
            moments = efforts[arc] + efforts[s_curve] * np.array([-0.5, 0.5])
            bending += [unit(shear, "N"), unit(moments, "N*m")]
        start, end = (unit(point, "m") for point in layout.points[layout.ends[index]])
        axial, torque = unit(efforts[STRETCH], "N"), unit(efforts[TWIST], "N*m")
        stress = unit(float(self._peak_stresses[index]), "Pa")
        return MemberForces._make([start, end, axial, torque, *bending, stress])

    @cached_property
    def _peak_stresses(self) -> Floats:
        # Only compression can put the peak between the ends; this spacing finds it to 3 in 10⁵.
        along = np.linspace(-1, 1, 401 if self._tensions[0].min() < 0 else 2)
        moments = []
        for plane, (arc, s_curve, _) in enumerate(PLANES):
            even, odd = moment_shapes(self._tensions[plane], along)
            moments.append(self._efforts[:, [arc]] * even + self._efforts[:, [s_curve]] / 2 * odd)
        return peak_normal_stress(self._layout.sections, self._efforts[:, STRETCH], *moments)
