"""The solver against results derived by hand, in floats, quantities and symbols."""

import doctest
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

from beamlib import POLYSILICON, Rectangle, units
from beamlib.mechanics.bending.beam import (
    Beam,
    Clamp,
    Couple,
    Distributed,
    Force,
    Guide,
    Pin,
    Roller,
    Spring,
    model,
)


def solved(length, EI, supports, loads, hinges=()):
    return Beam(length=length, EI=EI, supports=supports, loads=loads, hinges=hinges).solve()


def close(expected):
    return pytest.approx(expected, rel=1e-12, abs=0)


# Each case yields pairs: what the solver gives, and what it should give.


def end_force(L, EI, F):
    result = solved(L, EI, [Clamp(0)], [Force(L, F)])
    yield result.deflection(L), F * L**3 / (3 * EI)
    yield result.slope(L), F * L**2 / (2 * EI)
    yield result.moment(L / 4), 3 * F * L / 4
    yield result.shear(L / 2), -F
    yield result.reactions[0].force, -F
    yield result.reactions[0].moment, -F * L


def clamped_on_the_right(L, EI, F):
    result = solved(L, EI, [Clamp(L)], [Distributed(0, L, -F / L)])
    yield result.deflection(0), -F * L**3 / (8 * EI)
    yield result.reactions[0].moment, -F * L / 2


def guided_end(L, EI, F):
    result = solved(L, EI, [Clamp(0), Guide(L)], [Force(L, F)])
    yield result.deflection(L), F * L**3 / (12 * EI)
    yield result.reactions[1].moment, -F * L / 2


def propped(L, EI, F):
    result = solved(L, EI, [Roller(L), Clamp(0)], [Distributed(0, L, -F / L)])
    yield result.reactions[0].force, 3 * F / 8
    yield result.reactions[1].moment, F * L / 8
    yield result.deflection(L / 2), -F * L**3 / (192 * EI)
    yield result.maximum("moment").x, 5 * L / 8
    yield result.maximum("moment").value, 9 * F * L / 128
    yield result.peak("moment").value, -F * L / 8


def triangular_load(L, EI, F):
    result = solved(L, EI, [Pin(0), Roller(L)], [Distributed(0, L, 0, -F / L)])
    yield result.reactions[1].force, F / 3
    yield result.deflection(L / 2), -5 * F * L**3 / (768 * EI)


def partial_load(L, EI, F):
    result = solved(L, EI, [Clamp(0)], [Distributed(L / 2, L, F / L)])
    yield result.deflection(L), 41 * F * L**3 / (384 * EI)


def couple_at_mid_span(L, EI, F):
    result = solved(L, EI, [Pin(0), Roller(L)], [Couple(L / 2, F * L)])
    yield result.moment(L / 2, side="left"), F * L / 2
    yield result.moment(L / 2), -F * L / 2
    yield result.slope(L / 2), F * L**2 / (12 * EI)
    yield result.minimum("moment").value, -F * L / 2
    yield result.peak("moment").value, F * L / 2


def overhang_with_a_force_on_a_support(L, EI, F):
    result = solved(3 * L, EI, [Pin(0), Roller(2 * L)], [Force(3 * L, -F), Force(2 * L, -5 * F)])
    yield result.deflection(3 * L), -F * L**3 / EI
    yield result.reactions[1].force, 13 * F / 2


def two_spans(L, EI, F):
    supports = [Pin(0), Roller(L), Roller(2 * L)]
    result = solved(2 * L, EI, supports, [Distributed(0, 2 * L, -F / L)])
    yield result.reactions[1].force, 5 * F / 4
    yield result.shear(L, side="left"), -5 * F / 8
    yield result.maximum("moment").x, 3 * L / 8


def force_on_a_hinge(L, EI, F):
    result = solved(3 * L, EI, [Clamp(0), Clamp(3 * L)], [Force(L, F)], hinges=[L])
    yield result.deflection(L), 8 * F * L**3 / (27 * EI)
    yield result.slope(L, side="left"), 4 * F * L**2 / (9 * EI)
    yield result.slope(L), -2 * F * L**2 / (9 * EI)


def suspended_span(L, EI, F):
    loads = [Force(2 * L, -F)]
    result = solved(4 * L, EI, [Clamp(0), Clamp(4 * L)], loads, hinges=[L, 3 * L])
    yield result.deflection(2 * L), -F * L**3 / (3 * EI)


def spring_under_the_tip(L, EI, F):
    result = solved(L, EI, [Clamp(0), Spring(L, 2 * EI / L**3)], [Force(L, F)])
    yield result.deflection(L), F * L**3 / (5 * EI)
    yield result.reactions[1].force, -2 * F / 5


def compliant_anchor(L, EI, F):
    result = solved(L, EI, [Pin(0), Spring(0, 0, k_rotation=6 * EI / L)], [Force(L, F)])
    yield result.deflection(L), F * L**3 / (2 * EI)
    yield result.reactions[1].moment, -F * L


def stepped(L, EI, F):
    result = solved(L, [(L / 2, EI), (0, 2 * EI)], [Clamp(0)], [Force(L, F)])
    yield result.deflection(L), 3 * F * L**3 / (16 * EI)


CASES = pytest.mark.parametrize(
    "case",
    [
        end_force,
        clamped_on_the_right,
        guided_end,
        propped,
        triangular_load,
        partial_load,
        couple_at_mid_span,
        overhang_with_a_force_on_a_support,
        two_spans,
        force_on_a_hinge,
        suspended_span,
        spring_under_the_tip,
        compliant_anchor,
        stepped,
    ],
)


@CASES
@pytest.mark.parametrize("sizes", [(7e-5, 3e-13, 2e-9), (12000, 4e13, 25000)], ids=["µm", "mm"])
def test_floats(case, sizes):
    found, expected = zip(*case(*sizes), strict=True)
    assert found == close(expected)


@CASES
def test_quantities(case):
    for found, expected in case(0.7 * units.inch, 3 * units("GPa*mm**4"), 2 * units.mN):
        assert found.m_as(expected.units) == close(expected.magnitude)


@CASES
def test_symbols(case):
    for found, expected in case(*sympy.symbols("L EI F", positive=True)):
        assert sympy.simplify(found - expected) == 0


@CASES
def test_fractions_stay_exact(case):
    for found, expected in case(Fraction(7, 3), Fraction(2, 5), Fraction(1, 9)):
        assert found == sympy.Rational(expected)


def test_a_material_with_a_stepped_section():
    um, F = units.um, 1 * units.uN
    thick, thin = (Rectangle(width=3 * um, thickness=t * um) for t in (4, 2))
    beam = Beam(
        length=100 * um,
        material=POLYSILICON,
        section={0: thick, 50 * um: thin},
        supports=[Clamp(0)],
        loads=[Force(100 * um, F)],
    )
    EI = POLYSILICON.youngs_modulus * 2 * um**4
    expected = F * (50 * um) ** 3 / 3 * (7 / (8 * EI) + 1 / EI)
    assert beam.solve().deflection(100 * um).m_as("m") == close(expected.m_as("m"))


def test_one_position_in_two_units_is_one_point():
    length, other = 100 * units.um, 0.1 * units.mm
    assert length.m_as("m") != other.m_as("m")
    EI, loads = 2e-13 * units("N*m**2"), [Force(length, 1 * units.uN)]
    result = solved(2 * length, EI, [Pin(0), Pin(other)], [*loads, Force(2 * other, 1 * units.uN)])
    for x in (length, other):
        assert result.deflection(x).magnitude == 0
        assert result.shear(x, side="left").m_as("uN") == close(1)
        assert result.shear(x).m_as("uN") == close(-1)


def test_a_load_a_rounding_error_from_a_support():
    beside = np.nextafter(0.7, 1)
    loads = [Force(beside, -3.0), Distributed(0, beside, -16 / 0.7)]
    result = solved(1.4, 1.0, [Pin(0), Pin(0.7), Pin(1.4)], loads)
    assert [reaction.force for reaction in result.reactions] == close([7, 13, -1])
    assert result.shear(0.7) == result.shear(beside) == close(1)


def test_a_rounding_error_past_the_end_is_the_end():
    result = solved(0.3, 1, [Clamp(0), Pin(0.1 + 0.2)], [Couple(0.1 + 0.2, 1)])
    assert result.reactions[0].moment == close(0.5)
    assert result.deflection(0.1 + 0.2) == 0


@pytest.mark.parametrize("k", [1e-30, 1e30])
def test_springs_far_softer_or_stiffer_than_the_beam(k):
    result = solved(1, 1, [Spring(0, k), Spring(1, k)], [Force(0.5, 1)])
    assert result.deflection(0.5) == close(1 / (2 * k) + 1 / 48)
    assert result.moment(0.5) == close(-0.25)


def test_a_chain_of_levers_multiplies_the_force():
    pins = [Pin(4 * n + 3) for n in range(40)]
    hinges = [4 * n for n in range(1, 41)]
    result = solved(161, 1, [*pins, Clamp(161)], [Force(0, 1)], hinges)
    assert result.reactions[-1].force == close(-(3.0**40))
    assert result.reactions[0].force == close(-4)


def test_the_middle_of_a_thousand_spans_is_as_if_clamped():
    result = solved(1000, 1, [Pin(n) for n in range(1001)], [Distributed(0, 1000, -1)])
    assert result.deflection(500.5) == close(-1 / 384)
    assert result.moment(1) == close(-(3 - 3**0.5) / 12)


def test_positions_keep_their_shape():
    result = solved(2, 1, [Clamp(0)], [Couple(2, 2)])
    assert result.deflection(np.array([[0.0, 1.0], [2.0, 0.5]])).tolist() == [[0, 1], [4, 0.25]]
    assert result.deflection([1, 2]).tolist() == [1, 4]
    assert result.deflection(np.array([])).shape == (0,)
    assert type(result.deflection(1)) is float


def test_a_later_change_to_the_list_of_loads_changes_nothing():
    loads = [Force(1, 3)]
    beam = Beam(length=1, EI=1, supports=[Clamp(0)], loads=loads)
    loads.append(Force(1, 3))
    assert beam.loads == (Force(1, 3),)
    assert beam.solve().deflection(1) == beam.solve().deflection(1) == 1


def test_the_docstring_example():
    outcome = doctest.testmod(model)
    assert outcome.attempted and not outcome.failed


def test_floats_load_no_heavy_package():
    script = (
        "import sys; from beamlib import Beam, Clamp; "
        "Beam(length=1, EI=1, supports=[Clamp(0)]).solve().deflection(1); "
        "print(sorted({'sympy', 'pint', 'matplotlib', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
