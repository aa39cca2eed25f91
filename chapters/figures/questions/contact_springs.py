"""Drawings for assignment 4."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import GOLD, GREEN, GREY, LOAD, canvas

_ALONG = np.linspace(0, 1, 50)
_BENT = _ALONG**2 * (3 - _ALONG) / 2


def _finger(tip: float, y_range: sketch.Point) -> tuple[Figure, Axes]:
    figure, axes = canvas(0.42 * (y_range[1] - y_range[0]) + 0.2)
    sketch.blank(axes, (-1.5, 13), y_range)
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.ghost(axes, [0, 10], [0, 0], 0.3)
    sketch.bar(axes, 10 * _ALONG, tip * _BENT, 0.3)
    return figure, axes


def _levels(axes: Axes, start: float, end: float, *heights: float) -> None:
    axes.hlines(heights, start, end, color=GREY, linewidth=0.6)


def _travel(axes: Axes, tip: float, name: str) -> None:
    _levels(axes, 10.1, 10.9, 0, tip)
    sketch.dimension(axes, (10.7, 0), (10.7, tip), name, (5, 0))


def _push(axes: Axes, tip: float, name: str = "") -> None:
    side = 1 if tip > 0 else -1
    sketch.arrow(axes, (9.9, tip - 1.05 * side), (9.9, tip - 0.15 * side))
    sketch.label(axes, (9.9, tip - 0.7 * side), name, (-5, 0), color=LOAD)


def socket() -> Figure:
    figure, axes = canvas(2.1)
    sketch.blank(axes, (-1.2, 15), (-2.3, 2.3))
    sketch.wall(axes, (0, -1.7), (0, 1.7), 0.5)
    for side in (-1, 1):
        sketch.bar(axes, [0, 8], [1.2 * side] * 2, 0.3)
        sketch.solid(axes, [(7.3, 1.05 * side), (7.85, 0.4 * side), (8, 1.05 * side)])
    card = [(10, -0.3), (10.6, -0.85), (13.5, -0.85), (13.5, 0.85), (10.6, 0.85), (10, 0.3)]
    sketch.solid(axes, card, facecolor="#d5e8dc", edgecolor=GREEN)
    sketch.arrow(axes, (12, 0), (10.6, 0), GREY, linewidth=1.2)
    sketch.label(axes, (12, 0), "card", (3, 0))
    _levels(axes, 7.9, 8.8, -0.4, 0.4)
    sketch.dimension(axes, (8.6, -0.4), (8.6, 0.4), "$g$", (5, 0))
    sketch.dimension(axes, (13.9, -0.85), (13.9, 0.85), "$h$", (5, 0))
    sketch.dimension(axes, (0, -1.9), (7.85, -1.9), "$L$")
    sketch.arrow(axes, (3, 2), (3, 1.35), GREY, linewidth=0.8, mutation_scale=8)
    sketch.arrow(axes, (3, 0.4), (3, 1.05), GREY, linewidth=0.8, mutation_scale=8)
    sketch.label(axes, (3, 1.8), "$t$", (5, 0))
    return figure


def tool_mark() -> Figure:
    figure, axes = _finger(-1, (-2.1, 1.6))
    _push(axes, -1)
    sketch.label(axes, (10, -0.5), "$F$", (5, 0), color=LOAD)
    axes.plot(3, -0.3, "o", color=GOLD)
    axes.plot([3, 3], [-0.3, -1.5], color=GREY, linewidth=0.6)
    sketch.label(axes, (3, -0.6), "mark", (5, -1))
    sketch.dimension(axes, (0, -1.3), (3, -1.3), "$x$")
    sketch.dimension(axes, (0, 1.1), (10, 1.1), "$L$", (0, 3))
    return figure


def overpush() -> Figure:
    figure, axes = _finger(-2.4, (-3, 1))
    _push(axes, -2.4)
    sketch.bar(axes, 10 * _ALONG, -0.9 * _ALONG, 0.3, facecolor="white", zorder=0.5)
    _levels(axes, 10.1, 12.6, 0, -2.4)
    _travel(axes, -0.9, "set")
    sketch.dimension(axes, (12.4, 0), (12.4, -2.4), r"$\delta$", (5, 0))
    sketch.label(axes, (8, 0.15), "before", (0, 3), color=GREY)
    sketch.label(axes, (8.8, -0.95), "after", (0, -2))
    sketch.label(axes, (6.5, -1.7), "pushed", (0, -3))
    return figure


def pointed() -> Figure:
    figure, axes = _finger(1, (-4.2, 2))
    _push(axes, 1)
    _travel(axes, 1, r"$\delta$")
    sketch.label(axes, (3.6, 1.2), "from the side: thickness $t$")
    sketch.wall(axes, (0, -3.5), (0, -1.3), 0.5)
    sketch.solid(axes, [(0, -3.2), (10, -2.4), (0, -1.6)])
    sketch.dimension(axes, (-0.9, -3.2), (-0.9, -1.6), "$w$", (-4, 0))
    sketch.dimension(axes, (0, -3.7), (10, -3.7), "$L$")
    sketch.label(axes, (7, -1.6), "from above")
    return figure


def weight() -> Figure:
    figure, axes = _finger(-1.3, (-2, 1.6))
    _push(axes, -1.3, "$F$")
    _travel(axes, -1.3, r"$\delta$")
    sketch.dimension(axes, (0, 1), (10, 1), "$L$", (0, 3))
    sketch.label(axes, (3, -1.2), "thickness $t$, width $w$")
    return figure


def play() -> Figure:
    figure, axes = _finger(1.7, (-1, 2.9))
    for tip in (0.9, 2.5):
        axes.plot(10 * _ALONG, tip * _BENT, color=GREY, linewidth=1, zorder=0)
    _travel(axes, 1.7, "")
    sketch.label(axes, (10.7, 0.45), r"$\delta$", (5, 0))
    _levels(axes, 10.1, 11.9, 0.9, 1.7, 2.5)
    for tip in (0.9, 2.5):
        sketch.dimension(axes, (11.7, 1.7), (11.7, tip), r"$\Delta\delta$", (5, 0))
    sketch.label(axes, (3, 1.3), r"thickness $t\,(1 \pm e)$")
    return figure


def battery() -> Figure:
    figure, axes = _finger(-1.1, (-2.4, 1.5))
    sketch.solid(axes, [(9.4, -0.87), (10, -0.95), (10, 0.4), (9.4, 0.4)], facecolor=GOLD)
    sketch.solid(axes, [(8.4, 0.4), (11, 0.4), (11, 1.4), (8.4, 1.4)], facecolor="white")
    sketch.label(axes, (9.7, 0.9), "battery")
    _travel(axes, -1.1, r"$\delta \pm \Delta\delta$")
    sketch.dimension(axes, (0, -1.7), (10, -1.7), r"$L \pm \Delta L$")
    sketch.label(axes, (4, 0.7), r"thickness $t \pm \Delta t$, width $w$")
    return figure
