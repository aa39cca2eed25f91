"""Drawings for assignment 7."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from beamlib.showing import sketch
from beamlib.showing.style import FAINT, GREY, INK, LOAD, canvas

from ..shapes import solid_box
from ..torsion_solids import Grid, block, clamp, on_paper, paint, rod, torque, turned

_RIM = np.exp(2j * np.pi * np.linspace(0, 1, 90))


def _axis(axes: Axes, start: float, end: float, y: float = 0) -> None:
    axes.plot([start, end], [y, y], color=GREY, linewidth=0.7, linestyle="-.")


def _torque_from_the_side(axes: Axes, x: float) -> None:
    """A loop round the x axis, whose near side runs downward."""
    angle = np.radians(np.linspace(-60, 215, 40))
    path = np.column_stack([x - 0.3 * np.sin(angle), 0.9 * np.cos(angle)])
    axes.plot(*path[:-2].T, color=LOAD, linewidth=1.8)
    sketch.arrow(axes, path[-5], path[-1], linewidth=0, mutation_scale=15)
    sketch.label(axes, (x + 0.3, 0.6), "$T$", (3, 0), color=LOAD)


def _bar_and_end(bar: list[Grid], mesh: float) -> tuple[Figure, Axes, Axes]:
    figure, (axes, end) = canvas(2.2, columns=2, width_ratios=(1.9, 1))
    sketch.blank(axes, (-1.7, 8.2), (-3.4, 1.9))
    clamp(axes, 0, 1.4)
    paint(axes, bar, mesh=mesh)
    torque(axes, 8.3, 1.1)
    sketch.blank(end, (-1.7, 1.7), (-1.7, 1.7))
    end.set_title("from the free end", color=GREY, fontsize=10)
    return figure, axes, end


def _twisted_rectangle(across: float, up: float, names: tuple[str, str]) -> Figure:
    """``across`` and ``up`` are half of each side."""
    twist = 0.45
    y, z = (-0.7 * up, 0.7 * up), (-0.7 * across, 0.7 * across)
    bar = block((0, 7), y, z, (12, 1, 1), turned(lambda x: twist * x / 7))
    figure, axes, end = _bar_and_end(bar, 0.35)
    sketch.dimension(axes, on_paper(0, -1.4, 1.4), on_paper(7, -1.4, 1.4), "$L$", (-3, -3))
    axes.plot(*zip(on_paper(7, 0, 0), on_paper(7, -1.4, 1.4), strict=True), ":", color=GREY, lw=0.8)
    corners = np.array([-1, 1, 1, -1]) * across + 1j * np.array([-1, -1, 1, 1]) * up
    moved = corners * np.exp(1j * twist)
    sketch.solid(end, np.column_stack([moved.real, moved.imag]))
    solid_box(end, (-across, across), (-up, up), facecolor="none", edgecolor=GREY, linestyle="--")
    sketch.dimension(end, (-across, -up - 0.45), (across, -up - 0.45), names[0])
    sketch.dimension(end, (across + 0.45, -up), (across + 0.45, up), names[1], (4, 0))
    end.plot([0, 0], [0, 1.6], color=GREY, linewidth=0.8, linestyle="--")
    end.plot([0, -1.6 * np.sin(twist)], [0, 1.6 * np.cos(twist)], color=INK, linewidth=0.8)
    sketch.label(end, (-0.3, 1.35), r"$\varphi$")
    return figure


def tube() -> Figure:
    figure, axes, end = _bar_and_end(rod((0, 6.5), 0.9, 1), 0)
    for radius, face in (0.9, "none"), (0.62, GREY):
        rim = on_paper(np.full(90, 6.5), radius * _RIM.real, radius * _RIM.imag)
        sketch.solid(axes, np.column_stack(rim), facecolor=face, linewidth=0.8)
    ring = np.column_stack([_RIM.real, _RIM.imag])
    sketch.solid(end, 1.15 * ring)
    sketch.solid(end, 0.8 * ring, facecolor="white")
    for x in 1.15, -1.15:
        end.plot([x, x], [0, -1.5], color=GREY, linewidth=0.7, linestyle=":")
    sketch.dimension(end, (-0.8, 0), (0.8, 0), "$d$", (0, 3))
    sketch.dimension(end, (-1.15, -1.4), (1.15, -1.4), "$D$")
    return figure


def measured_bar() -> Figure:
    return _twisted_rectangle(0.42, 0.92, ("$b$", "$h$"))


def spring() -> Figure:
    return _twisted_rectangle(0.95, 0.4, ("$w$", "$t$"))


def taper() -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-1, 12.5), (-2.4, 1.8))
    sketch.wall(axes, (0, -1.6), (0, 1.6), 0.5)
    sketch.solid(axes, [(0, -1.3), (10, -0.65), (10, 0.65), (0, 1.3)])
    _axis(axes, 0, 12)
    sketch.dimension(axes, (0.15, 0), (0.15, 1.3), "$2R$", (4, 0))
    sketch.dimension(axes, (9.85, 0), (9.85, 0.65), "$R$", (-4, 0))
    sketch.dimension(axes, (0, -1.8), (10, -1.8), "$L$")
    _torque_from_the_side(axes, 11)
    return figure


def triangle() -> Figure:
    figure, axes = canvas(2.1)
    sketch.blank(axes, (-2, 2), (-0.2, 1.35))
    half = 1 / np.sqrt(3)
    sketch.solid(axes, [(-half, 0), (half, 0), (0, 1)])
    for name, head, offset in ("$y$", (0, 1.28), (5, 0)), ("$z$", (-0.95, 0), (-4, 0)):
        sketch.arrow(axes, (0, 0), head, GREY, linewidth=1, mutation_scale=9)
        sketch.label(axes, head, name, offset)
    sketch.label(axes, (0, 0), "0", (0, -4))
    sketch.label(axes, (half - 0.18, 0.08), "60°", fontsize=9)
    axes.plot([0, 0.85, np.nan, half, 0.85], [1, 1, 0, 0, 0], ":", color=GREY, linewidth=0.7)
    sketch.dimension(axes, (0.8, 0), (0.8, 1), "$h$", (4, 0))
    return figure


def slit() -> Figure:
    figure, panels = canvas(1.6, columns=2)
    cases = ("before", "$w$", [(-0.8, 0.8)]), ("after", "$w/2$", [(-0.84, -0.04), (0.04, 0.84)])
    for axes, (title, name, strips) in zip(panels, cases, strict=True):
        sketch.blank(axes, (-0.7, 9), (-1.5, 1.5))
        sketch.wall(axes, (0, -1.3), (0, 1.3), 0.5)
        for low, high in strips:
            solid_box(axes, (0, 6.3), (low, high))
            sketch.dimension(axes, (2.5, low), (2.5, high), name, (4, 0))
        solid_box(axes, (6.3, 7.1), (-1.3, 1.3), facecolor=FAINT)
        _axis(axes, 7.1, 8.8)
        _torque_from_the_side(axes, 8)
        axes.set_title(title, color=GREY, fontsize=10)
    return figure


def stepped_hinge() -> Figure:
    figure, axes = canvas(2.5)
    sketch.blank(axes, (-3.3, 12.3), (-4, 1.4))
    sketch.wall(axes, (0, -1.1), (0, 1.1), 0.5)
    sketch.wall(axes, (0, -3.9), (0, -2.5), 0.5)
    for piece, (start, end, half) in enumerate([(0, 3, 0.35), (3, 10, 0.95)], 1):
        solid_box(axes, (start, end), (-half, half))
        solid_box(axes, (start, end), (-3.7, -2.7))
        middle = (start + end) / 2
        sketch.dimension(axes, (middle, -half), (middle, half), f"$b_{piece}$", (4, 0))
        sketch.dimension(axes, (start, -1.4), (end, -1.4), f"$L_{piece}$")
    sketch.dimension(axes, (10.4, -3.7), (10.4, -2.7), "$h$", (4, 0))
    for y, view in (0, "from above"), (-3.2, "from the side"):
        sketch.label(axes, (-0.6, y), view, (-4, 0), color=GREY, fontsize=10)
    _axis(axes, 10, 12)
    _torque_from_the_side(axes, 11)
    return figure
