"""Drawings for assignment 9."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from beamlib.showing import sketch
from beamlib.showing.style import BLUE, GOLD, GREEN, GREY, INK, LOAD, canvas

from ..plane_stress import gripper_plan
from ..torsion_in_devices import compass


def _sheared(axes: Axes, centre: complex) -> None:
    """An element two units square, under a positive shear."""
    corners = centre + np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
    sketch.solid(axes, np.column_stack([corners.real, corners.imag]))
    for normal, along in (1, 1j), (1j, 1), (-1, -1j), (-1j, -1):
        tail, head = (centre + 1.2 * normal + end * along for end in (-0.8, 0.8))
        sketch.arrow(axes, (tail.real, tail.imag), (head.real, head.imag), GREEN)
    sketch.label(axes, (centre.real + 1.3, centre.imag + 0.7), r"$\tau_{xy}$", (3, 0), color=GREEN)


def marks() -> Figure:
    figure, axes = canvas(2.4)
    sketch.blank(axes, (-3, 7), (-1, 5.2))
    axes.plot([0, 0, 4], [4, 0, 0], "o--", color=INK, linewidth=0.8)
    sketch.label(axes, (0, 0), "$O$", (-5, -5))
    for name, x, y, offset in ("A", 4, 0, (-3, 5)), ("B", 0, 4, (5, -5)):
        sketch.label(axes, (x, y), f"${name}$", offset)
        sketch.arrow(axes, (x, y), (x + 1.1, y), BLUE, shrinkB=0)
        sketch.arrow(axes, (x + 1.1, y), (x + 1.1, y + 1.1), BLUE, shrinkA=0)
        axes.plot(x + 1.1, y + 1.1, "o", color=BLUE, markerfacecolor="white")
        sketch.label(axes, (x + 0.5, y), f"$u_{name}$", (0, 5), color=BLUE)
        sketch.label(axes, (x + 1.1, y + 0.5), f"$v_{name}$", (5, 0), color=BLUE)
    sketch.dimension(axes, (0, -0.5), (4, -0.5), "$d$")
    sketch.dimension(axes, (-0.5, 0), (-0.5, 4), "$d$", (-4, 0))
    compass(axes, (-2.8, 0), x=(1, 0), y=(0, 1))
    return figure


def positive_shear() -> Figure:
    figure, axes = canvas(1.4)
    sketch.blank(axes, (-4, 4), (-1.5, 1.5))
    _sheared(axes, 0)
    compass(axes, (-3.6, -1), x=(0.9, 0), y=(0, 0.9))
    return figure


def sloping_edge() -> Figure:
    figure, axes = canvas(2)
    sketch.blank(axes, (-2, 13.5), (-0.5, 4))
    sketch.solid(axes, [(0, 0), (6, 0), (6, 0.8), (0, 3.4)])
    axes.plot([0, 4], [3.4, 3.4], "--", color=GREY, linewidth=0.9)
    sketch.turn(axes, (0, 3.4), 2.6, 0, -23.4, GREY)
    sketch.label(axes, (2.6, 2.85), r"$\alpha$", (5, 0))
    sketch.label(axes, (5, 1.25), "free edge", (3, 2))
    axes.plot(3.6, 1.84, "s", color=INK)
    sketch.label(axes, (3.6, 1.7), "the point", (-3, -3))
    _sheared(axes, 10.3 + 2j)
    for side in 1, -1:
        sketch.arrow(axes, (10.3 + 1.4 * side, 2), (10.3 + 2.3 * side, 2))
    sketch.label(axes, (12.6, 2), r"$\sigma_x$", (2, 0), color=LOAD)
    sketch.label(axes, (10.3, 0.5), r"at the point ($\sigma_y$ is not drawn)", (0, -3), color=GREY)
    compass(axes, (-1.8, 0), x=(0.9, 0), y=(0, 0.9))
    return figure


def pulled_face() -> Figure:
    figure, axes = canvas(2)
    sketch.blank(axes, (-1.5, 12), (-2.2, 2.2))
    sketch.wall(axes, (0, -1.3), (0, 1.3), 0.4)
    sketch.bar(axes, [0, 10], [0, 0], 1.6)
    for x in np.linspace(0.6, 9.9, 12):
        sketch.arrow(axes, (x, 0.8), (x, 1.7), linewidth=1.3)
    sketch.label(axes, (10, 1.4), "$q$", (5, 0), color=LOAD)
    compass(axes, (0, 0), x=(1.6, 0), y=(0, 1.8))
    sketch.label(axes, (7, -0.8), "free face", (0, -2), color=GREY)
    sketch.dimension(axes, (0, -1.6), (10, -1.6), "$L$")
    sketch.dimension(axes, (10.4, -0.8), (10.4, 0.8), "$t$", (4, 0))
    return figure


def sharp_corner() -> Figure:
    figure, axes = canvas(1.7)
    sketch.blank(axes, (-3, 10), (-1.8, 1.8))
    sketch.wall(axes, (-2, -1.5), (-2, 1.5), 0.3)
    upper = [(-2, 1.5), (0, 1.5), (0, 0.5), (8, 0.5)]
    sketch.solid(axes, upper + [(x, -y) for x, y in upper[::-1]])
    x, y = np.arange(-2, 8, 0.5), np.arange(-1.5, 1.5, 0.5)
    half = np.where(x < 0, 1.5, 0.5)
    axes.vlines(x, -half, half, color=GREY, linewidth=0.4)
    axes.hlines(y, -2, np.where(abs(y) < 0.5, 8, 0), color=GREY, linewidth=0.4)
    axes.add_patch(Circle((0, -0.5), 0.3, fill=False, color=GOLD, linewidth=1.8))
    sketch.label(axes, (0.3, -0.7), "sharp corner", (2, -2), color=GOLD)
    sketch.label(axes, (-1, 1.5), "anchor", (0, 2))
    sketch.label(axes, (4, 0.5), "flexure", (0, 2))
    sketch.arrow(axes, (8, 0.5), (8, 1.7))
    return figure


def gripper() -> Figure:
    return gripper_plan("$l$", "$a$", "$s$")
