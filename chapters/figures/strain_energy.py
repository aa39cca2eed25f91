"""Drawings for chapter 10."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle as Disc
from numpy.typing import NDArray

from beamlib import Circle, Frame, Material, RigidBody, curved_wire
from beamlib.showing import sketch
from beamlib.showing.style import (
    BLUE,
    BODY,
    FAINT,
    GREY,
    INK,
    LOAD,
    PURPLE,
    REACTION,
    RED,
    canvas,
    picture,
)

_ALONG = np.linspace(0, 1, 60)


def _wire(axes: Axes, points: NDArray[np.complex128], width: float, front: bool) -> None:
    """Half a turn of a coil, through complex points, with its width in printer's points."""
    for color, size in ((INK, width), (BODY if front else FAINT, width - 2)):
        axes.plot(
            points.real, points.imag, color=color, linewidth=size, solid_capstyle="round",
            zorder=3 if front else 2,
        )  # fmt: skip


@picture(
    "A coil spring of ten turns stands against a wall and is pressed along its axis by a force F. "
    "The coil's mean diameter D and the wire's diameter d are marked.",
    "The spring of a ballpoint pen, to scale.",
)
def pen_spring() -> Figure:
    figure, axes = canvas(2)
    sketch.blank(axes, (-3.5, 25), (-3.4, 4))
    sketch.wall(axes, (-0.25, -3), (-0.25, 3), 0.6)
    for half in range(20):
        turn = half + _ALONG
        _wire(axes, turn + 2j * np.cos(np.pi * turn), 8, front=half % 2 == 0)
    sketch.solid(axes, [(20.25, -2.6), (20.8, -2.6), (20.8, 2.6), (20.25, 2.6)], facecolor=GREY)
    sketch.arrow(axes, (24, 0), (20.8, 0))
    sketch.label(axes, (23, 0), "$F$", (0, 4), color=LOAD)
    sketch.dimension(axes, (-1.6, -2), (-1.6, 2), "$D$", (-4, 0))
    sketch.arrow(axes, (11, 3.3), (10.15, 2.25), GREY, linewidth=0.8, mutation_scale=8)
    sketch.label(axes, (11, 3.3), "wire of diameter $d$", (3, 0))
    return figure


@picture(
    "Four slices of a beam: one stretched by an axial force, one bent by a moment, one twisted by "
    "a torque, and one sheared by a shear force. Under each is its energy per unit length.",
    "The four ways in which a slice stores energy. The deformations are exaggerated.",
)
def four_stores() -> Figure:
    figure, row = canvas(2.1, columns=4)
    names = "Stretching", "Bending", "Torsion", "Shear"
    energies = "$S^2/2EA$", "$M^2/2EI$", "$T^2/2GJ$", "$V^2/2GA_s$"
    for axes, name, energy in zip(row, names, energies, strict=True):
        sketch.blank(axes, (-2.3, 2.3), (-2.2, 1.7))
        axes.set_title(name)
        sketch.label(axes, (0, -1.9), energy)
    stretched, bent, twisted, sheared = row
    sketch.bar(stretched, [-1.15, 1.15], [0, 0], 1.5)
    sketch.bar(bent, 2 * _ALONG - 1, 0.7 * (_ALONG - 0.5) ** 2 - 0.1, 1.6)
    sketch.bar(twisted, [-1, 1], [0, 0], 1.6)
    for start in np.linspace(-1.9, 1.2, 7):
        angle = np.clip(start + 0.7 * _ALONG, -np.pi / 2, np.pi / 2)
        twisted.plot(2 * _ALONG - 1, 0.8 * np.sin(angle), color=INK, linewidth=0.7)
    sketch.solid(sheared, [(-1, -0.55), (1, -1.05), (1, 0.55), (-1, 1.05)])
    for side in (-1, 1):
        sketch.arrow(stretched, (1.15 * side, 0), (2.1 * side, 0))
        sketch.turn(bent, (0.7 * side, 0), 1.1, 90 - 135 * side, 90 - 35 * side)
        loop = np.linspace(-2.5, 2.2, 40)
        across, up = 1.6 * side - 0.28 * np.cos(loop), side * np.sin(loop)
        twisted.plot(across[:-2], up[:-2], color=LOAD, linewidth=1.8)
        sketch.arrow(twisted, (across[-6], up[-6]), (across[-1], up[-1]), linewidth=0)
        sketch.arrow(sheared, (1.35 * side, 0.8 * side), (1.35 * side, -0.9 * side))
    return figure


@picture(
    "A map of the energy density in a cantilever under a tip force. It is greatest at the top and "
    "bottom surfaces by the clamp, and fades to nothing at the neutral axis and at the tip.",
    "Where the probe keeps its energy just before it breaks. The thickness is drawn enlarged.",
)
def energy_map() -> Figure:
    figure, axes = canvas(1.9)
    x, height = np.meshgrid(np.linspace(0, 100, 80), np.linspace(-1, 1, 61))
    density = (1.2e9 * height * (1 - x / 100)) ** 2 / (2 * 150e9) / 1e6
    shading = axes.contourf(x, height, density, np.linspace(0, 4.8, 13), cmap="Oranges")
    figure.colorbar(shading, label="$U_0$ (MJ/m³)", ticks=[0, 2.4, 4.8], aspect=8)
    axes.set(xlabel="Distance from the clamp $x$ (µm)", ylabel=r"$\eta$ (µm)")
    return figure


@picture(
    "A beam under a tension S bows above its straight position. One piece is enlarged as a right "
    "triangle with sides dx and dy and the longer side ds.",
    "A deflected beam is longer than its span. The slope is exaggerated.",
)
def sloping_element() -> Figure:
    figure, axes = canvas(1.7)
    sketch.blank(axes, (-1.8, 14.5), (-0.9, 2.3))
    bow = 1.3 * np.sin(np.pi * _ALONG) ** 2
    sketch.ghost(axes, 8 * _ALONG, 0 * _ALONG, 0.2)
    sketch.bar(axes, 8 * _ALONG, bow, 0.2)
    sketch.bar(axes, 8 * _ALONG[12:19], bow[12:19], 0.2, facecolor=PURPLE)
    for end, side in ((0, -1), (8, 1)):
        sketch.arrow(axes, (end, 0), (end + 1.3 * side, 0))
        sketch.label(axes, (end + 0.8 * side, 0), "$S$", (0, 5), color=LOAD)
    sketch.label(axes, (2, 0.75), "$ds$", (-3, 5), color=PURPLE)
    axes.plot([10.5, 13.5, 13.5], [0, 0, 1.5], color=GREY, linewidth=1)
    axes.plot([10.5, 13.5], [0, 1.5], color=PURPLE, linewidth=4)
    sketch.label(axes, (12, 0), "$dx$", (0, -4))
    sketch.label(axes, (13.5, 0.7), "$dy$", (4, 0))
    sketch.label(axes, (12, 0.75), "$ds$", (-3, 5), color=PURPLE)
    return figure


@picture(
    "A quarter circle of radius R rises from the ground and curves to the right. At its tip a "
    "force F points up and a dummy force Q points right. A cut is marked at an angle beta from "
    "the tip, with the lever arm of each force.",
    "The hook, and the lever arms of the two forces about a cut.",
)
def hook() -> Figure:
    figure, axes = canvas(2.8)
    sketch.blank(axes, (-7.5, 4), (-0.5, 5.4))
    angle = np.pi / 2 * _ALONG
    sketch.wall(axes, (-3.2, 0), (-4.8, 0), 0.3)
    sketch.bar(axes, -4 * np.cos(angle), 4 * np.sin(angle), 0.18)
    x, y = -4 * np.sin(0.95), 4 * np.cos(0.95)
    axes.plot([x, 0, 0], [y, 0, 4], color=GREY, linewidth=0.8, linestyle="--")
    axes.plot(x, y, "o", color=INK, markersize=5)
    axes.plot(-0.7 * np.sin(0.95 * _ALONG), 0.7 * np.cos(0.95 * _ALONG), color=GREY, linewidth=1)
    sketch.label(axes, (-0.48, 0.95), r"$\beta$")
    sketch.label(axes, (x / 2, y / 2), "$R$", (-2, -2))
    sketch.label(axes, (x, y), "cut", (-6, 3))
    sketch.dimension(axes, (x, y), (0, y), r"$R\,\sin\beta$", (0, 2))
    sketch.dimension(axes, (0.35, y), (0.35, 4), r"$R\,(1 - \cos\beta)$", (4, 0))
    sketch.arrow(axes, (0, 4), (0, 5.3))
    sketch.label(axes, (0, 5), "$F$", (5, 0), color=LOAD)
    sketch.arrow(axes, (0, 4), (1.4, 4), PURPLE)
    sketch.label(axes, (1.4, 4), "$Q$ (dummy)", (3, 0), color=PURPLE)
    return figure


@picture(
    "The upper part of a coil, cut through the wire on the right. A force F pushes down on the "
    "axis. At the cut, D over 2 from the axis, a shear force F pushes up and a torque F D over 2 "
    "turns clockwise.",
    "The top of the spring as a free body. We look along the wire at the cut.",
)
def cut_coil() -> Figure:
    figure, axes = canvas(2.9)
    sketch.blank(axes, (-6, 9), (-2, 5.5))
    for half in range(5):
        turn = half + _ALONG
        _wire(axes, 3 * np.cos(np.pi * turn) + 0.7j * turn, 13, front=half % 2 == 1)
    sketch.solid(axes, [(-3.5, 3.75), (3.5, 3.75), (3.5, 4), (-3.5, 4)], facecolor=GREY)
    axes.add_patch(Disc((3, 0), 0.27, facecolor="white", edgecolor=INK, hatch="/////", zorder=4))
    axes.plot([0, 0], [-1.8, 3.75], color=GREY, linewidth=0.8, linestyle="-.")
    sketch.arrow(axes, (0, 5.4), (0, 4))
    sketch.label(axes, (0, 4.9), "$F$", (5, 0), color=LOAD)
    sketch.arrow(axes, (3, -1.7), (3, -0.27), REACTION)
    sketch.label(axes, (3, -1.4), "$V = F$", (5, 0), color=REACTION)
    sketch.turn(axes, (3, 0), 0.8, 80, -60, REACTION)
    sketch.label(axes, (3.8, 0), "$T = FD/2$", (5, 0), color=REACTION)
    sketch.dimension(axes, (0, -1.2), (3, -1.2), "$D/2$")
    return figure


def _helix_over_flat(pitch_angle: float, poisson_ratio: float) -> float:
    """The stiffness of two turns of thin wire in the frame model, over Gd⁴/8D³N with G = D = 1."""
    around, wire = np.linspace(0, 4 * np.pi, 301), 0.02
    path = np.column_stack([np.cos(around), np.sin(around), around * np.tan(pitch_angle)]) / 2
    cap = RigidBody([path[-1]], centre=(0, 0, path[-1, 2]))
    steel = Material(youngs_modulus=2 * (1 + poisson_ratio), poisson_ratio=poisson_ratio)
    helix = Frame(
        paths=[path], anchors=[path[0]], bodies=[cap], section=Circle(diameter=wire), material=steel
    )
    return float(16 / wire**4 / helix.compliance(cap)["z"])


@picture(
    "Three graphs. With pitch angle, the stiffness falls by 1 % near 11 degrees and 8 % at 30, and "
    "the frame model agrees. At a small spring index, elasticity gives a higher stiffness, while "
    "the direct-shear correction gives a lower one. The true peak stress rises well above the "
    "direct-shear estimate.",
    "Changes from the plain torsion formulas: with pitch (left, for ν = 0.3), and with the "
    "curvature of the wire (middle and right).",
)
def coil_errors() -> Figure:
    figure, (pitch, stiffness, stress) = canvas(3, columns=3)
    nu, angle = 0.3, np.radians(30 * _ALONG)
    formula = np.cos(angle) / (np.cos(angle) ** 2 + np.sin(angle) ** 2 / (1 + nu))
    pitch.plot(np.degrees(angle), 100 * (formula - 1), label="energy")
    tried = np.arange(5, 31, 5)
    framed = [100 * (_helix_over_flat(np.radians(degrees), nu) - 1) for degrees in tried]
    pitch.plot(tried, framed, "o", color=INK, markersize=4, label="frame")
    pitch.set(xlabel=r"Pitch angle $\alpha$ (°)", ylabel="Stiffness (%)")
    pitch.legend(loc="lower left", handlelength=1)
    index = np.geomspace(3, 16, 14)
    true = np.array([curved_wire(each) for each in index]).T
    estimates = 1 / (1 + 1 / (2 * index**2)), 1 + 1 / (2 * index)
    for axes, exact, estimate in zip((stiffness, stress), true, estimates, strict=True):
        axes.plot(index, 100 * (exact - 1), color=RED, label="elasticity")
        axes.plot(index, 100 * (estimate - 1), color=BLUE, linestyle="--", label="direct shear")
        axes.axhline(0, color=FAINT, linewidth=1, zorder=0)
        axes.set(xlabel="Spring index $D/d$", xticks=[4, 8, 12, 16])
    stiffness.set(ylabel="Stiffness (%)")
    stress.set(ylabel="Peak stress (%)", ylim=(0, 72))
    stress.legend(loc="upper right", handlelength=1.3, borderaxespad=0)
    return figure
