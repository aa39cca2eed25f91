"""A chapter as a live page: which of its cells can run in a browser, and the key to its questions.

The cells are tried here just as they will be there, with only the browser's libraries to import.
"""

import ast
import sys
from collections.abc import Sequence
from contextlib import chdir
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import SimpleNamespace

import jupytext

from beamlib.course.web.page import LivePage
from beamlib.course.web.runtime import browser_libraries
from beamlib.grading.authoring.scheme import Scheme
from beamlib.grading.authoring.source import without_magics
from beamlib.grading.marking import names
from beamlib.grading.marking.browser import requests
from beamlib.grading.marking.browser.notebook import Failure
from beamlib.grading.marking.checks import pack
from beamlib.grading.marking.key import Key, Question

_NOT_TO_BE_RUN = {"try-it", "remove-cell", "remove-input", "hide-cell", "hide-input"}


def plan(chapter: Path) -> LivePage | None:
    """This leaves the process unable to import anything else."""
    if "{code-cell}" not in chapter.read_text("utf-8"):
        return None
    cells = jupytext.read(chapter, fmt="md:myst").cells
    code = [without_magics(cell.source) if cell.cell_type == "code" else "" for cell in cells]
    tags = [set(cell.metadata.get("tags", [])) for cell in cells]
    kept = ["" if _is_scheme(source) else source for source in code]
    _keep_to_the_browsers_libraries()
    page, key = LivePage([]), Key(chapter.stem, {})

    def tried(place: int) -> Failure | None:
        sources = (*kept[:place], code[place])
        with chdir(chapter.parent):
            return requests.Page([{"source": s} for s in sources], key, lambda: None).run()

    for place, source in enumerate(code):
        if _is_scheme(source):
            if failure := tried(place):
                raise ValueError(f"A try_it cannot be marked in a browser. {failure.message}")
            asked = Scheme.of(requests.Page.notebook.namespace).questions
            page.questions[str(place - 1)] = _only_question(asked, code, tags, place)
            key.questions.update(asked)
        elif source and not tags[place] & _NOT_TO_BE_RUN:
            if failure := tried(place):
                library = requests.missing_library(failure)
                why = f"uses {library}, so it " if library else ""
                page.needs[str(place)] = f"This cell {why}needs Jupyter to run."
            else:
                page.runnable.append(str(place))
    page.sets.append({"cells": kept, "key": pack(key.to_json())})
    return page


def _is_scheme(source: str) -> bool:
    return "ask.try_it(" in source


def _only_question(
    asked: dict[str, Question], code: list[str], tags: list[set[str]], place: int
) -> str:
    (name, question), *others = asked.items()
    binders = [at for at, source in enumerate(code) if question.form.units.keys() & _bound(source)]
    if others or binders != [place - 1] or "try-it" not in tags[place - 1]:
        raise ValueError(
            f"{name} must be the one question of its try_it, and be assigned only in the cell "
            "before, which is tagged try-it."
        )
    return name


def _bound(source: str) -> list[str]:
    return names.bound(ast.parse(source).body)


def _keep_to_the_browsers_libraries() -> None:
    allowed = {"beamlib", *sys.stdlib_module_names, *browser_libraries()}

    def is_there(module: str) -> bool:
        return module.partition(".")[0] in allowed or module.startswith("_")

    def find_spec(
        name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        return PathFinder.find_spec(name, path) if is_there(name) else None

    for name in [name for name in sys.modules if not is_there(name)]:
        del sys.modules[name]
    sys.meta_path[sys.meta_path.index(PathFinder)] = SimpleNamespace(find_spec=find_spec)
