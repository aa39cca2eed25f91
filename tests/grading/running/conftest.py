from pathlib import Path

import nbformat
import pytest

from beamlib.grading.authoring.assignment import Assignment
from beamlib.grading.authoring.notebooks import student_notebook
from beamlib.grading.marking.marker import mark
from beamlib.grading.running import Runner


class Submission:
    """A student's solved notebook, to be damaged and then graded."""

    def __init__(self, variant, runner, solved=True):
        self.key, self.runner = variant.key, runner
        self.notebook = student_notebook(variant, graded=True, solved=solved)
        self.cells = self.notebook.cells

    def cell(self, text):
        """The one code cell that holds this text."""
        (cell,) = [c for c in self.cells if c.cell_type == "code" and text in c.source]
        return cell

    def add(self, *sources, before):
        index = self.cells.index(self.cell(before))
        self.cells[index:index] = map(nbformat.v4.new_code_cell, sources)

    def grade(self, runner=None):
        """Each question's status."""
        self.run = (runner or self.runner).run(self.notebook, self.key.forms)
        self.kinds = [event.kind for event in self.run.events]
        self.marks = mark(self.key, self.run.answers)
        return [verdict.status for verdict in self.marks.verdicts.values()]


@pytest.fixture(scope="session")
def runner():
    with Runner() as runner:
        yield runner


@pytest.fixture(scope="session")
def variant():
    return Assignment(Path(__file__).with_name("three_questions.md")).variant("a student")


@pytest.fixture
def work(variant, runner):
    """Its answers are area, moment and the function cube."""
    return Submission(variant, runner)


@pytest.fixture
def blank(variant, runner):
    return Submission(variant, runner, solved=False)


@pytest.fixture
def every_kind(probe, runner):
    return Submission(probe.variant("a student"), runner)
