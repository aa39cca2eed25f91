"""Drawings for assignment 10."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from beamlib.showing import sketch
from beamlib.showing.style import BLUE, BODY, FAINT, GREY, INK, LOAD, canvas

_ALONG = np.linspace(0, 1, 80)


def shock_stop() -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-1.5, 12.5), (-2.5, 1.4))
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.bar(axes, [0, 10], [0, 0], 0.5)
    sketch.dimension(axes, (0, 0.7), (10, 0.7), "$L$", (0, 2))
    sketch.dimension(axes, (10.3, -0.3), (10.3, 0.3), "$t$", (4, 0))
    sketch.solid(axes, [(9.2, -2.4), (10.8, -2.4), (10.8, -1.4), (9.2, -1.4)], facecolor=FAINT)
    sketch.label(axes, (10, -1.9), "$m$")
    sketch.arrow(axes, (10, -1.4), (10, -0.4), BLUE)
    sketch.label(axes, (10, -0.95), "$v$", (-6, 0), color=BLUE)
    return figure


def sway() -> Figure:
    figure, axes = canvas(1.7)
    sketch.blank(axes, (-1.5, 12.5), (-1.3, 2.2))
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.ghost(axes, [0, 10], [0, 0], 0.25)
    sketch.bar(axes, 10 * _ALONG, 1.5 * _ALONG**2 * (3 - 2 * _ALONG), 0.25)
    sketch.arrow(axes, (10, 1.5), (11.8, 1.5))
    sketch.label(axes, (11.2, 1.5), "$S$", (0, 5), color=LOAD)
    sketch.dimension(axes, (10.25, 0), (10.25, 1.5), r"$\delta$", (4, 0))
    sketch.dimension(axes, (0, -0.6), (10, -0.6), "$L$")
    return figure


def plate() -> Figure:
    figure, both = canvas(1.8, columns=2)
    outline = np.array([(0, 0), (3, -0.4), (6.5, 0), (8, 1.2), (6, 1.5), (5, 2.4), (1.2, 2)])
    points = {"A": (6.3, 0.7), "B": (3.3, 1.3)}
    for axes, title, (x, y) in zip(both, ("First", "Then"), points.values(), strict=True):
        sketch.blank(axes, (-1, 8.5), (-0.8, 3.6))
        axes.set_title(title)
        sketch.wall(axes, (-0.2, -0.33), (1.4, 2.33), 0.5)
        sketch.solid(axes, outline - (0, 0.15), facecolor=GREY)
        sketch.solid(axes, outline)
        for name, point in points.items():
            axes.plot(*point, "o", color=INK, markersize=4)
            sketch.label(axes, point, name, (-5, 0))
        sketch.arrow(axes, (x, y), (x, y + 2.2))
    return figure


def _gallows() -> tuple[Figure, Axes]:
    figure, axes = canvas(2.4)
    sketch.blank(axes, (-3, 9), (-0.5, 5.6))
    sketch.wall(axes, (0.9, 0), (-0.9, 0), 0.4)
    corners = [(-0.1, 0), (-0.1, 4.1), (5, 4.1), (5, 3.9), (0.1, 3.9), (0.1, 0)]
    sketch.solid(axes, corners)
    sketch.dimension(axes, (-0.6, 0), (-0.6, 4), "$h$", (-4, 0))
    sketch.dimension(axes, (0, 4.5), (5, 4.5), "$b$", (0, 2))
    sketch.arrow(axes, (5, 4), (5, 5.6))
    sketch.label(axes, (5, 5.4), "$F$", (6, 0), color=LOAD)
    for name, head, offset in (("$x$", (8, 0), (3, 0)), ("$y$", (7, 1), (0, 3))):
        sketch.arrow(axes, (7, 0), head, GREY, linewidth=0.8, mutation_scale=8)
        sketch.label(axes, head, name, offset)
    return figure, axes


def gallows() -> Figure:
    return _gallows()[0]


def slot() -> Figure:
    figure, axes = _gallows()
    sketch.wall(axes, (5.3, 5), (5.3, 2.8), 0.3)
    sketch.wall(axes, (4.7, 2.8), (4.7, 3.75), 0.3)
    sketch.wall(axes, (4.7, 4.65), (4.7, 5), 0.3)
    block = [(4.75, 3.55), (5.25, 3.55), (5.25, 4.35), (4.75, 4.35)]
    sketch.solid(axes, block, facecolor=FAINT, zorder=0)
    axes.add_patch(Circle((5, 4), 0.13, facecolor="white", edgecolor=INK, zorder=6))
    sketch.label(axes, (5.7, 4), "pin and slider", (3, 0), color=GREY)
    return figure


def arc() -> Figure:
    figure, axes = canvas(2.4)
    sketch.blank(axes, (-7, 6), (-2.7, 3.3))
    angle = 3.8 * _ALONG
    x, y = 3 * np.cos(angle), 3 * np.sin(angle)
    sketch.wall(axes, (3.7, 0), (2.3, 0), 0.4)
    sketch.bar(axes, x, y, 0.22)
    axes.plot([3, 0, x[-1]], [0, 0, y[-1]], color=GREY, linewidth=0.8, linestyle="--")
    sketch.turn(axes, (0, 0), 0.9, 0, np.degrees(angle[-1]), GREY)
    sketch.label(axes, (0, 0.9), "sweep", (0, 4))
    sketch.label(axes, (x[-1] / 2, y[-1] / 2), "radius", (3, -3))
    axes.add_patch(Circle((x[-1], y[-1]), 0.27, facecolor="white", edgecolor=LOAD, zorder=5))
    axes.plot(x[-1], y[-1], "o", color=LOAD, markersize=3, zorder=6)
    sketch.label(axes, (x[-1], y[-1]), "force, out of the page", (-12, 0), color=LOAD)
    return figure


def valve_spring() -> Figure:
    figure, axes = canvas(2.2)
    sketch.blank(axes, (-3, 14), (-2.9, 2.9))
    sketch.wall(axes, (-0.5, 2.5), (9, 2.5), 0.3)
    sketch.wall(axes, (9, -2.5), (-0.5, -2.5), 0.3)
    for x in 1.6 * np.arange(5) + 0.5:
        sketch.bar(axes, [x, x + 0.8], [1.8, -1.8], 0.7, facecolor=FAINT, edgecolor=GREY)
        for centre in ((x, 1.8), (x + 0.8, -1.8)):
            axes.add_patch(Circle(centre, 0.35, facecolor=BODY, edgecolor=INK))
    for y, start, end in ((1.8, -1, 0.5), (-1.8, -1, 1.3), (2.15, 6.9, 11), (-2.15, 7.7, 11)):
        axes.plot([start, end], [y, y], color=GREY, linewidth=0.6)
    axes.plot([6.9, 9], [1.45, 1.45], color=GREY, linewidth=0.6)
    sketch.dimension(axes, (-0.8, -1.8), (-0.8, 1.8), "$D$", (-4, 0))
    sketch.dimension(axes, (8.6, 1.4), (8.6, 2.2), "$d$", (5, 0))
    sketch.dimension(axes, (10.7, -2.15), (10.7, 2.15), "$D + d$", (4, 0))
    return figure
