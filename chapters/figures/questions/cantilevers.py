"""Drawings for assignment 2."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import BLUE, GREY, LOAD, canvas


def _cantilever(height: float, y_range: sketch.Point) -> tuple[Figure, Axes]:
    figure, axes = canvas(height)
    sketch.blank(axes, (-1.5, 12.5), y_range)
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.bar(axes, [0, 10], [0, 0], 0.3)
    return figure, axes


def wedge() -> Figure:
    figure, axes = _cantilever(1.9, (-1.7, 2.1))
    for x in np.linspace(1.5, 10, 11):
        sketch.arrow(axes, (x, 0.15), (x, 0.15 + 0.17 * x))
    axes.plot([0, 10], [0.15, 1.85], color=LOAD, linewidth=1)
    sketch.label(axes, (10, 1.6), "$q_0$", (6, 0), color=LOAD)
    sketch.dimension(axes, (0, -0.5), (4, -0.5), "$x$")
    sketch.dimension(axes, (0, -1.2), (10, -1.2), "$L$")
    return figure


def signs() -> Figure:
    figure, axes = _cantilever(2.2, (-1.4, 3.3))
    axes.patches[-1].set(facecolor="none", edgecolor=GREY, linestyle="--")
    along = np.linspace(0, 1, 50)
    sketch.bar(axes, 10 * along, 0.75 * along**2 * (3 - along), 0.3)
    sketch.dimension(axes, (0, -0.7), (10, -0.7), "$L$")
    sketch.dimension(axes, (10.25, 0), (10.25, 1.5), "deflection", (4, 0))
    for rise in (0, 0.52):
        axes.plot([10, 12.3], [1.5, 1.5 + rise], color=GREY, linewidth=0.8)
    sketch.label(axes, (12.2, 1.75), "slope", (3, 0))
    sketch.arrow(axes, (10, 1.65), (10, 3.2))
    sketch.label(axes, (10, 2.9), "force", (5, 0), color=LOAD)
    sketch.turn(axes, (10, 1.5), 0.75, 20, 170, BLUE)
    sketch.label(axes, (9.2, 2.1), "couple", (-3, 0), color=BLUE)
    return figure


def sizes() -> Figure:
    figure, axes = canvas(1.3)
    sketch.blank(axes, (-1.5, 12.5), (-1.2, 1.3))
    sketch.solid(axes, [(3.5, -0.4), (7.5, -0.4), (7.5, 0.4), (3.5, 0.4)])
    sketch.dimension(axes, (3.5, -0.7), (7.5, -0.7), "width $w$")
    sketch.dimension(axes, (7.9, -0.4), (7.9, 0.4), "thickness $t$", (4, 0))
    sketch.arrow(axes, (2.8, -0.7), (2.8, 0.7), GREY, linewidth=1)
    sketch.label(axes, (2.8, 0), "deflection", (-5, 0))
    sketch.label(axes, (5.5, 0.4), "section", (0, 4), color=GREY)
    return figure


def dragged_point() -> Figure:
    figure, axes = _cantilever(2, (-2.2, 1.9))
    sketch.solid(axes, [(7.1, -0.15), (7.5, -1.6), (7.9, -0.15)])
    sketch.arrow(axes, (7.5, -1.6), (5.6, -1.6))
    sketch.label(axes, (5.6, -1.6), "$P$", (-3, 0), color=LOAD)
    for x, y in (([0, 11], [0, 0]), ([7.7, 11], [-1.6, -1.6]), ([7.5, 7.5], [0, 0.7])):
        axes.plot(x, y, color=GREY, linewidth=0.6, linestyle="-.")
    sketch.dimension(axes, (10.8, -1.6), (10.8, 0), "$h$", (4, 0))
    sketch.dimension(axes, (7.5, 0.55), (10, 0.55), "$s$", (0, 2))
    sketch.dimension(axes, (0, 1.3), (10, 1.3), "$L$", (0, 2))
    return figure


def latch() -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-1, 17), (-1.5, 3.3))
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.ghost(axes, [0, 10], [0, 0], 0.3)
    along = np.linspace(0, 1, 50)
    sketch.bar(axes, 10 * along, 0.75 * along**2 * (3 - along), 0.3)
    sketch.dimension(axes, (0, -0.7), (10, -0.7), "length")
    sketch.dimension(axes, (10.3, 0), (10.3, 1.5), "travel", (4, 0))
    sketch.arrow(axes, (10, 1.65), (10, 3.2))
    sketch.label(axes, (10, 2.7), "tip force", (-5, 0), color=LOAD)
    sketch.solid(axes, [(12.6, 0.4), (14.4, 0.4), (14.4, 1.1), (12.6, 1.1)])
    sketch.dimension(axes, (12.6, 0.05), (14.4, 0.05), "width")
    sketch.dimension(axes, (14.75, 0.4), (14.75, 1.1), "thickness", (4, 0))
    sketch.label(axes, (13.5, 1.1), "section", (0, 4), color=GREY)
    return figure
