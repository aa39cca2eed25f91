"""Drawings for chapter 2."""

from collections.abc import Callable

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib import Band, Curve, Drawing, Handle, Line, Wall
from beamlib.mechanics.basics.types import Expression, Floats
from beamlib.mechanics.bending.elastica import Elastica
from beamlib.showing import sketch
from beamlib.showing.style import FAINT, GOLD, GREY, INK, LOAD, REACTION, canvas, picture

_ALONG = np.linspace(0, 1, 60)


def _straight(axes: Axes, start: float, end: float, level: float, thickness: float) -> None:
    sketch.bar(axes, [start, end], [level, level], thickness)


def _force(
    axes: Axes, tail: sketch.Point, head: sketch.Point, name: str, color: str = LOAD
) -> None:
    sketch.arrow(axes, tail, head, color)
    sketch.label(axes, (tail[0], (tail[1] + head[1]) / 2), name, (5, 0), color=color)


@picture(
    "A cantilever with a sharp tip rests on a bumpy sample, which pushes the tip up. A laser beam "
    "reflects from the back of the cantilever to a detector.",
    "The probe of an atomic force microscope. The bending is greatly exaggerated.",
)
def microscope_probe() -> Figure:
    figure, axes = canvas(2.5)
    sketch.blank(axes, (-1, 12), (-1.7, 3.3))
    sketch.wall(axes, (0, -0.7), (0, 0.9), 0.7)
    sketch.ghost(axes, 8 * _ALONG, 0 * _ALONG, 0.22)
    x = np.linspace(3, 11.5, 200)
    surface = -0.85 + 0.75 * np.exp(-((x - 7.85) ** 2) / 0.5) + 0.07 * np.sin(4 * (x - 7.85))
    axes.fill_between(x, -1.6, surface, color=FAINT, linewidth=0)
    sketch.solid(axes, [(7.55, 0.65), (7.85, -0.1), (8, 0.7)])
    sketch.bar(axes, 8 * _ALONG, 0.375 * _ALONG**2 * (3 - _ALONG), 0.22)
    axes.plot([6, 7.6], [2.9, 0.82], color=GOLD, linewidth=1.5)
    sketch.arrow(axes, (7.6, 0.82), (8.6, 2.9), GOLD, linewidth=1.5)
    sketch.label(axes, (6, 2.9), "laser", (-4, 0), color=GOLD)
    sketch.label(axes, (8.6, 2.9), "to the detector", (4, 0), color=GOLD)
    sketch.label(axes, (3, 0.3), "cantilever", (0, 5))
    sketch.label(axes, (5, -1.25), "sample")
    _force(axes, (8.6, -0.3), (8.6, 0.8), "$F$")
    return figure


@picture(
    "A cantilever with an upward tip force F, and below it the same beam cut at x. On the left "
    "face of the outer piece, V points up and M turns clockwise. On the right face of the inner "
    "piece, V points down and M turns counter-clockwise.",
    "Cutting the cantilever at x. V and M are drawn in their positive directions, equal and "
    "opposite on the two faces.",
)
def free_body() -> Figure:
    figure, axes = canvas(3)
    sketch.blank(axes, (-0.6, 12), (-4.1, 1.5))
    for level in (0, -2.5):
        sketch.wall(axes, (0, level - 0.7), (0, level + 0.7), 0.35)
    _straight(axes, 0, 8, 0, 0.4)
    axes.plot([3, 3], [-0.5, 0.5], color=INK, linestyle="--", linewidth=1)
    _force(axes, (8, 0.2), (8, 1.4), "$F$")
    sketch.dimension(axes, (0, 0.85), (3, 0.85), "$x$", (0, 3))
    sketch.dimension(axes, (0, -0.9), (8, -0.9), "$L$", (0, 3))
    _straight(axes, 0, 3, -2.5, 0.4)
    _straight(axes, 6.3, 11.3, -2.5, 0.4)
    _force(axes, (11.3, -2.3), (11.3, -1.1), "$F$")
    sketch.dimension(axes, (6.3, -3.5), (11.3, -3.5), "$L - x$")
    for face, side in ((3, 1), (6.3, -1)):
        at = face + 0.22 * side
        sketch.arrow(axes, (at, -2.5 + 0.6 * side), (at, -2.5 - 0.6 * side), REACTION)
        sketch.label(axes, (at, -1.9), "$V$", (0, 2), color=REACTION)
        sketch.turn(axes, (face, -2.5), 0.85, 90 - 140 * side, 90 - 40 * side, REACTION)
        sketch.label(axes, (face + 0.85 * side, -2.5), "$M$", (3 * side, 0), color=REACTION)
    return figure


@picture(
    "A slice of length dx with an upward distributed load q. On its left face V points up and M "
    "turns clockwise. On its right face V plus dV points down and M plus dM turns "
    "counter-clockwise.",
    "One slice of a beam, with everything that acts on it.",
)
def element() -> Figure:
    figure, axes = canvas(2.3)
    sketch.blank(axes, (-6, 6.5), (-2, 2.4))
    _straight(axes, -1, 1, 0, 2)
    for at in np.linspace(-0.9, 0.9, 5):
        sketch.arrow(axes, (at, 1), (at, 1.8), linewidth=1.2, mutation_scale=10)
    sketch.label(axes, (0, 1.8), "$q$", (0, 2), color=LOAD)
    sketch.dimension(axes, (-1, -1.3), (1, -1.3), "$dx$")
    for side, shear, moment in ((-1, "$V$", "$M$"), (1, "$V + dV$", "$M + dM$")):
        sketch.arrow(axes, (1.3 * side, 0.9 * side), (1.3 * side, -0.9 * side), REACTION)
        sketch.label(axes, (1.3 * side, 0), shear, (5 * side, 0), color=REACTION)
        sketch.turn(axes, (2 * side, 0), 1.2, 90 - 145 * side, 90 - 35 * side, REACTION)
        sketch.label(axes, (3.2 * side, 0), moment, (4 * side, 0), color=REACTION)
    return figure


def loaded_cantilever(
    shape: Expression,
    x: Expression,
    length: Expression,
    force: sp.Symbol,
    couple: Expression,
    load: Expression,
) -> Drawing:
    """The explorer's beam and its loads, in metres. ``shape`` is exaggerated already."""
    place, angle = sp.symbols("place angle")
    micron = 1e-6
    tip, under = shape.subs(x, length), shape.subs(x, place * length)
    force_head = (length, tip + 10 * force)  # 10 µm of arrow to a micronewton
    swing = couple / 1e-10 * angle
    marks = [
        Line([(0, 0), (length, 0)], color="grey", dashed=True, width=1),
        Band((x, shape - micron), (x, shape + micron), (x, 0, length)),
        Wall([(0, -8 * micron), (0, 8 * micron)]),
        Line(
            [(place * length, under), (place * length, under + 350 * micron * load)],
            color="green", width=1.5, arrow=True, legend="q",
            each=(place, np.linspace(0.05, 0.95, 10).tolist()),
        ),
        Curve(
            length + 7 * micron * sp.cos(swing), tip + 7 * micron * sp.sin(swing),
            (angle, -1.3, 1.3), color="purple", arrow=True, legend="M_0",
        ),
        Line([(length, tip), force_head], color="red", width=2.5, arrow=True, legend="F"),
        Handle((length, tip + 12 * force), force),
    ]  # fmt: skip
    ranges = (-5 * micron, 112 * micron), (-31 * micron, 32 * micron)
    caption = "Drag F. The menu sets the exaggeration."
    return Drawing(marks, *ranges, caption=caption, height=190, wide=True)


@picture(
    "Tip deflection over length against load. The linear theory is a straight line. The exact "
    "curve follows it at first and then falls below it.",
    "The tip deflection of a cantilever under an end force, by this chapter's theory and exactly.",
)
def linear_against_exact(elastica: Callable[[Floats], Elastica]) -> Figure:
    figure, axes = canvas(2.9)
    load = np.linspace(0.01, 1.5, 150)
    exact = elastica(load).tip_deflection
    axes.plot(load, load / 3, linestyle="--", label="$FL^3/3EI$")
    axes.plot(load, exact, label="exact curvature")
    for percent in (1, 5):
        at = float(np.interp(percent, 100 * (load / 3 / exact - 1), load))
        height = float(np.interp(at, load, exact))
        axes.plot(at, height, "o", color=INK)
        sketch.label(axes, (at, height), f"{percent} % apart at $y/L$ = {height:.3f}", (7, -4))
    axes.set(xlabel="Load $FL^2/EI$", ylabel="Tip deflection $y/L$", xlim=(0, 1.5), ylim=(0, 0.5))
    axes.legend()
    axes.grid(color=GREY, alpha=0.15)
    return figure
