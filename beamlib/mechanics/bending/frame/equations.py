"""The stiffness method, with each member described by the eight ways in which it stores energy.

A member can stretch and twist. In each of its two planes of bending it has three more *modes*,
set by the sideways shifts v and the slopes θ of its ends::

      .-----.         .--.                      __..--o
    o'       'o     o'    '.    .o      o..--''
                            '--'
       arc             S-curve                tilt
     θ₂ − θ₁      (θ₁ + θ₂)/2 − tilt       (v₂ − v₁)/L
      EI/L             12EI/L                  SL

Each mode is one spring, whose stiffness is in the last row. A tilt bends nothing, but does work
against the axial force S. So the stiffness matrix is Bᵀ k B, where k holds the springs and B gives
the modes from the motions of the nodes. The axial force also scales the two bending springs, so
that they solve EI y'''' = S y'' exactly, and a member never needs subdividing.
"""

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from beamlib.mechanics.basics.types import Floats, Indices, Numbers
from beamlib.mechanics.bending.frame.backends import DenseMatrix, SparseMatrix, symmetric_matrix
from beamlib.mechanics.bending.frame.layout import FrameLayout
from beamlib.mechanics.residual_stress.beam_column import bending_factors


class Plane(NamedTuple):
    """The numbers of the three modes in one plane of bending."""

    arc: int
    s_curve: int
    tilt: int


STRETCH, TWIST = 0, 1
THROUGH_THICKNESS, ACROSS_WIDTH = PLANES = Plane(2, 3, 4), Plane(5, 6, 7)

_HELD = -1  # in place of the number of an unknown
_MOST_CORRECTIONS = 40


def member_modes(layout: FrameLayout) -> Floats:
    """How much of each mode a motion makes, indexed by member, mode, end and motion."""
    along, through, across = layout.axes.transpose(1, 0, 2)[:, :, None]
    far_less_near = np.array([[-1], [1]])
    modes = np.zeros((len(along), 8, 2, 6))
    shift, turn = modes[..., :3], modes[..., 3:]
    shift[:, STRETCH] = turn[:, TWIST] = far_less_near * along
    # In each plane the ends shift along one of the member's axes, and turn about another.
    for plane, sideways, pivot in (
        (THROUGH_THICKNESS, through, across),
        (ACROSS_WIDTH, across, -through),
    ):
        turn[:, plane.arc] = far_less_near * pivot
        shift[:, plane.tilt] = far_less_near * sideways / layout.lengths[:, None, None]
        turn[:, plane.s_curve] = pivot / 2
        shift[:, plane.s_curve] = -shift[:, plane.tilt]
    return modes


def member_springs(layout: FrameLayout, axial: Floats) -> Floats:
    """The stiffness of each mode of each member, under its axial force."""
    length = layout.lengths
    springs = np.empty((len(length), 8))
    springs[:, STRETCH] = layout.EA / length
    # Twist tilts the outer fibres, so tension resists it too, by S Iₚ/A.
    springs[:, TWIST] = (layout.GJ + axial * (layout.EI + layout.lateral_EI) / layout.EA) / length
    for plane, EI in (THROUGH_THICKNESS, layout.EI), (ACROSS_WIDTH, layout.lateral_EI):
        arc, s_curve = bending_factors(axial * length**2 / (4 * EI)) if axial.any() else (1, 1)
        springs[:, plane.arc] = arc * EI / length
        springs[:, plane.s_curve] = 12 * s_curve * EI / length
        springs[:, plane.tilt] = axial * length
    return springs


def _entries(blocks: Floats, numbers: Indices) -> tuple[Floats, Indices, Indices]:
    """The values, rows and columns of square blocks, less zeros and held motions."""
    free = numbers != _HELD
    block, row, column = np.nonzero((blocks != 0) & free[:, :, None] & free[:, None, :])
    return blocks[block, row, column], numbers[block, row], numbers[block, column]


class Equations:
    """The equilibrium of a frame's nodes, about a state of stress.

    The state is the axial force in each member, and for each node the 3 × 3 stiffness against
    turning that it gets from forces pulling on its rigid arms.
    """

    def __init__(self, layout: FrameLayout, axial: Numbers = 0, turning: Numbers = 0) -> None:
        self.layout = layout
        self.axial = axial + np.zeros_like(layout.lengths)
        self.turning = turning + np.zeros((len(layout.origins), 3, 3))
        self.free = np.flatnonzero(~layout.held)
        self._end_modes = member_modes(layout)
        # Each member's block of B, and the twelve unknowns that it multiplies.
        by_end = self._end_modes.swapaxes(1, 2) @ layout.transfer[layout.ends]
        self._B = by_end.swapaxes(1, 2).reshape(-1, 8, 12)
        self._unknowns = (6 * layout.node[layout.ends, None] + np.arange(6)).reshape(-1, 12)

    def __getstate__(self) -> dict[str, object]:
        """Without the matrix, since SciPy's factors cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "_matrix"}

    def stable(self) -> bool:
        """Whether the frame resists every motion, between its joints as well as at them."""
        layout = self.layout
        clamped_limit = 4 * np.pi**2 * np.minimum(layout.EI, layout.lateral_EI) / layout.lengths**2
        if (self.axial <= -clamped_limit).any() or (self.springs[:, TWIST] <= 0).any():
            return False
        return self._matrix.is_positive_definite()

    def solve(self, forces: Floats, imposed: Numbers = 0) -> Floats:
        """The motions of the nodes, a column for each column of forces on them."""
        motions = imposed + np.zeros_like(forces)
        # Beside a shift, a turn counts by how far it moves the other side of the frame.
        reach = np.ptp(self.layout.points, axis=0).max()
        as_length = np.where(self.free % 6 < 3, 1, reach)[:, None]
        # Slender members make the matrix ill-conditioned. Out-of-balance forces found member by
        # member do not suffer from that, so correcting for them wins back the lost digits.
        with suppress(np.linalg.LinAlgError):
            for _ in range(_MOST_CORRECTIONS):
                unbalanced = forces - self.resistance(motions) if motions.any() else forces
                step = self._matrix.solve(unbalanced[self.free])
                motions[self.free] += step
                largest = abs(as_length * motions[self.free]).max(axis=0, initial=0)
                largest = np.maximum(largest, np.abs(imposed).max())
                if (abs(as_length * step) <= 1e-11 * largest).all():
                    return motions
        raise ValueError(
            "The frame cannot be solved accurately: it is on the point of buckling, or its "
            "members differ too much in stiffness. Make the stiffest parts a RigidBody."
        )

    def resistance(self, motions: Floats) -> Floats:
        """The forces on the nodes that hold them at these motions."""
        nodal = motions.reshape(len(self.turning), 6, -1)
        forces = np.concatenate([0 * nodal[:, :3], self.turning @ nodal[:, 3:]], axis=1)
        forces = forces.reshape(motions.shape)
        efforts = self.springs[..., None] * (self._B @ motions[self._unknowns])
        np.add.at(forces, self._unknowns, self._B.mT @ efforts)
        return forces

    def modes(self, motions: Floats) -> Floats:
        """How far each member is deformed in each mode."""
        return (self._B @ motions[self._unknowns])[..., 0]

    def stress_state(self, motions: Floats, applied: Numbers = 0) -> tuple[Floats, Floats]:
        """The axial forces and turning stiffnesses that come of these motions.

        ``applied`` is the force from outside on each point. Turning by θ draws the tip of an arm
        r back by θ × (θ × r)/2 against the force F on it, which makes a stiffness (F·r)1 - F rᵀ.
        """
        layout = self.layout
        efforts = self.springs * self.modes(motions)
        pulls = applied + np.zeros_like(layout.points)
        on_ends = np.einsum("mk,mkei->mei", efforts, self._end_modes[..., :3])
        np.subtract.at(pulls, layout.ends, on_ends)
        outer = np.zeros_like(self.turning)
        np.add.at(outer, layout.node, pulls[:, :, None] * layout.arms[:, None, :])
        dot = np.trace(outer, axis1=1, axis2=2)[:, None, None]
        return efforts[:, STRETCH], dot * np.eye(3) - (outer + outer.mT) / 2

    @cached_property
    def springs(self) -> Floats:
        return member_springs(self.layout, self.axial)

    @cached_property
    def _matrix(self) -> DenseMatrix | SparseMatrix:
        """Bᵀ k B and the turning stiffnesses, for the motions that are not held."""
        number = np.full(self.layout.held.size, _HELD)
        number[self.free] = np.arange(len(self.free))
        members = _entries(self._B.mT @ (self.springs[..., None] * self._B), number[self._unknowns])
        arms = _entries(self.turning, number.reshape(-1, 6)[:, 3:])
        values = np.concatenate([members[0], arms[0]])
        rows, columns = np.concatenate([members[1:], arms[1:]], axis=1)
        return symmetric_matrix(len(self.free), values, rows, columns)
