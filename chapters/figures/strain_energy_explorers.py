"""The panels of chapter 10's explorers, in metres."""

import sympy as sp

from beamlib import Axis, Band, Dot, Drawing, Label, Line, Plot, Polygon, Wall
from beamlib.mechanics.basics.types import Bare, Expression
from beamlib.showing.explorer.marks import Mark

_MICRON, _MM = 1e-6, 1e-3
_MOST_TURNS = 20


def bent_arm(
    a: Expression,
    b: Expression,
    w: Expression,
    t: Expression,
    EI: Expression,
    GJ: Expression,
    GAs: Expression,
) -> Drawing:
    """The arm seen obliquely, with the outer leg running away to the right."""
    s = sp.Symbol("s")
    size = sp.Max(a + 0.55 * b, 4 * w, 4 * t)

    def cantilever(length: Bare, at: Bare) -> Bare:
        return at**2 * (3 * length - at) / (6 * EI) + at / GAs

    def rise(x: Bare, z: Bare) -> Bare:
        return cantilever(a, x) + b * x / GJ * z

    scale = 0.16 * size / (rise(a, b) + cantilever(b, b))

    def seen(x: Bare, y: Bare, z: Bare) -> tuple[Bare, Bare]:
        return (x + 0.55 * z) / size, (y + 0.35 * z) / size

    def inner(up: int, back: int, x: Bare = s * a) -> tuple[Bare, Bare]:
        return seen(x, scale * rise(x, back * w / 2) + up * t / 2, back * w / 2)

    def outer(up: int, right: int, z: Bare = s * (b + w / 2) - w / 2) -> tuple[Bare, Bare]:
        height = rise(a, z) + cantilever(b, sp.Max(z, 0))
        return seen(a + right * w / 2, scale * height + up * t / 2, z)

    tip, sweep = outer(1, 0, b), (s, 0, 1)
    marks = [
        Wall([(0, -0.17), (0, 0.17)]),
        Line([seen(0, 0, 0), seen(a, 0, 0), seen(a, 0, b)], color="grey", dashed=True, width=1),
        Band(inner(1, -1), inner(1, 1), sweep, cells=30),
        Band(inner(1, -1), inner(-1, -1), sweep, cells=30),
        Band(outer(1, -1), outer(1, 1), sweep, cells=30),
        Band(outer(1, 1), outer(-1, 1), sweep, cells=30),
        Polygon([outer(*corner, -w / 2) for corner in ((1, 1), (1, -1), (-1, -1), (-1, 1))]),
        Line([tip, (tip[0], tip[1] + 0.14)], color="red", width=2.5, arrow=True),
        Label((tip[0], tip[1] + 0.1), "F", "left", color="red"),
        Label(seen(a / 2, -t / 2, -w / 2), "a", "below"),
        Label(seen(a + w / 2, -t / 2, b / 2), "b", "below", when=b > 2 * w),
    ]
    caption = "Scaled to fit, with the deflection exaggerated."
    return Drawing(marks, (-0.08, 1.2), (-0.27, 0.98), caption=caption, height=260)


def stacked_shares(shares: dict[str, Expression], b: Expression) -> Plot:
    """Each kind of energy as a band, against the length of the outer leg."""
    leg = sp.Symbol("leg")
    marks: list[Mark] = []
    below = sp.Integer(0)
    for (kind, share), color in zip(shares.items(), ("blue", "gold", "red"), strict=True):
        above = below + share.subs(b, leg)
        sweep = leg, 0, 200 * _MICRON
        marks.append(Band((leg, below), (leg, above), sweep, color=color, legend=kind))
        below = above
    marks.append(Line([(b, 0), (b, 1)], dashed=True))
    axes = Axis("Outer leg b", "µm", 0, 200), Axis("Share of the energy", "%", 0, 100)
    return Plot(marks, *axes, height=260)


def coil(
    d: Expression, D: Expression, N: Expression, free_length: Expression, compression: Expression
) -> Drawing:
    """The spring from the side, to scale."""
    j, s = sp.symbols("j s")
    end = free_length - compression
    turns = j, range(_MOST_TURNS + 1)

    def half_turns(start: float, side: int, color: str) -> Polygon:
        first, last = (j + start) * end / N, (j + start + 0.5) * end / N
        corners = (first - d / 2, side), (first + d / 2, side), (last + d / 2, -side)
        outline = [(x, up * D / 2) for x, up in (*corners, (last - d / 2, -side))]
        return Polygon(outline, color=color, each=turns, when=j < N)

    def bends(start: float, side: int) -> Band:
        x, rise = (j + start) * end / N + d / 2 * sp.cos(s), d / 2 * sp.sin(s)
        edges = (x, side * D / 2 + rise), (x, side * D / 2 - rise)
        return Band(*edges, (s, 0, sp.pi), each=turns, when=j + start <= N, cells=12)

    plate, high = end + d / 2, 4.8 * _MM
    marks = [
        Wall([(-d / 2, -high), (-d / 2, high)]),
        Line([(free_length + d / 2, y) for y in (-high, high)], color="grey", dashed=True, width=1),
        half_turns(0.5, -1, "grey"),
        bends(0, 1),
        bends(0.5, -1),
        half_turns(0, 1, "body"),
        Line([(plate, -high), (plate, high)], width=4),
        Line([(plate + 3 * _MM, 0), (plate, 0)], color="red", arrow=True, when=compression > 0),
    ]
    return Drawing(marks, (-2 * _MM, 24 * _MM), (-5.5 * _MM, 5.5 * _MM), caption="To scale.")


def force_line(stiffness: Expression, compression: Expression) -> Plot:
    """Force against compression, with the stored energy as the area below."""
    now, far = (compression, stiffness * compression), (8 * _MM, stiffness * 8 * _MM)
    marks = [
        Polygon([(0, 0), (compression, 0), now], color="gold", legend="stored energy"),
        Line([(0, 0), far], color="blue"),
        Dot(now),
    ]
    return Plot(marks, Axis("Compression δ", "mm", 0, 8), Axis("Force F", "N", 0, 10))
