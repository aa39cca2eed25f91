"""Drawings for assignment 2."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import LOAD, canvas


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
