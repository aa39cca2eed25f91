"""Drawings for assignment 6."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib import elastica
from beamlib.showing import sketch
from beamlib.showing.style import FAINT, GREY, LOAD, canvas

from ..shapes import solid_box

_ALONG = np.linspace(0, 1, 61)
_HUMP = (1 - abs(2 * _ALONG - 1)) ** 2 * (1 + 2 * abs(2 * _ALONG - 1))


def _witness(axes: Axes, x: sketch.Point, y: sketch.Point) -> None:
    axes.plot(x, y, color=GREY, linewidth=0.7, linestyle=":")


def _force(axes: Axes, tail: sketch.Point, head: sketch.Point) -> None:
    sketch.arrow(axes, tail, head)
    sketch.label(axes, (tail[0], (tail[1] + head[1]) / 2), "$F$", (7, 0), color=LOAD)


def _section(axes: Axes, left: float, width: float, thickness: float) -> None:
    right, top = left + width, thickness / 2
    solid_box(axes, (left, right), (-top, top))
    sketch.dimension(axes, (left, -top - 0.3), (right, -top - 0.3), "$w$")
    sketch.dimension(axes, (right + 0.3, -top), (right + 0.3, top), "$t$", (4, 0))
    sketch.label(axes, (left + width / 2, top), "section", (0, 5), color=GREY)


def _cantilever(height: float, y_range: sketch.Point) -> tuple[Figure, Axes]:
    figure, axes = canvas(height)
    sketch.blank(axes, (-1.5, 12.5), y_range)
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.5)
    sketch.ghost(axes, [0, 10], [0, 0], 0.3)
    sketch.dimension(axes, (0, -1.2), (10, -1.2), "$L$")
    return figure, axes


def _thickness(axes: Axes, at: sketch.Point) -> None:
    x, y = at
    for side in 1, -1:
        tail, head = (x, y + 0.8 * side), (x, y + 0.15 * side)
        sketch.arrow(axes, tail, head, GREY, linewidth=0.8, mutation_scale=8)
    sketch.label(axes, (x, y + 0.8), "$t$", (0, 2))


def _span(axes: Axes, rise: float) -> None:
    """A bridge from 0 to 10, whose middle has risen so far."""
    sketch.bar(axes, 10 * _ALONG, rise * _HUMP, 0.2)
    _witness(axes, (0, 10), (0, 0))
    sketch.dimension(axes, (5, 0), (5, rise), r"$\delta$", (4, 0))
    way = float(np.sign(rise))
    _force(axes, (5, rise + 0.1 * way), (5, rise + 1.2 * way))
    sketch.dimension(axes, (0, -way), (10, -way), "$L$", (0, -4 * way))


def _clamped_bridge(rise: float, y_range: sketch.Point) -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-0.8, 14.5), y_range)
    sketch.wall(axes, (0, -0.7), (0, 0.7), 0.5)
    sketch.wall(axes, (10, 0.7), (10, -0.7), 0.5)
    _span(axes, rise)
    _section(axes, 11.6, 1.8, 0.7)
    return figure


def curled_strip() -> Figure:
    figure, axes = _cantilever(2.7, (-2, 6.3))
    x, y = 9 * np.sin(_ALONG / 0.9), 9 * (1 - np.cos(_ALONG / 0.9))
    sketch.bar(axes, x, y, 0.3)
    _thickness(axes, (0.7, 0.03))
    sketch.turn(axes, (x[-1], y[-1]), 0.8, 15, 170)
    sketch.label(axes, (x[-1] - 0.9, y[-1] + 0.6), "couple", (-3, 0), color=LOAD)
    _witness(axes, (x[-1], 10.8), (y[-1], y[-1]))
    _witness(axes, (10, 10.8), (0, 0))
    sketch.dimension(axes, (10.6, 0), (10.6, y[-1]), r"$\delta$", (4, 0))
    return figure


def uniform_load() -> Figure:
    figure, axes = _cantilever(2.6, (-2, 5))
    angle = 0.5 * (1 - (1 - _ALONG) ** 3)
    x, y = ((np.cumsum(step) - step[0]) / 6 for step in (np.cos(angle), np.sin(angle)))
    sketch.bar(axes, x, y, 0.3)
    for foot, height in zip(x[5::5], y[5::5], strict=True):
        sketch.arrow(axes, (foot, height + 0.15), (foot, height + 1.2), linewidth=1.3)
    sketch.label(axes, (x[30], y[30] + 1.3), "$q$", (0, 4), color=LOAD)
    _witness(axes, (x[-1], x[-1]), (0, y[-1]))
    _witness(axes, (10, 10), (0, 0.9))
    _witness(axes, (x[-1], 11), (y[-1], y[-1]))
    _witness(axes, (10, 11), (0, 0))
    sketch.dimension(axes, (x[-1], 0.7), (10, 0.7), r"$\Delta$", (0, 4))
    sketch.dimension(axes, (10.8, 0), (10.8, y[-1]), r"$\delta$", (4, 0))
    return figure


def guided_beam() -> Figure:
    figure, axes = _cantilever(2.7, (-2, 6.6))
    x, y = (5 * np.r_[half, 2 * half[-1] - half[-2::-1]] for half in elastica(1.6).shape(31))
    sketch.bar(axes, x, y, 0.3)
    _thickness(axes, (0.6, 0.05))
    solid_box(axes, (x[-1], x[-1] + 1), (y[-1] - 0.6, y[-1] + 0.6), facecolor=FAINT)
    _force(axes, (x[-1], y[-1] + 0.6), (x[-1], y[-1] + 2.1))
    sketch.label(axes, (x[-1] + 1, y[-1]), "stays level, but is\nfree to draw in", (6, 0))
    return figure


def bridge() -> Figure:
    return _clamped_bridge(1, (-1.7, 2.4))


def sensor() -> Figure:
    return _clamped_bridge(-0.8, (-2.3, 1.7))


def yielding_anchors() -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-3.2, 13.2), (-2.4, 1.8))
    _span(axes, -1)
    for end, out in (0, -1), (10, 1):
        left, right = sorted((end, end + 0.9 * out))
        solid_box(axes, (left, right), (-0.35, 0.35), facecolor=FAINT)
        sketch.wall(axes, (left - 0.2, 0.45), (right + 0.2, 0.45), 0.25)
        sketch.wall(axes, (right + 0.2, -0.45), (left - 0.2, -0.45), 0.25)
        sketch.coil(axes, (end + 0.9 * out, 0), (end + 2.6 * out, 0), 0.45)
        sketch.wall(axes, (end + 2.6 * out, 0.7 * out), (end + 2.6 * out, -0.7 * out), 0.4)
        sketch.label(axes, (end + 1.8 * out, 0.3), "$k_a$", (0, 3))
    return figure


def short_link() -> Figure:
    figure, axes = canvas(2)
    sketch.blank(axes, (-1.5, 12.5), (-2, 2.6))
    sketch.wall(axes, (0, -1.2), (0, 1.2), 0.5)
    solid_box(axes, (0, 6), (-0.7, 0.7))
    solid_box(axes, (6, 6.8), (-1.2, 1.2), facecolor=FAINT)
    axes.plot([6.95, 6.95], [-0.8, 0.8], "o", color=GREY, markerfacecolor="white", markersize=9)
    sketch.wall(axes, (7.1, 1.5), (7.1, -1.5), 0.5)
    _force(axes, (6.3, 1.2), (6.3, 2.5))
    sketch.dimension(axes, (0, -1.45), (6, -1.45), "$L$")
    _section(axes, 9.5, 0.8, 1.4)
    return figure
