"""Drawings for chapter 13."""

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from pint import Quantity

from beamlib import Band, Drawing, Label, Line, Polygon, Surface, Wall
from beamlib.mechanics.basics.types import Expression
from beamlib.showing import sketch
from beamlib.showing.style import (
    BLUE,
    BODY,
    COMPRESSION,
    FAINT,
    GOLD,
    GREY,
    INK,
    TENSION,
    canvas,
    picture,
)

_ALONG = np.linspace(0, 1, 60)


def _profile(axes: Axes, mean: float, slope: float) -> None:
    """A linear stress through a film that reaches from -1 to 1."""
    height = 2 * _ALONG - 1
    stress = mean + slope * height
    axes.fill_betweenx(height, stress.clip(min=0), color=TENSION, alpha=0.3, linewidth=0)
    axes.fill_betweenx(height, stress.clip(max=0), color=COMPRESSION, alpha=0.3, linewidth=0)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.plot(stress, height, color=INK, linewidth=1.5)
    axes.set(ylim=(-1, 1), xticks=[0])
    axes.set_yticks([-1, 0, 1], ["$-t/2$", "0", "$t/2$"])


@picture(
    "Four cantilevers of different lengths reach out from one anchor above a wafer. All curl up "
    "along the same arc, so the longest lifts its tip the most.",
    "Test cantilevers after release. All have the same curvature, which is exaggerated here.",
)
def curled_cantilevers() -> Figure:
    figure, axes = canvas(2.5)
    sketch.blank(axes, (-1.7, 12.2), (-1.3, 4))

    def seen(x: ArrayLike, y: ArrayLike, depth: float) -> np.ndarray:
        return np.column_stack([np.add(x, 0.6 * depth), np.add(y, 0.55 * depth)])

    def sheet(x: ArrayLike, y: ArrayLike, near: float, far: float, color: str) -> None:
        corners = np.vstack([seen(x, y, near), seen(x, y, far)[::-1]])
        sketch.solid(axes, corners, facecolor=color, linewidth=0.8)

    sheet([-1.3, 9.3], [-0.7, -0.7], -0.5, 4.5, "#e9edf1")
    sheet([0, 0], [-0.7, 0], 0, 4, FAINT)
    sketch.solid(axes, [(-1, -0.7), (0, -0.7), (0, 0), (-1, 0)], facecolor=FAINT, linewidth=0.8)
    sheet([-1, 0], [0, 0], 0, 4, BODY)
    for near, length in ((3.3, 8.5), (2.3, 7), (1.3, 5.5), (0.3, 4)):
        x = length * _ALONG
        sheet(x, 0.022 * x**2, near, near + 0.45, BODY)
    sketch.label(axes, (0.2, 1.5), "anchor", (-14, 4))
    sketch.label(axes, (8.3, -0.3), "wafer")
    return figure


@picture(
    "A section through a film, with many small grains at the bottom that give way to a few wide "
    "columns at the top. Beside it, the stress rises from compression at the bottom to tension at "
    "the top.",
    "A sketch of the grains in a film, and a stress profile that might go with them.",
)
def grains() -> Figure:
    figure, (section, stress) = canvas(2.3, columns=2, width_ratios=[2, 1])
    sketch.blank(section, (0, 8), (-0.8, 3.1))
    sketch.solid(section, [(0, -0.7), (8, -0.7), (8, 0), (0, 0)], facecolor=FAINT)
    sketch.solid(section, [(0, 0), (8, 0), (8, 3), (0, 3)])
    sketch.label(section, (4, -0.35), "sacrificial layer", fontsize=10)
    random = np.random.RandomState(2)
    walls = (np.arange(32) + random.uniform(0.25, 0.75, 32)) / 4
    for low, high in ((0, 0.45), (0.45, 1.2), (1.2, 2.5)):  # neighbouring boundaries meet in pairs
        pairs = walls.reshape(-1, 2)
        walls = pairs.mean(axis=1) + random.uniform(-0.15, 0.15, len(pairs)) * high
        for pair, meeting in zip(pairs, walls, strict=True):
            top = high - random.uniform(0, 0.5) * (high - low)
            for foot in pair:
                section.plot([foot, meeting, meeting], [low, top, high], color=INK, linewidth=0.7)
    section.vlines(walls, 2.5, 3, color=INK, linewidth=0.7)
    _profile(stress, 0.3, 1)
    stress.axvline(0.3, color=INK, linestyle="--", linewidth=1)
    sketch.label(stress, (0.3, -0.7), r"mean $\sigma_r$", (4, 0))
    stress.set(xlabel=r"Stress $\sigma_0$", ylabel=r"Height $\eta$")
    return figure


@picture(
    "Three stages of a cantilever, each above its stress profile. Held, it is flat, with a "
    "sloping profile that is all tension. Allowed to shrink, it is shorter, and the profile "
    "passes through zero at the middle. Allowed to bend, it curls up and has no stress.",
    "Release, imagined in two steps. Tension is red and compression blue. Movements are "
    "exaggerated.",
)
def release_in_steps() -> Figure:
    figure, (beams, profiles) = canvas(3.1, rows=2, columns=3, height_ratios=[1, 1.3])
    stages = (
        ("Held", 6, 0, 1.3, 1),
        ("Free to shrink", 5.2, 0, 0, 1),
        ("Free to bend", 5, 1.3, 0, 0),
    )
    for beam, axes, (title, length, lift, mean, slope) in zip(beams, profiles, stages, strict=True):
        sketch.blank(beam, (-0.5, 6.3), (-0.7, 1.7))
        sketch.wall(beam, (0, -0.6), (0, 0.6), 0.35)
        sketch.ghost(beam, 6 * _ALONG, 0 * _ALONG, 0.4)
        sketch.bar(beam, length * _ALONG, lift * _ALONG**2, 0.4)
        beam.set_title(title)
        _profile(axes, mean, slope)
        axes.set(xlim=(-1.3, 2.5), xlabel=r"Stress $\sigma$")
    profiles[0].set_ylabel(r"Height $\eta$")
    for axes in profiles[1:]:
        axes.tick_params(labelleft=False)
    return figure


def released_cantilever(
    curvature: Expression,
    stress: Expression,
    eta: Expression,
    thickness: Expression,
    length: Expression,
    gap: float,
) -> Drawing:
    """The explorer's cantilever above its wafer, in metres, with every height stretched."""
    x = sp.Symbol("x")
    micron, gain, fatten = 1e-6, 20, 8
    underside, top = gain * curvature * x**2 / 2, fatten * thickness
    left, right, floor = -25 * micron, 310 * micron, -gain * gap
    along = (x, 0, length)
    marks = [
        Wall([(right, floor), (left, floor)]),
        Label((60 * micron, floor), "wafer", "above", color="grey"),
        Polygon([(left, floor), (0, floor), (0, top), (left, top)], color="grey"),
        Band((x, underside), (x, underside + top), along),
        Surface(
            x, underside + top / 2 + fatten * eta, along, (eta, -thickness / 2, thickness / 2),
            shade=stress / 4e7, cells=(20, 10),
        ),
        Line([(0, 0), (length, 0), (length, top), (0, top)], color="grey", dashed=True, width=1),
    ]  # fmt: skip
    caption = "Lift and gap are drawn × 20, and thickness × 8."
    return Drawing(marks, (left, right), (-75 * micron, 110 * micron), caption=caption)


@picture(
    "A thin coat lies on a thicker base. On the left the two are apart, and the coat is shorter. "
    "On the right they are bonded, and curl up together with the coat on the inside.",
    "A coat with a tensile residual strain curls its base towards itself. The misfit and the curl "
    "are exaggerated.",
)
def two_layers() -> Figure:
    figure, axes = canvas(1.7)
    sketch.blank(axes, (-1.2, 13.5), (-1.1, 2))
    coat = {"facecolor": "#ecd9a8"}
    sketch.bar(axes, [0, 5.5], [0, 0], 0.8)
    sketch.bar(axes, [0.5, 5], [0.95, 0.95], 0.3, **coat)
    sketch.label(axes, (2.75, 0), "base, $E_b$")
    sketch.label(axes, (2.75, 1.1), "coat, $nE_b$", (0, 3))
    sketch.label(axes, (0, 0), "$t$", (-5, 0))
    sketch.label(axes, (0.5, 0.95), "$mt$", (-5, 0))
    sketch.arrow(axes, (6, 0.3), (7, 0.3), GREY)
    angle = 1.1 * (_ALONG - 0.5)
    for radius, thickness, style in ((5, 0.8, {}), (4.45, 0.3, coat)):
        x, y = 10.3 + radius * np.sin(angle), 4.8 - radius * np.cos(angle)
        sketch.bar(axes, x, y, thickness, **style)
    return figure


@picture(
    "Height against position. The trace is nearly level over the anchor, has a slight kink at "
    "zero, and then curves up by about one and a half micrometres.",
    "The synthetic trace, as read from the file. Heights are exaggerated.",
)
def raw_trace(position: Quantity, height: Quantity) -> Figure:
    figure, axes = canvas(2.4)
    x, y = position.m_as("µm"), height.m_as("µm")
    axes.plot(x, y, "o", color=BLUE, markersize=3)
    if x.min() < 0 < x.max():  # a reader's own trace may not have its root at zero
        axes.axvspan(x.min(), 0, color=FAINT, alpha=0.5, linewidth=0)
        sketch.label(axes, (x.min() / 2, y.max()), "anchor", (0, -4))
    axes.set(xlabel="Position (µm)", ylabel="Height (µm)")
    return figure


@picture(
    "Two plots of error. That of the parabola grows with the square of the tip angle and passes "
    "one per cent at 0.35 radians. That of Stoney's formula grows with the thickness of the coat, "
    "and faster for a stiffer coat.",
    "How much too high the two short cuts are: the parabola's tip lift, and Stoney's curvature.",
)
def two_errors(bimetal: Expression, m: Expression, n: Expression) -> Figure:
    figure, (arc, stoney) = canvas(2.7, columns=2)
    angle = np.linspace(0.01, 1, 100)
    excess = 100 * (angle**2 / 2 / (1 - np.cos(angle)) - 1)
    limit = float(np.interp(1, excess, angle))
    arc.plot(angle, excess)
    arc.plot(limit, 1, "o", color=INK)
    sketch.label(arc, (limit, 1), f"1 % at {limit:.2f}", (8, -1))
    arc.set(xlabel=r"Tip angle $\kappa L$ (rad)", title="Parabola against arc", xlim=(0, 1))
    ratio = np.linspace(1e-4, 0.25, 60)
    error = sp.lambdify((m, n), 100 * (6 * m * n / bimetal - 1), "numpy")
    for stiffness, color in ((1, TENSION), (70 / 150, GOLD), (0.25, BLUE)):
        stoney.plot(ratio, error(ratio, stiffness), color=color, label=f"$n$ = {stiffness:.2g}")
    stoney.set(xlabel="Thickness ratio $m$", title="Stoney against two layers", xlim=(0, 0.25))
    stoney.legend()
    for axes in (arc, stoney):
        axes.set(ylabel="Error (%)", ylim=(0, None))
        axes.grid(color=GREY, alpha=0.15)
    return figure
