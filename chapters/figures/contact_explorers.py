"""The drawings in chapter 4's small explorers. Fingers are 10 mm long, and drawn in millimetres."""

import numpy as np
import sympy as sp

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
    Surface,
    Wall,
    tabulated,
)
from beamlib.mechanics.basics.types import Floats

_CORES = np.linspace(1, 0, 201)
_LOADS = (3 - _CORES**2) / 2
_REACHES = (5 - (3 + _LOADS) * _CORES) / _LOADS**2

force_ratio = tabulated([0, *_LOADS], [0, *_REACHES])
"""F/F_Y on the first push, as a function of δ/δ_Y."""


def _first_shape(reach: float, along: Floats) -> Floats:
    """y/δ_Y at each x/L, from the curvature. What that leaves of ``reach`` is the hinge's turn."""
    load = np.interp(reach, [0, *_REACHES], [0, *_LOADS])
    step = along[1] - along[0]
    moment = load * (1 - along[1:] + step / 2)
    curvature = np.where(moment < 1, moment, (3 - 2 * moment) ** -0.5)
    bent = 3 * step * np.maximum(along[:, None] - along[1:] + step / 2, 0) @ curvature
    return np.asarray(bent + (reach - bent[-1]) * along)


def pushed_finger(deflection: sp.Symbol, thickness: sp.Symbol, peak: sp.Expr) -> Drawing:
    """An elastic finger, shaded by its stress."""
    s, level = sp.symbols("s level")
    tip, half = 2e3 * deflection, 1e3 * thickness
    rise, along = tip * s**2 * (3 - s) / 2, (s, 0, 1)
    shade, faces = -level * (1 - s) * peak / 500e6, (level, [-1, 1])
    marks = [
        Wall([(0, -0.9), (0, 0.9)]),
        Line([(0, 0), (10.6, 0)], color="grey", dashed=True, width=1),
        Surface(
            10 * s, rise + level * half, along, (level, -1, 1), shade=shade, cells=(30, 8),
            legend="−500 to 500 MPa",
        ),
        Curve(10 * s, rise + level * half, along, color="ink", width=1, each=faces, cells=30),
        Curve(
            10 * s, rise + level * half / (2 - 2 * s), (s, 0, 0.5), color="ink", width=1,
            dashed=True, each=faces, cells=20, legend="half of the peak",
        ),
        Line([(10, tip - half - 0.7), (10, tip - half)], color="red", width=2.5, arrow=True),
        Label((9.9, tip - half - 0.5), "F", "left", color="red"),
        Line([(10.5, 0), (10.5, tip)], color="grey", width=1),
        Label((10.5, tip / 2), "δ", "right"),
        Handle((10, tip), deflection),
    ]  # fmt: skip
    caption = "Drag the tip. Thickness and deflection are drawn twice their size."
    return Drawing(marks, (-0.5, 11.2), (-1.2, 2.1), caption=caption, height=210, wide=True)


def yielding_finger(push: sp.Symbol, at_yield: float, held: sp.Expr) -> Drawing:
    """A finger pushed by ``push``, which now carries the share ``held`` of its greatest force."""
    s, face = sp.symbols("s face")
    reaches, stations = np.linspace(0, 3, 61), np.linspace(0, 1, 41)
    shape = tabulated([_first_shape(reach, stations) for reach in reaches], reaches, stations)
    load = force_ratio(push / at_yield)
    sprung = (1 - held) * load * s**2 * (3 - s) / 2
    y = 1e3 * at_yield * (shape(push / at_yield, s) - sprung)
    tip, half, along = y.subs(s, 1), 0.3, (s, 0, 1)
    core = sp.sqrt(sp.Max(0, sp.Min(1, 3 - 2 * load * (1 - s))))
    marks = [
        Wall([(0, -0.9), (0, 0.9)]),
        Line([(0, 0), (10, 0)], color="grey", dashed=True, width=1),
        Band((10 * s, y - half), (10 * s, y + half), along, cells=40),
        Band(
            (10 * s, y + face * half * core), (10 * s, y + face * half),
            (s, 0, 1 - 1 / sp.Max(load, 1)), color="gold", each=(face, [-1, 1]), cells=20,
            when=load > 1, legend="metal that has yielded",
        ),
        Line(
            [(10, tip - half - held * load), (10, tip - half)], color="red", width=2.5,
            arrow=True, when=held * load > 0.1,
        ),
        Line([(10, tip), (10.6, 1e3 * push)], color="grey", dashed=True, width=1),
        Handle((10.6, 1e3 * push), push),
    ]  # fmt: skip
    caption = "Drag the ring to set the push. Only the thickness is enlarged."
    return Drawing(marks, (-0.5, 11.2), (-1, 3.1), caption=caption, height=170, wide=True)


def there_and_back(push: sp.Symbol, at_yield: float, rate: float, held: sp.Expr) -> Plot:
    """Force against deflection, on the way out and on the way back."""
    s = sp.Symbol("s")
    first = rate * at_yield * force_ratio(s / at_yield)
    most = first.subs(s, push)
    now = (push - (1 - held) * most / rate, held * most)
    marks = [
        Line([(0, 0), (3 / rate, 3)], color="grey", dashed=True, width=1, legend="kδ"),
        Curve(s, first, (s, 0, push), legend="first push", cells=60),
        Line([(push, most), now], color="red", legend="letting go"),
        Dot(now),
    ]
    axes = Axis("Deflection δ", "mm", 0, 2.75), Axis("Force F", "N", 0, 3)
    return Plot(marks, *axes, height=170, wide=True)


def yielding_section(bend: sp.Symbol) -> Drawing:
    """Strain and stress through the thickness, at ``bend`` times the curvature of first yield."""
    core, top, at = sp.Min(1, 1 / bend), sp.Min(1, bend), 3.1
    side = sp.Symbol("side")
    both = (side, [-1, 1])
    marks = [
        Line([(0, -1), (0, 1), (-0.3 * bend, 1), (0.3 * bend, -1), (0, -1)], width=1.2),
        *(
            Polygon(
                [(at, 0), (at + sign * 0.7 * top, -sign * core), (at + sign * 0.7 * top, -sign),
                 (at, -sign)], color=color,
            )
            for sign, color in ((-1, "blue"), (1, "red"))
        ),
        Line(
            [(-0.6, side * core), (4.1, side * core)], color="grey", dashed=True, width=1,
            each=both,
        ),
        Line([(4.1, -core), (4.1, core)], color="grey", width=1.5),
        Label((4.1, 0), "ut", "right"),
        Label((0, 1.1), "strain", "above"),
        Label((at + 0.3, 1.1), "stress", "above"),
        Label((at - 0.7, 1), "−σ_Y", "above", color="blue", when=bend >= 1),
        Label((at + 0.7, -1), "σ_Y", "below", color="red", when=bend >= 1),
        Handle((0.3 * bend, -1), bend),
    ]  # fmt: skip
    caption = "Drag the strain. The elastic core is between the dashed lines."
    return Drawing(marks, (-1.7, 4.7), (-1.5, 1.6), caption=caption, height=210)
