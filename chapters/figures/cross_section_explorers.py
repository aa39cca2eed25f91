"""The drawings in chapter 3's small explorers."""

import sympy as sp

from beamlib import Band, Curve, Drawing, Handle, Label, Line, Polygon, Surface


def two_strips(distance: sp.Symbol) -> Drawing:
    """Two strips of 20 mm by 4 mm, each a distance from the axis, drawn in millimetres."""
    side, d = sp.Symbol("side"), distance * 1e3
    near, far = side * (d - 2), side * (d + 2)
    marks = [
        Line([(0, 2 - d), (0, d - 2)], color="grey", width=1.5),
        Polygon([(-10, near), (10, near), (10, far), (-10, far)], each=(side, [-1, 1])),
        Line([(-17, 0), (13, 0)], color="grey", dashed=True, width=1),
        Label((13, 0), "neutral axis", "right"),
        Line([(-14, 0), (-14, d), (-10, d)], color="blue", width=1.2),
        Label((-15, d / 2), "d", "left", color="blue"),
        Handle((0, d), distance),
    ]
    caption = "Drag the upper strip. Each is 20 mm by 4 mm."
    return Drawing(marks, (-22, 30), (-19, 19), caption=caption, height=220)


def saddle_panels(ratio: sp.Expr, held: sp.Symbol, curl: sp.Expr) -> list[Drawing]:
    """A sagging strip in perspective and in section. ``ratio`` is ν, and ``curl`` is κ_z/κ."""
    x, z, side, swing = sp.symbols("x z side swing")
    along, across = (x, -2, 2), (z, -1.6, 1.6)

    def seen(at: sp.Expr | float, out: sp.Expr | float) -> tuple[sp.Expr, sp.Expr]:
        rise = 0.18 * (at**2 + curl * out**2)
        return sp.S(0.85 * at - 0.45 * out), rise - 0.62 * out - 0.25 * at

    strip = [
        Surface(*seen(x, z), along, across, depth=-z - x, cells=(14, 10), width=0.5),
        Curve(*seen(x, 0), along, color="blue", width=2.5, cells=30, legend="along, x"),
        Curve(*seen(0, z), across, color="red", width=2.5, cells=30, legend="across, z"),
    ]
    middle = 0.3 * curl * z**2
    edge, turned = middle.subs(z, 1.6), 2 * swing * held * ratio
    couple = side * (1.65 + 0.45 * sp.cos(turned)), edge + 0.45 * sp.sin(turned)
    section = [
        Line([(-1.9, 0), (1.9, 0)], color="grey", dashed=True, width=1),
        Band((z, middle - 0.09), (z, middle + 0.09), across, cells=30),
        Curve(z, middle, across, color="red", width=2, cells=30),
        Curve(
            *couple, (swing, -1.2, 1.2), color="purple", arrow=True, cells=20,
            each=(side, [-1, 1]), when=held * ratio > 0, legend="couples along the edges",
        ),
        Label((0, 0.15), "top, squeezed along x", "above"),
        Label((0, -0.55), "bottom, stretched along x", "below"),
        Handle((1.6, edge), held),
    ]  # fmt: skip
    return [
        Drawing(strip, (-2.6, 2.6), (-1.4, 2.3), caption="The bend is exaggerated.", height=210),
        Drawing(
            section, (-2.25, 2.25), (-1.3, 1.1), caption="Its section. Lift the edge.", height=210
        ),
    ]
