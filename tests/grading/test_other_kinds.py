"""Functions, multiple choice and designs."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from beamlib import quantity as Q
from beamlib.grading import AssignmentError
from beamlib.grading.marking import marker


@pytest.fixture(scope="module")
def moment(marker_for):
    return marker_for("""
        def f(x, span, loads):
            return loads.sum() * (span - x)
        ask.function("f", unit="N m", inputs={
            "span": ("1 nm", "9 nm"),
            "x": lambda rng, span: rng.uniform(0, span),
            "loads": lambda rng: [rng.uniform(1e-9, 2e-9) for _ in range(3)],
        }, mistakes=[ask.mistake(lambda x, span, loads: loads.sum() * x, "From the tip.")])
    """)


def spoils_its_input(x, span, loads):
    loads *= span - x
    return loads.sum()


@pytest.mark.parametrize(
    ("f", "status", "cause"),
    [
        (lambda a, b, c: sum(c) * b - sum(c) * a, "right", ""),
        (lambda a, b, c: sum(c) * (b - a) * Q("1000 N mm"), "right", ""),
        (spoils_its_input, "right", ""),
        (lambda a, b, c: sum(c) * a, "mistake", "From the tip."),
        (lambda a, b, c: sum(c) * (a - b), "wrong", "sign"),
        (lambda a, b, c: sum(c) * (b - a) * 1.1, "wrong", "factor"),
        (lambda a, b, c: sum(c) * (b - a) * Q("N"), "wrong", "dimension"),
        (lambda a, b, c: 0, "wrong", "other"),
        (lambda a, b, c: (a, b), "wrong", "size"),
        (lambda a, b, c: np.ones(10**6), "wrong", "form"),
        (lambda a, b, c: np.nan, "wrong", "form"),
        (lambda a, b, c: print(a), "wrong", "form"),
        (lambda a, b, c: 1 / 0, "wrong", "form"),
        (lambda a, b, c: sys.exit(), "wrong", "form"),
        (lambda a: a, "wrong", "form"),
        (3.0, "wrong", "form"),
        (lambda a, b, c: ..., "blank", "blank"),
    ],
    ids=range(17),
)
def test_functions(moment, f, status, cause):
    verdict = moment(f=f)
    assert (verdict.status, verdict.cause) == (status, cause)


def test_an_endless_function_is_stopped_with_or_without_signals(moment, monkeypatch):
    def endless(*_):
        while True:
            pass

    monkeypatch.setattr(marker, "SECONDS", 0.1)
    with ThreadPoolExecutor() as pool:
        verdicts = [moment(f=endless), pool.submit(moment, f=endless).result()]
    assert [verdict.status for verdict in verdicts] == ["review", "review"]


def test_choice(marker_for):
    judge = marker_for("c = 'b'; ask.choice('c', wrong={'a': 'Not a.'})")
    assert {judge(c=c).status for c in ("b", " B.", "(b)", ["b"])} == {"right"}
    assert judge(c="A").message == "Not a."
    assert {judge(c=c).status for c in ("c", "a, b", ["a", "b", "c"])} == {"wrong"}
    assert judge(c="it doubles").status == "review"
    assert judge(c="").status == "blank"
    assert marker_for("c = ['a', 'c']; ask.choice('c')")(c="C and A").status == "right"


@pytest.fixture(scope="module")
def spring(marker_for):
    return marker_for("""
        from math import sqrt
        from beamlib import POLYSILICON, Rectangle
        scale = Q("1 N")
        def rate(span, folds, factor=scale):
            Rectangle(width=span, thickness=span), POLYSILICON, np.pi
            return factor * sqrt(folds - 2) / span
        span, folds = Q("0.2 mm"), 6
        ask.design("spring", answers={"span": "µm", "folds": int}, limits=[
            ask.limit("the span", lambda span: span, at_most="300 µm"), ask.limit("the rate", lambda span, folds: rate(span, folds), at_least="9 kN/m", at_most=Q("11 kN/m")),
        ])
    """)  # noqa: E501


@pytest.mark.parametrize(
    ("span", "folds", "status", "words"),
    [
        ("100 µm", 3, "right", ""),
        (Q("0.1 mm") * 3, 11.0, "right", ""),
        ("400 µm", 18, "wrong", "the span is above its limit."),
        ("400 µm", 3, "wrong", "above its limit; the rate is below"),
        ("100 µm", 1, "wrong", "the rate cannot be worked out"),
        ("100 µm", 3.1, "wrong", "whole number"),
        ("100 µm", 10**9, "wrong", "at most 1000"),
        ("-100 µm", 3, "wrong", "greater than zero"),
        (100, 3, "wrong", "unit is missing"),
        ("100 µm", ..., "blank", "folds"),
    ],
)
def test_designs(spring, span, folds, status, words):
    verdict = spring(span=span, folds=folds)
    assert verdict.status == status
    assert words in verdict.message


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("lambda a: a, at_most=1", "above its limit"),
        ("lambda a: a, at_most='3 m'", "cannot be compared"),
        ("lambda: a, at_most=3", "solution's own a"),
        ("lambda a: f(a), at_most=3", "answers a question"),
        ("lambda a: a * len(things), at_most=3", "cannot travel"),
    ],
)
def test_an_unsound_design_is_refused(marker_for, limit, cause):
    with pytest.raises(AssignmentError, match=cause):
        marker_for(f"""
            a, things, f = 2.0, {{1}}, lambda x: x
            ask.function("f", inputs={{"x": (1, 2)}})
            ask.design("d", answers={{"a": ""}}, limits=[ask.limit("it", {limit})])
        """)


@pytest.mark.parametrize("text", ["2 and 8", "d. 2 and 8", 8, "0.5", "L/2", "θ", "it doubles"])
def test_an_options_own_text_is_asked_for_its_letter(marker_for, text):
    verdict = marker_for("c = 'd'; ask.choice('c', wrong={'a': 'Not a.'})")(c=text)
    assert (verdict.status, verdict.message) == ("review", 'Give the letter alone, as in "a".')


def test_numbered_options_are_asked_for_their_number(marker_for):
    judge = marker_for("c = 2; ask.choice('c')")
    assert [judge(c=c).status for c in (2, 3, "1 and 3")] == ["right", "wrong", "wrong"]
    assert all("option's number" in judge(c=c).message for c in ("b", "it doubles"))


@pytest.fixture(scope="module")
def pair(marker_for):
    return marker_for("""
        def f(x):
            return x**2, x**3
        ask.function("f", inputs={"x": (2.0, 3.0)}, mistakes=[
            ask.mistake(lambda x: (x**2, x**4), "One power too many.")
        ])
    """)


@pytest.mark.parametrize(
    ("f", "start", "end"),
    [
        (lambda x: (x, x**3), "The first value that it returns is wrong.", "work by hand."),
        (lambda x: [x**2, -(x**3)], "The second value", "counts as positive?"),
        (lambda x: np.array([x**2, 3 * x**3]), "The second value", "constant factor is wrong."),
        (lambda x: (x**2, 1.01 * x**3), "The second value", "small term left out."),
        (lambda x: (x, x), "The first value", "Also wrong: the second."),
        (lambda x: (x**2, x**2), "The second value", "work by hand."),
        (lambda x: (x**3, x**2), "It returns the right values", "wrong order."),
        (lambda x: (x**2, x**4), "One power", "too many."),
        (lambda x: (x, x, x), "This does not have the number of entries", "asked for."),
    ],
    ids=range(9),
)
def test_a_function_of_several_values_is_told_which_is_wrong(pair, f, start, end):
    verdict = pair(f=f)
    assert verdict.credit == 0
    assert verdict.message.startswith(start) and verdict.message.endswith(end)


def test_a_returned_value_may_be_an_array_or_zero(marker_for):
    judge = marker_for("""
        def f(n):
            return np.arange(n), 0, n
        ask.function("f", inputs={"n": (2, 9)})
    """)
    assert judge(f=lambda n: (np.arange(n), 1e-15, n)).status == "right"
    assert judge(f=lambda n: (np.arange(n), 1e-15, n + 1)).message.startswith("The third value")
    assert judge(f=lambda n: (np.arange(n), 1, n)).message.startswith("The second value")
    assert judge(f=lambda n: (np.ones(n), 0, n)).message.startswith("The first value")
