"""Drawings for chapter 7."""

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from pint import Quantity

from beamlib import Rectangle, torsion_error
from beamlib.mechanics.basics.types import Floats
from beamlib.showing import sketch
from beamlib.showing.style import BLUE, BODY, GOLD, GREY, INK, RED, canvas, picture

from .torsion_explorer import explorer_panels as explorer_panels
from .torsion_solids import (
    Grid,
    block,
    clamp,
    face_on,
    hung_plate,
    on_paper,
    paint,
    rod,
    torque,
    triad,
    turned,
)

_SIGNED = LinearSegmentedColormap.from_list("signed", [BLUE, "white", RED])


@picture(
    "A plate hangs between two anchors on two flat strips. The plate is tilted, and each strip "
    "twists along its length.",
    "A scanning mirror on two strips, which are drawn short and thick.",
)
def scanner() -> Figure:
    figure, axes = canvas(2.9)
    sketch.blank(axes, (-9, 9), (-4.3, 2.9))
    hung_plate(axes, 0.5, (0.06, 0.5), (1.7, 2.1), 5)
    sketch.label(axes, on_paper(0, 0, 0), "mirror")
    sketch.label(axes, on_paper(4.6, 0, -0.6), "twisted strip", (4, 4))
    sketch.label(axes, on_paper(-7.2, -0.6, 0.8), "anchor", (-12, 0))
    return figure


@picture(
    "Three gridded square bars. The first is stretched by a force along it, the second bent by a "
    "force across it, and the third twisted by a torque about its axis.",
    "The three ways to deform a bar, all exaggerated.",
)
def three_loads() -> Figure:
    figure, panels = canvas(1.9, columns=3)
    moves = {
        "stretching": lambda x, y, z: (1.1 * x, 0.9 * y, 0.9 * z),
        "bending": lambda x, y, z: (x - y * x * (10 - x) / 70, y + x**2 * (15 - x) / 210, z),
        "torsion": turned(lambda x: 0.22 * x),
    }
    for axes, (name, move) in zip(panels, moves.items(), strict=True):
        sketch.blank(axes, (-1.3, 6.4), (-2.6, 2.7))
        clamp(axes, 0, 1.2)
        paint(axes, block((0, 5), (-0.5, 0.5), (-0.5, 0.5), (14, 3, 3), move))
        axes.set_title(name)
    for axes, tail, head in (
        (panels[0], (5.5, 0, 0), (7.4, 0, 0)),
        (panels[1], (5, 1.2, 0), (5, 3.2, 0)),
    ):
        sketch.arrow(axes, on_paper(*tail), on_paper(*head))
        sketch.label(axes, on_paper(*head), "$F$", (2, 2), color=RED)
    triad(panels[0], (4.4, 0.9), 1.2)
    torque(panels[2], 5.6, 1.1)
    return figure


@picture(
    "Left, a square leans into a rhombus under shear stresses along all four faces. Middle, its "
    "lower left half is dragged left along the bottom and down along the side, and held by a pull "
    "at right angles to the cut. Right, a diamond inside the same square is pulled along one "
    "diagonal and pressed along the other.",
    "Shear, greatly exaggerated. In the middle are the forces on half of the square, whose outer "
    "faces each have the area A. Seen at 45°, the same stress is a tension and a compression.",
)
def sheared_square() -> Figure:
    figure, axes = canvas(2.1)
    sketch.blank(axes, (-1.6, 12), (-1.9, 1.8))
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)], dtype=float)
    dashed = {"facecolor": "none", "edgecolor": GREY, "linestyle": "--"}
    leaning = square + np.outer(square[:, 1] + 1, [0.25, 0])
    sketch.solid(axes, leaning)
    sketch.solid(axes, square, **dashed)
    for first, last in (1, 0), (1, 2), (3, 2), (3, 0):
        middle, along = (leaning[first] + leaning[last]) / 2, leaning[last] - leaning[first]
        beside = middle + 0.25 * (middle - leaning.mean(axis=0)) * (1 + 0.9 * (first + last == 3))
        sketch.arrow(axes, beside - 0.33 * along, beside + 0.33 * along, GOLD)
    sketch.label(axes, (0.5, 1.3), r"$\tau$", (0, 2), color=GOLD)
    sketch.label(axes, (1.75, 0), r"$\tau$", (4, 0), color=GOLD)
    sketch.label(axes, (-0.8, 0.72), r"$\gamma$")
    half = np.array([4.5, 0])
    sketch.solid(axes, half + square, **dashed)
    sketch.solid(axes, half + square[[0, 1, 3]])
    for tail, head, offset in (
        ((0.6, -1.2), (-0.6, -1.2), (0, -5)),
        ((-1.2, 0.6), (-1.2, -0.6), (-5, 0)),
    ):
        sketch.arrow(axes, half + tail, half + head, GOLD)
        sketch.label(axes, half + np.add(tail, head) / 2, r"$\tau A$", offset, color=GOLD)
    sketch.arrow(axes, (half[0], 0), half + 1.2, RED)
    sketch.label(axes, half + 1.2, r"$\sigma\,\sqrt{2}A$", (0, 2), color=RED)
    sketch.label(axes, half - 0.3, r"cut, $\sqrt{2}A$", rotation=-45, fontsize=9)
    centre = np.array([8.8, 0])
    sketch.solid(axes, centre + square, **dashed)
    sketch.solid(axes, centre + np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]))
    for side in 1, -1:
        rising, falling = side * np.array([1, 1]), side * np.array([1, -1])
        sketch.arrow(axes, centre + 0.5 * rising, centre + 1.35 * rising, RED)
        sketch.arrow(axes, centre + 1.35 * falling, centre + 0.5 * falling, BLUE)
    sketch.label(axes, centre + 1.35, r"$\sigma = \tau$", (3, 0), color=RED)
    sketch.label(axes, centre + np.array([1.35, -1.35]), r"$\sigma = -\tau$", (3, 0), color=BLUE)
    return figure


@picture(
    "A round bar, clamped at the far end and twisted at the near end. A line along it has leaned "
    "by gamma, and a radius of the end has turned by phi. Beside it, the end section with shear "
    "stress arrows that circle the centre and grow with the radius.",
    "A round shaft. The dashed line has moved to the solid one, so the surface leans by γ and the "
    "end turns by φ, both exaggerated. On the right is the shear stress on a section.",
)
def round_shaft() -> Figure:
    figure, (axes, end) = canvas(2.7, columns=2, width_ratios=(2.1, 1))
    sketch.blank(axes, (-1.7, 8.6), (-3.6, 2))
    clamp(axes, 0, 1.6)
    paint(axes, rod((0, 6), 1.25, 1), mesh=0)

    def seen(x: Floats | float, radius: float, angle: Floats | float) -> Floats:
        point = np.broadcast_arrays(x, radius * np.cos(angle), radius * np.sin(angle))
        return np.column_stack(on_paper(*point))

    along, start, twist = np.linspace(0, 1, 30), 0.45, 1.15
    straight, helix = seen(6 * along, 1.25, start), seen(6 * along, 1.25, start + twist * along)
    arc, centre = seen(6, 1.25, start + twist * along), seen(6, 0, 0)
    sketch.solid(axes, np.vstack([straight, arc, helix[::-1]]), facecolor="#f6e3b0", linewidth=0)
    sketch.solid(axes, np.vstack([centre, arc]), facecolor="#f0c050", linewidth=0)
    axes.plot(*seen(6, 1.25, np.linspace(0, 2 * np.pi, 60)).T, color=INK, linewidth=0.8)
    axes.plot(*np.vstack([straight, centre]).T, "--", color=INK, linewidth=1.2)
    axes.plot(*np.vstack([helix, centre]).T, color=INK, linewidth=1.4)
    axes.plot(*seen(3, 1.25, start + twist * along / 2).T, color=INK, linewidth=0.8)
    sketch.label(axes, seen(2.55, 1.25, start + 0.25)[0], r"$\gamma$", fontsize=12)
    sketch.label(axes, seen(6, 0.8, start + twist / 2)[0], r"$\varphi$", fontsize=12)
    torque(axes, 8.4, 1.2)
    sketch.dimension(axes, on_paper(0, -1.6, 1.5), on_paper(6, -1.6, 1.5), "$L$", (-3, -3))
    axes.plot(*np.vstack([seen(6, 1.25, 2.39), on_paper(6, -1.6, 1.5)]).T, ":", color=GREY, lw=0.8)
    sketch.blank(end, (-1.45, 1.45), (-1.45, 1.45))
    rim = np.exp(2j * np.pi * np.linspace(0, 1, 90))
    sketch.solid(end, np.column_stack([rim.real, rim.imag]))
    for tail in np.outer([1, 1j, -1, -1j], [0.33, 0.67, 1]).flat:
        head = tail * (1 + 0.7j)
        sketch.arrow(end, (tail.real, tail.imag), (head.real, head.imag), GOLD, linewidth=1.3)
    end.plot([[-1, 0], [1, 0]], [[0, -1], [0, 1]], color=GREY, linewidth=0.6)
    sketch.label(end, (0, -1.1), r"$\tau = Tr/J$", (0, -2), color=GOLD)
    return figure


@picture(
    "A twisted rectangular bar whose end face is no longer flat, and the end face enlarged. It is "
    "saddle-shaped: two opposite corners have come forward and the other two have gone back.",
    "A bar twice as wide as it is thick, and a slice of it. Red has moved along +x and blue along "
    "−x. The twist is exaggerated, and the warping of the slice more so.",
)
def warped_bar() -> Figure:
    figure, (axes, end) = canvas(2.7, columns=2, width_ratios=(1.6, 1))
    section, y, z = Rectangle(width=2, thickness=1), (-0.5, 0.5), (-1, 1)

    def warping(y: Floats, z: Floats) -> Floats:
        return np.asarray(section.warping(y, z))

    def warped(x: Floats, y: Floats, z: Floats) -> Grid:
        moved = turned(lambda x: 0.16 * x)(x, y, z)
        return x + 0.4 * warping(y, z), moved[1], moved[2]

    sketch.blank(axes, (-1, 7), (-3.1, 1.1))
    paint(axes, block((0, 6), y, z, (20, 4, 8), warped))
    torque(axes, 7.4, 1.1)
    triad(axes, (0, -2.4), 0.7)
    sketch.blank(end, (-1.2, 1.2), (-1.1, 0.9))

    def bulged(x: Floats, y: Floats, z: Floats) -> Grid:
        return face_on(x + warping(y, z), y, z)

    def shade(x: Floats, y: Floats, z: Floats) -> Floats:
        return _SIGNED(0.5 + 1.9 * warping(y, z))[:, :3]

    paint(end, block((-0.08, 0), y, z, (1, 10, 20), bulged), shade, mesh=0.25)
    return figure


@picture(
    "Left, a small square whose lower side leans upward and whose left side slopes to the right, "
    "so that the right angle between them closes. Right, a fibre that is dragged forward along its "
    "top and backward along its bottom, with a slightly greater stress on top.",
    "Left: the two ways in which a right angle closes, drawn where z is negative. Right: the drags "
    "along x on the top and bottom of a fibre. Its other two sides feel a like pair.",
)
def lean_and_drag() -> Figure:
    figure, (square, fibre) = canvas(2.4, columns=2)
    for axes in square, fibre:
        sketch.blank(axes, (-1.5, 4.3), (-1, 3.2))
    sketch.solid(square, [(0, 0), (2, 0.5), (2.5, 2.5), (0.5, 2)])
    for name, end in ("$x$", (2.7, 0)), ("$y$", (0, 2.5)):
        sketch.arrow(square, (0, 0), end, GREY, linewidth=0.8, mutation_scale=9)
        sketch.label(square, end, name, (3, 0), color=GREY)
    sketch.solid(square, [(0, 0), (1.7, 0), (1.64, 0.41)], facecolor=GOLD, linewidth=0)
    sketch.solid(square, [(0, 0), (0, 1.7), (0.41, 1.64)], facecolor=RED, linewidth=0)
    sketch.label(square, (1.5, 0), r"fibre leans by $-\varphi' z$", (0, -9), color=GOLD)
    slopes = "section\nslopes by\n" r"$\varphi'\,\partial\psi/\partial y$"
    sketch.label(square, (0, 1.2), slopes, (-5, 0), color=RED)
    sketch.solid(fibre, [(0, 0.5), (3.4, 0.5), (3.4, 1.6), (0, 1.6)])
    sketch.label(fibre, (1.7, 1.05), "fibre")
    sketch.dimension(fibre, (-0.3, 0.5), (-0.3, 1.6), "$dy$", (-4, 0))
    sketch.arrow(fibre, (0.3, 1.8), (3.1, 1.8), GOLD)
    sketch.arrow(fibre, (2.6, 0.3), (0.8, 0.3), GOLD)
    greater = r"$\tau_{xy} + (\partial\tau_{xy}/\partial y)\,dy$"
    sketch.label(fibre, (1.7, 1.8), greater, (0, 5), color=GOLD)
    sketch.label(fibre, (1.7, 0.3), r"$\tau_{xy}$", (0, -5), color=GOLD)
    return figure


@picture(
    "Maps of shear stress over a square and over a rectangle three times as wide. The stress runs "
    "in closed loops. It is zero at the centre and at the corners, and greatest at the middle of "
    "the long sides.",
    "The shear stress over two sections, seen from the free end. It runs along the lines, and "
    "peaks at the blue dots. At the white ones it is zero.",
)
def shear_maps() -> Figure:
    figure, panels = canvas(2.1, columns=2, width_ratios=(1, 3))
    for axes, width in zip(panels, (1, 3), strict=True):
        section = Rectangle(width=width, thickness=1)
        z, y = np.meshgrid(np.linspace(-width / 2, width / 2, 193), np.linspace(-0.5, 0.5, 129))
        upward, forward = np.asarray(section.shear_stresses(y, z, torque=1 / section.peak_shear(1)))
        size = np.minimum(np.hypot(upward, forward), 1)
        filled = axes.contourf(z, y, size, np.linspace(0, 1, 11), cmap=colormaps["YlOrBr"])
        filled.set_rasterized(True)
        hill = np.cumsum(forward[:-1] + forward[1:], axis=0)
        levels = hill.min() * np.array([0.9, 0.62, 0.25])
        style = {"colors": INK, "linewidths": 0.7, "linestyles": "solid"}
        axes.contour(z[1:], y[1:], hill, levels, **style)
        for level in levels:
            height = np.interp(level, hill[63:, 96], y[64:, 96])
            for side in 1, -1:
                tail, head = (-0.06 * side, side * height), (0.09 * side, side * height)
                sketch.arrow(axes, tail, head, INK, linewidth=0, mutation_scale=11)
        peaks = [(0, 0.5), (0, -0.5)] + [(0.5, 0), (-0.5, 0)] * (width == 1)
        axes.plot(*np.transpose(peaks), "o", color=BLUE, markersize=6, clip_on=False)
        zeros = [(i * width / 2, j / 2) for i in (1, -1) for j in (1, -1)]
        axes.plot(*np.transpose(zeros), "o", color=INK, mfc="white", markersize=6, clip_on=False)
        sketch.blank(axes, (width / 2, -width / 2), (-0.5, 0.5))
        axes.set_title(f"$w/t$ = {width}", pad=9)
    figure.colorbar(filled, ax=panels, label=r"$\tau/\tau_\mathrm{max}$", shrink=0.75, aspect=12)
    return figure


@picture(
    "The error of four estimates of the torsion constant against the ratio of the sides. Roark's "
    "fit stays near zero. The thin strip falls towards zero from above. The other two cross zero "
    "and end 6 and 8 per cent low.",
    "Each estimate of J against the series. The band is ±5 %.",
)
def estimate_errors() -> Figure:
    figure, axes = canvas(3)
    ratio = np.geomspace(1, 100, 150)
    section = Rectangle(width=ratio, thickness=1)
    axes.axhspan(-5, 5, color=BODY, alpha=0.5, linewidth=0)
    for method, name, line in [
        ("roark", "Roark's fit", "-"),
        ("thin_strip", "$wt^3/3$", "--"),
        ("five_sixteenths", "$5wt^3/16$", "-."),
        ("saint_venant", r"$A^4/4\pi^2 I_p$", ":"),
    ]:
        axes.semilogx(ratio, 100 * torsion_error(section, method), line, label=name)
    axes.set(xlabel="Ratio of the sides $w/t$", ylabel="Error in $J$ (%)", ylim=(-10, 25))
    axes.set_xticks([1, 2, 5, 10, 20, 50, 100], ["1", "2", "5", "10", "20", "50", "100"])
    axes.set_xlim(1, 100)
    axes.legend()
    return figure


@picture(
    "Torque against twist for the strip. The linear theory is a straight line. With the stretching "
    "of the edges the curve bends upward, more so when the ends cannot draw together.",
    "The strip of example 3, with and without the stretching of its edges.",
)
def stiffening(twist: Floats, linear: Quantity, free: Quantity, held: Quantity) -> Figure:
    figure, axes = canvas(2.9)
    for torques, name, line in [
        (linear, r"$GJ\varphi/L$", "--"),
        (free, "edges stretch, ends free to draw together", "-"),
        (held, "edges stretch, ends held apart", "-."),
    ]:
        axes.plot(np.degrees(twist), torques.m_as("nN*m"), line, label=name)
    axes.set(xlabel=r"Twist $\varphi$ (degrees)", ylabel="Torque $T$ (nN·m)")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.legend()
    axes.grid(color=GREY, alpha=0.15)
    return figure


@picture(
    "A flat spiral spring, anchored at its outer end, with a couple on the shaft at its centre.",
    "A clock spring. The shaft turns, but the ribbon only bends.",
)
def clock_spring() -> Figure:
    figure, axes = canvas(1.9)
    sketch.blank(axes, (-4.5, 4.5), (-1.45, 1.55))
    angle = np.linspace(0, 6.5 * np.pi, 300)
    spiral = (0.62 + 0.036 * angle) * np.exp(1j * angle)
    sketch.bar(axes, spiral.real, spiral.imag, 0.06, linewidth=0.7)
    sketch.wall(axes, (0, 1.2), (0, 1.55), 0.25)
    hub = 0.6 * np.exp(1j * angle[:94])
    sketch.solid(axes, np.column_stack([hub.real, hub.imag]), facecolor="white")
    sketch.turn(axes, (0, 0), 0.43, -50, 220)
    sketch.label(axes, (0, 0), "$M_0$", color=RED)
    sketch.label(axes, (1.4, 0), "ribbon of length $L$", (4, 0))
    return figure
