"""The textbook sketch of a beam with its supports and loads."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from matplotlib.figure import Figure

from beamlib.mechanics.basics.coordinate import symbols_in
from beamlib.mechanics.basics.types import Floats, Value
from beamlib.mechanics.basics.values import is_quantity, is_symbolic
from beamlib.mechanics.bending.beam import (
    Beam,
    Clamp,
    Couple,
    Distributed,
    Force,
    Guide,
    Roller,
    Spring,
)
from beamlib.mechanics.bending.beam.parts import Load, Support
from beamlib.mechanics.bending.beam.result import Reaction
from beamlib.showing import sketch
from beamlib.showing.beam import marks
from beamlib.showing.beam.labels import Labeller, Scale, points_down, size_of, unit_of, written
from beamlib.showing.beam.words import describe
from beamlib.showing.style import GREY, INK, LOAD, PAGE_WIDTH, REACTION, Picture, book_style

if TYPE_CHECKING:
    from sympy import Symbol

Kind = TypeVar("Kind", bound=Load)

# In inches. The diagrams below a sketch use the same two, and so line up with it.
LEFT, SPAN = 1.0, 5.0
MOST_LABELS = 12


def beam_picture(beam: Beam, reactions: Sequence[Reaction] = (), caption: str = "") -> Picture:
    with book_style():
        drawing = BeamSketch(beam, reactions)
        drawing.add_positions()
        drawing.fit(room_below=0)
    return Picture(drawing.figure, describe(beam, reactions), caption)


def length_scale(beam: Beam) -> Scale:
    """The unit in which the length was given, or for metres a prefix that suits it."""
    if is_quantity(beam.length) and (size := (1 * beam.length.units).m_as("m")) != 1:
        return Scale(size, unit_of(beam.length))
    return Scale.suiting(float(beam._layout.points[-1]), "m" if is_quantity(beam.length) else "")


def stand_ins(values: Sequence[Value]) -> "dict[Symbol, float]":
    """A different number for each symbol, with which to draw what has no size."""
    symbols = {symbol for value in values if is_symbolic(value) for symbol in value.free_symbols}
    return {
        symbol: (-1 if symbol.is_negative else 1) * (index + 2) ** 0.7
        for index, symbol in enumerate(sorted(symbols, key=str))
    }


def _sizes(values: Sequence[Value]) -> Floats:
    """Magnitudes as fractions of the largest."""
    numbers = stand_ins(values)
    try:
        sizes = np.abs([float(abs(v.subs(numbers)) if is_symbolic(v) else v) for v in values])
    except TypeError:  # An undefined function has no value to draw.
        sizes = np.array([float(v != 0) for v in values])
    return sizes / (sizes.max(initial=0) or 1)


class BeamSketch:
    """A figure with the sketch on axes that are measured in inches from the beam's left end."""

    def __init__(self, beam: Beam, reactions: Sequence[Reaction] = ()) -> None:
        self.beam, self.layout = beam, beam._layout
        self.figure = Figure()
        self.axes = self.figure.add_axes((0, 0, 1, 1))
        self.paper = Labeller(self.axes, (-LEFT + 0.2, PAGE_WIDTH - LEFT))
        self.x = SPAN * _sizes(self.layout.points)
        if (np.diff(self.x) < 0).any() or (self.layout.order and not np.diff(self.x).all()):
            self.x = np.linspace(0, SPAN, len(self.x))
        # Labels wait until every mark is down, so that they can keep clear of all of them.
        self._labels: list[tuple[sketch.Point, str, str, bool]] = []
        self._body()
        self._supports(reactions)
        tops = self._distributed()
        self._couples()
        self._forces(tops)
        self._stiffnesses()
        for at, text, color, below in self._labels:
            self.paper.place(at, text, color, below=below)

    def add_positions(self) -> None:
        """A ruler below the beam, with a tick wherever something happens."""
        y = min(box[2] for box in self.paper.taken) - 0.14
        self.axes.plot([0, SPAN], [y, y], color=GREY, linewidth=0.8)
        self.axes.vlines(self.x, y - 0.04, y + 0.04, color=GREY, linewidth=0.8)
        last = len(self.x) - 1
        nodes = [0, last, *(range(1, last) if last <= MOST_LABELS else ())]
        for text, node in {self._position(node): node for node in nodes}.items():
            self.paper.place((self.x[node], y - 0.05), text, INK, below=True)

    def fit(self, room_below: float) -> float:
        """Size the figure to hold the sketch and that many more inches. Returns its height."""
        bottom = min(box[2] for box in self.paper.taken) - 0.05
        top = max(box[3] for box in self.paper.taken) + 0.05
        height = top - bottom + room_below
        self.figure.set_size_inches(PAGE_WIDTH, height)
        self.axes.set_position((0, room_below / height, 1, (top - bottom) / height))
        sketch.blank(self.axes, (-LEFT, PAGE_WIDTH - LEFT), (bottom, top))
        return height

    def _position(self, node: int) -> str:
        x = self.layout.points[node]
        if symbols_in(self.layout.points[-1], x):
            return written(self.layout.inputs.result(x, "m"), "m")
        if self.layout.order and not self.layout.has_units:
            return written(x, "m")
        return length_scale(self.beam).write(float(x)) if node else "0"

    def _at(self, position: Value) -> float:
        return float(self.x[self.layout.node[position]])

    def _parts(self, kind: type[Kind]) -> list[tuple[Kind, Kind]]:
        """The loads of one kind: each as it was given, and in bare numbers."""
        pairs = zip(self.beam.loads, self.layout.loads, strict=True)
        return [(a, b) for a, b in pairs if isinstance(a, kind) and isinstance(b, kind)]

    def _label(self, at: sketch.Point, text: str, color: str, among: int, below: bool) -> None:
        if among <= MOST_LABELS:
            self._labels.append((at, text, color, below))

    def _body(self) -> None:
        steps = sorted(self.layout.steps, key=lambda step: self.layout.node[step[0]])
        self._edges = [*[self._at(x) for x, _ in steps], SPAN]
        depths = np.maximum(_sizes([EI for _, EI in steps]) ** (1 / 3), 0.35)
        self._halves = marks.HALF_THICKNESS * depths * (1.5 if len(steps) > 1 else 1)
        x, y = np.repeat(self._edges, 2)[1:-1], np.repeat(self._halves, 2)
        sketch.solid(self.axes, np.column_stack([np.r_[x, x[::-1]], np.r_[y, -y[::-1]]]), zorder=2)
        self.paper.reserve(0, SPAN, -y.max(), y.max())
        for node in self.layout.hinges:
            marks.wheel(self.paper, self.x[node], 0, marks.HALF_THICKNESS)

    def _surface(self, x: float) -> float:
        """Half the thickness that the beam is drawn with at x."""
        edges = np.array(self._edges)
        return float(self._halves[(edges[:-1] <= x) & (x <= edges[1:])].max())

    def _stiffnesses(self) -> None:
        steps = self.beam._steps()
        for (start, _), (_, EI) in zip(self.layout.steps, steps, strict=True):
            left = self._at(start)
            x = (left + min((edge for edge in self._edges if edge > left), default=SPAN)) / 2
            text = _named("EI", EI, "N·m²")
            self._label((x, -self._surface(x) - 0.02), text, GREY, len(steps), True)

    def _supports(self, reactions: Sequence[Reaction]) -> None:
        count = len(self.beam.supports)
        size = min(1, SPAN / (0.4 * count)) if count else 1
        for index, given in enumerate(self.beam.supports):
            bare = self.layout.supports[index]
            x = self._at(bare.x)
            foot = (x, self._support(bare, x, size) - 0.02)
            if isinstance(given, Spring):
                rates = [("k", given.k, "N/m"), (r"k_\theta", given.k_rotation, "N·m/rad")]
                if texts := [_named(name, k, unit) for name, k, unit in rates if k]:
                    self._label(foot, "\n".join(texts), INK, count, True)
            for text in _reaction(reactions[index]) if reactions else ():
                self._label(foot, text, REACTION, count, True)

    def _support(self, support: Support, x: float, size: float) -> float:
        top, outward = -self._surface(x), (x == SPAN) - (x == 0)
        if isinstance(support, Clamp):
            return marks.clamp(self.paper, x, top, outward)
        if isinstance(support, Guide):
            return marks.guide(self.paper, x, outward)
        if not isinstance(support, Spring):
            return marks.pin(self.paper, x, top, size, rolls=isinstance(support, Roller))
        foot = marks.spiral(self.paper, x, outward or 1) if support.k_rotation else top
        if support.k or not support.k_rotation:
            return marks.spring(self.paper, x, top, size)
        return foot

    def _distributed(self) -> list[tuple[float, float, float]]:
        """Draw the bands, stacked where they overlap, and return each one's left, right and top."""
        loads = self._parts(Distributed)
        sizes = _sizes([q for _, bare in loads for q in (bare.q0, bare.q1)]).reshape(-1, 2)
        bands: list[tuple[float, float, float]] = []
        for (given, bare), size in zip(loads, sizes, strict=True):
            if not size.any():
                continue
            left, right = self._at(bare.start), self._at(bare.end)
            under = [top + 0.24 for a, b, top in bands if a < right and left < b]
            # A crowd of loads is overlaid instead: a stack of them would not fit the page.
            base = max([self._halves.max(), *(under if len(loads) <= MOST_LABELS else ())])
            h0, h1 = size / size.max() * max(0.36 * size.max(), 0.16)
            heights = (-h0 if points_down(bare.q0) else h0, -h1 if points_down(bare.q1) else h1)
            marks.distributed(self.paper, (left, right), base, heights, arrows=len(loads) <= 50)
            bands.append((left, right, base + max(h0, h1)))
            ends = [(left, h0, given.q0), (right, h1, given.q1)]
            middle = [(self._clear_of_forces(left, right), h0, given.q0)]
            for x, height, q in middle if bare.q0 == bare.q1 else ends:
                if height:
                    self._label((x, base + height), size_of(q, "N/m"), LOAD, len(loads), False)
        return bands

    def _clear_of_forces(self, left: float, right: float) -> float:
        """A place along a band for its label, which must not be taken for a force's."""
        arrows = [self._at(bare.x) for _, bare in self._parts(Force)]
        gaps = pairwise(sorted({left, right, *[x for x in arrows if left < x < right]}))
        return sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2

    def _couples(self) -> None:
        couples, drawn = self._parts(Couple), Counter[float]()
        for given, bare in couples:
            if bare.moment:
                x = self._at(bare.x)
                radius = 0.21 + 0.09 * min(drawn[x], 3)
                drawn[x] += 1
                marks.couple(self.paper, x, radius, clockwise=points_down(bare.moment))
                self._label((x, radius), size_of(given.moment, "N·m"), LOAD, len(couples), False)

    def _forces(self, bands: list[tuple[float, float, float]]) -> None:
        forces, reached = self._parts(Force), dict[float, float]()
        labels, self._labels = self._labels, []
        for given, bare in forces:
            if bare.force:
                x = self._at(bare.x)
                bottom = reached.get(round(x, 1), self._surface(x))
                top = max([bottom + 0.5, *[high + 0.3 for a, b, high in bands if a <= x <= b]])
                if len(forces) <= MOST_LABELS:
                    reached[round(x, 1)] = top + 0.04
                marks.force(self.paper, x, bottom, top, down=points_down(bare.force))
                self._label((x, top), size_of(given.force, "N"), LOAD, len(forces), False)
        self._labels += labels  # A force's label has first claim on the end of its arrow.


def _named(symbol: str, value: Value, unit: str) -> str:
    """A formula speaks for itself, but a number needs its symbol."""
    text = written(value, unit)
    return text if is_symbolic(value) and value.free_symbols else f"${symbol}$ = {text}"


def _reaction(reaction: Reaction) -> list[str]:
    parts = [(reaction.force, "N", "↑↓"), (reaction.moment, "N·m", "↺↻")]
    return [
        f"{arrows[points_down(value)]} {size_of(value, unit)}"
        for value, unit, arrows in parts
        if value
    ]
