"""Drawings for chapter 4."""

from collections.abc import Callable, Sequence

import numpy as np
import sympy as sp
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from beamlib import Axis, Band, Curve, Dot, Drawing, Line, Plot, Polygon, Surface, Wall
from beamlib.mechanics.basics.types import Expression, Floats
from beamlib.showing import sketch
from beamlib.showing.style import BLUE, FAINT, GOLD, GREEN, GREY, INK, PURPLE, RED, canvas, picture

_ALONG = np.linspace(0, 1, 60)
_BENT = _ALONG**2 * (3 - _ALONG) / 2
_LIMITS = (("too weak", "blue"), ("too stiff", "purple"), ("overstressed", "red"))


@picture(
    "A metal finger is clamped in a housing. A card slides in from the right and lifts the "
    "finger's tip by delta, pressing on it with a force F through a pad.",
    "One finger of a card socket, before (dashed) and after the card goes in. The deflection is "
    "exaggerated.",
)
def connector() -> Figure:
    figure, axes = canvas(2.2)
    sketch.blank(axes, (-1.3, 13), (-1.7, 2.8))
    sketch.wall(axes, (0, -1), (0, 1), 0.9)
    sketch.ghost(axes, 8 * _ALONG, 0 * _ALONG, 0.22)
    sketch.solid(axes, [(7.2, -0.9), (12.5, -0.9), (12.5, 0.65), (7.2, 0.65)], zorder=-1,
                 facecolor="#d5e8dc", edgecolor=GREEN)  # fmt: skip
    sketch.solid(axes, [(7.4, 0.65), (9.4, 0.65), (9.4, 0.77), (7.4, 0.77)], facecolor=GOLD)
    sketch.solid(axes, [(7.55, 1.05), (7.85, 0.77), (8, 1.12)])
    sketch.bar(axes, 8 * _ALONG, 1.15 * _BENT, 0.22)
    sketch.arrow(axes, (7.9, 1.3), (7.9, 2.4))
    sketch.label(axes, (7.9, 2), "$F$", (5, 0), color=RED)
    axes.plot([5.9, 7.6], [1.15, 1.15], color=GREY, linewidth=0.6)
    sketch.dimension(axes, (6.1, 0), (6.1, 1.15), "")
    sketch.label(axes, (6.1, 1.15), r"$\delta$", (0, 2))
    sketch.dimension(axes, (0, -1.25), (8, -1.25), "$L$")
    sketch.label(axes, (-0.45, 1), "housing", (0, 4))
    sketch.label(axes, (3, 0.35), "finger", (0, 5))
    sketch.label(axes, (9.2, 0.77), "pad", (0, 3), color=GOLD)
    sketch.label(axes, (9.6, -0.15), "card")
    sketch.arrow(axes, (12, -0.15), (10.6, -0.15), GREY, linewidth=1.2)
    return figure


@picture(
    "A coil spring and a cantilever are each moved by delta under a force F. Beside them, force "
    "against deflection is one straight line of slope k for both.",
    "A coil and a cantilever with the same rate cannot be told apart from their ends.",
)
def coil_and_cantilever() -> Figure:
    figure, (springs, graph) = canvas(2, columns=2, width_ratios=(2, 1))
    sketch.blank(springs, (-0.2, 10), (-0.5, 4.3))
    sketch.wall(springs, (2, 0), (0, 0), 0.35)
    sketch.coil(springs, (1, 0), (1, 2.9), 1, turns=5)
    sketch.wall(springs, (3.8, 1.3), (3.8, 2.9), 0.35)
    sketch.ghost(springs, 3.8 + 5 * _ALONG, 2.1 + 0 * _ALONG, 0.16)
    sketch.bar(springs, 3.8 + 5 * _ALONG, 2.1 + 0.8 * _BENT, 0.16)
    for end, mark in ((1, 1.9), (8.8, 9.3)):
        sketch.arrow(springs, (end, 2.9), (end, 4.1))
        sketch.label(springs, (end, 3.6), "$F$", (-5, 0), color=RED)
        sketch.dimension(springs, (mark, 2.1), (mark, 2.9), r"$\delta$", (4, 0))
    graph.plot([0, 1], [0, 1])
    sketch.label(graph, (0.5, 0.5), "slope $k$", (6, -4))
    graph.set(xlabel=r"Deflection $\delta$", ylabel="Force $F$", xticks=[], yticks=[])
    graph.set(xlim=(0, 1.1), ylim=(0, 1.1))
    return figure


@picture(
    "A map of stress along and through the finger. Tension on the lower face and compression on "
    "the upper are greatest at the clamp, and fade to nothing at the tip and at mid-thickness.",
    "Stress in the finger of example 1, pushed up at its tip. The thickness is drawn enlarged. "
    "The dashed lines mark half of the peak.",
)
def stress_map(stress: Expression, x: Expression, eta: Expression) -> Figure:
    figure, axes = canvas(2.3)
    grid = np.meshgrid(10 * _ALONG, np.linspace(-0.1, 0.1, 41))
    values = sp.lambdify((x, eta), stress)(*grid)
    colors = LinearSegmentedColormap.from_list("stress", [BLUE, "white", RED])
    filled = axes.contourf(*grid, values, np.linspace(-200, 200, 17), cmap=colors)
    half = values.max() / 2
    axes.contour(*grid, values, [-half, half], colors=INK, linewidths=1, linestyles="--")
    figure.colorbar(filled, label="Stress (MPa)", ticks=[-200, -100, 0, 100, 200], aspect=10)
    sketch.label(axes, (6, 0.075), "compression", (1, 0))
    sketch.label(axes, (6, -0.075), "tension", (1, 0))
    axes.set(xlabel="Distance from the clamp $x$ (mm)", ylabel=r"Height $\eta$ (mm)")
    return figure


@picture(
    "Stress against strain for a metal. The real curve rises straight, rounds a knee and goes on "
    "rising slowly. The model has a sharp corner and a level top. A line of the first slope from "
    "0.2 per cent strain meets the real curve at the yield strength.",
    "A metal in tension, and our model of it. The curve is a sketch with the modulus and yield "
    "strength of spring brass, not a measurement.",
)
def stress_and_strain() -> Figure:
    figure, axes = canvas(2.8)
    modulus, strength = 1100, 595  # MPa for each per cent of strain, and MPa
    stress = np.linspace(0, 655, 200)
    strain = stress / modulus + 0.2 * (stress / strength) ** 18
    corner = strength / modulus
    axes.plot(strain, stress, label="a real metal")
    axes.plot([0, corner, 1.7], [0, strength, strength], label="elastic–perfectly plastic")
    axes.plot([0.2, 0.2 + corner], [0, strength], color=GREY, linewidth=1, linestyle="--")
    axes.plot(0.2 + corner, strength, "o", color=INK)
    sketch.label(axes, (0.2 + corner, strength), r"$\sigma_Y$", (0, 7))
    sketch.arrow(axes, (1.4, strength), (1.4 - corner, 0), RED, linewidth=1.2)
    sketch.label(axes, (1.4 - corner / 3, 2 * strength / 3), "unloading", (6, -2), color=RED)
    sketch.label(axes, (0.27, 300), "slope $E$", (-4, 4))
    sketch.label(axes, (0.27, 50), "0.2 % offset", (4, 0), color=GREY)
    axes.set(xlabel="Strain (%)", ylabel="Stress (MPa)", xlim=(0, 1.7), ylim=(0, 720))
    axes.legend(loc="lower right")
    return figure


@picture(
    "Three profiles of stress through the thickness. At first yield it is two triangles. Later "
    "their tips are cut off at the yield strength, leaving an elastic core. In the limit it is "
    "two rectangles.",
    "Yield spreads inward from the faces as the moment grows. Blue is compression, red tension.",
)
def spreading_yield() -> Figure:
    figure, trio = canvas(2.2, columns=3)
    height = np.linspace(-1, 1, 401)
    cases = ((1, "first yield: $u = 1$"), (0.5, "$u = 1/2$"), (1e-6, r"hinge: $u \to 0$"))
    for axes, (core, name) in zip(trio, cases, strict=True):
        sketch.blank(axes, (-1.6, 1.6), (-1.5, 1.4))
        stress = -np.clip(height / core, -1, 1)
        for color, where in ((BLUE, height >= 0), (RED, height <= 0)):
            axes.fill_betweenx(height, 0, stress, where=where, color=color, alpha=0.45, linewidth=0)
        axes.plot(np.r_[0, stress, 0, 0], np.r_[-1, height, 1, -1], color=INK, linewidth=1.1)
        sketch.label(axes, (-1, 1), r"$-\sigma_Y$", (0, 2))
        sketch.label(axes, (1, -1), r"$\sigma_Y$", (0, -2))
        axes.set_title(name)
    sketch.dimension(trio[0], (1.25, -1), (1.25, 1), "$t$", (4, 0))
    sketch.dimension(trio[1], (1.25, -0.5), (1.25, 0.5), "$ut$", (4, 0))
    return figure


@picture(
    "Force against deflection, each over its value at yield. The curve leaves the straight line "
    "at 1 and levels off at 1.5. Unloading follows a parallel line down to a permanent set.",
    "A finger pushed to twice its yield deflection and let go. Later pushes follow the red line.",
)
def loading_and_unloading(reach: Expression, f: Expression) -> Figure:
    figure, axes = canvas(2.9)
    force = np.linspace(1, 1.5, 200)
    deflection = sp.lambdify(f, reach)(force)
    held = float(np.interp(2, deflection, force))
    axes.plot([0, 2.1], [0, 2.1], color=GREY, linestyle="--", linewidth=1.2)
    axes.plot(np.r_[0, deflection, 3], np.r_[0, force, 1.5])
    sketch.arrow(axes, (2, held), (2 - held, 0), RED)
    axes.plot([1, deflection[-1]], [1, 1.5], "o", color=INK)
    sketch.label(axes, (1, 1), "first yield", (-6, 3))
    sketch.label(axes, (deflection[-1], 1.5), "plastic hinge", (2, 5))
    sketch.label(axes, (1.8, 1.8), r"linear, $k\delta$", (-6, 3), color=GREY)
    sketch.label(axes, (2 - held / 2, held / 2), "springs back by $F/k$", (8, -2), color=RED)
    sketch.label(axes, (2 - held, 0.1), "permanent set", (22, 0))
    axes.set(xlabel=r"Deflection $\delta/\delta_Y$", ylabel="Force $F/F_Y$")
    axes.set(xlim=(0, 3), ylim=(0, 2.1))
    return figure


@picture(
    "Thickness against length. A wedge of good designs lies between two rising straight lines, too "
    "weak below and too stiff above. A steep parabola for stress cuts off its tip near 5 mm.",
    "The design window for the brief. The dot is the design of example 4.",
)
def design_window(limits: Sequence[Expression], length: Expression) -> Figure:
    figure, axes = canvas(3.1)
    lengths = np.linspace(3, 12, 300)
    weak, stiff, stressed = (sp.lambdify(length, limit)(lengths) for limit in limits)
    ceiling = np.minimum(stiff, stressed)
    axes.fill_between(lengths, weak, ceiling, where=ceiling > weak, color=GREEN, alpha=0.25)
    for curve, color in ((weak, BLUE), (stiff, PURPLE), (stressed, RED)):
        axes.plot(lengths, curve, color=color)
    axes.plot(10, 0.35, "o", color=INK)
    sketch.label(axes, (8.6, 0.27), "too weak below this line", (4, -2), color=BLUE)
    sketch.label(axes, (11, 0.425), "too stiff above", (-4, 2), color=PURPLE)
    sketch.label(axes, (7.3, 0.37), "overstressed above", (-4, 2), color=RED)
    axes.set(xlabel="Length $L$ (mm)", ylabel="Thickness $t$ (mm)", xlim=(3, 12), ylim=(0.05, 0.47))
    axes.grid(color=GREY, alpha=0.15)
    return figure


def bent_finger(
    shade: Expression,
    x: Expression,
    eta: Expression,
    length: Expression,
    thickness: Expression,
    tip: Expression,
) -> Drawing:
    """The explorer's finger in its elastic shape, to scale, in metres."""
    rise = tip * x**2 * (3 * length - x) / (2 * length**3)
    span, half = (x, 0, length), thickness / 2
    marks = [
        Line([(0, 0), (length, 0)], color="grey", dashed=True, width=1),
        Surface(x, rise + eta, span, (eta, -half, half), shade=shade, cells=(30, 8)),
        Curve(x, rise + eta * half, span, color="ink", width=1, each=(eta, [-1, 1])),
        Wall([(0, -0.7e-3), (0, 0.9e-3)]),
        Line([(length, tip - half - 0.8e-3), (length, tip - half)], color="red", arrow=True),
    ]
    caption = "The finger as drawn, to scale. Full red or blue is the allowed stress."
    return Drawing(marks, (-5e-4, 15.5e-3), (-9e-4, 1.6e-3), caption=caption, height=130, wide=True)


def window_panel(limits: Sequence[Expression], length: Expression, thickness: Expression) -> Plot:
    """The three limits on the thickness against the length, and the design as a dot."""
    any_length = sp.Symbol("any_length", positive=True)
    weak, stiff, stressed = edges = [limit.subs(length, any_length) for limit in limits]
    sweep = (any_length, 3e-3, 16e-3)
    ceiling = sp.Max(weak, sp.Min(stiff, stressed))
    marks = [
        Band((any_length, weak), (any_length, ceiling), sweep, color="green", width=0),
        *(
            Curve(any_length, edge, sweep, color=color, legend=name, width=1.5)
            for edge, (name, color) in zip(edges, _LIMITS, strict=True)
        ),
        Dot((length, thickness)),
    ]
    return Plot(marks, Axis("Length L", "mm", 3, 16), Axis("Thickness t", "mm", 0.05, 0.65))


def force_panel(
    force: Expression, thickness: Expression, dt: Expression, deflection: Expression, dd: Expression
) -> Plot:
    """Force against deflection for the thinnest and thickest strip, over the force window."""
    push = sp.Symbol("push", positive=True)
    thin, thick = (
        force.subs({thickness: thickness + side * dt, deflection: push}) for side in (-1, 1)
    )
    end = 1.4e-3
    made = (push, deflection - dd, deflection + dd)
    unseen = (dt + dd < 1e-9) | (thin.subs(push, deflection - dd) > 2)  # a point, or off the scale
    marks = [
        Polygon([(0, 0.5), (end, 0.5), (end, 1), (0, 1)], color="green", width=0, legend="window"),
        *(Curve(push, each, (push, 0, end), color="grey", width=1) for each in (thin, thick)),
        Band((push, thin), (push, thick), made, color="gold", width=2.5, legend="all parts made"),
        Dot((deflection, force), color="gold", when=unseen),
    ]
    return Plot(marks, Axis("Deflection δ", "mm", 0, 1.4), Axis("Force F", "N", 0, 2))


@picture(
    "The error of the linear force against deflection. It is zero up to yield, rises slowly at "
    "first and reaches 100 per cent at three times the yield deflection, or less with hardening.",
    "How far the linear formula overshoots the force, for three slopes s of hardening.",
)
def overshoot(pushed: Callable[[float], tuple[Floats, Floats]]) -> Figure:
    figure, axes = canvas(2.7)
    reach = np.linspace(0.5, 3, 150)
    for slope in (0, 0.02, 0.1):
        excess = reach / np.interp(reach, *pushed(slope)) - 1
        axes.plot(reach, 100 * excess, label=f"$s$ = {slope}")
    axes.axvspan(0.5, 1, color=FAINT, alpha=0.35, linewidth=0)
    sketch.label(axes, (0.75, 50), "elastic")
    axes.set(xlabel=r"Deflection $\delta/\delta_Y$", ylabel=r"$k\delta$ is too high by (%)")
    axes.set(xlim=(0.5, 3))
    axes.legend(loc=(0.25, 0.55))
    axes.grid(color=GREY, alpha=0.15)
    return figure
