"""Drawings for assignment 11."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import FAINT, GREY, INK, LOAD, PURPLE, canvas

_ALONG = np.linspace(0, 1, 81)


def _span(top: float, below: float = -0.7, wall: float = 0.8) -> tuple[Figure, Axes]:
    """Paper for a beam ten units long, with its length marked and any clamp at its left."""
    figure, axes = canvas(0.47 * (top - below + 0.7))
    sketch.blank(axes, (-2, 13.5), (below - 0.7, top))
    if wall:
        sketch.wall(axes, (0, -wall), (0, wall), 0.5)
    sketch.dimension(axes, (0, below), (10, below), "$L$")
    return figure, axes


def _swing(axes: Axes, x: float, y: float) -> None:
    sketch.arrow(axes, (x, y - 0.6), (x, y + 0.6), PURPLE, arrowstyle="<|-|>", linewidth=1.2)


def guess() -> Figure:
    figure, axes = _span(3)
    sketch.ghost(axes, [0, 10], [0, 0], 0.25)
    sketch.bar(axes, 10 * _ALONG, 1.5 * _ALONG**2, 0.25)
    sketch.dimension(axes, (10.3, 0), (10.3, 1.5), r"$\delta$", (4, 0))
    sketch.arrow(axes, (10, 1.6), (10, 2.9))
    sketch.label(axes, (10, 2.5), "$F$", (5, 0), color=LOAD)
    return figure


def pinned() -> Figure:
    figure, axes = _span(2.4, -1.7, wall=0)
    sketch.ghost(axes, [0, 10], [0, 0], 0.2)
    sketch.bar(axes, 10 * _ALONG, 1.3 * np.sin(np.pi * _ALONG), 0.2)
    for end, side in ((0, -1), (10, 1)):
        sketch.solid(axes, [(end, 0), (end - 0.35, -0.6), (end + 0.35, -0.6)], facecolor="white")
        sketch.arrow(axes, (end, 0), (end + 1.5 * side, 0))
        sketch.label(axes, (end + side, 0), "$S$", (0, 5), color=LOAD)
    sketch.arrow(axes, (2.5, 1), (2.5, 2.3))
    sketch.label(axes, (2.5, 2), "$F$", (5, 0), color=LOAD)
    axes.plot([2.5, 2.5], [-1, 0.8], color=GREY, linewidth=0.6)
    sketch.dimension(axes, (0, -0.85), (2.5, -0.85), "$L/4$")
    sketch.dimension(axes, (5, 0), (5, 1.3), "$a$", (4, 0))
    return figure


def _tapered(tip: float, at_root: str, at_tip: str, view: str) -> Figure:
    figure, axes = _span(1.6, -1.2, wall=1.1)
    sketch.solid(axes, [(0, -0.8), (10, -tip), (10, tip), (0, 0.8)])
    sketch.dimension(axes, (-0.8, -0.8), (-0.8, 0.8), at_root, (-4, 0))
    sketch.dimension(axes, (10.3, -tip), (10.3, tip), at_tip, (4, 0))
    sketch.label(axes, (5, 1.2), view, color=GREY)
    return figure


def wedge() -> Figure:
    return _tapered(0.4, "$t_0$", "$t_0/2$", "from the side: it bends up and down")


def sensor() -> Figure:
    return _tapered(0.5, "$w_0$", "$w_1$", "from above: it vibrates out of the page")


def _bridge() -> tuple[Figure, Axes]:
    figure, axes = _span(1.7, -1)
    sketch.wall(axes, (10, 0.8), (10, -0.8), 0.5)
    sketch.bar(axes, [0, 10], [0, 0], 0.45)
    return figure, axes


def bridge() -> Figure:
    figure, axes = _bridge()
    sketch.ghost(axes, 10 * _ALONG, 1.2 * np.sin(np.pi * _ALONG) ** 2, 0.45)
    _swing(axes, 5, 0.6)
    sketch.dimension(axes, (10.8, -0.28), (10.8, 0.28), "$t$", (4, 0))
    return figure


def speck() -> Figure:
    figure, axes = _bridge()
    axes.plot(10 / 3, 0.36, "o", color=INK, markersize=7)
    sketch.label(axes, (10 / 3, 0.55), "speck", (7, 0))
    sketch.dimension(axes, (0, 1), (10 / 3, 1), "$L/3$", (0, 2))
    return figure


def guided() -> Figure:
    figure, axes = _span(3.5)
    sketch.ghost(axes, [0, 10], [0, 0], 0.25)
    sketch.bar(axes, 10 * _ALONG, 1.3 * _ALONG**2 * (3 - 2 * _ALONG), 0.25)
    sketch.solid(axes, [(10, 0.5), (11.8, 0.5), (11.8, 2.1), (10, 2.1)], facecolor=FAINT)
    sketch.label(axes, (10.9, 1.3), "proof\nmass")
    sketch.arrow(axes, (11.8, 1.3), (13.3, 1.3))
    sketch.label(axes, (12.7, 1.3), "$S$", (0, 5), color=LOAD)
    _swing(axes, 10.9, 2.8)
    sketch.label(axes, (10.9, 2.8), "moves without turning", (-7, 0), color=PURPLE)
    return figure
