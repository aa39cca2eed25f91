"""The drawings in chapter 6's small explorers."""

import sympy as sp

from beamlib import Curve, Drawing, Handle, Label, Line, Polygon, Wall
from beamlib.showing.explorer.marks import Mark


def rolled_cantilever(turn: sp.Expr) -> Drawing:
    """A cantilever of unit length whose tip has turned through ``turn``, by both theories."""
    s, angle = sp.symbols("s angle")
    x, y = sp.sin(turn * s) / turn, (1 - sp.cos(turn * s)) / turn
    reach, rise = x.subs(s, 1), y.subs(s, 1)
    couple = reach + 0.1 * sp.cos(turn + angle), rise + 0.1 * sp.sin(turn + angle)
    marks = [
        Wall([(0, -0.12), (0, 0.12)]),
        Line([(0, 0), (1, 0)], color="grey", dashed=True, width=1),
        Line([(reach, rise), (reach, -0.06), (1, -0.06), (1, turn / 2)], color="grey", width=1),
        Label(((1 + reach) / 2, -0.06), "Δ", "below"),
        Curve(s, turn * s**2 / 2, (s, 0, 1), color="red", dashed=True, legend="parabola (linear)"),
        Curve(x, y, (s, 0, 1), width=3.5, legend="circle (exact)"),
        Curve(*couple, (angle, -1.2, 1.5), color="purple", arrow=True, legend="couple M_0"),
        Handle((reach, rise), turn, color="blue"),
    ]
    return Drawing(marks, (-0.1, 1.2), (-0.18, 1.07), caption="To scale. Drag the tip.", height=290)


def sliding_bridge(rise: sp.Expr, shortening: sp.Expr, held: sp.Expr) -> Drawing:
    """A bridge of 300 µm, drawn in micrometres. ``held`` is 1 if its right end cannot slide."""
    place = sp.Symbol("place")
    top, end = 15e6 * rise, 300 - 400e6 * shortening * (1 - held)
    x, y = end * (1 + place) / 2, top * (1 - abs(place)) ** 2 * (1 + 2 * abs(place))
    pull, taut = 600e6 * shortening, sp.And(held > 0.5, rise > 0.5e-6)
    marks: list[Mark] = [
        Line([(0, 0), (300, 0)], color="grey", dashed=True, width=1),
        Wall([(0, -12), (0, 12)]),
        Wall([(300, 12), (300, -12)], when=held > 0.5),
        Wall([(262, 10), (320, 10)], when=held < 0.5),
        Wall([(320, -10), (262, -10)], when=held < 0.5),
        Polygon([(end, -8), (end + 16, -8), (end + 16, 8), (end, 8)], when=held < 0.5),
        Line([(end, -24), (300, -24)], width=3, color="gold", when=held < 0.5),
        Label((300, -24), "Δ", "right", color="gold", when=held < 0.5),
        Curve(x, y, (place, -1, 1), width=3.5),
        Line([(end / 2, top), (end / 2, top + 24)], color="red", arrow=True),
        Label((end / 2 + 2, top + 18), "F", "right", color="red"),
        Handle((end / 2, top), rise),
    ]
    for anchor, outward, side in (0, -1, "right"), (300, 1, "left"):
        tail, head = (anchor - outward * pull, -22), (anchor, -22)
        marks.append(Line([tail, head], color="green", arrow=True, when=taut))
        marks.append(Label(tail, "S", side, color="green", when=taut))
    caption = "Drag the middle. Its rise is drawn 15 times its size, and Δ 400 times."
    return Drawing(marks, (-12, 325), (-32, 72), caption=caption, height=200, wide=True)


def layers_of_a_slice(cut: sp.Expr) -> Drawing:
    """A slice of a beam 4 µm thick, and the free body above ``cut``, drawn in micrometres."""
    level, cut_at = sp.Symbol("level"), cut * 1e6
    drag = 1.1 * (1 - cut_at**2 / 4)
    marks: list[Mark] = [
        Line([(-1.3, cut_at), (-1.3, -2), (1.3, -2), (1.3, cut_at)], color="grey", dashed=True),
        Polygon([(-1.3, cut_at), (1.3, cut_at), (1.3, 2), (-1.3, 2)]),
        Line([(-3.4, 0), (3.8, 0)], color="grey", dashed=True, width=1),
        Label((-3.4, 0), "neutral axis", "below", color="grey"),
        Label((0, -2), "dx", "below"),
        Label((-2, 2), "from M", "above"),
        Label((2.5, 2), "from M + V dx", "above"),
    ]
    for side, size in (-1, 0.6), (1, 1.1):
        face, far = (1.3 * side, level), (side * (1.3 + size * abs(level)), level)
        for color, points, levels in (
            ("blue", [far, face], [0.5, 1, 1.5, 2]),
            ("red", [face, far], [-0.5, -1, -1.5]),
        ):
            each, above = (level, levels), level > cut_at
            marks.append(Line(points, color=color, width=1.5, arrow=True, each=each, when=above))
    marks += [
        Line([(-drag, cut_at - 0.2), (drag, cut_at - 0.2)], color="gold", width=3, arrow=True),
        Label((0, cut_at - 0.3), "τ", "below", color="gold", when=cut_at > -1.3),
        Line([(1.3, cut_at), (4, cut_at)], color="gold", dashed=True, width=1),
        Handle((4, cut_at), cut, color="gold"),
    ]
    caption = "Drag the cut. Blue pushes and red pulls. Only the forces along the beam are drawn."
    return Drawing(marks, (-4.7, 4.4), (-2.7, 2.7), caption=caption, height=230)
