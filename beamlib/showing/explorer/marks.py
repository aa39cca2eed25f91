"""The marks that an explorer draws. Any coordinate may be a formula of the sliders' symbols."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import ClassVar

import sympy as sp

from beamlib.mechanics.basics.types import Value
from beamlib.showing.explorer.formulas import Condition, Translator

Point = tuple[Value, Value]
Sweep = tuple[sp.Symbol, Value, Value]

COLORS = ("ink", "grey", "body", "blue", "red", "green", "gold", "purple")
SIDES = ("centre", "above", "below", "left", "right")


@dataclass(frozen=True, kw_only=True)
class Mark:
    """What all marks take. Coordinates are in SI units on a plot, with y up.

    Args:
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: The mark's name, shown below its panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
    """

    color: str = "ink"
    legend: str = ""
    when: Condition = True
    each: tuple[sp.Symbol, Sequence[Value]] | None = None

    _STYLE: ClassVar = ("color", "legend", "dashed", "width", "arrow", "text", "side", "cells")

    def __post_init__(self) -> None:
        if self.color not in COLORS:
            raise ValueError(f"color must be one of {', '.join(COLORS)}, not {self.color!r}.")

    def _coordinates(self) -> Sequence[Value]:
        raise NotImplementedError

    def _sweeps(self) -> Sequence[Sweep]:
        return ()

    def _to_json(self, translate: Translator) -> dict[str, object]:
        counter, counts = self.each or (sp.Dummy(), [0])
        swept = [symbol for symbol, _, _ in self._sweeps()]
        ends = [end for _, *both in self._sweeps() for end in both]
        return {
            "kind": type(self).__name__,
            "each": translate(list(counts)),
            "domain": translate([self.when, *ends], [counter]),
            "at": translate(self._coordinates(), [counter, *swept]),
            **{f.name: getattr(self, f.name) for f in fields(self) if f.name in self._STYLE},
        }


@dataclass(frozen=True, kw_only=True)
class Stroke(Mark):
    """A mark drawn with a pen. It takes all that a ``Mark`` does.

    Args:
        dashed: Whether the line is dashed.
        width: Of the line, in pixels.
        arrow: Whether it ends in an arrowhead.
    """

    dashed: bool = False
    width: float = 2
    arrow: bool = False


@dataclass(frozen=True)
class Curve(Stroke):
    """The points (x, y) as a symbol sweeps a range.

    Args:
        x: The position to the right, as a formula; in SI units on a plot.
        y: The position upwards, likewise.
        over: ``(symbol, start, end)``: the symbol that sweeps, and its range.
        cells: How many straight pieces it is drawn in.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
        dashed: Whether its line is dashed.
        width: Of its line, in pixels.
        arrow: Whether its line ends in an arrowhead.

    >>> import sympy as sp
    >>> from beamlib import Curve
    >>> x, L = sp.symbols("x L")
    >>> Curve(x, x * (L - x), over=(x, 0, L), legend="Moment").color
    'blue'
    """

    x: Value
    y: Value
    over: Sweep
    _: KW_ONLY
    color: str = "blue"
    cells: int = 120

    def _coordinates(self) -> Sequence[Value]:
        return self.x, self.y

    def _sweeps(self) -> Sequence[Sweep]:
        return (self.over,)


@dataclass(frozen=True)
class Line(Stroke):
    """Straight lines through the points; with ``arrow=True``, a force.

    Args:
        points: Each ``(x, y)``, as numbers or formulas, with y up; in SI units on a plot.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
        dashed: Whether its line is dashed.
        width: Of its line, in pixels.
        arrow: Whether its line ends in an arrowhead.

    >>> import sympy as sp
    >>> from beamlib import Line
    >>> L = sp.Symbol("L")
    >>> Line([(L, L / 5), (L, 0)], arrow=True, color="red").points[-1]
    (L, 0)
    """

    points: Sequence[Point]

    def _coordinates(self) -> Sequence[Value]:
        return [coordinate for point in self.points for coordinate in point]


@dataclass(frozen=True)
class Polygon(Line):
    """A filled shape.

    Args:
        points: Its corners in order, each ``(x, y)``, with y up; in SI units on a plot.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
        dashed: Whether its line is dashed.
        width: Of its line, in pixels.
        arrow: Whether its line ends in an arrowhead.

    >>> import sympy as sp
    >>> from beamlib import Polygon
    >>> L, t = sp.symbols("L t")
    >>> Polygon([(0, 0), (L, 0), (L, t), (0, t)]).color
    'body'
    """

    _: KW_ONLY
    color: str = "body"
    width: float = 1.2


@dataclass(frozen=True)
class Wall(Line):
    """Fixed ground, hatched on the left of one who walks from the first point to the second.

    Args:
        points: Its two ends, each ``(x, y)``, with y up; in SI units on a plot.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
        dashed: Whether its line is dashed.
        width: Of its line, in pixels.
        arrow: Whether its line ends in an arrowhead.

    >>> from beamlib import Wall
    >>> root = Wall([(0, -1), (0, 1)])  # hatched where x is negative
    >>> root.color
    'ink'
    """


@dataclass(frozen=True)
class Band(Stroke):
    """The filled area between two swept points: a bent beam, or the area under a diagram.

    Args:
        edge: One point ``(x, y)``, as formulas, with y up; in SI units on a plot.
        other_edge: The other point, likewise.
        over: ``(symbol, start, end)``: the symbol that sweeps, and its range.
        cells: How many straight pieces each edge is drawn in.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.
        dashed: Whether its line is dashed.
        width: Of its line, in pixels.
        arrow: Whether its line ends in an arrowhead.

    >>> import sympy as sp
    >>> from beamlib import Band
    >>> x, L = sp.symbols("x L")
    >>> Band((x, 0), (x, L - x), over=(x, 0, L), color="blue").other_edge
    (x, L - x)
    """

    edge: Point
    other_edge: Point
    over: Sweep
    _: KW_ONLY
    color: str = "body"
    width: float = 1.2
    cells: int = 120

    def _coordinates(self) -> Sequence[Value]:
        return *self.edge, *self.other_edge

    def _sweeps(self) -> Sequence[Sweep]:
        return (self.over,)


@dataclass(frozen=True)
class Dot(Mark):
    """A point, such as the one on a curve where the sliders now stand.

    Args:
        at: ``(x, y)``, as numbers or formulas, with y up; in SI units on a plot.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.

    >>> import sympy as sp
    >>> from beamlib import Dot
    >>> F, k = sp.symbols("F k")
    >>> Dot((F / k, F), color="red").at
    (F/k, F)
    """

    at: Point

    def _coordinates(self) -> Sequence[Value]:
        return self.at


@dataclass(frozen=True)
class Handle(Dot):
    """A ring that the reader drags, or moves with the arrow keys, to set a slider.

    Args:
        at: ``(x, y)``, as formulas of what it moves, with y up; in SI units on a plot.
        moves: A slider's symbol, or a list of two. They take the values that bring the ring
            nearest to the pointer.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.

    >>> import sympy as sp
    >>> from beamlib import Handle
    >>> F, k, L = sp.symbols("F k L")
    >>> Handle((L, F / k), F).moves
    F
    """

    moves: sp.Symbol | Sequence[sp.Symbol]
    _: KW_ONLY
    color: str = "red"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.each or len(self._symbols) not in (1, 2):
            raise ValueError("A Handle is one ring, and moves one symbol or two.")

    @property
    def _symbols(self) -> Sequence[sp.Symbol]:
        return self.moves if isinstance(self.moves, Sequence) else [self.moves]

    def _to_json(self, translate: Translator) -> dict[str, object]:
        return {**super()._to_json(translate), "moves": [*map(str, self._symbols)]}


@dataclass(frozen=True)
class Label(Dot):
    """Text on one side of a point.

    Args:
        at: ``(x, y)``, as numbers or formulas, with y up; in SI units on a plot.
        text: As in all of an explorer's text, ``y_max`` has a subscript.
        side: centre, above, below, left or right.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.

    >>> from beamlib import Label
    >>> Label((1, 0), "y_max", "right").side
    'right'
    """

    text: str
    side: str = "centre"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.side not in SIDES:
            raise ValueError(f"side must be one of {', '.join(SIDES)}, not {self.side!r}.")


@dataclass(frozen=True)
class Surface(Mark):
    """A mesh of cells swept by two symbols, and coloured by a formula.

    Args:
        x: The position to the right, as a formula; in SI units on a plot.
        y: The position upwards, likewise.
        over: ``(symbol, start, end)``: the symbol that sweeps, and its range.
        across: The same for the second symbol.
        shade: The colour, from blue at −1 to red at +1.
        depth: For a solid in perspective; it grows away from the viewer. The cells of neighbouring
            surfaces in a panel are painted together, the farthest first.
        cells: How many there are along ``over``, and along ``across``.
        width: Of the mesh lines, in pixels.
        color: ink, grey, body, blue, red, green, gold or purple.
        legend: Its name, shown below the panel.
        when: A condition for showing it.
        each: ``(j, values)`` draws it once for each value of the symbol ``j``.

    >>> import sympy as sp
    >>> from beamlib import Surface
    >>> x, y, L, t = sp.symbols("x y L t")
    >>> Surface(x, y, over=(x, 0, L), across=(y, -t / 2, t / 2), shade=-2 * y / t).cells
    (24, 8)
    """

    x: Value
    y: Value
    over: Sweep
    across: Sweep
    _: KW_ONLY
    shade: Value = 0
    depth: Value = 0
    cells: tuple[int, int] = (24, 8)
    width: float = 0

    def _coordinates(self) -> Sequence[Value]:
        return self.x, self.y, self.shade, self.depth

    def _sweeps(self) -> Sequence[Sweep]:
        return self.over, self.across
