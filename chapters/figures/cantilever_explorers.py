"""The drawings in chapter 2's explorers."""

import sympy as sp

from beamlib import Curve, Drawing, Handle, Label, Line, Polygon, Surface, Wall
from beamlib.mechanics.basics.types import Bare, Expression
from beamlib.showing.explorer.marks import Mark


def _piece(start: Bare, end: Bare) -> Polygon:
    return Polygon([(start, -2), (end, -2), (end, 2), (start, 2)])


def _on_a_face(at: Bare, side: int, shear: Bare, moment: Bare) -> list[Mark]:
    """``side`` is 1 on the left end of a piece, and -1 on the right. Both loads are at most 1."""
    angle, arrow = sp.Symbol("angle"), at - 2.5 * side
    turned = 1.1 * angle * moment
    return [
        Line([(arrow, -7 * side * shear), (arrow, 7 * side * shear)], color="gold", arrow=True),
        Curve(
            at - 9 * side * sp.cos(turned), 9 * sp.sin(turned), (angle, -1, 1),
            color="purple", arrow=True,
        ),
    ]  # fmt: skip


def cut_cantilever(x: Expression, force: Expression, shear: Bare, moment: Bare) -> Drawing:
    """A beam of 100 µm, drawn in micrometres with its outer piece moved away from the cut."""
    cut, gap = x * 1e6, 30
    tip, push = 100 + gap, force * 1e6
    marks = [
        Wall([(0, -9), (0, 9)]),
        _piece(0, cut),
        _piece(cut + gap, tip),
        *_on_a_face(cut, -1, shear * 1e6, moment * 1e10),
        *_on_a_face(cut + gap, 1, shear * 1e6, moment * 1e10),
        Line([(0, -14), (cut, -14)], color="grey", width=1),
        Line([(cut, -14), (cut, -2)], color="grey", width=1, dashed=True),
        Label((cut / 2, -14), "x", "below"),
        Label((cut + gap - 2.5, 9), "V", "above", color="gold"),
        Label((cut + gap - 9, -5), "M", "below", color="purple"),
        Line([(tip, 0), (tip, 14 * push)], color="red", width=2.5, arrow=True),
        Label((tip + 2, 14 * push), "F", "right", color="red"),
        Handle((cut, -14), x, color="blue"),
        Handle((tip, 17 * push), force),
    ]
    caption = "Drag the cut, or the force. The arrows show what each piece really feels."
    return Drawing(marks, (-5, 140), (-21, 20), caption=caption, height=180, wide=True)


def lifted_arm(x: sp.Symbol, reach: sp.Symbol, shape: sp.Expr, moment: sp.Expr) -> Drawing:
    """A beam of 100 µm whose arm is lifted by 1 µm, drawn in micrometres."""
    level, along = sp.Symbol("level"), (x, 0, 100e-6)
    y, at = 20e6 * shape, 100 + reach * 1e6
    tip, arm = y.subs(x, 100e-6), 32  # the arm stands 12 above the tangent at the tip
    marks = [
        Wall([(0, -9), (0, 9)]),
        Line([(0, 0), (100, 0)], color="grey", dashed=True, width=1),
        Surface(
            x * 1e6, y + 2 * level, along, (level, -1, 1), shade=-level * moment / 8e-11,
            cells=(40, 4), legend="compression to tension",
        ),
        Curve(x * 1e6, y + 2 * level, along, color="ink", width=1, each=(level, [-1, 1])),
        Line([(100, tip - 2), (100, tip + 12), (at, arm)], width=5, legend="rigid arm"),
        Line([(at, arm), (at, -13)], color="grey", dashed=True, width=1),
        Line([(100, tip), (100, -13)], color="grey", dashed=True, width=1),
        Line([(100, -13), (at, -13)], color="blue", width=1.5, arrow=True),
        Label(((100 + at) / 2, -13), "r", "below", color="blue"),
        Line([(at, arm), (at, arm + 14)], color="red", width=2.5, arrow=True),
        Label((at + 2, arm + 12), "F", "right", color="red"),
        Handle((at, arm), reach),
    ]  # fmt: skip
    caption = "Drag the force along the arm. The deflection is drawn 20 times its size."
    return Drawing(marks, (-6, 150), (-21, 49), caption=caption, height=270, wide=True)


def drooping_beam(size: sp.Symbol, droop: sp.Expr) -> Drawing:
    """A cantilever under its own weight, one unit long. ``droop`` is its tip's sag over that."""
    u = sp.Symbol("u")
    y = -droop * u**2 * (6 - 4 * u + u**2) / 3
    marks = [
        Wall([(0, -0.06), (0, 0.06)]),
        Line([(0, 0), (1, 0)], color="grey", dashed=True, width=1),
        Curve(u, y, (u, 0, 1), width=3, cells=40),
        Line(
            [(u, y + 0.055), (u, y + 0.008)], color="green", width=1.2, arrow=True,
            legend="its own weight", each=(u, [n / 10 - 0.05 for n in range(1, 11)]),
        ),
        Handle((1, -droop), size),
    ]  # fmt: skip
    caption = "Every size is drawn at the same length on the page. The sag is to scale."
    return Drawing(marks, (-0.05, 1.05), (-0.15, 0.08), caption=caption, height=150, wide=True)
