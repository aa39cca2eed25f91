"""The stiffness method, with each member described by the eight ways in which it stores energy.

A member can stretch and twist. In each of its two planes it can bend into an arc, bend into an S,
and lean, which does work against its axial force. Each of these *modes* is one spring, so the
stiffness matrix is Bᵀ k B, where B gives the modes from the motions of the nodes. The springs
solve EI y'''' = S y'' exactly, so a member never needs subdividing.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from beamlib.mechanics.bending.frame.joints import Floats, Indices
from beamlib.mechanics.bending.frame.layout import FrameLayout
from beamlib.mechanics.residual_stress.beam_column import bending_factors

STRETCH, TWIST, ARC, ESS, LEAN, LATERAL_ARC, LATERAL_ESS, LATERAL_LEAN = range(8)


def member_modes(layout: FrameLayout) -> Floats:
    """For each member, the 8 × 12 matrix that gives its modes from the motions of its two ends."""
    along, through, across = layout.axes.transpose(1, 0, 2)[:, :, None]
    sign = np.array([[-1], [1]])  # the far end less the near end
    modes = np.zeros((len(along), 8, 2, 6))
    shift, turn = modes[..., :3], modes[..., 3:]
    shift[:, STRETCH] = turn[:, TWIST] = sign * along
    planes = (ARC, ESS, LEAN, through, across), (*range(LATERAL_ARC, 8), across, -through)
    for arc, ess, lean, sideways, pivot in planes:
        shift[:, lean] = sign * sideways / layout.lengths[:, None, None]
        turn[:, arc] = sign * pivot
        turn[:, ess], shift[:, ess] = pivot / 2, -shift[:, lean]
    return modes


def member_springs(layout: FrameLayout, axial: Floats) -> Floats:
    """The stiffness of each mode of each member, under its axial force."""
    length = layout.lengths
    # Twist tilts the outer fibres, so tension resists it too, by S Iₚ/A.
    torsion = layout.GJ + axial * (layout.EI + layout.lateral_EI) / layout.EA
    springs = [layout.EA / length, torsion / length]
    for EI in (layout.EI, layout.lateral_EI):
        arc, ess = bending_factors(axial * length**2 / (4 * EI)) if axial.any() else (1, 1)
        springs += [arc * EI / length, 12 * ess * EI / length, axial * length]
    return np.column_stack(springs)


def _entries(blocks: Floats, numbers: Any) -> tuple[Floats, Indices, Indices]:
    """The values, rows and columns of square blocks, less zeros and held motions, numbered -1."""
    free = numbers >= 0
    block, row, column = np.nonzero((blocks != 0) & free[:, :, None] & free[:, None, :])
    return blocks[block, row, column], numbers[block, row], numbers[block, column]


class Equations:
    """The equilibrium of a frame's nodes, about a state of stress.

    The state is the axial force in each member, and for each node the 3 × 3 stiffness against
    turning that it gets from forces pulling on its rigid arms.
    """

    def __init__(self, layout: FrameLayout, axial: Any = 0, turning: Any = 0) -> None:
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
        """Without SciPy's factors, which cannot be pickled and are found again when needed."""
        return {name: value for name, value in vars(self).items() if name != "_factors"}

    def stable(self) -> bool:
        """Whether the frame resists every motion, between its joints as well as at them."""
        layout = self.layout
        clamped_limit = 4 * np.pi**2 * np.minimum(layout.EI, layout.lateral_EI) / layout.lengths**2
        if (self.axial <= -clamped_limit).any() or (self.springs[:, TWIST] <= 0).any():
            return False
        factors = self._factors
        if factors is None or (factors.perm_r != factors.perm_c).any():
            return False
        return bool((factors.U.diagonal() > 0).all())

    def solve(self, forces: Floats, imposed: Any = 0) -> Floats:
        """The motions of the nodes, a column for each column of forces on them."""
        motions = imposed + np.zeros_like(forces)
        reach = np.ptp(self.layout.points, axis=0).max()
        weights = np.where(self.free % 6 < 3, 1, reach)[:, None]
        # Slender members make the matrix ill-conditioned. Out-of-balance forces found member by
        # member do not suffer from that, so correcting for them wins back the lost digits.
        for _ in range(0 if self._factors is None else 40):
            unbalanced = forces - self.resistance(motions) if motions.any() else forces
            step = self._factors.solve(unbalanced[self.free])
            motions[self.free] += step
            size = abs(weights * motions[self.free]).max(axis=0, initial=0)
            size = np.maximum(size, abs(np.asarray(imposed)).max())
            if (abs(weights * step) <= 1e-11 * size).all():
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

    def stress_state(self, motions: Floats, applied: Any = 0) -> tuple[Floats, Floats]:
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
    def _factors(self) -> Any:
        """L D Lᵀ, or None if singular. Pivoting on the diagonal makes it blind to units."""
        number = np.full(self.layout.held.size, -1, dtype=np.intc)
        number[self.free] = np.arange(len(self.free))
        members = self._B.mT @ (self.springs[..., None] * self._B), number[self._unknowns]
        arms = self.turning, number.reshape(-1, 6)[:, 3:]
        values, rows, columns = map(
            np.concatenate, zip(_entries(*members), _entries(*arms), strict=True)
        )
        order, count = columns.argsort(kind="stable"), len(self.free)
        starts = columns[order].searchsorted(np.arange(count + 1)).astype(np.intc)
        matrix = sparse.csc_array((values[order], rows[order], starts), shape=(count, count))
        matrix.sum_duplicates()
        try:
            options = {"SymmetricMode": True, "Equil": False, "PanelSize": 1, "Relax": 1}
            return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
        except RuntimeError:
            return None
