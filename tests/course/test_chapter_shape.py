"""What every chapter has: things to move early on, short questions, and results with names."""

import ast

import jupytext
import pytest
from browser_tools import CHAPTERS, ROOT

from beamlib.grading.marking import names


@pytest.fixture(params=CHAPTERS)
def cells(request):
    return jupytext.read(ROOT / "chapters" / f"{request.param}.md").cells


def test_three_explorers_and_the_first_in_the_first_third(cells):
    words = [len(cell.source.split()) * (cell.cell_type == "markdown") for cell in cells]
    places = [n for n, c in enumerate(cells) if c.cell_type == "code" and "Explorer(" in c.source]
    assert len(places) >= 3
    assert sum(words[: places[0]]) < sum(words) / 3


def test_three_short_questions_each_with_its_solution(cells):
    places = [n for n, cell in enumerate(cells) if "try-it" in cell.metadata.get("tags", [])]
    assert len(places) >= 3
    for place in places:
        statement, _, marking, solution = cells[place - 1 : place + 3]
        assert "Try it" in statement.source and "ask.try_it(" in marking.source
        assert marking.metadata.jupyter["source_hidden"] and "remove-cell" in marking.metadata.tags
        assert solution.source.startswith(":::{dropdown} Worked solution")


def test_no_cell_shows_a_bare_tuple_or_overwrites_its_own_input(cells):
    for cell in (cell for cell in cells if cell.cell_type == "code"):
        statements, read, made = ast.parse(cell.source).body, set(), set()
        assert not ast.unparse(statements[-1]).startswith("sp.Tuple(")
        for statement in statements:
            own = set(names.bound([statement]))
            is_simple = isinstance(statement, ast.Assign | ast.AugAssign | ast.Expr)
            read |= names.used([statement]) - made - (set() if is_simple else own)
            made |= own
        assert read & made == set(), cell.source
