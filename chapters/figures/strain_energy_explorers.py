"""The panels of chapter 10's explorers."""

import sympy as sp

from beamlib import Axis, Band, Curve, Dot, Drawing, Handle, Label, Line, Plot, Polygon, Wall
from beamlib.mechanics.basics.types import Bare, Expression
from beamlib.showing.explorer.marks import Mark

_MICRON, _MM = 1e-6, 1e-3
_MOST_TURNS = 20


def pulled_spring(k: sp.Symbol, delta: sp.Symbol) -> list[Drawing | Plot]:
    """A spring, drawn in micrometres, and the area under its force line."""
    end, force = 5 + delta / _MICRON, k * delta
    zigzag = [(end * (n + 1.5) / 14, 0.7 * (-1) ** n) for n in range(12)]
    spring = [
        Wall([(0, -1.5), (0, 1.5)]),
        Line([(0, 0), (end / 14, 0), *zigzag, (end * 13 / 14, 0), (end, 0)]),
        Line([(5, -2), (5, 1.5)], color="grey", dashed=True, width=1),
        Line([(5, -1.6), (end, -1.6)], color="blue", width=1.5, arrow=True),
        Label(((5 + end) / 2, -1.6), "δ", "below", color="blue"),
        Line([(end, 0), (end + 4e5 * force, 0)], color="red", width=2.5, arrow=True),
        Label((end + 4e5 * force, 0.5), "F", "above", color="red"),
        Handle((end, 0), delta),
    ]
    graph = [
        Polygon([(0, 0), (delta, 0), (delta, force)], color="gold", legend="work done"),
        Line([(0, force), (delta, force), (delta, 0)], color="grey", dashed=True, width=1),
        Line([(0, 0), (5 * _MICRON, 5 * _MICRON * k)], color="blue"),
        Dot((delta, force)),
    ]
    return [
        Drawing(spring, (-1, 15), (-3.5, 3), caption="Drag the end of the spring.", height=210),
        Plot(graph, Axis("Deflection δ", "µm", 0, 5), Axis("Force F", "µN", 0, 10), height=210),
    ]


def _rise(at: Bare, place: Bare, force: Bare) -> sp.Expr:
    """Five times the probe's deflection at ``at``, under a force at ``place``. Lengths in µm."""
    near, far = sp.Min(at, place), sp.Max(at, place)
    return 5 * force * near**2 * (3 * far - near) / 1.2


def _probe(x: sp.Symbol, y: sp.Expr) -> list[Mark]:
    return [
        Wall([(0, -7), (0, 7)]),
        Line([(0, 0), (100, 0)], color="grey", dashed=True, width=1),
        Band((x, y - 1), (x, y + 1), (x, 0, 100), cells=40),
    ]


def two_loads(
    stage: sp.Symbol, order: sp.Symbol, forces: sp.Matrix, compliance: sp.Matrix
) -> list[Drawing | Plot]:
    """The probe loaded at its middle and its tip, and the work of each load as an area."""
    x, places = sp.Symbol("along"), (50, 100)
    y = _rise(x, 50, forces[0]) + _rise(x, 100, forces[1])
    marks, graphs = _probe(x, y), []
    for n, (place, force, moved) in enumerate(
        zip(places, forces, compliance * forces, strict=True)
    ):
        foot, name = y.subs(x, place), f"F_{n + 1}"
        head = foot + 5 + 4e6 * force
        marks += [
            Line([(place, foot), (place, head)], color="red", arrow=True, when=force > 0),
            Label((place + 2, foot + 6), name, "right", color="red"),
        ]
        own, leads = compliance[n, n] * force, sp.Eq(order, n + 1)
        start = sp.Piecewise((0, leads), (moved - own, True))
        end = start + own
        areas = [
            Polygon([(start, 0), (end, 0), (end, force)], color="gold"),
            Polygon(
                [(end, 0), (moved, 0), (moved, force), (end, force)], color="purple", when=leads
            ),
            Dot((moved, force), color="red"),
        ]
        axes = Axis(f"δ_{n + 1}", "µm", 0, 4), Axis(name, "µN", 0, 4.5)
        graphs.append(Plot(areas, *axes, height=160))
    marks.append(Handle((100, y.subs(x, 100)), stage, color="blue"))
    caption = "The deflection is drawn five times its size."
    return [Drawing(marks, (-5, 112), (-8, 30), caption=caption, height=130, wide=True), *graphs]


def dummy_load(Q: sp.Symbol, place: sp.Symbol, energy: sp.Expr) -> list[Drawing | Plot]:
    """The probe with 1 µN on its tip and Q elsewhere, and its energy against Q."""
    x, load = sp.symbols("along load")
    at = place / _MICRON
    y = _rise(x, 100, 1e-6) + _rise(x, at, Q)
    foot, tip = y.subs(x, at), y.subs(x, 100)
    head = foot + 12e6 * Q
    beam = [
        *_probe(x, y),
        Line([(100, tip), (100, tip + 12)], color="red", width=2.5, arrow=True),
        Label((102, tip + 8), "F", "right", color="red"),
        Line([(at, foot), (at, head)], color="purple", width=2.5, arrow=True),
        Label((at - 5, head + 5), "Q", "left", color="purple"),
        Handle((at, foot + 15e6 * Q), [Q, place], color="purple"),
    ]
    tangent = [(Q + step, energy + step * energy.diff(Q)) for step in (-1e-6, 1e-6)]
    graph = [
        Curve(load, energy.subs(Q, load), (load, -2e-6, 2e-6), cells=40),
        Line(tangent, color="purple", dashed=True, legend="slope ∂U/∂Q"),
        Handle((Q, energy), Q, color="purple"),
    ]
    caption = "Drag Q. The deflection is drawn five times its size."
    return [
        Drawing(beam, (-6, 114), (-43, 60), caption=caption, height=250),
        Plot(graph, Axis("Q", "µN", -2.2, 2.2), Axis("Energy U", "pJ", -0.5, 8), height=250),
    ]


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
    return Drawing(marks, (-0.08, 1.2), (-0.27, 0.98), caption=caption, height=240)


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
    marks += [Line([(b, 0), (b, 1)], dashed=True), Handle((b, 0.5), b)]
    axes = Axis("Outer leg b", "µm", 0, 200), Axis("Share of the energy", "%", 0, 100)
    return Plot(marks, *axes, height=240)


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
        Handle((plate, high / 2), compression),
    ]
    return Drawing(
        marks, (-2 * _MM, 24 * _MM), (-5.5 * _MM, 5.5 * _MM), caption="To scale. Drag the plate."
    )


def force_line(stiffness: Expression, compression: Expression) -> Plot:
    """Force against compression, with the stored energy as the area below."""
    now, far = (compression, stiffness * compression), (8 * _MM, stiffness * 8 * _MM)
    marks = [
        Polygon([(0, 0), (compression, 0), now], color="gold", legend="stored energy"),
        Line([(0, 0), far], color="blue"),
        Dot(now),
    ]
    return Plot(marks, Axis("Compression δ", "mm", 0, 8), Axis("Force F", "N", 0, 10))
