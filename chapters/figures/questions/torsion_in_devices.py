"""Drawings for assignment 8."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import GOLD, GREY, INK, LOAD, canvas

from ..shapes import solid_box
from ..torsion_in_devices import METAL, compass
from ..torsion_solids import block, clamp, on_paper, paint, triad


def _plan(axes: Axes, left: float, right: float, names: tuple[str, str]) -> None:
    """A mirror from above, on hinges of these two lengths."""
    for side, length, name in zip((-1, 1), (left, right), names, strict=True):
        edge, end = 1.5 * side, (1.5 + length) * side
        sketch.wall(axes, (end, 0.6 * side), (end, -0.6 * side), 0.3)
        sketch.bar(axes, [edge, end], [0, 0], 0.16)
        sketch.dimension(axes, (edge, -0.45), (end, -0.45), name)
    solid_box(axes, (-1.5, 1.5), (-1.5, 1.5))
    axes.plot([-1.5, 1.5], [0, 0], "-.", color=GREY, linewidth=0.8)
    sketch.label(axes, (0, 0), "axis", (0, 3), color=GREY)
    sketch.label(axes, (1.5 + right / 2, 0.1), r"$t \times t$", (0, 3))


def _end_on(axes: Axes, inner: float, outer: float) -> None:
    """A level mirror seen along its axis, over an electrode between these two distances."""
    sketch.blank(axes, (-5.8, 6.6), (-2.9, 1.9))
    sketch.wall(axes, (5.5, -2.1), (-5.5, -2.1), 0.3)
    solid_box(axes, (inner, outer), (-2.1, -1.8), facecolor=METAL)
    solid_box(axes, (-5, 5), (0, 0.2))
    axes.plot(0, 0.1, "o", color=INK)
    axes.plot([0, 0], [-0.4, 1.6], "-.", color=GREY, linewidth=0.8)
    axes.plot([outer, 5.8], [-1.8, -1.8], [5, 5.8], [0, 0], color=GREY, linewidth=0.6)
    sketch.dimension(axes, (5.6, -1.8), (5.6, 0), "$h$", (4, 0))
    sketch.label(axes, (0, -0.4), "axis", (0, -2), color=GREY)


def _distance(axes: Axes, reach: float, height: float, name: str) -> None:
    axes.plot([reach, reach], [-1.8, height + 0.15], ":", color=GREY, linewidth=0.8)
    sketch.dimension(axes, (0, height), (reach, height), name, (0, 1))


def unequal_hinges() -> Figure:
    figure, axes = canvas(1.8)
    sketch.blank(axes, (-5, 7), (-1.7, 1.7))
    _plan(axes, 2, 4.4, ("$L_1$", "$L_2$"))
    return figure


def set_back_electrode() -> Figure:
    figure, axes = canvas(2.2)
    _end_on(axes, 2.3, 4.6)
    _distance(axes, 2.3, 0.6, "$r_1$")
    _distance(axes, 4.6, 1.4, "$r_2$")
    sketch.label(axes, (3.45, -1.8), "electrode", (0, 3), color=GOLD)
    sketch.turn(axes, (0, 0.1), 4, 180, 160, INK)
    sketch.label(axes, (-4, 0.9), r"$\varphi$", (-5, 0))
    return figure


def narrow_electrodes() -> Figure:
    figure, axes = canvas(2.2)
    _end_on(axes, 4.7, 5)
    solid_box(axes, (-5, -4.7), (-2.1, -1.8), facecolor=METAL)
    for side in 1, -1:
        _distance(axes, 4.85 * side, 1.1, "$r$")
        sketch.label(axes, (4.7 * side, -1.8), "area $A$, at $V$", (-3 * side, 2), color=GOLD)
    sketch.label(axes, (0, 0.2), "tilt stiffness $k$", (-8, 3))
    sketch.label(axes, (0, 0.2), "mirror, at 0 V", (8, 3))
    return figure


def hook() -> Figure:
    figure, axes = canvas(2.6)
    sketch.blank(axes, (-3, 10), (-4.7, 1.3))
    clamp(axes, 0, 0.9)
    for x, z in ((0, 8.15), (-0.15, 0.15)), ((7.85, 8.15), (0.15, 4.85)), ((4, 8.15), (4.85, 5.15)):
        paint(axes, block(x, (-0.1, 0.1), z), mesh=0.7)
    for start, end, name, offset in (
        ((0, 0, -1), (8, 0, -1), "$a$", (3, 3)),
        ((9, 0, 0), (9, 0, 5), "$b$", (4, -3)),
        ((4, 0, 6), (8, 0, 6), "$a/2$", (-4, -3)),
    ):
        sketch.dimension(axes, on_paper(*start), on_paper(*end), name, offset)
    sketch.arrow(axes, on_paper(4.1, 0.1, 5), on_paper(4.1, 1.7, 5))
    sketch.label(axes, on_paper(4.1, 1.2, 5), "$F$", (-5, 0), color=LOAD)
    triad(axes, (-2.6, -2.6), 0.9)
    return figure


def pitch() -> Figure:
    figure, (plan, side) = canvas(3.1, rows=2)
    for axes, name, levels in (plan, "from above", (0.7, -0.7)), (side, "from the side", (0,)):
        sketch.blank(axes, (-8.5, 8.5), (-1.9, 1.7))
        for way in 1, -1:
            sketch.wall(axes, (5.5 * way, way), (5.5 * way, -way), 0.3)
            for level in levels:
                sketch.bar(axes, [2.3 * way, 5.5 * way], [level, level], 0.12)
        sketch.label(axes, (6, 0), name, (4, 0), color=GREY)
    solid_box(plan, (-2.3, 2.3), (-0.8, 0.8))
    plan.plot([0, 0], [-1.5, 1.5], "-.", color=GREY, linewidth=0.8)
    sketch.label(plan, (0, 1.3), "axis of the tilt", (4, 0), color=GREY)
    sketch.dimension(plan, (0, -1.2), (2.3, -1.2), "$a$")
    sketch.dimension(plan, (2.3, -1.2), (5.5, -1.2), "$L$")
    compass(plan, (-7.8, 0.5), x=(0.9, 0), z=(0, -0.9))
    solid_box(side, (-2.3, 2.3), (-0.3, 0.3))
    side.plot(0, 0, "o", color=INK)
    sketch.turn(side, (0, 0), 1, 25, 155)
    sketch.label(side, (0, 1), r"$\theta$", (0, 3), color=LOAD)
    compass(side, (-7.8, -0.4), x=(0.9, 0), y=(0, 0.9))
    return figure


def steering_mirror() -> Figure:
    figure, (plan, end) = canvas(1.9, columns=2)
    sketch.blank(plan, (-4, 4), (-2.2, 2.2))
    _plan(plan, 2, 2, ("$L$", "$L$"))
    solid_box(plan, (-1.5, 1.5), (-1.5, 0), facecolor=METAL, alpha=0.5)
    sketch.label(plan, (0, -0.75), "electrode\nbeneath")
    sketch.dimension(plan, (-1.5, 1.8), (1.5, 1.8), "200 µm", (0, 2))
    _end_on(end, 0, 5)
    sketch.dimension(end, (0, 0.8), (5, 0.8), "100 µm", (0, 2))
    return figure
