"""The marks of an engineering sketch, on Matplotlib axes with equal scales.

A point is a pair (x, y), with y up. Points and sizes are in the units of the axes.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch, Polygon
from matplotlib.path import Path
from numpy.typing import ArrayLike

from beamlib.showing.style import BODY, GREY, INK, LOAD

__all__ = [
    "Point", "arrow", "bar", "blank", "coil", "dimension", "ghost", "label", "solid", "turn",
    "wall",
]  # fmt: skip

Point = tuple[float, float]


def blank(axes: Axes, x_range: Point, y_range: Point) -> None:
    """Turn axes into drawing paper: equal scales, and no frame or ticks.

    Args:
        axes: The axes to draw on.
        x_range: The x at the left edge and at the right.
        y_range: The y at the bottom and at the top.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.blank(axes, (0, 10), (-1, 2))
    """
    axes.set(xlim=x_range, ylim=y_range, aspect="equal")
    axes.set_axis_off()


def label(axes: Axes, at: Point, text: str, offset: Point = (0, 0), **style: Any) -> None:
    """Text beside a point.

    Args:
        axes: The axes to draw on.
        at: The point.
        text: The words, with any mathematics between dollar signs.
        offset: How far right and up the text starts, in printer's points. It grows away from
            the point, and is centred where the offset is zero.
        **style: Options of Matplotlib's ``annotate``, such as ``color``.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.label(axes, (8, 1), "$F$", (4, 0), color=style.LOAD)
    """
    across = ("center", "left", "right")[int(np.sign(offset[0]))]
    upward = ("center", "bottom", "top")[int(np.sign(offset[1]))]
    style = {"ha": across, "va": upward, "annotation_clip": False, **style}
    axes.annotate(text, at, offset, textcoords="offset points", **style)


def solid(axes: Axes, corners: ArrayLike, **style: Any) -> None:
    """A filled, outlined polygon.

    Args:
        axes: The axes to draw on.
        corners: The points, in order round the edge.
        **style: Options of Matplotlib's ``Polygon``, such as ``facecolor``.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.solid(axes, [(0, 0), (-0.3, -0.5), (0.3, -0.5)], facecolor="white")
    """
    style = {"facecolor": BODY, "edgecolor": INK, "linewidth": 1.1, "clip_on": False, **style}
    axes.add_patch(Polygon(np.asarray(corners), **style))


def bar(axes: Axes, x: ArrayLike, y: ArrayLike, thickness: ArrayLike, **style: object) -> None:
    """A beam, straight or bent, about its centre line.

    Args:
        axes: The axes to draw on.
        x: The x of each point of the centre line, in order along it.
        y: The y of each.
        thickness: The size across the centre line: one value, or one for each point.
        **style: As for :func:`solid`.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.bar(axes, [0, 4, 8], [0, -0.3, -1], 0.2)
    """
    centre = np.asarray(x) + 1j * np.asarray(y)
    tangent = np.gradient(centre)
    half = 0.5j * np.asarray(thickness) * tangent / abs(tangent)
    outline = np.concatenate([centre + half, (centre - half)[::-1]])
    solid(axes, np.column_stack([outline.real, outline.imag]), **style)


def ghost(axes: Axes, x: ArrayLike, y: ArrayLike, thickness: ArrayLike) -> None:
    """The dashed outline of a beam before it moved.

    Args:
        axes: The axes to draw on.
        x: The x of each point of the centre line, in order along it.
        y: The y of each.
        thickness: The size across the centre line: one value, or one for each point.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.ghost(axes, [0, 8], [0, 0], 0.2)
    """
    bar(axes, x, y, thickness, facecolor="none", edgecolor=GREY, linestyle=(0, (4, 3)), zorder=0)


def wall(axes: Axes, start: Point, end: Point, depth: float) -> None:
    """Fixed ground, hatched on the left of one who walks from start to end.

    Args:
        axes: The axes to draw on.
        start: One end of its face.
        end: The other end.
        depth: How far the hatching reaches behind the face.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.wall(axes, (0, -1), (0, 1), 0.3)  # to clamp a beam's left end
    """
    first, last = complex(*start), complex(*end)
    back = 1j * depth * (last - first) / abs(last - first)
    corners = [(z.real, z.imag) for z in (first, last, last + back, first + back)]
    solid(axes, corners, facecolor="white", edgecolor=GREY, hatch="/////", linewidth=0)
    axes.plot(*zip(start, end, strict=True), color=INK, linewidth=1.4, clip_on=False)


def arrow(axes: Axes, tail: Point, head: Point, color: str = LOAD, **style: object) -> None:
    """A force, or with a smaller ``linewidth`` any other arrow.

    Args:
        axes: The axes to draw on.
        tail: The point that it starts from.
        head: The point that it aims at.
        color: A Matplotlib colour. The default is the book's colour for loads.
        **style: Options of Matplotlib's ``FancyArrowPatch``, such as ``linewidth``.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.arrow(axes, (8, 1.5), (8, 0.1))
    """
    _add_arrow(axes, Path([tail, head]), color, style)


def turn(
    axes: Axes, centre: Point, radius: float, start: float, end: float, color: str = LOAD
) -> None:
    """A couple: an arc with an arrowhead.

    Args:
        axes: The axes to draw on.
        centre: The point that it turns about.
        radius: The radius of the arc.
        start: The angle of its tail, in degrees counter-clockwise from +x.
        end: The angle of its head. Less than ``start`` makes it clockwise.
        color: A Matplotlib colour. The default is the book's colour for loads.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.turn(axes, (8, 0), 0.6, -60, 120)
    """
    angles = np.radians(np.linspace(start, end, 40))
    points = centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    axes.plot(*points[:-2].T, color=color, linewidth=1.8, clip_on=False, zorder=5)
    # A head aimed along a chord sits on a tight arc better than one along the tangent.
    _add_arrow(axes, Path(points[[-7, -1]]), color, {"linewidth": 0, "mutation_scale": 17})


def dimension(axes: Axes, start: Point, end: Point, text: str, offset: Point = (0, -4)) -> None:
    """A double-headed arrow that measures a distance, labelled at its middle.

    Args:
        axes: The axes to draw on.
        start: The point at one head.
        end: The point at the other.
        text: The label.
        offset: As for :func:`label`. The default puts the label below.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.dimension(axes, (0, -0.6), (8, -0.6), "$L$")
    """
    arrow(axes, start, end, GREY, arrowstyle="<|-|>", linewidth=0.8, mutation_scale=8)
    label(axes, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, offset)


def coil(axes: Axes, start: Point, end: Point, width: float, turns: int = 4) -> None:
    """The zigzag that stands for a spring.

    Args:
        axes: The axes to draw on.
        start: The point at one end.
        end: The point at the other.
        width: The size across the zigzag.
        turns: How many times it goes to and fro.

    >>> from beamlib.showing import sketch, style
    >>> figure, axes = style.canvas(2)
    >>> sketch.coil(axes, (8, 0), (8, -1), 0.4)
    """
    first, last = complex(*start), complex(*end)
    along = np.r_[0, 0.15, 0.15 + 0.7 * (np.arange(2 * turns) + 0.5) / (2 * turns), 0.85, 1]
    across = np.r_[0, 0, np.tile([0.5, -0.5], turns), 0, 0] * width / abs(last - first)
    points = first + (last - first) * (along + 1j * across)
    axes.plot(points.real, points.imag, color=INK, linewidth=1.2, clip_on=False)


def _add_arrow(axes: Axes, path: Path, color: str, style: dict[str, Any]) -> None:
    style = {"arrowstyle": "-|>", "mutation_scale": 13, "linewidth": 1.8, "zorder": 5, **style}
    axes.add_patch(FancyArrowPatch(path=path, color=color, clip_on=False, **style))
