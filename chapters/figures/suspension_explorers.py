"""The drawings in chapter 5's small explorers."""

import sympy as sp

from beamlib import Curve, Drawing, Handle, Label, Line, Polygon, Wall
from beamlib.showing.explorer.marks import Mark


def turned_tip(x: sp.Symbol, couple: sp.Symbol, shape: sp.Expr) -> Drawing:
    """A cantilever of 100 µm with a force and a couple on its tip, in micrometres."""
    y, angle = 10e6 * shape, sp.Symbol("angle")
    tip, slope = y.subs(x, 100e-6), y.diff(x).subs(x, 100e-6) / 1e6
    arc = (0.9e10 * couple - 0.5) * angle
    marks = [
        Wall([(0, -7), (0, 7)]),
        Line([(0, 0), (100, 0)], color="grey", dashed=True, width=1),
        Curve(x * 1e6, y, (x, 0, 100e-6), width=4, cells=40),
        Line([(100, tip), (125, tip)], color="grey", dashed=True, width=1),
        Line([(100, tip), (125, tip + 25 * slope)], width=1, legend="tangent at the tip"),
        Line([(100, tip), (100, tip + 12)], color="red", arrow=True, legend="force F"),
        Curve(
            100 + 8 * sp.cos(arc), tip + 8 * sp.sin(arc), (angle, -1, 1), color="purple",
            arrow=True, legend="couple M_0", when=couple < 0,
        ),
        Handle((125, tip + 25 * slope), couple),
    ]  # fmt: skip
    caption = "Drag the tangent. The deflection is drawn 10 times its size."
    return Drawing(marks, (-5, 132), (-19, 31), caption=caption, height=240, wide=True)


def _coil(start: sp.Expr | float, end: sp.Expr | float, level: float, name: str) -> list[Mark]:
    swings = [0, 0, *[0.3, -0.3] * 4, 0, 0]
    points = [(start + (end - start) * i / 11, level + swing) for i, swing in enumerate(swings)]
    return [Line(points, width=1.5), Label(((start + end) / 2, level + 0.3), name, "above")]


def two_springs(force: sp.Symbol, first: sp.Expr, parallel: sp.Expr, series: sp.Expr) -> Drawing:
    """The arguments after the force are the stretches of the first spring and of each pair."""
    joint, upper, lower = 4 + 1e6 * first, 8 + 1e6 * parallel, 8 + 1e6 * series
    marks = [
        Wall([(0, -1), (0, 4.8)]),
        Line([(8, -1), (8, 4.8)], color="grey", dashed=True, width=1, legend="at rest"),
        *_coil(0, upper, 4, "k_1"),
        *_coil(0, upper, 2.4, "k_2"),
        *_coil(0, joint, 0, "k_1"),
        *_coil(joint, lower, 0, "k_2"),
        Line([(joint, -0.4), (joint, 0.4)], width=3),
    ]
    for at, level, name in ((upper, 3.2, "parallel"), (lower, 0, "series")):
        corners = [(0, -1), (1, -1), (1, 1), (0, 1)]
        marks += [
            Polygon([(at + right, level + up) for right, up in corners]),
            Line([(at + 1, level), (at + 1 + 1e6 * force, level)], color="red", arrow=True),
            Label((at + 1.2, level + 0.7), name, "right"),
        ]
    marks.append(Handle((lower + 0.5, 0), force))
    caption = "The same force pulls each block. Drag the lower one."
    return Drawing(marks, (-0.6, 18), (-1.2, 5.2), caption=caption, height=220, wide=True)


def crab_leg(shin: sp.Symbol, knee: sp.Expr) -> Drawing:
    """A thigh of 200 µm whose shuttle has moved by 10 µm, in micrometres."""
    s, top, turn = sp.Symbol("s"), 1e6 * shin, 4 * knee
    thigh = 40 * (1 - s**2 * (3 - 2 * s)) - 200 * turn * s**2 * (1 - s)
    marks = [
        Line([(0, 0), (200, 0), (200, top)], color="grey", dashed=True, width=1),
        Curve(200 * s, thigh, (s, 0, 1), width=3, cells=40),
        Curve(200 - turn * top * s * (1 - s) ** 2, top * s, (s, 0, 1), width=3, cells=30),
        Wall([(185, top), (215, top)]),
        Polygon([(-50, 22), (0, 22), (0, 58), (-50, 58)]),
        Label((-25, 40), "shuttle"),
        Line([(-25, 58), (-25, 85)], color="red", arrow=True),
        Label((90, 32), "thigh L", "above"),
        Label((208, top / 2), "shin b", "right"),
        Label((200, -2), "knee", "below"),
        Handle((200, top), shin),
    ]
    caption = "Drag the anchor. The shuttle's 10 µm along y is drawn 4 times its size."
    return Drawing(marks, (-60, 260), (-20, 162), caption=caption, height=280, wide=True)
