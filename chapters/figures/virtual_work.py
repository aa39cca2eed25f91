"""Drawings for chapter 11."""

import numpy as np
import sympy as sp
from matplotlib.figure import Figure
from scipy.integrate import cumulative_trapezoid

from beamlib import Axis, Band, Curve, Dot, Drawing, Line, Plot, Wall, tabulated
from beamlib.mechanics.basics.types import Expression, Floats
from beamlib.mechanics.energy.ritz import RitzResult
from beamlib.showing import sketch
from beamlib.showing.style import (
    BLUE,
    FAINT,
    GOLD,
    GREEN,
    GREY,
    INK,
    LOAD,
    PURPLE,
    RED,
    canvas,
    picture,
)

_ALONG = np.linspace(0, 1, 101)
_BENT = _ALONG**2 * (3 - _ALONG) / 2


@picture(
    "A cantilever from above and from the side. From above, its width narrows evenly from w0 at "
    "the clamp to half of that at the tip, inside the dashed outline of the untrimmed rectangle. "
    "From the side it has a constant thickness and swings up and down.",
    "The tapered sensor. The vibration is greatly exaggerated.",
)
def tapered_sensor() -> Figure:
    figure, axes = canvas(2.7)
    sketch.blank(axes, (-3.2, 12), (-4.1, 1.3))
    sketch.wall(axes, (0, -1.3), (0, 1.3), 0.3)
    sketch.ghost(axes, [0, 10], [0, 0], 2)
    sketch.solid(axes, [(0, -1), (10, -0.5), (10, 0.5), (0, 1)])
    sketch.dimension(axes, (0.4, -0.98), (0.4, 0.98), "$w_0$", (4, 0))
    sketch.dimension(axes, (10.3, -0.5), (10.3, 0.5), "$w_0/2$", (4, 0))
    sketch.dimension(axes, (0, -1.5), (10, -1.5), "$L$")
    sketch.wall(axes, (0, -3.7), (0, -2.5), 0.3)
    sketch.ghost(axes, 10 * _ALONG, -3.1 - 0.7 * _BENT, 0.2)
    sketch.bar(axes, 10 * _ALONG, -3.1 + 0.7 * _BENT, 0.2)
    sketch.arrow(axes, (10.3, -3.8), (10.3, -2.4), PURPLE, arrowstyle="<|-|>", linewidth=1.2)
    sketch.label(axes, (-0.5, 0), "from above", (-3, 0), color=GREY)
    sketch.label(axes, (-0.5, -3.1), "from the side", (-3, 0), color=GREY)
    return figure


@picture(
    "A cantilever bent by a tip force. A wavy dashed line, y plus v, leaves the clamp with the "
    "same height and slope, and ends a little above the tip.",
    "The true shape and an admissible nudge, both exaggerated. The force does the work F v(L).",
)
def nudge() -> Figure:
    figure, axes = canvas(2.1)
    sketch.blank(axes, (-0.6, 11.5), (-0.7, 3.4))
    y = 1.6 * _BENT
    nudged = y + 0.45 * (1 - np.cos(2.9 * np.pi * _ALONG)) - 0.15 * _ALONG**2
    sketch.wall(axes, (0, -0.6), (0, 0.6), 0.3)
    sketch.bar(axes, 10 * _ALONG, y, 0.16)
    axes.plot(10 * _ALONG, nudged, color=PURPLE, linestyle="--")
    sketch.label(axes, (5, y[50]), "$y$", (0, -7))
    sketch.label(axes, (3.5, nudged[35]), "$y + v$", (0, 4), color=PURPLE)
    sketch.dimension(axes, (10.3, y[-1]), (10.3, nudged[-1]), "$v(L)$", (4, 0))
    sketch.arrow(axes, (10, y[-1] - 1.3), (10, y[-1] - 0.08))
    sketch.label(axes, (10, y[-1] - 0.9), "$F$", (5, 0), color=LOAD)
    return figure


@picture(
    "Energy against deflection for a spring under a constant force. The strain energy is a rising "
    "parabola and the load's potential a falling line. Their sum has a minimum of minus one half "
    "at the equilibrium deflection.",
    "The two parts of a loaded spring's potential energy, and their sum.",
)
def energy_well() -> Figure:
    figure, axes = canvas(2.8)
    delta = 2.2 * _ALONG
    axes.axhline(0, color=FAINT, linewidth=1)
    for energy, name, color, style in (
        (delta**2 / 2, r"spring: $k\delta^2/2$", BLUE, "--"),
        (-delta, r"load: $-F\delta$", RED, "--"),
        (delta**2 / 2 - delta, r"sum: $\Pi$", INK, "-"),
    ):
        axes.plot(delta, energy, color=color, linestyle=style)
        sketch.label(axes, (delta[-1], energy[-1]), name, (5, 0), color=color)
    axes.plot(1, -0.5, "o", color=INK)
    sketch.arrow(axes, (1.3, -0.9), (1.03, -0.56), GREY, linewidth=0.8, mutation_scale=8)
    sketch.label(axes, (1.3, -0.9), "equilibrium", (3, 0))
    axes.set(xlabel=r"Deflection $\delta$ ÷ $(F/k)$", ylabel="Energy ÷ $(F^2/k)$", xlim=(0, 2.8))
    return figure


@picture(
    "Three trial shapes and the true one look much alike, but their curvatures differ. The true "
    "curvature falls in a straight line to the tip, and the cosine's nearly follows it. The "
    "parabola's is constant, and the cubic's rises.",
    "The three guesses and the truth, all scaled to the same tip deflection δ.",
)
def three_guesses() -> Figure:
    figure, (shapes, curvatures) = canvas(2.7, columns=2)
    s, cosine = _ALONG, np.cos(np.pi * _ALONG / 2)
    for name, shape, curvature, style in (
        ("parabola", s**2, 2 + 0 * s, {"color": BLUE}),
        ("cubic", s**3, 6 * s, {"color": RED}),
        ("cosine", 1 - cosine, np.pi**2 / 4 * cosine, {"color": GREEN}),
        ("true", _BENT, 3 - 3 * s, {"color": INK, "linestyle": "--"}),
    ):
        shapes.plot(s, shape, label=name, **style)
        curvatures.plot(s, curvature, **style)
    shapes.set(xlabel="$x/L$", ylabel=r"Deflection $y/\delta$")
    curvatures.set(xlabel="$x/L$", ylabel=r"Curvature $y''L^2/\delta$")
    shapes.legend()
    return figure


def trial_beam(
    trial: Expression, true_curvature: Expression, x: Expression, length: float
) -> Drawing:
    """The explorer's beam over its true shape, in metres, with the deflection exaggerated."""
    micron, along = 1e-6, length * _ALONG
    slope = cumulative_trapezoid(sp.lambdify(x, true_curvature)(along), along, initial=0)
    true = tabulated(cumulative_trapezoid(slope, along, initial=0), along)
    y, sweep = 8 * trial, (x, 0, length)
    tip = y.subs(x, length)
    marks = [
        Line([(0, 0), (length, 0)], color="grey", dashed=True, width=1),
        Band((x, y - micron), (x, y + micron), sweep, legend="your shape"),
        Curve(x, 8 * true(x), sweep, color="ink", dashed=True, width=1.5, legend="true shape"),
        Wall([(0, -7 * micron), (0, 7 * micron)]),
        Line([(length, tip), (length, tip + 8 * micron)], color="red", width=2.5, arrow=True),
    ]
    ranges = (-5 * micron, 105 * micron), (-14 * micron, 41 * micron)
    caption = "The deflection is drawn eight times its size."
    return Drawing(marks, *ranges, caption=caption, height=210, wide=True)


def curvatures(trial: Expression, true: Expression, x: Expression, length: Expression) -> Plot:
    """The explorer's curvature beside the true one."""
    sweep = x, 0, length
    marks = [
        Curve(x, trial, sweep, legend="yours"),
        Curve(x, true, sweep, color="ink", dashed=True, width=1.5, legend="true"),
    ]
    return Plot(marks, Axis("x", "µm", 0, 100), Axis("Curvature", "1/m", -400, 800))


def bowl(potential: Expression, first: Expression, second: Expression) -> Plot:
    """Contours of a quadratic potential, which are ellipses about its minimum."""
    angle, level = sp.symbols("angle level")
    stiffness = np.array(sp.hessian(potential, (first, second)), dtype=float)
    loads = [-float(potential.diff(a).subs({first: 0, second: 0})) for a in (first, second)]
    bottom = np.linalg.solve(stiffness, loads)
    axes = sp.Matrix(np.linalg.inv(np.linalg.cholesky(stiffness)).T)
    radius = sp.sqrt(2 * level * 1e-12 + float(bottom @ loads))
    ring = sp.Matrix(bottom) + radius * axes * sp.Matrix([sp.cos(angle), sp.sin(angle)])
    contours = Curve(
        ring[0], ring[1], (angle, 0, 2 * sp.pi), color="purple", width=1,
        each=(level, [-2.5, -2, -1, 0, 2, 5]), legend="Π = −2.5, −2, −1, 0, 2, 5 pJ",
    )  # fmt: skip
    marks = [contours, Dot((first, second), color="red")]
    return Plot(marks, Axis("a_1", "µm", 0, 3), Axis("a_2", "µm", -1.5, 1))


@picture(
    "On a logarithmic scale, the errors in stiffness and in root curvature both fall in straight "
    "lines with the number of terms. The stiffness error falls twice as steeply and is always too "
    "high. The curvature is too low and too high by turns.",
    "Errors for the tapered cantilever. Filled points are too high, and open ones too low.",
)
def convergence(fits: list[RitzResult]) -> Figure:
    figure, axes = canvas(2.7)
    terms = np.arange(1, len(fits) + 1)
    stiffness = np.array([(2 * np.log(2) - 1) / fit.deflection(1) - 1 for fit in fits])
    curvature = np.array([fit.curvature(0) - 1 for fit in fits])
    for errors, name, color in (
        (curvature, "curvature at the clamp", RED),
        (stiffness, "stiffness", BLUE),
    ):
        axes.semilogy(terms, abs(errors), color=color, label=name)
        faces = [color if error > 0 else "white" for error in errors]
        axes.scatter(terms, abs(errors), facecolors=faces, edgecolors=color, zorder=3)
    axes.set(xlabel="Number of trial functions", ylabel="Relative error")
    axes.legend(loc="lower left")
    axes.grid()
    return figure


@picture(
    "Left: a cantilever at the end of its swing, bent and still. Right: the same cantilever "
    "passing through the straight position, with velocity arrows that grow towards the tip.",
    "Two instants, a quarter of a cycle apart, with the same energy. The motion is exaggerated.",
)
def two_instants() -> Figure:
    figure, (bent, moving) = canvas(1.7, columns=2)
    for axes, title in ((bent, "Still: all strain energy"), (moving, "Straight: all kinetic")):
        sketch.blank(axes, (-0.5, 10), (-2.2, 2.2))
        sketch.wall(axes, (0, -0.7), (0, 0.7), 0.4)
        axes.set_title(title)
    sketch.ghost(bent, 8 * _ALONG, 0 * _ALONG, 0.22)
    sketch.bar(bent, 8 * _ALONG, 1.8 * _BENT, 0.22)
    sketch.dimension(bent, (8.4, 0), (8.4, 1.8), r"$\psi$", (4, 0))
    sketch.bar(moving, 8 * _ALONG, 0 * _ALONG, 0.22)
    for at in range(40, 101, 12):
        tail, head = (0.08 * at, -0.1), (0.08 * at, -0.1 - 2 * _BENT[at])
        sketch.arrow(moving, tail, head, GOLD, linewidth=1.2, mutation_scale=9)
    sketch.label(moving, (8, -1.1), r"$\omega\psi$", (5, 0), color=GOLD)
    return figure


@picture(
    "Curvature along a notched cantilever. The true curvature has a tall narrow block at the "
    "notch. Eight powers of x give only a low wave there. Two powers and a hinge function follow "
    "the block closely.",
    "The curvature of the notched cantilever under a tip force.",
)
def notch_curvature(x: Floats, curvatures: dict[str, Floats]) -> Figure:
    figure, axes = canvas(2.7)
    true = (1 - x) * np.where((x > 0.2) & (x < 0.3), 8, 1)
    axes.fill_between(x, true, color=FAINT, linewidth=0, label="true")
    for name, color in (("8 powers", RED), ("2 powers and a hinge", BLUE)):
        axes.plot(x, curvatures[name], color=color, linewidth=1.5, label=name)
    axes.set(xlabel="$x/L$", ylabel="Curvature ÷ $(FL/EI)$", xlim=(0, 1))
    axes.legend()
    return figure
