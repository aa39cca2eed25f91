"""Right answers in the forms that tools leave them in, and what a near miss is told."""

import mpmath
import numpy as np
import pint
import pytest
import sympy as sp

from beamlib import quantity as Q

u, v, L, delta, t = sp.symbols("u v L delta t", positive=True)
eta, n, m = sp.Symbol("eta", real=True), *sp.symbols("n m", integer=True)
ROOTS = np.roots([1, -2, 1, -2])  # 2 and ±i

TWOS = {
    "complex dtype": ROOTS[np.argmin(abs(ROOTS.imag))],
    "filtered roots": ROOTS[abs(ROOTS.imag) < 1e-9],
    "double root": 2 + 3e-8j,
    "0-d array": np.array(2.0),
    "nested array": np.array([[2 + 0j]]),
    "object array": np.array([sp.Integer(2)]),
    "float32": np.float32(2),
    "mpmath": mpmath.mpc(2, 0),
    "solve": sp.solve(u**2 - 4, u),
    "solve as a dictionary": sp.solve(u**2 - 4, u, dict=True),
    "solveset": sp.solveset(u - 2, u),
    "linsolve": sp.linsolve([u - 2], u),
    "equation": sp.Eq(u, 2),
    "reversed equation": sp.Eq(2, u, evaluate=False),
    "matrix of one": sp.Matrix([2]),
    "integral": sp.Integral(u, (u, 0, 2)),
    "double integral": sp.Integral(8 * u * v, (u, 0, 1), (v, 0, 1)),
    "nested integral": sp.Integral(u * sp.Integral(6, (v, 0, u)), (u, 0, 1)),
    "integral over a kink": sp.Integral(4 * abs(eta) / 5, (eta, -1, 2)),
    "integral of zero": 2 + sp.Integral(eta**3, (eta, -1, 1)),
    "sum": sp.Sum(sp.S.Half**n, (n, 0, sp.oo)),
    "double sum": sp.Sum(n * m, (n, 0, 1), (m, 1, 2)) - 1,
    "product": sp.Product(n, (n, 1, 2)),
    "derivative": sp.Derivative(2 * u, u),
    "derivative at a point": sp.Derivative(u**2, u).subs(u, 1),
    "limit": sp.Limit(sp.sin(2 * u) / u, u, 0),
    "series": sp.series(2 * sp.cos(u), u, 0, 2),
}

QUESTIONS = {
    "number": "a = 2.0; ask.number('a', tolerance=1e-7)",
    "expression": "a = sp.Integer(2); ask.expression('a')",
    "function": "a = lambda x: 2.0; ask.function('a', inputs={'x': (1, 2)}, tolerance=1e-7)",
    "design": """
        a = 2.0
        limit = ask.limit("it", lambda a: a, at_least=1.9999999, at_most=2.0000001)
        ask.design("d", answers={"a": ""}, limits=[limit])
    """,
}


@pytest.fixture(scope="module", params=QUESTIONS)
def two(request, marker_for):
    judge = marker_for(QUESTIONS[request.param])
    return lambda value: judge(a=(lambda x: value) if request.param == "function" else value)


@pytest.mark.parametrize("form", TWOS)
def test_a_number_is_right_in_any_form_and_any_kind_of_question(two, form):
    assert two(TWOS[form]).status == "right"


@pytest.mark.parametrize(
    "value",
    [2 + 0.01j, ROOTS, sp.Integral(9 * u * v, (u, 0, 1), (v, 0, 1)), sp.O(u), {1, 2}, np.str_("x")],
    ids=range(6),
)
def test_a_wrong_number_in_such_a_form_earns_nothing(two, value):
    assert two(value).credit == 0


@pytest.mark.parametrize("make", [Q, pint.Quantity], ids=["ours", "Pint's"])
def test_a_quantity_may_hold_such_numbers(marker_for, make):
    number = marker_for("a = Q('2 mm'); ask.number('a', unit='mm')")
    function = marker_for("a = lambda x: 2e-3; ask.function('a', inputs={'x': (1, 2)}, unit='m')")
    side = make("1 mm")
    for length in [
        side * TWOS["complex dtype"], side * TWOS["filtered roots"], [2 * side],
        side * TWOS["double integral"], side * sp.pi * 0.63662, (8 * side**3) ** sp.Rational(1, 3),
        (make("8 N") * side**2 / make("1 MPa") / make("1 m") * 1000) ** sp.Rational(1, 3),
        (make("8 N") * side**4 / make("1 GPa") / make("1 um") ** 2 / make("1 m")) ** (1 / 3),
    ]:  # fmt: skip
        assert number(a=length).status == "right"
        assert function(a=lambda x, length=length: length).status == "right"


def test_a_choice_may_come_from_an_array(marker_for):
    judge = marker_for("c = ['a', 'c']; ask.choice('c')")
    assert judge(c=np.array(["c", "a"])).status == judge(c=frozenset("ac")).status == "right"
    assert marker_for("c = 2; ask.choice('c')")(c=np.int64(2)).status == "right"


@pytest.fixture(scope="module")
def shortening(marker_for):
    return marker_for("""
        L, delta = sp.symbols("L delta", positive=True)
        s = 4 * delta**2 / (7 * L)
        ask.expression("s")
    """)


def test_a_leading_term_may_keep_its_order_term(shortening):
    assert shortening(s=4 * delta**2 / (7 * L) + sp.O(delta**4)).status == "right"
    assert shortening(s=delta**2 * (4 / (7 * L) + sp.O(delta**2))).status == "right"
    assert shortening(s=delta**2 / L + sp.O(delta**4)).cause == "factor"


def test_unevaluated_integrals_in_symbols(marker_for):
    judge = marker_for("""
        L, t = sp.symbols("L t", positive=True)
        moment = L * t**3 / 16
        ask.expression("moment")
    """)
    width, across = 2 * L * abs(eta) / t, (eta, -t / 2, t / 2)
    plain = sp.Symbol("eta")
    for moment in [
        sp.Integral(eta**2 * width, across),
        sp.Integral(eta**2 * width, across).xreplace({eta: plain}),
        sp.Integral(eta**2, (sp.Symbol("z"), -width / 2, width / 2), across),
        2 * sp.Integral(sp.Integral(eta**2, (u, 0, 2 * L * eta / t)), (eta, 0, t / 2)),
        sp.Limit(L * t**2 * sp.sin(t * u) / (16 * u), u, 0),
        sp.Derivative(sp.Integral(L**2 * u**2 * 3 / 32, (u, 0, t)), L),
    ]:
        assert judge(moment=moment).status == "right", moment


def test_an_unevaluated_integral_or_derivative_of_a_matrix(marker_for):
    judge = marker_for("L = sp.Symbol('L'); K = sp.Matrix([L**2, L**3]); ask.expression('K')")
    for K in [
        sp.Integral(sp.Matrix([2 * u, 3 * u**2]), (u, 0, L)),
        L * sp.Integral(sp.Matrix([1, 2 * u]), (u, 0, L)),
        sp.Derivative(sp.Matrix([L**3 / 3, L**4 / 4]), L),
    ]:
        assert judge(K=K).status == "right", K


def test_a_near_miss_is_told_the_precision_and_not_the_way(marker_for):
    judge = marker_for("d = Q('187.5 nm'); ask.number('d', unit='nm')")
    above, below = judge(d="190 nm"), judge(d="180 nm")
    assert above == below
    assert (above.status, above.cause, above.credit) == ("wrong", "close", 0)
    assert "within 1 %. Keep 4 figures" in above.message
    assert judge(d="210 nm").cause == "other"


def test_a_near_miss_of_what_follows_or_of_a_size(marker_for):
    judge = marker_for("""
        a = 1.0
        ask.number("a")
        b = 2.0
        ask.number("b", either_sign=True, tolerance=0.001, follows=lambda a: 2 * a)
    """)
    assert "within 0.1 %" in judge(a=3, b=6.1).message
    assert judge(a=1, b=-2.05).cause == "close"


def test_near_misses_of_the_other_kinds(marker_for, shortening):
    assert "within 0.5 %" in shortening(s=0.58 * delta**2 / L).message
    assert shortening(s=7 * delta**2 / (12 * L)).cause == "factor", "no figure was rounded"
    function = marker_for("f = lambda x: x**2; ask.function('f', inputs={'x': (1.0, 2.0)})")
    assert "within 0.1 %" in function(f=lambda x: x**2 + 0.02).message
    assert function(f=lambda x: x**2 + 1).cause == "other"
    design = marker_for(QUESTIONS["design"])
    assert "above its limit, by less than 2 %. That is close" in design(a=2.01).message
    assert "close" not in design(a=1).message


def test_another_quantity_is_not_taken_for_a_missing_unit(marker_for):
    judge = marker_for("""
        d = Q("150 nm")
        ask.number("d", unit="nm", mistakes=[ask.mistake(0.001, "Strain.")])
    """)
    assert judge(d=0.001).message == judge(d="0.1 %").message == "Strain."
    for d in (0.002, Q("1 µm") / Q("1 mm") * 2):
        assert "such as a strain" in judge(d=d).message
    for d in (150, 1.5e-7):
        assert judge(d=d).message.startswith("The unit is missing.")


def test_a_function_that_returns_another_quantity_gets_its_known_message(marker_for):
    judge = marker_for("""
        f = lambda x: 2 * x
        ask.function("f", unit="m", inputs={"x": (1.0, 2.0)},
                     mistakes=[ask.mistake(lambda x: 3 * x * Q("Pa"), "Stress.")])
    """)
    assert judge(f=lambda x: 3 * x * Q("Pa")).message == "Stress."
    assert judge(f=lambda x: 3 * x * Q("N")).cause == "dimension"
