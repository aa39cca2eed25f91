"""The panels of chapter 11's explorers."""

import numpy as np
import sympy as sp
from scipy.integrate import cumulative_trapezoid

from beamlib import (
    Axis,
    Band,
    Curve,
    Dot,
    Drawing,
    Handle,
    Label,
    Line,
    Plot,
    Polygon,
    Wall,
    tabulated,
)
from beamlib.showing.explorer.marks import Mark


def nudged_beam(
    x: sp.Symbol, shape: sp.Expr, nudge: sp.Expr, middle: sp.Symbol, tip: sp.Symbol
) -> Drawing:
    """A beam of 100 µm and a nudge of it, drawn in micrometres."""
    y, along = 8e6 * shape, (x, 0, 100e-6)
    nudged, end = y + 1e8 * nudge, y.subs(x, 100e-6)
    marks = [
        Wall([(0, -7), (0, 7)]),
        Band((x * 1e6, y - 1), (x * 1e6, y + 1), along, cells=40, legend="shape y"),
        Curve(x * 1e6, nudged, along, color="purple", dashed=True, legend="nudged, y + v"),
        Line([(100, end - 15), (100, end - 1)], color="red", width=2.5, arrow=True),
        Label((102, end - 12), "F", "right", color="red"),
        Handle((50, nudged.subs(x, 50e-6)), middle, color="purple"),
        Handle((100, nudged.subs(x, 100e-6)), tip, color="purple"),
    ]
    caption = "Drag the rings. The deflection is drawn 8 times its size, and the nudge 100 times."
    return Drawing(marks, (-5, 110), (-10, 30), caption=caption, height=220, wide=True)


def hanging_weight(k: sp.Symbol, force: sp.Symbol, delta: sp.Symbol) -> list[Drawing | Plot]:
    """A weight on a spring, drawn in micrometres, and the well of its potential energy."""
    end, u = -4 - delta * 1e6, sp.Symbol("u")
    zigzag = [(0.6 * (-1) ** n, end * (n + 1.5) / 12) for n in range(10)]
    weight = [
        Wall([(-2, 0), (2, 0)]),
        Line([(0, 0), (0, end / 12), *zigzag, (0, end * 11 / 12), (0, end)]),
        Polygon([(-1, end), (1, end), (1, end - 1.6), (-1, end - 1.6)]),
        Line([(-1, -4), (2.5, -4)], color="grey", dashed=True, width=1),
        Line([(2, -4), (2, end)], color="blue", width=1.5, arrow=True),
        Label((2.3, end / 2 - 2), "δ", "right", color="blue"),
        Line([(0, end - 1.6), (0, end - 2 - 6e5 * force)], color="red", width=2.5, arrow=True),
        Label((0.5, end - 2.4), "F", "right", color="red"),
        Handle((0, end - 0.8), delta),
    ]
    stored, lost, sweep = k * u**2 / 2, force * u, (u, 0, 5e-6)
    well = [
        Curve(u, stored, sweep, color="blue", dashed=True, legend="spring"),
        Curve(u, -lost, sweep, color="red", dashed=True, legend="weight"),
        Curve(u, stored - lost, sweep, color="ink", legend="sum Π"),
        Dot((delta, (stored - lost).subs(u, delta)), color="red"),
    ]
    return [
        Drawing(weight, (-5, 5), (-13.2, 1), caption="Drag the weight.", height=250),
        Plot(well, Axis("Deflection δ", "µm", 0, 5), Axis("Energy", "pJ", -8, 11), height=250),
    ]


def trial_beam(trial: sp.Expr, true_curvature: sp.Expr, x: sp.Expr, length: float) -> Drawing:
    """The explorer's beam over its true shape, in metres, with the deflection exaggerated."""
    micron, along = 1e-6, np.linspace(0, length, 101)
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
    return Drawing(marks, *ranges, caption=caption, height=175, wide=True)


def curvatures(trial: sp.Expr, true: sp.Expr, x: sp.Expr, length: sp.Expr) -> Plot:
    """The explorer's curvature beside the true one."""
    sweep = x, 0, length
    marks = [
        Curve(x, trial, sweep, legend="yours"),
        Curve(x, true, sweep, color="ink", dashed=True, width=1.5, legend="true"),
    ]
    return Plot(marks, Axis("x", "µm", 0, 100), Axis("Curvature", "1/m", -400, 800), height=180)


def bowl(potential: sp.Expr, first: sp.Symbol, second: sp.Symbol) -> Plot:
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
    marks = [contours, Handle((first, second), [first, second])]
    return Plot(marks, Axis("a_1", "µm", 0, 3), Axis("a_2", "µm", -1.5, 1), height=180)


def ringing_beam(phase: sp.Symbol, swing: sp.Symbol, energies: dict[str, sp.Expr]) -> list[Drawing]:
    """A cantilever of 100 µm in mid-swing, drawn in micrometres, and a bar for each energy."""
    x = sp.Symbol("along")
    reach = 20e6 * swing * (x / 100) ** 2 * (3 - x / 100) / 2
    y = reach * sp.cos(phase)
    beam = [
        Wall([(0, -8), (0, 8)]),
        Curve(x, reach, (x, 0, 100), color="grey", dashed=True, width=1, legend="amplitude ψ"),
        Band((x, y - 1), (x, y + 1), (x, 0, 100), cells=40),
        Line(
            [(x, y), (x, y - reach * sp.sin(phase))], color="gold", arrow=True,
            each=(x, [55, 70, 85, 100]), legend="velocity",
        ),
        Handle((100, reach.subs(x, 100)), swing),
    ]  # fmt: skip
    bars: list[Mark] = [Line([(-0.5, 0), (5.5, 0)], width=1)]
    for left, color, (kind, energy) in zip((0, 3), ("blue", "gold"), energies.items(), strict=True):
        top = energy * 1e12
        bars += [
            Polygon([(left, 0), (left + 2, 0), (left + 2, top), (left, top)], color=color),
            Label((left + 1, 0), kind, "below"),
        ]
    caption = "The deflection is drawn 20 times its size."
    return [
        Drawing(beam, (-6, 108), (-32, 32), caption=caption, height=200),
        Drawing(bars, (-0.7, 5.7), (-0.7, 3.2), height=200),
    ]
