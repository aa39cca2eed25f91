"""The two panels of chapter 9's explorer."""

import sympy as sp

from beamlib import Curve, Dot, Drawing, Label, Line, Polygon
from beamlib.mechanics.basics.types import Bare, Expression
from beamlib.showing.explorer.marks import Mark, Point

_MPA = 1e6


def turned_element(
    angle: Expression, along: Expression, across: Expression, shear: Expression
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
    return Drawing(marks, (-3.1, 3.1), (-2.9, 2.9), caption="The turned element.", height=300)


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
    return Drawing(marks, (-180, 185), (-165, 175), caption="Mohr's circle, in MPa.", height=300)
