"""The marks that an explorer draws. Any coordinate may be a formula of the sliders' symbols."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any, ClassVar

import sympy as sp

from beamlib.mechanics.basics.types import Value
from beamlib.showing.explorer.formulas import Translator

Point = tuple[Value, Value]
Sweep = tuple[sp.Symbol, Value, Value]

COLORS = ("ink", "grey", "body", "blue", "red", "green", "gold", "purple")
SIDES = ("centre", "above", "below", "left", "right")


@dataclass(frozen=True, kw_only=True)
class Mark:
    """What all marks take.

    ``legend`` names the mark below its panel, ``when`` is a condition for showing it, and
    ``each=(j, values)`` draws it once for each value of the symbol ``j``.
    """

    color: str = "ink"
    legend: str = ""
    when: Any = True
    each: tuple[sp.Symbol, Sequence[Value]] | None = None

    _STYLE: ClassVar = ("color", "legend", "dashed", "width", "arrow", "text", "side", "cells")

    def __post_init__(self) -> None:
        if self.color not in COLORS:
            raise ValueError(f"color must be one of {', '.join(COLORS)}, not {self.color!r}.")

    def _coordinates(self) -> Sequence[Value]:
        raise NotImplementedError

    def _sweeps(self) -> Sequence[Sweep]:
        return ()

    def _to_json(self, translate: Translator) -> dict[str, Any]:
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
    """A mark drawn with a pen, ``width`` pixels wide, with an arrowhead at its end if asked."""

    dashed: bool = False
    width: float = 2
    arrow: bool = False


@dataclass(frozen=True)
class Curve(Stroke):
    """The points (x, y) as a symbol sweeps a range: ``Curve(x, y_of_x, over=(x, 0, L))``."""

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
    """Straight lines through the points; with ``arrow=True``, a force."""

    points: Sequence[Point]

    def _coordinates(self) -> Sequence[Value]:
        return [coordinate for point in self.points for coordinate in point]


@dataclass(frozen=True)
class Polygon(Line):
    """A filled shape with the points as its corners."""

    _: KW_ONLY
    color: str = "body"
    width: float = 1.2


@dataclass(frozen=True)
class Wall(Line):
    """Fixed ground, hatched on the left of one who walks from the first point to the second."""


@dataclass(frozen=True)
class Band(Stroke):
    """The filled area between two swept points: a bent beam, or the area under a diagram."""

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
    """A point, such as the one on a curve where the sliders now stand."""

    at: Point

    def _coordinates(self) -> Sequence[Value]:
        return self.at


@dataclass(frozen=True)
class Label(Dot):
    """Text on one side of a point. As in all of an explorer's text, ``y_max`` has a subscript."""

    text: str
    side: str = "centre"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.side not in SIDES:
            raise ValueError(f"side must be one of {', '.join(SIDES)}, not {self.side!r}.")


@dataclass(frozen=True)
class Surface(Mark):
    """A mesh of cells swept by two symbols, coloured from blue (``shade`` −1) to red (+1).

    For a solid in perspective, give each face a ``depth`` that grows away from the viewer: the
    cells of neighbouring surfaces in a panel are painted together, the farthest first.
    ``width`` is that of the mesh lines.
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
