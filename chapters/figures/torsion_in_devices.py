"""Drawings for chapter 8."""

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from pint import Quantity

from beamlib import Dot, Drawing, Handle, Label, Line, Polygon, Surface, Wall
from beamlib.mechanics.basics.types import Bare, Expression, Floats
from beamlib.showing import sketch
from beamlib.showing.explorer.marks import Mark, Point
from beamlib.showing.style import BLUE, FAINT, GOLD, GREY, INK, LOAD, canvas, picture

from .torsion_solids import block, clamp, hung_plate, on_paper, paint, project, torque, triad

METAL = "#f0c050"


def compass(axes: Axes, at: sketch.Point, **steps: sketch.Point) -> None:
    """An arrow for each named axis."""
    for name, (right, up) in steps.items():
        end = at[0] + right, at[1] + up
        sketch.arrow(axes, at, end, GREY, linewidth=0.9, mutation_scale=8, shrinkA=0)
        sketch.label(axes, end, f"${name}$", (2 * np.sign(right), 2 * np.sign(up)), color=GREY)


@picture(
    "A square plate hangs between two anchors on two thin hinges, above a substrate. An electrode "
    "lies under its near half, and the plate tilts down towards it.",
    "A torsional micromirror. The gap, the hinges and the tilt are drawn larger than life.",
)
def micromirror() -> Figure:
    figure, axes = canvas(3.2)
    sketch.blank(axes, (-8.5, 8.5), (-5.5, 2.5))
    paint(axes, block((-6.6, 6.6), (-1.7, -1.5), (-3.4, 3.4)), "#f4f6f8")
    paint(axes, block((-2.6, 2.6), (-1.5, -1.45), (0, 2.6)), METAL)
    hung_plate(axes, 0.2, (0.1, 0.1), (2.6, 2.6), 2.6)
    sketch.label(axes, on_paper(0, 0, 0), "mirror")
    sketch.label(axes, on_paper(4, 0.1, 0), "hinge", (2, 6))
    sketch.label(axes, on_paper(0, -1.7, 3.4), "electrode", (-12, -8), color=GOLD)
    axes.plot(
        *on_paper(np.zeros(2), np.array([-1.45, -1.9]), np.array([2.3, 4.1])),
        color=GOLD,
        linewidth=1,
    )
    triad(axes, (-7, -3.8), 1)
    return figure


@picture(
    "The mirror seen along its hinges. It is tilted by the angle phi towards an electrode under "
    "its right half. Arrows show the pull, which is strongest at the edge, where the gap is least.",
    "The mirror seen along its axis. The gap and the tilt are exaggerated.",
)
def end_view() -> Figure:
    figure, axes = canvas(2.3)
    sketch.blank(axes, (-6, 6.3), (-2.9, 1.3))
    sketch.wall(axes, (5.6, -2.55), (-5.6, -2.55), 0.3)
    sketch.solid(axes, [(0, -2.55), (5, -2.55), (5, -2.25), (0, -2.25)], facecolor=METAL)
    across = np.linspace(-5, 5, 5)
    axes.plot([-5, 5], [0, 0], "--", color=GREY, linewidth=1)
    sketch.bar(axes, across, -0.17 * across, 0.16)
    axes.plot(0, 0, "o", color=INK)
    for r in np.linspace(0.5, 4.85, 7):
        pull = 2.1 / (2.25 - 0.17 * r) ** 2
        sketch.arrow(axes, (r, -0.17 * r), (r, -0.17 * r - pull), linewidth=1.2, mutation_scale=9)
    sketch.label(axes, (4.3, -0.33), r"$\varphi$")
    axes.plot([-1.2, 0], [-2.25, -2.25], color=GREY, linewidth=0.6)
    sketch.dimension(axes, (-0.8, 0), (-0.8, -2.25), "$h$", (-4, 0))
    sketch.dimension(axes, (0, 0.4), (2.7, 0.4), "$r$", (0, 1))
    sketch.dimension(axes, (0, 1), (5, 1), "$a$", (0, 1))
    sketch.label(axes, (5, -2.1), "$V$", (4, 0), color=GOLD)
    return figure


@picture(
    "Tilt against voltage. The curve rises ever more steeply, turns back at 44 per cent of the "
    "landing tilt, and returns along an unstable branch. From the turning point an arrow shows "
    "the mirror snapping to the landing tilt.",
    "Every balance of the mirror. Only the lower branch is stable.",
)
def pull_in_curve(share: Floats, squared: Floats) -> Figure:
    figure, axes = canvas(2.9)
    top = int(np.argmax(squared))
    voltage = np.sqrt(squared / squared[top])
    axes.plot(voltage[: top + 1], share[: top + 1], label="stable")
    axes.plot(voltage[top:], share[top:], "--", color=GREY, label="unstable")
    axes.plot(1, share[top], "o", color=INK)
    sketch.arrow(axes, (1, share[top]), (1, 1), linewidth=1.3)
    sketch.label(axes, (1, share[top]), "pull-in", (7, 0))
    sketch.label(axes, (1, 0.8), "snaps down", (5, 0), color=LOAD)
    axes.set(xlabel=r"Voltage $V/V_\mathrm{pi}$", ylabel=r"Tilt $u = a\varphi/h$")
    axes.set(xlim=(0, 1.25), ylim=(0, 1))
    axes.legend(loc="center left")
    return figure


def tilting_mirror(tilt: Expression, gap: sp.Symbol, hinge: sp.Symbol) -> list[Drawing]:
    """The explorer's 200 µm mirror, in perspective and end on. It is drawn in micrometres."""
    along, across = sp.symbols("along across", real=True)
    slope, drop, end = 4 * tilt, 4e6 * gap, 100 + 1e6 * hinge

    def seen(x: Bare, y: Bare, z: Bare) -> Point:
        return project(x, y, z, 2000)[:2]

    def sheet(height: Bare, fall: Bare, back: float) -> list[Point]:
        corners = (-100, back), (100, back), (100, 100), (-100, 100)
        return [seen(x, height - fall * z, z) for x, z in corners]

    def hung(side: int) -> list[Mark]:
        x, post = side * (end + along * (100 - end)), side * end
        corners = (-drop, -14), (-drop, 14), (0, 14), (0, -14)
        right, up = seen(x, -slope * along * across, across)
        return [
            Polygon([seen(post, y, z) for y, z in corners], color="grey"),
            Surface(right, up, (along, 0, 1), (across, -9, 9), cells=(6, 1), width=0.6),
        ]

    solid = [Polygon(sheet(-drop, 0, 0), color="gold"), *hung(-1), Polygon(sheet(0, slope, -100))]
    side = [
        Wall([(115, -drop), (-115, -drop)]),
        Line([(0, -drop), (100, -drop)], color="gold", width=5),
        Line([(-100, 0), (100, 0)], color="grey", dashed=True, width=1),
        Line([(-100, 100 * slope), (100, -100 * slope)], color="blue", width=4),
        Dot((0, 0)),
        Label((50, -drop - 6), "electrode", "below", color="gold"),
        Handle((50, -drop), gap, color="gold"),
    ]
    anchor = Handle(seen(end, 0, 0), hinge, color="blue")
    caption = "Gap and tilt are drawn four times their size, and the hinges wider."
    return [
        Drawing([*solid, *hung(1), anchor], (-215, 215), (-125, 110), height=170, wide=True),
        Drawing(side, (-120, 120), (-85, 60), caption=caption, height=160),
    ]


@picture(
    "Left, a plan of a shuttle on four beams that run along x. Right, the shuttle seen along x and "
    "rolled: one pair of beam ends has risen, the other has dropped, and all have turned. A "
    "sideways force acts at the centre of mass, a height e above the beams.",
    "A proof mass on four guided beams, in plan and end on. The tilt is exaggerated.",
)
def rolling_shuttle() -> Figure:
    figure, (plan, end) = canvas(2.2, columns=2, width_ratios=(1.4, 1))
    sketch.blank(plan, (-4.1, 4.1), (-2, 2))
    for side in 1, -1:
        sketch.wall(plan, (3.5 * side, -side), (3.5 * side, side), -0.3)
        for level in 0.6, -0.6:
            sketch.bar(plan, [1.5 * side, 3.5 * side], [level, level], 0.08)
    sketch.solid(plan, [(-1.5, -0.64), (1.5, -0.64), (1.5, 0.64), (-1.5, 0.64)])
    sketch.dimension(plan, (1.5, -1), (3.5, -1), "$L$")
    sketch.dimension(plan, (2.5, -0.6), (2.5, 0.6), "$2s$", (3, 0))
    sketch.arrow(plan, (0, 0), (0, -1.6))
    sketch.label(plan, (0, -1.6), "$F$, along $z$", (5, 0), color=LOAD)
    sketch.blank(end, (-2.9, 3.1), (-1.8, 2.2))
    compass(plan, (-2.7, 1.9), x=(0.6, 0), z=(0, -0.6))
    compass(end, (-2.8, -1.6), z=(0.7, 0), y=(0, 0.7))
    roll = np.exp(-0.22j)

    def rolled(corners: ArrayLike, **style: object) -> None:
        points = roll * np.asarray(corners)
        sketch.solid(end, np.column_stack([points.real, points.imag]), **style)

    end.plot([-2.7, 2.7], [0, 0], "--", color=GREY, linewidth=1)
    rolled([-2.15 - 0.15j, 2.15 - 0.15j, 2.15 + 1.6j, -2.15 + 1.6j])
    for side in 2, -2:
        rolled(side + 0.15 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]), facecolor=INK)
    mass = roll * 0.8j
    end.plot(mass.real, mass.imag, "o", color=LOAD)
    sketch.arrow(end, (mass.real, mass.imag), (mass.real + 1.4, mass.imag))
    sketch.label(end, (mass.real + 1.4, mass.imag), "$F$", (1, 0), color=LOAD)
    sketch.dimension(end, (-0.15, 0), (-0.15, mass.imag), "$e$", (-4, 0))
    sketch.dimension(end, (0, -1.05), (1.95, -1.05), "$s$")
    sketch.label(end, (2.55, -0.27), r"$\varphi$")
    sketch.label(end, (-1.95, -0.2), "beam", (0, -2))
    end.plot([-1.95, -1.95], [-0.2, 0.3], color=INK, linewidth=0.7)
    return figure


@picture(
    "Two cantilevers. On the first, three forces act at the tip, along x, y and z. On the second, "
    "three couples act there, shown as double-headed arrows along their axes.",
    "The six loads on a tip. A double arrow is a couple: point your right thumb along it, and "
    "your fingers show the turn.",
)
def six_loads() -> Figure:
    figure, panels = canvas(2.3, columns=2)
    for axes, letter in zip(panels, "FM", strict=True):
        sketch.blank(axes, (-1.3, 7.6), (-3.4, 1.9))
        clamp(axes, 0, 1.2)
        paint(axes, block((0, 6), (-0.2, 0.2), (-0.45, 0.45)), mesh=0.7)
        tip = np.array([6, 0, 0])
        for name, direction in zip("xyz", np.eye(3), strict=True):
            for reach in (2.4, 2.05)[: 1 + (letter == "M")]:
                sketch.arrow(axes, on_paper(*tip), on_paper(*tip + reach * direction))
            sketch.label(axes, on_paper(*tip + 3 * direction), f"${letter}_{name}$", color=LOAD)
    torque(panels[1], 7.1, 0.6, "")
    return figure


@picture(
    "The ratio of twist to bending angle against width over thickness. About the stiff axis the "
    "ratio climbs steeply. About the soft axis it falls from 1.45 for a square, through 1 near a "
    "ratio of 1.6, towards 0.61.",
    "Twist against bend under equal couples, for rectangles of polysilicon.",
)
def twist_against_bend(ratio: Floats, soft: Floats, stiff: Floats) -> Figure:
    figure, axes = canvas(2.8)
    axes.axhline(1, color=FAINT, linewidth=1)
    axes.loglog(ratio, stiff, "--", color=LOAD, label="bent the stiff way, $EI_y/GJ$")
    axes.loglog(ratio, soft, color=BLUE, label="bent the soft way, $EI_z/GJ$")
    axes.minorticks_off()
    axes.set_xticks([1, 2, 3, 5, 10], ["1", "2", "3", "5", "10"])
    axes.set_yticks([0.5, 1, 2, 5, 10, 20, 50], ["0.5", "1", "2", "5", "10", "20", "50"])
    axes.set(xlabel="Ratio of the sides $w/t$", ylabel="Twist ÷ bending angle", xlim=(1, 10))
    axes.legend()
    return figure


@picture(
    "Pull-in voltage against hinge length. With the axis free to sink, the voltage falls further "
    "and further below that for a fixed axis as the hinges grow longer.",
    "The pull-in voltage of the mirror, with hinges of different lengths.",
)
def sinking_axis(length: Quantity, fixed: Quantity, sinking: Quantity) -> Figure:
    figure, axes = canvas(2.8)
    microns = length.m_as("µm")
    axes.plot(microns, fixed.m_as("V"), "--", label="axis fixed")
    axes.plot(microns, sinking.m_as("V"), label="axis free to sink")
    axes.set(xlabel="Hinge length $L$ (µm)", ylabel="Pull-in voltage (V)", ylim=(0, None))
    axes.legend()
    axes.grid(color=GREY, alpha=0.15)
    return figure
