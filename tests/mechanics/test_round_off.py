"""Positions that only round-off parts are one position."""

import numpy as np
import pytest
import sympy as sp

from beamlib import (
    POLYSILICON,
    Beam,
    Clamp,
    ContactSpring,
    Couple,
    Distributed,
    Force,
    Frame,
    JointLoad,
    Pin,
    Rectangle,
    Trapezoid,
    rayleigh_ritz,
    units,
)

L, F, x = sp.symbols("L F x")
TWINS = [
    (0.3, 0.1 * 3),
    (3.3, 1.1 + 2.2),
    (10, sum([0.1] * 100)),
    (100, np.cumsum([0.1] * 1000)[-1]),
]
BOTH_WAYS = pytest.mark.parametrize(("a", "b"), [*TWINS, *(pair[::-1] for pair in TWINS)])
# A unit of length, another spelling of it, and a unit of force.
KINDS = pytest.mark.parametrize(
    ("metre", "other", "newton"),
    [
        (1, 1, 1),
        (1e-9, 1e-9, 1e-6),
        (units("um"), 1e-3 * units.mm, units("uN")),
        (1, 1, F),
        (L, L, F),
    ],
    ids=["plain", "tiny", "mixed units", "symbolic load", "symbolic length"],
)


def close(expected):
    return pytest.approx(expected, rel=1e-11, abs=0)


def ratio(value, unit):
    return float(value / unit)


@BOTH_WAYS
@KINDS
def test_the_end_of_the_beam(a, b, metre, other, newton):
    result = Beam(
        length=a * metre,
        EI=newton * metre**2,
        supports=[Clamp((a - b) * metre), Clamp(b * other)],
        loads=[Distributed(0, b * other, -newton / metre)],
    ).solve()
    for end in (0, a * metre, b * other):
        assert ratio(result.moment(end), newton * metre) == close(-(a**2) / 12)


@BOTH_WAYS
@KINDS
def test_a_jump_is_seen_from_the_side_asked_for(a, b, metre, other, newton):
    result = Beam(
        length=2 * a * metre,
        EI=newton * metre**2,
        supports=[Pin(0), Pin(a * metre)],
        loads=[Force(2 * b * other, newton), Force(b * other, 5 * newton)],
    ).solve()
    for at in (a * metre, b * other):
        assert ratio(result.shear(at, side="left"), newton) == close(1)
        assert ratio(result.shear(at), newton) == close(-1)
        assert ratio(result.deflection(at), metre) == 0


@BOTH_WAYS
@KINDS
def test_twins_are_refused_as_equal_positions_are(a, b, metre, other, newton):
    here, there, EI = a * metre, b * other, newton * metre**2
    for cause, parts in {
        "both stop the deflection": {"supports": [Pin(here), Pin(there)]},
        "which side it holds": {"supports": [Clamp(here)], "hinges": [there]},
        "which side it turns": {"loads": [Couple(here, newton * metre)], "hinges": [there]},
        "to the right of its start": {"loads": [Distributed(here, there, newton / metre)]},
        "no two at the same place": {"EI": [(0, EI), (here, EI), (there, EI)]},
        "at an end of the beam": {"hinges": [2 * there]},
    }.items():
        with pytest.raises(ValueError, match=cause):
            Beam(**{"length": 2 * here, "EI": EI} | parts)


def test_arrays_and_sympy_numbers_find_the_jump():
    result = Beam(length=1, EI=1, supports=[Clamp(0)], loads=[Force(0.1 * 3, 1)]).solve()
    both = np.array([0.3, 0.1 * 3, 0.7 - 0.4])
    assert result.shear(both).tolist() == [0, 0, 0]
    assert result.shear(both, side="left").tolist() == [-1, -1, -1]
    assert float(result.shear(sp.Rational(3, 10))) == 0


def test_a_float_meets_the_fraction_that_it_rounds():
    for exact, rounded in [(L / 3, 1 / 3 * L), (L / sp.sqrt(2), 0.5**0.5 * L)]:
        with pytest.raises(ValueError, match="both stop"):
            Beam(length=L, EI=1, supports=[Pin(exact), Pin(rounded)])
        result = Beam(length=L, EI=1, supports=[Clamp(0)], loads=[Force(exact, F)]).solve()
        assert result.shear(rounded) == 0


def test_positions_that_truly_differ_stay_apart():
    for gap in (2.0**-33, sp.Rational(1, 10**30)):
        beam = Beam(length=1, EI=1, supports=[Pin(0), Pin(gap)], loads=[Force(1, -1)])
        assert float(beam.solve().reactions[1].force * gap) == close(1)


@BOTH_WAYS
@pytest.mark.parametrize("force", [1, F])
def test_ritz(a, b, force):
    beam = Beam(length=a, EI=1, supports=[Pin(0), Pin(b)], loads=[Force(b / 2, force)])
    result = rayleigh_ritz(beam, [lambda at: at * (a - at)])
    assert ratio(result.deflection(b / 2), force) == close(a**3 / 64)
    assert ratio(result.slope(b), force) == close(-(a**2) / 16)


@BOTH_WAYS
def test_a_frame(a, b):
    section = Rectangle(width=0.01, thickness=0.01)
    paths = [[(0, 0), (a, 0)], [(b, a - b), (2 * b, 0)]]
    frame = Frame(paths=paths, anchors=[(a - b, 0)], section=section, material=POLYSILICON)
    tip = frame.solve(JointLoad((2 * a, 0), force=(0, 1))).displacement((a + b, 0))
    assert tip.y == pytest.approx((2 * a) ** 3 / (3 * 150e9 * section.second_moment))


def test_the_edges_of_other_shapes():
    spring = ContactSpring(length=1, width=0.1, thickness=0.01, material=POLYSILICON)
    assert spring.stress(1e-3, x=0.3 - 0.1 * 3, y=0.005) == close(-spring.peak_stress(1e-3))
    for angle in np.radians([120, 125.26, 135, 150]):
        top = 0.6 / np.tan(np.pi - angle)
        assert (
            Trapezoid.etched(top_width=top, thickness=0.3, sidewall_angle=angle).bottom_width == 0
        )
