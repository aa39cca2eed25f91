"""Each question's drawing is stored, described, and inside every copy of its notebook."""

import base64
import re
import shutil

import pytest
from browser_tools import CHAPTERS, ROOT

from beamlib.grading import AssignmentError, practice_notebook
from beamlib.grading.authoring.assignment import Assignment
from beamlib.grading.authoring.notebooks import student_notebook

SOURCE = ROOT / "solutions" / "02_cantilevers.md"


@pytest.mark.parametrize("name", CHAPTERS)
def test_what_is_drawn_is_stored_and_shown_with_a_description(name, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "chapters")
    from figures.questions.__main__ import drawings_of

    text = (ROOT / "solutions" / f"{name}.md").read_text("utf-8")
    shown = re.findall(r"!\[([^\]]*)\]\(drawings/(.+?)\)", text)
    stored = {path.name for path in (ROOT / "solutions" / "drawings").glob(f"{name[:2]}_*")}
    assert {file for _, file in shown} == stored == drawings_of(name).keys()
    assert all(len(description.split()) >= 8 for description, _ in shown)
    assert all(draw().axes for draw in drawings_of(name).values())


def test_a_class_copy_holds_its_drawings():
    notebook = student_notebook(Assignment(SOURCE).variant("a student"), graded=True)
    cell = next(cell for cell in notebook.cells if "(attachment:02_wedge.png)" in cell.source)
    picture = base64.b64decode(cell.attachments["02_wedge.png"]["image/png"])
    assert picture == (SOURCE.parent / "drawings" / "02_wedge.png").read_bytes()


def test_a_missing_drawing_is_named(tmp_path):
    with pytest.raises(AssignmentError, match=r"drawings/02_\w+.png, which is not there"):
        practice_notebook(shutil.copy(SOURCE, tmp_path))
