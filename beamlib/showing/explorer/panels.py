"""The panels of an explorer: plots with axes, and drawings to scale."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, asdict, dataclass

from beamlib.showing.explorer.controls import size_in_si
from beamlib.showing.explorer.formulas import Translator, as_formula
from beamlib.showing.explorer.marks import Mark, Point


@dataclass(frozen=True)
class Axis:
    """One axis of a plot.

    An end that is left out is chosen once, to hold whatever the sliders can reach.

    Args:
        label: Its title, without the unit.
        unit: The unit of its ticks and its ends; none for a pure number.
        low: Its lower end, a plain number.
        high: Its upper end, above ``low``.
        log: Whether its scale is logarithmic. Then its ends must be above zero.

    >>> from beamlib import Axis
    >>> Axis("Deflection", "µm", low=0)
    Axis(label='Deflection', unit='µm', low=0, high=None, log=False)
    """

    label: str
    unit: str = ""
    low: float | None = None
    high: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        ends = [end for end in (self.low, self.high) if end is not None]
        if ends != sorted(set(ends)) or (self.log and min(ends, default=1) <= 0):
            raise ValueError(f"Axis {self.label!r} needs low below high, and above 0 if log.")

    def _to_json(self) -> dict[str, object]:
        return {**asdict(self), "size": size_in_si(self.unit)}


@dataclass(frozen=True)
class Panel:
    """What plots and drawings share. A ``wide`` panel has a row to itself."""

    marks: Sequence[Mark]
    _: KW_ONLY
    caption: str = ""
    height: int = 230
    wide: bool = False

    def _to_json(self, translate: Translator) -> dict[str, object]:
        marks = [mark._to_json(translate) for mark in self.marks]
        return {"marks": marks, "caption": self.caption, "height": self.height, "wide": self.wide}


@dataclass(frozen=True)
class Plot(Panel):
    """Marks on two axes that hold still.

    Args:
        marks: Curves, dots and the like, in SI units. Later ones are drawn on top.
        x: The axis across.
        y: The axis up.
        caption: The text below it.
        height: In pixels.
        wide: Whether it has a row to itself.

    >>> import sympy as sp
    >>> from beamlib import Axis, Curve, Plot
    >>> y, k = sp.symbols("y k")
    >>> law = Curve(y, k * y, over=(y, 0, 2e-6))
    >>> Plot([law], Axis("Stretch", "µm"), Axis("Force", "µN")).y.unit
    'µN'
    """

    x: Axis
    y: Axis

    def _to_json(self, translate: Translator) -> dict[str, object]:
        return {**super()._to_json(translate), "x": self.x._to_json(), "y": self.y._to_json()}


@dataclass(frozen=True)
class Drawing(Panel):
    """Marks at one scale across and up, without axes.

    Args:
        marks: Lines, bands and the like, all in one unit of length. Later ones are drawn on top.
        x_range: ``(left, right)``, in the marks' own unit. By default, all that the sliders reach.
        y_range: ``(bottom, top)``, likewise.
        caption: The text below it.
        height: The most that it takes, in pixels.
        wide: Whether it has a row to itself.

    >>> from beamlib import Drawing, Line, Wall
    >>> cantilever = [Wall([(0, -1), (0, 1)]), Line([(0, 0), (10, 0)], width=6)]
    >>> Drawing(cantilever, x_range=(-1, 11), caption="At rest").x_range
    (-1, 11)
    """

    x_range: Point | None = None
    y_range: Point | None = None

    def _to_json(self, translate: Translator) -> dict[str, object]:
        axes = {"x": _unseen_axis(self.x_range), "y": _unseen_axis(self.y_range)}
        return {**super()._to_json(translate), **axes, "drawing": True}


def _unseen_axis(ends: Point | None) -> dict[str, object]:
    low, high = (float(as_formula(end)) for end in ends) if ends else (None, None)
    return Axis("", "", low, high)._to_json()
