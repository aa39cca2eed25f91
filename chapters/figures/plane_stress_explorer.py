"""The drawings in chapter 9's explorers."""

from collections.abc import Sequence

import numpy as np
import sympy as sp
from sympy.core.function import UndefinedFunction

from beamlib import (
    Curve,
    Dot,
    Drawing,
    Handle,
    Label,
    Line,
    Polygon,
    Surface,
    Wall,
    quantity,
    tabulated,
)
from beamlib.mechanics.basics.types import Bare, Expression, Floats
from beamlib.mechanics.basics.values import in_si
from beamlib.mechanics.torsion.plane.sheet import SolvedSheet
from beamlib.showing.explorer.marks import Mark, Point

_MPA = 1e6


def slanting_cut(angle: sp.Symbol) -> Drawing:
    """The left-hand piece of a pulled strip, whose cut has its normal at ``angle`` to x."""
    cos, sin, lean, level = sp.cos(angle), sp.sin(angle), sp.tan(angle), sp.Symbol("level")
    pull = 2.6 * cos
    normal, shear = (pull * cos**2, pull * cos * sin), (pull * sin**2, -pull * sin * cos)
    marks = [
        Line([(-lean, 1), (4, 1), (4, -1), (lean, -1)], color="grey", dashed=True, width=1),
        Polygon([(-4, -1), (lean, -1), (-lean, 1), (-4, 1)]),
        Line([(-4, level), (-5, level)], arrow=True, each=(level, [-0.7, 0, 0.7])),
        Label((-4.5, 1), "100 MPa", "above"),
        Line([normal, (pull, 0), shear], color="grey", dashed=True, width=1),
        Line([(0, 0), (pull, 0)], arrow=True, legend="force per area of cut"),
        Line([(0, 0), normal], color="red", arrow=True, legend="normal stress"),
        Line([(0, 0), shear], color="green", width=3, arrow=True, legend="shear stress"),
        Curve(0.6 * sp.cos(level), 0.6 * sp.sin(level), (level, 0, angle), color="grey", cells=12),
        Label((0.85 * sp.cos(angle / 2), 0.85 * sp.sin(angle / 2)), "θ", when=abs(angle) > 0.3),
        Handle((-lean, 1), angle, color="blue"),
    ]
    caption = "Drag the top of the cut. The arrows show what the missing piece did to this one."
    return Drawing(marks, (-5.4, 4.3), (-1.5, 1.6), caption=caption, height=220, wide=True)


def tilted_sides(base: sp.Symbol, side: sp.Symbol) -> Drawing:
    """A unit square, with the slopes ∂v/∂x of its base and ∂u/∂y of its side."""
    v, u = 100 * base, 100 * side
    marks = [
        Polygon([(0, 0), (1, v), (1 + u, 1 + v), (u, 1)]),
        Line([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)], color="grey", dashed=True, width=1),
        Line([(0, 0), (1 + u, 1 + v)], color="grey", width=1, legend="diagonal"),
        Line([(1, 0), (1, v)], color="red", arrow=True),
        Line([(0, 1), (u, 1)], color="blue", arrow=True),
        Label((1.1, v / 2), "(∂v/∂x) dx", "right", color="red"),
        Label((u / 2 - 0.15, 1.1), "(∂u/∂y) dy", "above", color="blue"),
        Label((0.5, sp.Min(0, v / 2) - 0.04), "dx", "below"),
        Label((sp.Min(0, u / 2) - 0.04, 0.5), "dy", "left"),
        Handle((1, v), base),
        Handle((u, 1), side, color="blue"),
    ]
    caption = "Drag the two corners. The tilts are drawn 100 times their size."
    return Drawing(marks, (-0.8, 1.8), (-0.4, 1.4), caption=caption, height=250, wide=True)


def root_tables(sheets: Sequence[SolvedSheet]) -> list[UndefinedFunction]:
    """For each mesh: σx along the lower surface, σx near the root, and the deflection."""
    metre, meshes = quantity("1 m"), np.arange(len(sheets))

    def stresses(x: Floats, y: Floats) -> Floats:
        return np.array([in_si(s.stress(x * metre, y * metre).sigma_x, "Pa") for s in sheets])

    surface, x, y = (
        np.linspace(0, 3e-6, 121),
        np.linspace(0, 3e-6, 25),
        np.linspace(-1e-6, 1e-6, 17),
    )
    return [
        tabulated(stresses(surface, y[:1]), meshes, surface),
        tabulated(stresses(x[:, None], y), meshes, x, y),
        tabulated(np.array([in_si(s.deflection, "m") for s in sheets]), meshes),
    ]


def meshed_root(halvings: sp.Symbol, probe: sp.Symbol, stress: UndefinedFunction) -> Drawing:
    """The first 3 µm of the stub, under its mesh of square elements."""
    x, y, n = sp.symbols("x y n")
    at = 2 * n / 2**halvings
    shade = stress(halvings, 1e-6 * x, 1e-6 * y) / (1000 * _MPA)
    marks = [
        Surface(x, y, (x, 0, 3), (y, -1, 1), shade=shade, cells=(24, 16), legend="σ_x, to ±1 GPa"),
        Line([(at, -1), (at, 1)], width=0.6, when=at < 3.01, each=(n, range(25))),
        Line([(0, at - 1), (3, at - 1)], width=0.6, when=at < 2.01, each=(n, range(17))),
        Wall([(0, -1.2), (0, 1.2)]),
        Handle((1e6 * probe, -1), probe, color="ink"),
    ]
    caption = "The first 3 µm of the stub. The ring is the probe."
    return Drawing(marks, (-0.3, 3.2), (-1.3, 1.3), caption=caption, height=230)


def turned_element(
    angle: sp.Symbol, along: Expression, across: Expression, shear: Expression
) -> Drawing:
    """A square turned by ``angle``, with arrows for the stresses in its own axes."""

    def turned(x: Bare, y: Bare) -> Point:
        return x * sp.cos(angle) - y * sp.sin(angle), x * sp.sin(angle) + y * sp.cos(angle)

    marks: list[Mark] = [
        Line([(-2.7, 0), (2.7, 0)], color="grey", dashed=True, width=1),
        Label((2.7, 0), "x", "right", color="grey"),
        Polygon([turned(x, y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]),
        Dot(turned(1, 0), color="gold"),
        Dot(turned(0, 1), color="purple"),
        Label(turned(0.62, 0), "x′", color="gold"),
        Label(turned(0, 0.62), "y′", color="purple"),
    ]
    slide = shear / (130 * _MPA)
    for x, y, normal in ((1, 0, along), (0, 1, across), (-1, 0, along), (0, -1, across)):
        outward = [turned(far * x, far * y) for far in (1.4, 1.4 + abs(normal) / (110 * _MPA))]
        beside = [turned(1.2 * x + end * y, 1.2 * y + end * x) for end in (-slide, slide)]
        for points, size, color, name in (
            (outward, normal, "red", "tension"),
            (outward[::-1], -normal, "blue", "compression"),
            (beside, abs(shear), "green", "shear"),
        ):
            legend = name if x == 1 else ""
            marks.append(Line(points, color=color, arrow=True, when=size > _MPA, legend=legend))
    marks.append(Handle(turned(1, 1), angle, color="ink"))
    return Drawing(marks, (-3.1, 3.1), (-2.9, 2.9), caption="The turned element.", height=260)


def mohr_circle(
    angle: Expression, along: Expression, across: Expression, shear: Expression
) -> Drawing:
    """The path of (σx′, τx′y′) over half a turn, and the two faces' places on it."""
    sweep = sp.Symbol("sweep")
    normal, tangential = (stress.subs(angle, sweep) / _MPA for stress in (along, shear))
    face, neighbour = (along / _MPA, shear / _MPA), (across / _MPA, -shear / _MPA)
    centre = ((along + across) / (2 * _MPA), 0)
    start = (normal.subs(sweep, 0), tangential.subs(sweep, 0))
    marks: list[Mark] = [
        Line([(-170, 0), (175, 0)], color="grey", width=1, arrow=True),
        Line([(0, -130), (0, 140)], color="grey", width=1, arrow=True),
        Label((170, 0), "σ", "above"),
        Label((0, 135), "τ", "right"),
        Curve(normal, tangential, (sweep, 0, sp.pi), color="ink", width=1.5),
        Curve(normal, tangential, (sweep, 0, angle), color="gold", width=4),
        Line([centre, start], color="grey", dashed=True, width=1),
        Line([face, neighbour], color="grey", width=1),
    ]
    for tick in (-100, 100):
        text = str(tick).replace("-", "−")
        marks += [
            Line([(tick, -3), (tick, 3)], color="grey", width=1),
            Line([(-3, tick), (3, tick)], color="grey", width=1),
            Label((tick, 0), text, "below", color="grey"),
            Label((0, tick), text, "left", color="grey"),
        ]
    marks += [
        Dot(face, color="gold", legend="face x′"),
        Dot(neighbour, color="purple", legend="face y′, with τ reversed"),
    ]
    return Drawing(marks, (-180, 185), (-165, 175), caption="Mohr's circle, in MPa.", height=260)
