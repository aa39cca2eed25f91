"""Drawings for chapter 5. Plans of suspensions are in micrometres."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib import (
    POLYSILICON,
    Band,
    CrabLegs,
    Curve,
    Drawing,
    FoldedFlexure,
    Frame,
    GuidedBeams,
    Handle,
    JointLoad,
    Label,
    Line,
    Polygon,
    Rectangle,
    Serpentines,
)
from beamlib.mechanics.basics.types import Bare, Expression, Floats
from beamlib.mechanics.basics.values import in_si
from beamlib.showing import sketch
from beamlib.showing.explorer.marks import Mark
from beamlib.showing.style import BLUE, FAINT, GREY, INK, LOAD, REACTION, RED, canvas, picture

_MICRON = 1e-6
_ALONG = np.linspace(0, 1, 60)
_ESS = _ALONG**2 * (3 - 2 * _ALONG)
_SQUARE = Rectangle(width=2 * _MICRON, thickness=2 * _MICRON)
_BEAMS: dict[str, Any] = {"length": 200 * _MICRON, "section": _SQUARE, "material": POLYSILICON}
_HALF_SHUTTLE = np.array([(40, -60), (40, -52), (13, -52), (13, 52), (40, 52), (40, 60)])
_SHUTTLE = np.vstack([_HALF_SHUTTLE, -_HALF_SHUTTLE])


def _plan(axes: Axes, frame: Frame, axis: str, travel: float, at_rest: bool = True) -> None:
    """The frame with its shuttle moved along one axis, over its layout."""
    direction = np.array([axis == "x", axis == "y"])
    force = float(frame.stiffness((0, 0))[axis]) * travel * _MICRON * direction
    points, moves = np.asarray(frame.solve(JointLoad((0, 0), force=force)).centre_lines())
    for before, after in zip(points / _MICRON, (points + moves) / _MICRON, strict=True):
        axes.plot(*before.T[:2], color=FAINT, linewidth=1, zorder=0, visible=at_rest)
        axes.plot(*after.T[:2], color=BLUE, linewidth=1.6)
    layout = frame._layout
    plan = layout.points[:, :2] / _MICRON
    sketch.solid(axes, plan[layout.bodies[0].outline] + travel * direction, zorder=3)
    axes.plot(*plan[layout.anchors].T, "s", color=INK, markersize=6, zorder=4)


def _folded(truss: float) -> Frame:
    section = Rectangle(width=2 * _MICRON, thickness=truss * _MICRON)
    return FoldedFlexure(**_BEAMS).frame(truss=section)


@picture(
    "A shuttle seen from above, with comb fingers at its top that mesh with a fixed comb. On each "
    "side, two beams run from the shuttle to a truss, and two run back to anchors.",
    "A comb drive on a folded flexure, seen from above and pulled 14 µm from rest (grey). Only the "
    "dark parts are fixed to the chip.",
)
def comb_drive() -> Figure:
    figure, axes = canvas(3)
    sketch.blank(axes, (-270, 300), (-95, 140))
    _plan(axes, _folded(6), "y", 14)
    for at in np.linspace(-36, 36, 5):
        axes.plot([at, at], [74, 106], color=BLUE, linewidth=2)
    for at in np.linspace(-45, 45, 6):
        axes.plot([at, at], [88, 122], color=INK, linewidth=2)
    sketch.solid(axes, [(-47, 120), (47, 120), (47, 130), (-47, 130)], facecolor=INK)
    sketch.arrow(axes, (0, 0), (0, 50))
    sketch.label(axes, (47, 122), "fixed comb", (6, 0))
    sketch.label(axes, (0, -60), "shuttle", (0, -2))
    sketch.label(axes, (40, 0), "anchors", (2, 0))
    sketch.label(axes, (140, 72), "beam", (0, 3))
    sketch.label(axes, (240, 7), "truss", (5, 0))
    for head, name, offset in (((-220, 95), "$x$", (2, 0)), ((-255, 130), "$y$", (0, 1))):
        sketch.arrow(axes, (-255, 95), head, GREY, linewidth=0.9, mutation_scale=8, shrinkA=0)
        sketch.label(axes, head, name, offset)
    return figure


@picture(
    "Above, a beam clamped on the left and guided on the right bends into an S under an upward "
    "force and a clockwise couple. Below, a beam clamped at both ends and pushed up in the middle "
    "makes two such S shapes.",
    "A guided beam, and a bridge made of two of them. The moment is zero at the dots. The guide's "
    "couple is drawn the way it really acts, so it is negative. Deflections are exaggerated.",
)
def guided_beam() -> Figure:
    figure, axes = canvas(3.3)
    sketch.blank(axes, (-0.6, 11), (-3.9, 2.3))
    for level in (0, -3):
        sketch.wall(axes, (0, level - 0.5), (0, level + 0.5), 0.3)
    sketch.ghost(axes, 8 * _ALONG, 0 * _ALONG, 0.18)
    sketch.bar(axes, 8 * _ALONG, _ESS, 0.18)
    sketch.solid(axes, [(8, 0.6), (8.3, 0.6), (8.3, 1.4), (8, 1.4)], facecolor=GREY)
    sketch.arrow(axes, (8.15, 1.4), (8.15, 2.3))
    sketch.label(axes, (8.15, 2), "$F$", (-6, 0), color=LOAD)
    sketch.turn(axes, (8.15, 1), 0.7, 55, -55, REACTION)
    sketch.label(axes, (8.85, 1), "$M_0 = -FL/2$", (5, 0), color=REACTION)
    sketch.dimension(axes, (7.4, 0), (7.4, 0.98), r"$\delta$", (-4, 0))
    sketch.dimension(axes, (0, -0.7), (8, -0.7), "$L$", (0, 2))
    sketch.wall(axes, (8, -2.5), (8, -3.5), 0.3)
    sketch.ghost(axes, 8 * _ALONG, -3 + 0 * _ALONG, 0.18)
    rise = np.r_[_ESS, _ESS[-2::-1]]
    sketch.bar(axes, np.linspace(0, 8, rise.size), -3 + 0.7 * rise, 0.18)
    sketch.arrow(axes, (4, -2.2), (4, -1.3))
    sketch.label(axes, (4, -1.7), "$F$", (6, 0), color=LOAD)
    sketch.dimension(axes, (0, -3.7), (8, -3.7), "$L$", (0, 2))
    axes.plot([4, 2, 6], [0.5, -2.65, -2.65], "o", color=INK, markersize=5)
    return figure


@picture(
    "Three arrangements of two springs. Side by side between a wall and a block, they are in "
    "parallel. End to end, they are in series. On opposite sides of a block, each fixed to a wall, "
    "they are in parallel again.",
    "The third pair looks like a series, but both springs change length by the block's movement.",
)
def series_and_parallel() -> Figure:
    figure, panels = canvas(1.6, columns=3)
    cases: list[tuple[str, list[tuple[float, float, float]], float]] = [
        ("Parallel", [(0, 2.6, 0.5), (0, 2.6, -0.5)], 2.6),
        ("Series", [(0, 1.6, 0), (1.6, 3.2, 0)], 3.2),
        ("Parallel too", [(0, 1.9, 0), (2.4, 4.3, 0)], 1.9),
    ]
    for axes, (title, springs, block) in zip(panels, cases, strict=True):
        sketch.blank(axes, (-0.4, 4.8), (-1.1, 1.5))
        axes.set_title(title)
        sketch.wall(axes, (0, -0.9), (0, 0.9), 0.3)
        for number, (start, end, level) in enumerate(springs, start=1):
            sketch.coil(axes, (start, level), (end, level), 0.35)
            side = -1 if level < 0 else 1
            sketch.label(axes, ((start + end) / 2, level), f"$k_{number}$", (0, 6 * side))
        sketch.solid(axes, [(block, -0.8), (block + 0.5, -0.8), (block + 0.5, 0.8), (block, 0.8)])
        sketch.arrow(axes, (block, 1.1), (block + 1, 1.1))
        sketch.label(axes, (block + 1, 1.1), "$F$", (1, 0), color=LOAD)
    panels[1].plot(1.6, 0, "o", color=INK, markersize=4)
    sketch.wall(panels[2], (4.3, 0.9), (4.3, -0.9), 0.3)
    return figure


@picture(
    "Four shuttles, each moved up: on straight beams, on a folded flexure, on L-shaped crab legs, "
    "and on serpentines that go out and back twice.",
    "Four suspensions with beams 200 µm long, each moved along y from rest (grey). The movement is "
    "exaggerated. Squares are anchors. The serpentines' rest shape is left out.",
)
def four_suspensions() -> Figure:
    figure, panels = canvas(3.7, 2, 2, height_ratios=(2, 3))
    frames = {
        "Straight beams": GuidedBeams(**_BEAMS).frame(),
        "Folded flexure": _folded(20),
        "Crab legs": CrabLegs(shin=50 * _MICRON, **_BEAMS).frame(),
        "Serpentines, $n$ = 4": Serpentines(pitch=20 * _MICRON, meanders=2, **_BEAMS).frame(),
    }
    for axes, (title, frame), top in zip(
        panels.flat, frames.items(), (90, 90, 135, 135), strict=True
    ):
        sketch.blank(axes, (-260, 275), (-top, top))
        axes.set_title(title)
        _plan(axes, frame, "y", 20, at_rest=not title.startswith("Serpentines"))
    for head, name, offset in (((-160, -30), "$x$", (2, 0)), ((-200, 10), "$y$", (0, 1))):
        sketch.arrow(panels[0, 0], (-200, -30), head, GREY, linewidth=0.9, mutation_scale=8)
        sketch.label(panels[0, 0], head, name, offset)
    sketch.label(panels[0, 0], (45, 15), "shuttle", (2, 0))
    sketch.label(panels[0, 1], (240, -55), "truss", (0, -3))
    sketch.label(panels[1, 0], (140, 75), "thigh $L$", (0, 3))
    sketch.label(panels[1, 0], (240, -85), "shin $b$", (-5, 0))
    sketch.label(panels[1, 1], (240, 85), "$p$", (5, 0))
    return figure


@picture(
    "A serpentine of four beams. A rigid arm on its lower end carries the force F along a line "
    "near the middle of the beams. A short piece d s lies at the lever arm x minus x F from it.",
    "One serpentine, with the shuttle's force and couple replaced by a single force.",
)
def serpentine_free_body() -> Figure:
    figure, axes = canvas(2.7)
    sketch.blank(axes, (-1.5, 11.5), (-2.3, 4.2))
    axes.plot([0, 10, 10, 0, 0, 10, 10, 0], [0, 0, 1, 1, 2, 2, 3, 3], color=BLUE)
    axes.plot(0, 3, "s", color=INK)
    axes.plot([0, 0, 5.2], [0, -0.9, -0.9], [7.8, 8.3], [3, 3], color=INK, linewidth=4)
    axes.plot([5.2, 5.2], [-0.9, 3.9], color=GREY, linestyle="--", linewidth=0.8)
    sketch.arrow(axes, (5.2, -2.2), (5.2, -0.95))
    sketch.label(axes, (5.2, -1.7), "$F$", (5, 0), color=LOAD)
    sketch.label(axes, (2.4, -0.9), "rigid arm", (0, -5))
    sketch.label(axes, (8, 3), "$ds$", (0, -5))
    sketch.dimension(axes, (0, 3.5), (5.2, 3.5), "$x_F$", (0, 2))
    sketch.dimension(axes, (5.2, 3.5), (8, 3.5), "$x - x_F$", (0, 2))
    sketch.dimension(axes, (10.5, 0), (10.5, 1), "$p$", (4, 0))
    return figure


@picture(
    "A bent member. Its left end is turned by theta 1 and its right end by theta 2, and the right "
    "end is higher by d. A counter-clockwise couple acts on each end, with a force F up on the "
    "right and down on the left.",
    "One member, with its movements and loads in their positive directions (exaggerated).",
)
def member() -> Figure:
    figure, axes = canvas(2.3)
    sketch.blank(axes, (-3, 11), (-1.4, 3.2))
    sketch.bar(axes, 8 * _ALONG, np.asarray(_hermite(_ALONG, 0, 1.6, 8 * 0.4, 8 * 0.35)), 0.16)
    axes.plot([0, 8], [0, 0], color=GREY, linestyle="--", linewidth=0.8)
    for number, (x, y), slope, side in ((1, (0, 0), 0.4, -1), (2, (8, 1.6), 0.35, 1)):
        far = 2.6 * side
        corner = [x + far, x, x + far], [y, y, y + far * slope]
        axes.plot(*corner, color=GREY, linewidth=0.8)
        sketch.label(axes, (x + 1.9 * side, y + 0.35 * side), rf"$\theta_{number}$")
        sketch.arrow(axes, (x, y), (x, y + 1.4 * side))
        sketch.label(axes, (x, y + 1.2 * side), "$F$", (6, 0), color=LOAD)
        sketch.turn(axes, (x, y), 0.65, 75 + 25 * side, 175 + 15 * side)
        sketch.label(axes, (x - 0.6, y + 0.5), f"$M_{number}$", (-2, 1), color=LOAD)
    sketch.dimension(axes, (8, 0), (8, 1.5), "$d$", (4, 0))
    sketch.dimension(axes, (0.05, -0.6), (8, -0.6), "$L$")
    return figure


@picture(
    "Two plots against truss thickness. The stiffness along y rises quickly to the rigid-truss "
    "value of 0.6 newtons per metre. The stiffness along x climbs from 30 towards 6000, and is "
    "still short of it at 20 micrometres. Frame results lie on the hand curves.",
    "The comb drive's two stiffnesses as its truss is thickened.",
)
def hand_against_frame(by_hand: Callable[..., tuple[Floats, Floats]]) -> Figure:
    figure, panels = canvas(2.9, columns=2)
    rigid = FoldedFlexure(**_BEAMS)
    modulus = in_si(POLYSILICON.youngs_modulus, "Pa")
    EI, EA = modulus * _SQUARE.second_moment, modulus * _SQUARE.area
    smooth, tried = np.linspace(2, 20, 150), [2, 3, 4, 6, 9, 12, 16, 20]
    cube, length, pitch = (smooth / 2) ** 3, rigid.length, 40 * _MICRON
    curves = by_hand(length, pitch, EI, EA, EI * cube, pitch / (length * cube))
    matrices = [_folded(truss).stiffness((0, 0)) for truss in tried]
    limits = rigid.stiffness, rigid.cross_stiffness
    for axes, axis, curve, limit in zip(panels, "yx", curves, limits, strict=True):
        axes.axhline(limit, color=RED, linestyle="--", label="rigid truss")
        axes.plot(smooth, curve, color=BLUE, label="flexible truss")
        axes.plot(tried, [k[axis] for k in matrices], "o", color=INK, markersize=4, label="frame")
        axes.set(
            xlabel="Truss thickness (µm)", ylabel=f"$k_{axis}$ (N/m)", xticks=[2, 6, 10, 15, 20]
        )
    panels[1].set_yscale("log")
    panels[0].legend()
    return figure


@picture(
    "The right half of a folded flexure, simplified to one shuttle beam and one anchored beam. The "
    "shuttle has travelled up by delta. The truss has slid down by s from half travel, so the "
    "shuttle's beam is bent more and the anchored beam less, and the shuttle has moved right.",
    "One beam of each pair at the travel δ, before (dashed) and after the truss slides back by s. "
    "No beam changes its length. The movements are exaggerated.",
)
def sliding_truss() -> Figure:
    figure, axes = canvas(3)
    sketch.blank(axes, (-3.2, 13), (-0.9, 5.9))
    length, pitch, travel, slip = 10, 1.3, 3.6, 0.9

    def beam(rise: float) -> tuple[np.ndarray, np.ndarray]:
        slopes = np.gradient(rise * _ESS, length * _ALONG)
        return length * _ALONG - length * np.cumsum(slopes**2 / 2) / _ALONG.size, rise * _ESS

    roots = []
    for slide in (0, slip):
        (x, y), (moving_x, moving_y) = beam(travel / 2 - slide), beam(-travel / 2 - slide)
        root, top = x[-1] - moving_x[-1], pitch + travel
        lines = [(x, y), (root + moving_x, top + moving_y)]
        style = {"color": BLUE} if slide else {"color": GREY, "ls": "--", "lw": 1}
        for line in lines:
            axes.plot(*line, **style)
        outline = {"zorder": 3} if slide else {"facecolor": "none", "edgecolor": GREY, "ls": "--"}
        for left, low, across, up in (
            (x[-1], y[-1] - 0.2, 0.35, pitch + 0.4),
            (root - 1.5, top - 0.4, 1.5, 0.8),
        ):
            corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * (across, up) + (left, low)
            sketch.solid(axes, corners, **outline)
        roots.append(root)
    sketch.wall(axes, (0, -0.4), (0, 0.4), 0.4)
    axes.plot([0, 10], [0, 0], [0, 1.6], [pitch, pitch], color=FAINT, lw=0.8, zorder=0)
    sketch.dimension(axes, (0.8, pitch), (0.8, top), r"$\delta$", (-4, 0))
    sketch.arrow(axes, (-3, top), (roots[1] - 1.5, top))
    sketch.label(axes, (-2.4, top), "$F_x$", (0, 4), color=LOAD)
    sketch.arrow(axes, (roots[0], top + 0.6), (roots[1], top + 0.6), INK, lw=0.9, mutation_scale=7)
    sketch.label(axes, (roots[1], top + 0.6), r"$\xi$", (3, 0))
    sketch.dimension(axes, (10.9, travel / 2 - slip), (10.9, travel / 2), "$s$", (4, 0))
    sketch.label(axes, (roots[1] - 0.9, top - 0.4), "shuttle", (0, -3))
    sketch.label(axes, (10, top - travel / 2 + 0.2), "truss", (0, 3))
    sketch.label(axes, (4.2, 2.9), r"bends by $\delta/2 + s$", color=BLUE)
    sketch.label(axes, (6.5, -0.5), r"bends by $\delta/2 - s$", color=BLUE)
    return figure


def _hermite(along: Bare, start: Bare, end: Bare, start_slope: Bare, end_slope: Bare) -> Bare:
    """The cubic with these ends, as ``along`` runs from 0 to 1."""
    turning = along * (1 - along) * (start_slope * (1 - along) - end_slope * along)
    return start + (end - start) * along**2 * (3 - 2 * along) + turning


def moving_flexure(
    length: Expression,
    truss: Expression,
    along: Sequence[Expression],
    across: Sequence[Expression],
    cross_force: Expression,
) -> Drawing:
    """The explorer's flexure, in metres.

    ``along`` holds the travel, the truss's slide, and the turns of its outer and inner joints.
    ``across`` holds the shuttle's shift, and the right truss's bend, its slip back along y and the
    turns of its upper joints.
    """
    travel, slide, *turns = along
    shift, bend, slip, *cross_turns = (10 * part for part in across)
    s, side = sp.symbols("s side")
    both, sweep, root, pitch = (side, [-1, 1]), (s, 0, 1), 40 * _MICRON, 40 * _MICRON
    # The left side is the mirror image of a right side that is pushed the other way.
    give, slide = side * (shift - bend) / 2, slide - side * slip
    joints, marks = [], list[Mark]()
    for level, kind, half in ((-60, 0, -1), (-20, 1, -1), (20, 1, 1), (60, 0, 1)):
        y, turn = level * _MICRON, turns[kind] + side * half * cross_turns[kind]
        start, rise = (root, 0) if kind else (root + side * shift, travel)
        end = root + length + give + (0 if kind else side * bend)
        shape = y + _hermite(s, rise, slide, 0, length * turn)
        marks.append(Curve(side * (start + (end - start) * s), shape, sweep, each=both, cells=24))
        joints.append((end, y + slide, turn))
    for (x0, y0, turn0), (x1, _, turn1) in pairwise(joints):
        x = _hermite(s, x0, x1, -pitch * turn0, -pitch * turn1)
        edges = [(side * (x + edge * truss / 2), y0 + pitch * s) for edge in (-1, 1)]
        marks.append(Band(edges[0], edges[1], sweep, each=both, cells=12, color="blue"))
    marks.append(Polygon([(x + shift, y + travel) for x, y in _SHUTTLE * _MICRON]))
    for level in (-20, 20):
        corners = np.array([(32, -4), (40, -4), (40, 4), (32, 4)]) + np.array([0, level])
        marks.append(Polygon([(side * x, y) for x, y in corners * _MICRON], color="ink", each=both))
    corner, arm, push = -305 * _MICRON, 25 * _MICRON, 3 * cross_force
    low, top = -88 * _MICRON, travel + 68 * _MICRON
    marks += [
        Line([(corner, low), (corner + arm, low)], color="grey", width=1, arrow=True),
        Line([(corner, low), (corner, low + arm)], color="grey", width=1, arrow=True),
        Label((corner + arm, low), "x", "right"),
        Label((corner, low + arm), "y", "above"),
        Line([(shift, top), (shift + push, top)], color="red", arrow=True, when=abs(push) > 0),
        Label((shift + push, top), "F_x", "right", color="red", when=push > 0),
        Label((shift + push, top), "F_x", "left", color="red", when=push < 0),
        Handle((shift, travel), travel),
    ]
    caption = "Drag the shuttle. Only the effect of the cross force is enlarged, 10 times."
    ranges = (-315 * _MICRON, 315 * _MICRON), (-98 * _MICRON, 104 * _MICRON)
    return Drawing(marks, *ranges, caption=caption, height=240, wide=True)
