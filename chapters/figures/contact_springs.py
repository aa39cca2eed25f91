"""Drawings for chapter 4."""

from collections.abc import Callable, Sequence

import numpy as np
import sympy as sp
from matplotlib.figure import Figure

from beamlib import Axis, Band, Curve, Dot, Handle, Plot, Polygon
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
    "A finger with a force F at its tip has yielded in two wedges beside the clamp. A slice of "
    "length d a lies at the distance a from the tip. Below, the curvature rises in a straight line "
    "from the tip to its yield value at L over f, and then far more steeply to the clamp.",
    "A finger under 1.45 times the force at first yield, drawn straight, and its curvature.",
)
def yielded_root() -> Figure:
    figure, axes = canvas(3)
    sketch.blank(axes, (-1.5, 11.5), (-4.3, 1.9))
    load, x = 1.45, np.linspace(0, 10, 300)
    moment, edge = load * (1 - x / 10), 10 - 10 / load
    core = np.sqrt(np.minimum(1, 3 - 2 * moment))
    sketch.wall(axes, (0, -0.8), (0, 0.8), 0.4)
    sketch.bar(axes, [0, 10], [0, 0], 0.8)
    for side in (-0.4, 0.4):
        axes.fill_between(x, side * core, side, color=GOLD, linewidth=0, zorder=2)
    sketch.label(axes, (1.2, 0.4), "yielded", (0, 3), color=GOLD)
    sketch.solid(axes, [(5.7, -0.4), (6, -0.4), (6, 0.4), (5.7, 0.4)], facecolor=BLUE)
    sketch.label(axes, (5.85, -0.4), "$da$", (0, -3))
    sketch.dimension(axes, (6, 0.7), (10, 0.7), "$a$", (0, 2))
    sketch.dimension(axes, (edge, 1.4), (10, 1.4), "$L/f$", (0, 2))
    sketch.arrow(axes, (10, -1.5), (10, -0.4))
    sketch.label(axes, (10, -1.1), "$F$", (5, 0), color=RED)
    curvature = -4 + 0.9 * np.where(moment < 1, moment, 1 / core)
    axes.fill_between(x, -4, curvature, color=PURPLE, alpha=0.2, linewidth=0)
    axes.plot(x, curvature, color=PURPLE)
    axes.plot([edge, edge], [-4, 1.5], [0, edge], [-3.1, -3.1], color=GREY, ls="--", lw=0.8)
    sketch.label(axes, (0, -3.1), r"$\kappa_Y$", (-4, 0))
    sketch.label(axes, (6, -3.3), r"curvature $\kappa$", (1, 2), color=PURPLE)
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


def window_panel(limits: Sequence[Expression], length: sp.Symbol, thickness: sp.Symbol) -> Plot:
    """The three limits on the thickness against the length, and the design as a ring to drag."""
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
        Handle((length, thickness), [length, thickness]),
    ]
    return Plot(
        marks, Axis("Length L", "mm", 3, 16), Axis("Thickness t", "mm", 0.05, 0.65), height=230
    )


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
    return Plot(marks, Axis("Deflection δ", "mm", 0, 1.4), Axis("Force F", "N", 0, 2), height=230)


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
