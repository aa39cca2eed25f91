"""Drawings for chapter 11."""

import numpy as np
from matplotlib.figure import Figure

from beamlib.mechanics.basics.types import Floats
from beamlib.mechanics.energy.ritz import RitzResult
from beamlib.showing import sketch
from beamlib.showing.style import (
    BLUE,
    FAINT,
    GREEN,
    GREY,
    INK,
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
