"""Every assignment in solutions/, released to 20 students. Choose one with ``-k NN_name``."""

import json

import pytest
from class_tools import SECRET, SOURCES, numbered, release_to

from beamlib.grading.authoring.assignment import Assignment
from beamlib.grading.authoring.audit import audit
from beamlib.grading.authoring.execution import run_cells
from beamlib.grading.classroom.handing_out.releasing import seed_for
from beamlib.grading.marking.answers import dump_answers, load_answers
from beamlib.grading.marking.marker import capture, mark

STUDENTS = 20
AUDITED = 3
"""The audit runs these students' solved and blank copies, and the confirmations and mistakes."""


@pytest.fixture(scope="module", params=SOURCES, ids=lambda path: path.stem)
def assignment(request):
    return Assignment(request.param)


@pytest.fixture(scope="module")
def issued(assignment, tmp_path_factory):
    return release_to(tmp_path_factory.mktemp("class"), assignment.path, numbered(STUDENTS)).release


def marks_for(path, key):
    cells = [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
    code = [(cell["id"], "".join(cell["source"])) for cell in cells]
    namespace = run_cells([cell for cell in code if not cell[0].startswith(("check", "score"))], {})
    return mark(key, load_answers(dump_answers(capture(key.forms, namespace))))


def test_solved_earns_everything_blank_nothing_and_each_mistake_its_message(assignment, issued):
    audited = issued.students[:AUDITED]
    seeds = [seed_for(SECRET, issued.assignment, student.id) for student in audited]
    assert assignment.variant(seeds[0]).numbers == audited[0].numbers
    audit(assignment, seeds)


def test_the_rest_of_the_class_earns_everything_solved_and_nothing_blank(issued):
    for student in issued.students[AUDITED:]:
        key = issued.key(student)
        solved, blank = (marks_for(path(student), key) for path in (issued.solved, issued.handout))
        assert {verdict.status for verdict in solved.verdicts.values()} == {"right"}, student
        assert {verdict.status for verdict in blank.verdicts.values()} == {"blank"}, student
        assert (solved.score, blank.score) == (key.points, 0)


def test_no_two_students_have_the_same_numbers(issued):
    assert len({str(student.numbers) for student in issued.students}) == STUDENTS


def test_asks_enough_and_of_each_main_kind(assignment):
    kinds = [form.kind for form in assignment.default.key.forms]
    assert len(kinds) >= 6
    assert {"number", "expression", "function"} <= set(kinds)
