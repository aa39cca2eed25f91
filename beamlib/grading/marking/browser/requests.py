"""Answer what a page asks: run a cell, check an answer, or put the answers into Python."""

import ast
import json
import os
import warnings
from collections.abc import Callable, Collection, Sequence
from contextlib import chdir
from functools import lru_cache
from typing import NotRequired, TypedDict

from beamlib.grading.marking import cards, names
from beamlib.grading.marking.browser import paper
from beamlib.grading.marking.browser.notebook import Failure, Notebook
from beamlib.grading.marking.browser.outputs import Output, Outputs, described
from beamlib.grading.marking.browser.statements import Statement, parse
from beamlib.grading.marking.checks import Checks, unpack_text
from beamlib.grading.marking.key import Form, Key
from beamlib.grading.marking.marker import capture, forms_to_capture, mark_question
from beamlib.grading.marking.verdict import Verdict
from beamlib.quantities import quantity

MAX_CHARACTERS = 50_000

_ONLY_IN_JUPYTER = {
    "scipy": "SciPy",
    "skfem": "scikit-fem",
    **dict.fromkeys(("matplotlib", "cycler", "figures"), "Matplotlib"),
    **dict.fromkeys(("ipywidgets", "anywidget", "traitlets", "IPython"), "widgets"),
}


class Cell(TypedDict):
    source: str
    question: NotRequired[str]
    stub: NotRequired[str]
    """What a question's box first held. It runs first, so its symbols outlive being typed over."""


class Page:
    """The cells of a page from its top, as the reader has them. The last is the one in question."""

    notebook = Notebook()

    def __init__(self, cells: list[Cell], key: Key, on_statement: Callable[[], object]) -> None:
        self.key, self.on_statement, self.outputs = key, on_statement, Outputs()
        self.code: list[str] = []
        self.earlier: list[Statement] = []
        self.last: Sequence[Statement] = ()
        self.unreadable = ""
        for cell in cells:
            self._read(cell)

    def _read(self, cell: Cell) -> None:
        self.earlier += [*self.last, *parse(cell.get("stub", ""))]
        code, self.unreadable = cell["source"], ""
        try:
            if len(code) > MAX_CHARACTERS:
                raise ValueError(f"A cell may hold {MAX_CHARACTERS:,} characters.")
            if "question" in cell:
                code = paper.as_python(
                    code, self.key.questions[cell["question"]].form, self.earlier
                )
            self.last = parse(code)
        except (SyntaxError, ValueError, RecursionError) as error:
            self.unreadable = str(error) if isinstance(error, ValueError) else described(error)
            self.last = _failing(names.meant(code) or [cell.get("question", "_")], self.unreadable)
        self.code.append(code)

    def run(self, also: Collection[str] = ()) -> Failure | None:
        if self.unreadable:
            return Failure(self.unreadable, SyntaxError())
        check = Checks(self.notebook.namespace, self.key.forms, self.key)
        try:
            self.notebook.run(
                self.earlier,
                self.last,
                self.outputs,
                start={"quantity": quantity, "check": check},
                also=also,
                on_statement=self.on_statement,
            )
        except Failure as failure:
            return failure
        return None


def handle(text: str, on_statement: Callable[[], object] = lambda: None) -> str:
    """From a request to its reply, both JSON. ``on_statement`` lets the page time each step."""
    request = json.loads(text)
    on_statement()
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        page = Page(request["cells"], _key(request["key"]), on_statement)
    with chdir(request.get("folder") or os.curdir):
        match request["do"]:
            case "run":
                return json.dumps(_run(page))
            case "check":
                return json.dumps(_check(page, request["cells"][-1]["question"]))
    return json.dumps({"code": [*map(_with_stub, request["cells"], page.code)]})


def _failing(meant: list[str], why: str) -> Sequence[Statement]:
    """In place of a cell that cannot be read, so that no older value stands in for its own."""
    return parse(f"if True: raise SyntaxError({why!r}); {' = '.join(meant)} = None")


@lru_cache
def _key(packed: str) -> Key:
    return Key.from_json(unpack_text(packed))


def _run(page: Page) -> dict[str, object]:
    failure = page.run()
    if failure and (library := missing_library(failure)):
        note = f"This needs {library}, and so needs Jupyter. The book's own output is below."
        return {"outputs": [{"text": note}], "needs": library}
    if failure:
        page.outputs.fail(failure.message.replace("`", ""))
    return {"outputs": page.outputs.items}


def _check(page: Page, name: str) -> dict[str, object]:
    question = page.key.questions[name]
    form = question.form
    forms = forms_to_capture(form, page.key.forms)
    follows = question.expected.get("follows")
    others = {other.name for other in forms} if follows else set()
    read: list[Output] = []
    if failure := page.run({*others, *form.units}):
        library = missing_library(failure)
        advice = f"The page has no {library}. Use NumPy, SymPy and beamlib, or work in Jupyter."
        verdict = Verdict("review", advice if library else failure.message)
    else:
        page.on_statement()
        answers = capture(forms, page.notebook.namespace)
        verdict = mark_question(page.key, name, answers)
        given = {part: answers[part].text for part in form.units if answers[part].state == "given"}
        read = _as_read(form, given, page)
    symbol, title, _ = cards.look(verdict)
    return {
        "status": verdict.status,
        "title": f"{symbol} {title}",
        "points": cards.points_text(form, verdict),
        "earned": form.points * verdict.credit,
        "message": verdict.message,
        "read": read,
        "outputs": page.outputs.items,
        "hints": question.hints if verdict.credit < 1 else [],
    }


def _as_read(form: Form, given: dict[str, str], page: Page) -> list[Output]:
    if form.kind == "expression" and given:
        import sympy as sp

        value = page.notebook.namespace[form.name]
        return [{"text": given[form.name], "latex": sp.latex(value)}]
    if form.kind in ("number", "design"):
        return [{"text": f"{part} = {text}"} for part, text in given.items()]
    return []


def missing_library(failure: Failure) -> str:
    module = failure.cause.name if isinstance(failure.cause, ModuleNotFoundError) else ""
    package = (module or "").partition(".")[0]
    return _ONLY_IN_JUPYTER.get(package, package)


def _with_stub(cell: Cell, code: str) -> str:
    """For a notebook, an answer needs back whatever of its stub was typed over."""
    stub = cell.get("stub", "")
    present = set(names.meant(code))
    lost = (s.node for s in parse(stub) if not s.binds <= present)
    lines = [ast.get_source_segment(stub, node) or ast.unparse(node) for node in lost]
    return "\n".join([*(line for line in lines if line not in code), code])
