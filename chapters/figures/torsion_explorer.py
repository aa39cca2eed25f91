"""The drawings in the explorer of chapter 7, from the formulas that the chapter derives."""

import sympy as sp

from beamlib import Drawing, Handle, Label, Line, Polygon, Surface
from beamlib.mechanics.basics.types import Bare, Expression
from beamlib.showing.explorer.marks import Mark

from .torsion_solids import project

_MICRON = 1e-6


def explorer_panels(
    *, y: sp.Symbol, z: sp.Symbol, width: Expression, thickness: Expression, radius: Expression,
    is_round: Expression, length: Expression, twist: sp.Symbol, aspect: sp.Symbol,
    shear: Expression, stress_scale: Expression,
) -> list[Drawing]:  # fmt: skip
    """The bar, and the shear stress over its section.

    ``shear`` is the rectangle's, for a unit Gφ'. ``stress_scale`` turns that shear
    into a share of the strength. ``is_round`` is 1 for a circle and 0 for a rectangle.
    """
    p, q, along = sp.symbols("p q along", real=True)

    # One square of p and q, from −1 to 1, is mapped onto either section.
    def either(rectangle: Bare, circle: Bare) -> Expression:
        return (1 - is_round) * rectangle + is_round * circle

    def place(p: Bare, q: Bare) -> tuple[Bare, Bare]:
        up = either(p * thickness / 2, radius * p * sp.sqrt(1 - q**2 / 2))
        forward = either(q * width / 2, radius * q * sp.sqrt(1 - p**2 / 2))
        return up / _MICRON, forward / _MICRON

    def field(formula: sp.Expr, p: Bare, q: Bare) -> Expression:
        return formula.xreplace({y: p * thickness / 2, z: q * width / 2})

    def stress(p: Bare, q: Bare) -> Bare:
        from_axis = radius * sp.sqrt(sp.Max(0, p**2 + q**2 - p**2 * q**2))
        return stress_scale * either(field(shear, p, q), from_axis)

    def seen(share: Bare, up: Bare, forward: Bare) -> tuple[Bare, Bare, Bare]:
        cos, sin = sp.cos(twist * share), sp.sin(twist * share)
        x = share * length / (5 * _MICRON)
        return project(x, up * cos - forward * sin, up * sin + forward * cos, 300)

    bar: list[Mark] = [
        Polygon([seen(0, 4 * i, 7 * j)[:2] for i, j in [(1, 1), (1, -1), (-1, -1), (-1, 1)]],
                color="grey")
    ]  # fmt: skip
    for side in 1, -1:
        for edge, normal in ((side, q), (side, 0)), ((q, side), (0, side)):
            outward = (either(n, e) for n, e in zip(normal, edge, strict=True))
            # Faces that look away are painted first, however thin the bar.
            facing = seen(along, *outward)[2] - seen(along, 0, 0)[2]
            bar.append(
                Surface(*seen(along, *place(*edge))[:2], (along, 0, 1), (q, -1, 1),
                        shade=stress(*edge), depth=-facing, cells=(12, 4), width=0.4)
            )  # fmt: skip
    square = (p, -1, 1), (q, -1, 1)
    up, forward = place(p, q)
    shade = stress(p, q)
    bar.append(
        Surface(*seen(1, up, forward)[:2], *square, shade=shade, depth=-9, cells=(4, 4), width=0.4)
    )
    section = Surface(-forward, up, *square, shade=shade, cells=(13, 25))
    scale = Line([(-1, -3.3), (1, -3.3)]), Label((1, -3.3), "2 µm", "right")

    widen = Handle((width / (2 * _MICRON), 0), aspect, color="blue", when=is_round < 0.5)
    knob = seen(1, 8, 0)[:2]
    bar += [Line([seen(1, 0, 0)[:2], knob], width=1.5), Handle(knob, twist)]
    return [
        Drawing(bar, (-6, 39), (-16, 8), height=200,
                caption="Drag the lever. Drawn at 1/5 of its length."),
        Drawing([section, *scale, widen], (-6.3, 6.3), (-4, 4), height=200,
                caption="Shear: grey is zero, and full red 1.2 GPa."),
    ]  # fmt: skip
