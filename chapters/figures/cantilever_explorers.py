"""The drawings in chapter 2's explorers."""

import sympy as sp

from beamlib import Curve, Drawing, Handle, Label, Line, Polygon, Wall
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
