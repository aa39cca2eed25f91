"""The drawings in chapter 7's small explorers."""

import numpy as np
import sympy as sp

from beamlib import Curve, Drawing, Handle, Label, Line, Polygon, Rectangle, Surface, tabulated
from beamlib.showing.explorer.marks import Mark

from .torsion_solids import project

_CORNERS = (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)


def leaning_square(strain: sp.Expr) -> Drawing:
    """A unit square with a circle on it, sheared by 25 times ``strain``."""
    lean, angle, size = 25 * strain, sp.Symbol("angle"), 18 * strain

    def moved(x: sp.Expr | float, y: sp.Expr | float) -> tuple[sp.Expr, sp.Expr | float]:
        return x + lean * y, y

    marks: list[Mark] = [
        Polygon([moved(0, 0), moved(1, 0), moved(1, 1), moved(0, 1)]),
        Line([(0, 0), (0, 1)], color="grey", dashed=True, width=1),
        Curve(*moved((1 + sp.cos(angle)) / 2, (1 + sp.sin(angle)) / 2), (angle, 0, 2 * np.pi),
              color="grey", width=1),
        Label((0.42 * lean, 0.85), "γ", when=abs(lean) > 0.1),
        Label(moved(0.5, 1.14), "τ", "above", color="gold"),
    ]  # fmt: skip
    for sense, start in (1, 0), (-1, 1):
        ends = [moved(start, 0), moved(1 - start, 1)]
        marks.append(Line(ends, color="red", when=sense * strain > 0))
        marks.append(Line(ends, color="blue", when=sense * strain < 0))
    for side in 1, -1:
        face, tail, head = 0.5 + 0.62 * side, 0.5 - side * size, 0.5 + side * size
        marks.append(Line([moved(tail, face), moved(head, face)], color="gold", arrow=True))
        marks.append(Line([moved(face, tail), moved(face, head)], color="gold", arrow=True))
    marks.append(Handle(moved(1, 1), strain))
    caption = "Drag the corner. The lean is drawn 25 times its size. Red is longer, blue shorter."
    return Drawing(marks, (-0.7, 1.7), (-0.22, 1.35), caption=caption, height=230)


def warping_section(share: sp.Expr) -> Drawing:
    """A section of 4 by 2 µm, seen from the free end, with ``share`` of its true warping."""
    section = Rectangle(width=4, thickness=2)
    ys, zs = np.linspace(-1, 1, 9), np.linspace(-2, 2, 17)
    grid = np.meshgrid(ys, zs, indexing="ij")
    stresses = section.shear_stresses(*grid, torque=section.torsion_constant)
    true_y, true_z, warping = (
        tabulated(np.asarray(v), ys, zs) for v in (*stresses, section.warping(*grid))
    )
    y, z = sp.symbols("y z")
    up = 0.24 * (share * true_y(y, z) - (1 - share) * z)
    left = 0.24 * (share * true_z(y, z) + (1 - share) * y)
    arrow = [(-z, y), (-z - left, y + up)]
    marks: list[Mark] = [
        Surface(-z, y, (z, -2, 2), (y, -1, 1), shade=0.6 * share * warping(y, z), cells=(24, 12)),
        Line([(2 * i, j) for i, j in _CORNERS], color="grey", width=1),
    ]
    for row in -1, -0.5, 0, 0.5, 1:
        points = [(a.subs(y, row), sp.sympify(b).subs(y, row)) for a, b in arrow]
        columns = [each / 2 for each in range(-4, 5) if row or each]
        marks.append(Line(points, width=1.3, arrow=True, each=(z, columns)))
    marks.append(Label((1.55, 1.1), "P", "right", color="purple"))
    marks.append(Curve(1.5 + 0.06 * sp.cos(z), 1 + 0.06 * sp.sin(z), (z, 0, 7), color="purple"))
    caption = "Arrows show the shear stress at a fixed twist. Red has slid towards you, blue away."
    return Drawing(marks, (-2.5, 2.5), (-1.55, 1.55), caption=caption, height=270)


def film_over(width: sp.Expr, thickness: sp.Expr, y: sp.Expr, z: sp.Expr) -> sp.Expr:
    """The stress function of a rectangle, to three terms of its series."""
    hill = thickness**2 / 4 - y**2
    for n in 1, 3, 5:
        k = n * np.pi / thickness
        amplitude = 8 * thickness**2 * (-1) ** (n // 2) / (n * np.pi) ** 3
        hill -= amplitude * sp.cos(k * y) * sp.cosh(k * z) / sp.cosh(k * width / 2)
    return hill


def film_volume(width: sp.Expr, thickness: sp.Expr) -> sp.Expr:
    ends = sum(sp.tanh(n * np.pi * width / (2 * thickness)) / n**5 for n in (1, 3, 5, 7, 9))
    return thickness**3 * (width - 192 * thickness * ends / np.pi**5) / 6


def soap_film(width: sp.Expr, thickness: sp.Expr) -> Drawing:
    """The film over a rectangular hole, in perspective and in micrometres."""
    w, t = width * 1e6, thickness * 1e6
    y, z, p, q = sp.symbols("y z p q", real=True)
    hill = film_over(w, t, y, z)
    slope = sp.sqrt(hill.diff(y) ** 2 + hill.diff(z) ** 2)
    height, steepness = (f.xreplace({y: p * t / 2, z: q * w / 2}) for f in (hill, slope))

    def flat(along: sp.Expr | float, across: sp.Expr | float) -> tuple[sp.Expr, sp.Expr]:
        right, up, _ = project(sp.sympify(along), sp.S.Zero, sp.sympify(across), 300)
        return right, up

    right, up, near = project(q * w / 2, 0.6 * height, p * t / 2, 300)
    marks = [
        Polygon([flat(7.5 * i, 4 * j) for i, j in _CORNERS[:4]]),
        Surface(right, up, (q, -1, 1), (p, -1, 1), shade=steepness / 3.5, depth=-near,
                cells=(24, 12), width=0.4),
        Line([flat(-w / 2, t / 2 + 0.6), flat(w / 2, t / 2 + 0.6)], color="grey", width=1),
        Line([flat(w / 2 + 0.6, -t / 2), flat(w / 2 + 0.6, t / 2)], color="grey", width=1),
        Label(flat(0, t / 2 + 0.7), "w", "below"),
        Label(flat(w / 2 + 0.8, -0.3), "t", "below"),
        Handle(flat(w / 2, t / 2), [width, thickness], color="blue"),
    ]  # fmt: skip
    caption = "Drag the corner of the hole. The steeper the film, the redder it is."
    return Drawing(marks, (-8.7, 8.7), (-3.2, 3.2), caption=caption, height=250, wide=True)
