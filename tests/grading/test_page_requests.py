"""What a page asks of Python, tried here without a browser."""

import json

import nbformat
import pytest
import sympy as sp
from browser_tools import ROOT

from beamlib.course.web.assignments import as_set
from beamlib.grading.marking.browser.formula import Unclear, to_python
from beamlib.grading.marking.browser.requests import handle

ASSIGNMENT = as_set(nbformat.read(ROOT / "exercises" / "02_cantilevers.ipynb", 4))
STUBS = {
    "thickness": "thickness = ...",
    "end_rise": "end_rise = ...",
    "wedge_moment": "wedge_moment = ...",
    "wedge_tip": "wedge_tip = ...",
    "smaller_copy": "smaller_copy = ...",
    "tip_loads": "def tip_loads",
    "latch": "latch_length = ...",
}


def request(do, cells):
    return json.loads(handle(json.dumps({"do": do, "key": ASSIGNMENT["key"], "cells": cells})))


def cells_with(**typed):
    cells = [{"source": source} for source in ASSIGNMENT["cells"]]
    for name, text in typed.items():
        last = next(n for n, source in enumerate(ASSIGNMENT["cells"]) if STUBS[name] in source)
        cells[last] = {"source": text, "stub": ASSIGNMENT["cells"][last], "question": name}
    return cells[: last + 1]


def check(**typed):
    return request("check", cells_with(**typed))


def run(*sources):
    return request("run", [{"source": source} for source in sources])


def printed(*sources):
    return "".join(output["text"] for output in run(*sources)["outputs"]).strip()


@pytest.mark.parametrize(
    "text",
    [
        "2.38 µm",
        "  2.38um  # from the stiffness\n",
        "2,38 µm",
        "t ≈ 2.38 µm",
        "t = 2.38 µm",
        "2.38×10^-6 m",
        "2.38e-6 m",
        "thickness = 2.38 µm  # a quantity in µm, or any compatible unit",
        "thickness = ...\n2380 nm",
        'quantity("2.38 µm")',
        "k = test_force / test_deflection\nlength * (4*k/(modulus*width))^(1/3)",
        "thickness = length * (4*test_force/test_deflection/modulus/width)^(1/3)",
        "thickness = length * (\n4 * test_force / test_deflection / modulus / width\n) ** (1 / 3)",
    ],
)
def test_a_number_may_be_typed_as_on_paper_or_in_python(text):
    reply = check(thickness=text)
    assert (reply["status"], reply["earned"], reply["hints"]) == ("right", 2, [])


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("2.38", "wrong", "unit is missing"),
        ("2.38 kg", "wrong", "dimension"),
        ("2,380 nm", "review", "2,380"),
        ("2.38 furlongz", "review", "furlongz"),
        ("", "blank", ""),
        ("thickness = ...", "blank", ""),
        ("thickness = 1 / 0", "review", "Line 1: ZeroDivisionError"),
        ("a = 1\nif a\n    b = 2\nthickness = b", "review", "Line 2: SyntaxError"),
        ("raise SystemExit", "review", "SystemExit"),
        ("x" * 60_000, "review", "50,000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_answer_is_told_why(text, status, words):
    reply = check(thickness=text)
    assert (reply["status"], reply["earned"]) == (status, 0) and words in reply["message"]


@pytest.mark.parametrize(
    "text",
    [
        "11 q0 L^4/120EI",
        "y(L) = 11 q0 L^4/120EI",
        "11*q_0*L**4/(120*EI)",
        "11q₀L⁴/(120 EI)",
        "(11/120) q_{0} L^{4}/EI",
        "wedge_tip = 11*q0*L^4/(120*EI)  # a SymPy expression",
        "sp.Rational(11, 120) * q_0 * L**4 / EI",
    ],
)
def test_a_formula_is_typeset_as_it_was_understood(text):
    reply = check(wedge_tip=text)
    assert reply["status"] == "right"
    assert reply["read"][0]["latex"] == r"\frac{11 L^{4} q_{0}}{120 EI}"


F, L, EI, x, delta = SYMBOLS = sp.symbols("F L EI x delta", positive=True)
VARIABLES = {symbol.name: symbol.name for symbol in SYMBOLS}


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("FL^3/3EI", F * L**3 / (3 * EI)),
        ("-x^2", -(x**2)),
        ("2^3^2", 512),
        ("L^-2", L**-2),
        ("L^(1/3)", sp.cbrt(L)),
        ("L/2*x", L * x / 2),
        ("L/x/2", L / (2 * x)),
        ("F(L − x)²·δ", F * (L - x) ** 2 * delta),
        ("½ F x", F * x / 2),
        ("√(L x) sin(πx/L)^2", sp.sqrt(L * x) * sp.sin(sp.pi * x / L) ** 2),
        ("ln(2)", sp.log(2)),
        ("F [L + (x - 1)/2]", F * (L + (x - 1) / 2)),
        ("[F L, x]", [F * L, x]),
    ],
)
def test_paper_has_its_usual_meaning(text, meant):
    assert eval(to_python(text, VARIABLES), {"sp": sp} | {s.name: s for s in SYMBOLS}) == meant


@pytest.mark.parametrize(
    "text", ["1/2 F L", "1/2FL", "F/3 EI", "F/2(L - x)", "L 2", "0,5 F", "z", "(L", "L +", "sin x"]
)
def test_what_could_mean_two_things_or_none_is_refused(text):
    with pytest.raises(Unclear):
        to_python(text, VARIABLES)


def test_symbols_outlive_an_earlier_answer_that_is_typed_over_or_broken():
    for earlier in ("q0 (L - x)^2/6", "wedge_moment = sp.integrate(", "wedge_moment = 1 / 0"):
        assert check(wedge_moment=earlier, wedge_tip="11 q0 L^4/120EI")["status"] == "right"


def test_a_wrong_number_follows_through():
    working = "-6*friction*spike_height * (length**2 - setback**2) / (modulus*width*thickness**3)"
    assert check(thickness="3 µm", end_rise=working)["status"] == "follow-through"
    assert check(thickness="2.378 µm", end_rise=working)["status"] == "right"
    assert "`thickness`, which is not answered" in check(end_rise=working)["message"]
    assert "`thickness`, whose code" in check(thickness="3 zorg", end_rise=working)["message"]


def test_a_design_and_a_choice_are_typed_plainly():
    sizes = "latch_length = 200 µm\nlatch_thickness = 3 µm\nlatch_width = 0.035 mm"
    assert {"text": "latch_width = 35 µm"} in check(latch=sizes)["read"]
    assert [check(smaller_copy=letter)["status"] for letter in ("c", "")] == ["right", "blank"]


def test_the_answers_become_a_notebooks_python():
    cells = cells_with(thickness="2.38 µm", wedge_moment="q0 (L - x)^2/6", smaller_copy="c")
    namespace = {}
    for code in request("translate", cells)["code"]:
        exec(code, namespace)
    q_0, L, x = (namespace[name] for name in ("q_0", "L", "x"))
    assert namespace["wedge_moment"] == q_0 * (L - x) ** 2 / 6
    assert (namespace["thickness"].m_as("µm"), namespace["smaller_copy"]) == (2.38, "c")


def test_only_what_a_cell_depends_on_is_run():
    assert printed("a = 2\nprint('no')", "while True: pass", "b = a + 1\n1 / 0", "b") == "3"
    assert printed("import scipy_is_absent, math", "math.floor(2.5)") == "2"


@pytest.mark.parametrize(
    ("cells", "result"),
    [
        (["n = 1", "n += 1", "n"], "2"),
        (["rows = []", "rows.append(1)", "rows.append(2); len(rows)"], "2"),
        (["rows = []", "def add(): rows.append(1)", "add()", "len(rows)"], "1"),
        (["rows = []", "def add(to): to.append(1)", "add(rows)", "len(rows)"], "1"),
        (["def f(): return k", "k = 1", "v = f()", "k = 2", "v, f()"], "(1, 2)"),
        (["n = 0", "def up():\n global n; n += 1", "up()", "n"], "1"),
        (["a = 1", "if False: a = 2", "a"], "1"),
        (["from math import *", "floor(pi)"], "3"),
        (["q = quantity('1 m')", "m = q.m; q.ito('mm'); m"], "1.0"),
        (["import numpy as np; g = np.arange(3)", "g += 1; int(g.sum())"], "6"),
        (["it = iter([1, 2])", "a = next(it)", "a, next(it)"], "(1, 2)"),
        (["it = iter([1, 2])", "a = next(it)", "next(it)"], "2"),
    ],
)
def test_a_cell_gives_what_a_notebook_would_however_often_it_is_run(cells, result):
    assert [printed(*cells) for _ in range(3)] == [result] * 3


def test_an_edit_above_is_noticed():
    for k in (1, 2, 1):
        assert printed(f"k = {k}", "def f(): return k", "v = f() * 10", "v") == f"{k}0"
    assert "whose code failed" in printed("k = 1", "k = (", "k")


def test_output_is_typeset_ordered_and_limited():
    outputs = run("import sympy as sp", "print('a'); display(sp.pi); sp.sqrt(2)")["outputs"]
    assert [o.get("latex", o["text"]).split()[-1] for o in outputs] == ["a", r"\pi", r"\sqrt{2}"]
    assert len(printed("for n in range(10**5): print(n)")) < 21_000
