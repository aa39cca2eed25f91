"""The stiffness method, which is exact for pieces of constant EI under a linear load.

It only adds, subtracts, multiplies and divides, so it serves any kind of number. Each node is
tied to its neighbours alone, so time and memory grow in step with the number of nodes.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.bending.beam.layout import BeamLayout
from beamlib.mechanics.bending.beam.parts import Couple, Distributed, Force, Spring

if TYPE_CHECKING:
    from sympy.polys.fields import FracElement

Number = TypeVar("Number", float, Decimal, "FracElement")
Convert = Callable[[Value], Number]

CURVES = ("deflection", "slope", "moment", "shear")
State = Sequence[Number]
"""The four curves at one point, followed by the distributed load q and its gradient dq/dx."""


class Piece(NamedTuple, Generic[Number]):
    EI: Number
    left: State[Number]
    right: State[Number]


def curve_at(state: State[Number] | Floats, EI: Number, curve: int, distance: Number) -> Number:
    """Entry ``curve`` of the state at a distance from a known one, within the same piece.

    Each entry is the derivative of the one before, except that M = EI y″. So this is a Taylor
    series, and it ends.
    """
    value = state[5]
    for entry in range(4, curve - 1, -1):
        if entry == 1:
            value = value / EI
        value = value * distance  # A new value, so the next two steps may work in place.
        if entry > curve:
            value /= entry - curve + 1
        value += state[entry]
    return value


class _Element(Generic[Number]):
    """A piece before it is solved. Its ends move by (y0, slope0, y1, slope1)."""

    def __init__(self, h: Number, EI: Number, q0: Number, gradient: Number) -> None:
        rise = gradient * h
        self.h: Number = h
        self.EI: Number = EI
        self.q0: Number = q0
        self.q1: Number = q0 + rise
        self.gradient: Number = gradient
        self.carry_over: Number = 2 * EI / h
        force, couple = q0 * h / 2, q0 * h * h / 12
        # The forces and couples at the ends that do the same work as the distributed load.
        self.loads: list[Number] = [force, couple, force, -couple]
        if rise:
            force, couple = rise * h / 20, rise * h * h / 60
            extra = (3 * force, 2 * couple, 7 * force, -3 * couple)
            self.loads = [a + b for a, b in zip(self.loads, extra, strict=True)]

    def stiffness(self) -> list[list[Number]]:
        k2 = self.carry_over
        k4, k6 = 2 * k2, 3 * k2 / self.h
        k12 = 2 * k6 / self.h
        return [[k12, k6, -k12, k6], [k6, k4, -k6, k2], [-k12, -k6, k12, -k6], [k6, k2, -k6, k4]]

    def solved(self, y0: Number, slope0: Number, y1: Number, slope1: Number) -> Piece[Number]:
        chord = (y1 - y0) / self.h
        bend0, bend1 = slope0 - chord, slope1 - chord
        couple0 = self.carry_over * (2 * bend0 + bend1)
        couple1 = self.carry_over * (bend0 + 2 * bend1)
        shear, loads = (couple0 + couple1) / self.h, self.loads
        left = (y0, slope0, loads[1] - couple0, shear - loads[0], self.q0, self.gradient)
        right = (y1, slope1, couple1 - loads[3], shear + loads[2], self.q1, self.gradient)
        return Piece(self.EI, left, right)


def solve(
    layout: BeamLayout, number: Convert[Number]
) -> tuple[list[Piece[Number]], list[tuple[Number, Number]]]:
    """The solved pieces and each support's force and moment, in the numbers of ``number``."""
    zero = number(0)
    elements = _elements(layout, number)
    applied = _point_loads(layout, number)
    # Node n has three motions: 3n is the slope left of a hinge, 3n + 1 is y, 3n + 2 the slope.
    ends = [
        (3 * n + 1, 3 * n + 2, 3 * n + 4, 3 * n + (3 if n + 1 in layout.hinges else 5))
        for n in range(len(elements))
    ]
    rows = _support_rows(layout, number, ends)
    loads = applied.copy()
    for element, motions in zip(elements, ends, strict=True):
        for i, stiffnesses, load in zip(motions, element.stiffness(), element.loads, strict=True):
            if (row := rows.get(i)) is not None:
                loads[i] += load
                for j, k in zip(motions, stiffnesses, strict=True):
                    if j >= i and j in rows:
                        row[j] = row.get(j, zero) + k
    moved = _eliminate(rows, loads, zero)
    pieces = [
        element.solved(*[moved[i] for i in motions])
        for element, motions in zip(elements, ends, strict=True)
    ]
    return pieces, _reactions(layout, number, pieces, applied, moved)


def _elements(layout: BeamLayout, number: Convert[Number]) -> list[_Element[Number]]:
    x, node, zero = [number(point) for point in layout.points], layout.node, number(0)
    jumps, kinks = [zero] * len(x), [zero] * len(x)
    for load in layout.loads:
        if isinstance(load, Distributed):
            first, last, q0, q1 = node[load.start], node[load.end], number(load.q0), number(load.q1)
            gradient = (q1 - q0) / (x[last] - x[first])
            jumps[first] += q0
            jumps[last] -= q1
            kinks[first] += gradient
            kinks[last] -= gradient
    steps = {node[start]: number(EI) for start, EI in layout.steps}
    elements, EI, q, gradient = [], steps[0], zero, zero
    for n in range(len(x) - 1):
        EI, gradient = steps.get(n, EI), gradient + kinks[n]
        elements.append(_Element(x[n + 1] - x[n], EI, q + jumps[n], gradient))
        q = elements[-1].q1
    return elements


def _point_loads(layout: BeamLayout, number: Convert[Number]) -> list[Number]:
    applied = [number(0)] * (3 * len(layout.points))
    for load in layout.loads:
        if isinstance(load, Force):
            applied[3 * layout.node[load.x] + 1] += number(load.force)
        elif isinstance(load, Couple):
            applied[3 * layout.node[load.x] + 2] += number(load.moment)
    return applied


def _support_rows(
    layout: BeamLayout, number: Convert[Number], ends: list[tuple[int, int, int, int]]
) -> dict[int, dict[int, Number]]:
    """A row of the stiffness matrix for each motion that is not stopped, with its springs."""
    zero = number(0)
    rows = {i: {i: zero} for i in sorted({i for motions in ends for i in motions})}
    for support in layout.supports:
        y = 3 * layout.node[support.x] + 1
        if support.stops_deflection:
            del rows[y]
        if support.stops_rotation:
            del rows[y + 1]
        if isinstance(support, Spring):
            for i, k in ((y, support.k), (y + 1, support.k_rotation)):
                if i in rows:
                    rows[i][i] += number(k)
    return rows


def _eliminate(
    rows: dict[int, dict[int, Number]], loads: list[Number], zero: Number
) -> list[Number]:
    """Gaussian elimination on the matrix's upper half. A beam that stands needs no pivoting."""
    for i, row in rows.items():
        pivot = row.pop(i)
        rows[i] = {j: k / pivot for j, k in row.items()}
        for j, ratio in rows[i].items():
            loads[j] -= ratio * loads[i]
            for column, k in row.items():
                if column >= j:
                    rows[j][column] = rows[j].get(column, zero) - ratio * k
        loads[i] /= pivot
    moved = [zero] * len(loads)
    for i in reversed(rows):
        moved[i] = loads[i]
        for j, ratio in rows[i].items():
            moved[i] -= ratio * moved[j]
    return moved


def _reactions(
    layout: BeamLayout,
    number: Convert[Number],
    pieces: list[Piece[Number]],
    applied: list[Number],
    moved: list[Number],
) -> list[tuple[Number, Number]]:
    """An upward force raises V and a counter-clockwise couple lowers M: supports do the rest."""
    zero = number(0)
    reactions = []
    for support in layout.supports:
        n = layout.node[support.x]
        before = pieces[n - 1].right if n > 0 else [zero] * 4
        after = pieces[n].left if n < len(pieces) else [zero] * 4
        y, force, moment = 3 * n + 1, zero, zero
        if support.stops_deflection:
            force = after[3] - before[3] - applied[y]
        if support.stops_rotation:
            moment = before[2] - after[2] - applied[y + 1]
        if isinstance(support, Spring):
            force = -number(support.k) * moved[y]
            moment = -number(support.k_rotation) * moved[y + 1]
        reactions.append((force, moment))
    return reactions
