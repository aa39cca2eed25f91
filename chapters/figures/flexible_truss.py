"""Chapter 5's flexible truss: its bent shapes, and the free bodies behind its equations."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import BLUE, FAINT, GREY, INK, LOAD, REACTION, canvas, picture

_LENGTH, _PITCH, _BETA = 4.5, 2.4, 2
_LEVELS = _PITCH * np.array([-1.5, -0.5, 0.5, 1.5])
_ALONG = np.linspace(0, 1, 40)


def _member(axes: Axes, start: complex, end: complex, level: complex, turns: sketch.Point) -> None:
    """A bent member that at rest lay along ``level``, and whose ends have turned."""
    span, s = (end - start) / level, _ALONG
    turning = s * (1 - s) * (turns[0] * (1 - s) - turns[1] * s)
    across = span.imag * s**2 * (3 - 2 * s) + span.real * turning
    line = start + level * (span.real * s + 1j * across)
    axes.plot(line.real, line.imag, color=BLUE, linewidth=1.6)


def _flexure(axes: Axes, shuttle: complex, slide: float, turns: list[float]) -> list[complex]:
    """The right half of the flexure, over its shape at rest. Returns its joints, from below."""
    sketch.blank(axes, (-2, 8.9), (-4.8, 6))
    axes.plot([_LENGTH, _LENGTH], _LEVELS[[0, 3]], color=FAINT, linewidth=1)
    joints = []
    for level, move, turn in zip(_LEVELS, (shuttle, 0j, 0j, shuttle), turns, strict=True):
        axes.plot([0, _LENGTH], [level, level], color=FAINT, linewidth=1, zorder=0)
        joints.append(_LENGTH + move.real + 1j * (level + slide))
        _member(axes, 1j * level + move, joints[-1], 1, (0, turn))
    for (start, end), ends in zip(pairwise(joints), pairwise(turns), strict=True):
        _member(axes, start, end, 1j, ends)
    half = np.array([(-2.2, 3.9), (0, 3.9), (0, 3.3), (-1.6, 3.3)])
    outline = np.vstack([half, half[::-1] * (1, -1)])
    sketch.solid(axes, outline + np.array([shuttle.real, shuttle.imag]))
    axes.plot([0, 0], _LEVELS[1:3], "s", color=INK, markersize=6)
    axes.plot(np.real(joints), np.imag(joints), "o", color=INK, markersize=4)
    return joints


def _angle(axes: Axes, joint: complex, turn: float, name: str) -> None:
    """The angle between the x axis and the beam's tangent at a joint."""
    wedge = joint + np.r_[0, 2.2 * np.exp(1j * turn * _ALONG)]
    sketch.solid(axes, np.column_stack([wedge.real, wedge.imag]), facecolor="#f6e3b0", lw=0.6)
    sketch.label(axes, (wedge[20].real, wedge[20].imag), name, (3, 0))


def _joint(axes: Axes, height: float, name: str, terms: dict[int, str]) -> None:
    """A joint, with a stub and a clockwise couple in each direction, given in degrees."""
    for direction, term in terms.items():
        x, y = np.rint([np.cos(np.radians(direction)), np.sin(np.radians(direction))])
        axes.plot([0, x], [height, height + y], color=BLUE, linewidth=3)
        sketch.turn(axes, (x, height + y), 0.5, direction + 100, direction - 100, REACTION)
        offset = (5, 0) if y else (-3, 0)
        sketch.label(axes, (0.5 if y else -1.5, height + 1.2 * y), term, offset, color=REACTION)
    axes.plot(0, height, "o", color=INK, markersize=6)
    sketch.label(axes, (0, height), name, (7, 0))


@picture(
    "Left, half of a folded flexure whose shuttle has moved up by delta. The truss has slid up by "
    "u and rippled, and its outer and inner joints have turned opposite ways. Middle, two couples "
    "act on an outer joint and three on an inner one. Right, four beams push on the truss.",
    "The right half, pushed along y, with the pitch and the movements exaggerated. Angles count "
    "counter-clockwise, so the outer one is negative. Each arrow is one term of the equations "
    "below: the reverse of a positive load on a member's end. The joints show only couples.",
)
def truss_along() -> Figure:
    figure, (shape, free) = canvas(3.2, columns=2, width_ratios=(1, 1.6))
    travel = 1.8
    balances = [(2 + 2 / _BETA, 1 / _BETA, -3), (1 / _BETA, 2 + 5 / _BETA, -3), (-1, -1, 4)]
    outer, inner, slide = np.linalg.solve(balances, np.array([-3, 0, 2]) * travel / _LENGTH)
    joints = _flexure(shape, 1j * travel, slide * _LENGTH, [outer, inner, inner, outer])
    _angle(shape, joints[3], outer, r"$\theta_o$")
    _angle(shape, joints[2], inner, r"$\theta_i$")
    low, high = _LEVELS[[0, 3]]
    sketch.dimension(shape, (0.3, high), (0.3, high + travel), r"$\delta$", (3, 0))
    shape.hlines([low, joints[0].imag, joints[1].imag], _LENGTH, 5.5, color=GREY, linewidth=0.6)
    sketch.dimension(shape, (5.3, low), (5.3, joints[0].imag), "$u$", (5, 0))
    sketch.dimension(shape, (5.3, joints[0].imag), (5.3, joints[1].imag), "$p$", (5, 0))
    sketch.dimension(shape, (0, low - 0.4), (_LENGTH, low - 0.4), "$L$")
    shape.set_title("Pushed along $y$")

    sketch.blank(free, (-6.2, 11), (-4.8, 6))
    free.set_title("Couples on two joints, and forces on the truss")
    spans = r"$(2\theta_o + \theta_i)/\beta$", r"$(2\theta_i + \theta_o)/\beta$"
    _joint(free, 4.2, "outer", {180: r"$2\theta_o - \dfrac{3(u - \delta)}{L}$", 270: spans[0]})
    beam = r"$2\theta_i - \dfrac{3u}{L}$"
    _joint(free, -1.2, "inner", {180: beam, 90: spans[1], 270: r"$3\theta_i/\beta$"})
    moving, fixed = r"$\dfrac{2(u - \delta)}{L} - \theta_o$", r"$\dfrac{2u}{L} - \theta_i$"
    free.plot([5.7, 5.7], _LEVELS[[0, 3]] + 0.8, color=BLUE, linewidth=3)
    for level, term in zip(_LEVELS + 0.8, (moving, fixed, fixed, moving), strict=True):
        free.plot([5.2, 5.7], [level, level], color=BLUE, linewidth=3)
        sketch.arrow(free, (5.2, level), (5.2, level - 1.3))
        sketch.label(free, (5.7, level - 0.3), term, (5, 0), color=LOAD)
    return figure


@picture(
    "Left, half of a folded flexure whose shuttle has moved right. The truss bows like a bracket, "
    "with its outer joints a distance d beyond its inner ones. Right, two couples act on the "
    "lower outer joint, and three on the lower inner one.",
    "Pushed along x, exaggerated. The equations are for the two lower joints, where both angles "
    "are positive. Again each arrow is one term.",
)
def truss_across() -> Figure:
    figure, (shape, free) = canvas(3.2, columns=2, width_ratios=(1, 1.6))
    bend = 1.3
    balances = [(2 * _BETA + 2, 1), (1, 2 * _BETA + 3)]
    outer, inner = np.linalg.solve(balances, [3 * bend / _PITCH] * 2)
    joints = _flexure(shape, complex(bend), 0, [outer, inner, -inner, -outer])
    _angle(shape, joints[0], outer, r"$\theta_o$")
    _angle(shape, joints[1], inner, r"$\theta_i$")
    _angle(shape, joints[2], -inner, r"$-\theta_i$")
    low, edges = _LEVELS[0], [_LENGTH, _LENGTH + bend]
    shape.plot([edges, edges], [[low, low], [low - 0.9, low - 0.9]], color=GREY, linewidth=0.6)
    sketch.dimension(shape, (edges[0], low - 0.7), (edges[1], low - 0.7), "$d$")
    sketch.arrow(shape, (-0.3, 0), (1.7, 0))
    shape.set_title("Pushed along $x$")

    sketch.blank(free, (-7, 10.2), (-4.8, 6))
    free.set_title("Couples on the two lower joints")
    spans = r"$2\theta_i + \theta_o - 3d/p$", r"$2\theta_o + \theta_i - 3d/p$"
    middle = r"$2\theta_i - \theta_i$"
    _joint(free, 2.6, "inner", {180: r"$2\beta\theta_i$", 90: middle, 270: spans[0]})
    _joint(free, -2.8, "outer", {180: r"$2\beta\theta_o$", 90: spans[1]})
    return figure
