import math
from fractions import Fraction

import numpy as np
import pint
import pytest
import sympy as sp

from beamlib import quantity as Q
from beamlib.grading import AssignmentError
from beamlib.grading.marking.kinds.number import capture_number


@pytest.fixture(scope="module")
def stiffness(marker_for):
    return marker_for("""
        k = Q("0.6 N/m")
        ask.number("k", unit="N/m", mistakes=[
            ask.mistake(1 / k, "Compliance."), ask.mistake(4 * k, "Guided.", credit=0.5)])
    """)


def test_any_compatible_unit_and_type_is_right(stiffness):
    rooted = (Q("0.216 N^3/m^3")) ** (1 / 3)
    foreign = pint.UnitRegistry(None)
    for definition in ("gram = [mass]", "second = [time]"):
        foreign.define(definition)
    for k in [
        Q("600 nN/µm"), "0,6 N/m", Q("0.0006 GPa µm"), Q("0.003426 lbf/in"), rooted,
        np.array([0.6]) * Q("N/m"),
        foreign.Quantity(600, "gram/second**2"),
    ]:  # fmt: skip
        assert stiffness(k=k).status == "right", k


@pytest.mark.parametrize(
    ("k", "status", "cause"),
    [
        (0.6, "wrong", "no unit"),
        (Q("0.6 N"), "wrong", "dimension"),
        (Q("-0.6 N/m"), "wrong", "sign"),
        (Q("600 N/m"), "wrong", "power of ten"),
        (Q("0.7 N/m"), "wrong", "other"),
        (Q("0 N/m"), "wrong", "other"),
        (math.nan * Q("N/m"), "wrong", "form"),
        (0.6j * Q("N/m"), "wrong", "form"),
        (Q("1.667 m/N"), "mistake", "Compliance."),
        (Q("2.4 N/m"), "mistake", "Guided."),
        (..., "blank", "blank"),
        ("1,500 N/m", "review", "unreadable"),
        ("N/m", "review", "unreadable"),
        ((0, 6), "review", "unreadable"),
        (True, "review", "unreadable"),
        (sp.Symbol("k"), "review", "unreadable"),
    ],
)
def test_a_miss_is_diagnosed_without_the_answer(stiffness, k, status, cause):
    verdict = stiffness(k=k)
    assert (verdict.status, verdict.cause) == (status, cause)
    assert verdict.credit == (0.5 if cause == "Guided." else 0)
    assert "0.6" not in verdict.message


@pytest.mark.parametrize("size", [3e-30, 3e-9, 3.0, 3e12])
def test_tolerance_is_as_strict_at_any_size(marker_for, size):
    judge = marker_for(f"d = Q('{size} m'); ask.number('d', unit='m')")
    for factor, right in [(0.99, True), (1.01, True), (0.9898, False), (1.0102, False), (0, False)]:
        assert (judge(d=factor * size * Q("m")).status == "right") == right


def test_angles(marker_for):
    in_degrees = marker_for("a = Q('30 deg'); ask.number('a', unit='deg')")
    for a in (30, math.pi / 6, "30°", Q("523.6 mrad"), sp.pi / 6):
        assert in_degrees(a=a).status == "right"
    assert in_degrees(a="30 rad").cause == in_degrees(a="0.5236°").cause == "degrees"
    assert marker_for("a = np.pi / 6; ask.number('a', unit='rad')")(a=30).cause == "degrees"


def test_a_plain_number_is_a_percentage_only_where_one_is_asked_for(marker_for):
    in_percent = marker_for("e = 0.002; ask.number('e', unit='%')")
    assert {in_percent(e=e).status for e in (0.2, Fraction(1, 500), "2000 ppm")} == {"right"}
    assert in_percent(e="0.002 %").cause == "power of ten"
    assert marker_for("e = 0.002; ask.number('e')")(e=0.2).cause == "power of ten"


def test_hertz_and_radians_per_second_differ_by_two_pi(marker_for):
    in_hertz = marker_for("f = Q('1 kHz'); ask.number('f', unit='Hz')")
    assert in_hertz(f="6283 rad/s").status == in_hertz(f="1000 1/s").status == "right"
    assert in_hertz(f="6283 Hz").cause == in_hertz(f="6283 1/s").cause == "two pi"
    assert marker_for("w = Q('6283 1/s'); ask.number('w', unit='rad/s')")(w="1 kHz").credit == 1


def test_a_temperature_rise_may_be_in_celsius(marker_for):
    assert marker_for("rise = Q('50 K'); ask.number('rise', unit='K')")(rise="50 °C").credit == 1


def test_zero(marker_for):
    judge = marker_for("d = Q('1e-25 m'); ask.number('d', unit='nm', zero_within='1e-6 nm')")
    assert [judge(d=d).credit for d in (0, "-1e-7 nm", "1e-5 nm")] == [1, 1, 0]


def test_follow_through(marker_for):
    judge = marker_for("""
        force, a = Q("2 N"), Q("2 m")
        ask.number("a", unit="m", either_sign=True)
        b = force * a**3
        ask.number("b", unit="N m^3", follows=lambda a: force * a**3)
    """)
    followed = judge(a="3 m", b="54 N m^3")
    assert (followed.status, followed.credit) == ("follow-through", 1)
    assert judge(a="3 m", b="16 N m^3").status == "right"
    assert judge(a="2.015 m", b="16.36 N m^3").status == "right", "rounding that has been cubed"
    assert judge(b="16 N m^3").status == "right"
    assert judge(a="3 m", b="50 N m^3").status == "wrong"
    assert judge(a="0 m", b="0 N m^3").status == "wrong", "zero follows from zero for free"
    assert judge(a="-2 m", b="-16 N m^3").cause == "sign"
    assert judge(a="1e200 m", b="1 N m^3").status == "wrong"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("ask.number('k')", "no cell has assigned"),
        ("k = Q('1 N'); ask.number('k', unit='m')", "does not suit"),
        ("k = 0.0; ask.number('k')", "zero_within"),
        ("k = 1.0; ask.number('k', tolerance=5)", "fraction"),
        ("k = 1.0; ask.number('k', points=0)", "points"),
        ("k = 1.0; ask.number('k', mistakes=[ask.mistake(1 / k, 'Over.')])", "cannot be told"),
        ("k = 1.0; ask.number('k', follows=lambda j: j)", "no earlier number"),
        ("j = k = 1.0; ask.number('j'); ask.number('k', follows=lambda j: 2 * j)", "not the sol"),
    ],
)
def test_an_unsound_question_is_refused(marker_for, code, cause):
    with pytest.raises(AssignmentError, match=cause):
        marker_for(code)


def test_an_answer_is_echoed_in_the_unit_asked_for():
    speck = Q("2 N/m") / Q("1 MHz") ** 2
    assert capture_number(speck, "ng").text == "2 ng"
    assert capture_number(Q("3 kHz"), "rad/s").text == "3 kHz"


def test_a_frequency_that_was_only_renamed_is_told_so(marker_for):
    renamed = Q("3.6 kHz").to("rad/s")
    verdicts = [
        marker_for("w = Q('22619 rad/s'); ask.number('w', unit='rad/s')")(w=renamed),
        marker_for("f = Q('3.6 kHz'); ask.number('f', unit='Hz')")(f=Q("22619 rad/s").to("Hz")),
        marker_for("k = Q('0.5116 N/m'); ask.number('k', unit='N/m')")(k=Q("1 µg") * renamed**2),
    ]
    for verdict in verdicts:
        assert (verdict.status, verdict.cause) == ("wrong", "two pi")
        assert ".to() changes only the name" in verdict.message
    length = marker_for("s = Q('6.283 m'); ask.number('s', unit='m')")(s="1 m")
    assert length.cause == "two pi" and ".to()" not in length.message
