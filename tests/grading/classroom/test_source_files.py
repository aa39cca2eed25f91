"""A source's data, pictures and modules go with its copies, or the release is refused."""

import json

import jupytext
import nbformat
import pytest
from class_tools import hand_in, numbered, release_to

from beamlib.cli import main
from beamlib.grading import AssignmentError
from beamlib.grading.classroom import grade

FILES = {"data/k.csv": "1", "my fig.png": "png", "tools.py": "open('unit.txt')", "unit.txt": ""}


def change(source, *changes):
    text = source.read_text("utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    source.write_text(text, "utf-8")


def listed(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_the_files_reach_the_student_the_sandbox_and_the_exports(source, tmp_path):
    hand_in(tmp_path, FILES | {"model.csv": "for the confirmation only"})
    change(
        source,
        ("# A spring", "# A spring\n\n![A spring](my%20fig.png) Read `k.csv`. See [](spring.md)."),
        ("from beamlib import quantity", "import tools"),
        ("from beamlib import ask", "open('model.csv').close()\nfrom beamlib import ask"),
        ("stretch = force", "stretch = int(open('data/k.csv').read()) * force"),
    )
    released = release_to(tmp_path, source, numbered(1))
    issued, (student,) = released.release, released.release.students
    assert listed(issued.handout(student).parent) == {*FILES, "spring.ipynb"}
    assert "whole folder" in released.notes[0]

    files = {"a.ipynb": issued.solved(student).read_bytes(), "data/k.csv": "2"}
    (result,) = grade(issued.folder, hand_in(tmp_path / "in", files), tmp_path / "out").results
    assert (result.status, result.score, result.marked.events) == ("graded", 5, [])

    assert main(["export", "nbgrader", str(source), f"--out={tmp_path / 'nb'}"]) == 0
    assert listed(tmp_path / "nb") == {*FILES, "spring.ipynb"}


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("# A spring", "# A spring\n\n![](gone.png)", "gone.png, which is not there"),
        ("# A spring", '# A spring\n\n<img src="../{folder}/unit.txt">', "Move it into"),
        ("from beamlib import quantity", "open({path!r})", "Move it into"),
        ("from beamlib import quantity", "open('unit' + '.txt')", "named in full"),
        ("stretch = force", "open('unit.txt')\nstretch = force", "where students can see"),
    ],
    ids=["no picture", "a picture outside", "an absolute path", "a computed name", "a secret"],
)
def test_a_file_that_cannot_go_stops_the_release(source, tmp_path, old, new, complaint):
    hand_in(tmp_path, FILES)
    change(source, (old, new.format(folder=tmp_path.name, path=str(tmp_path / "unit.txt"))))
    with pytest.raises(AssignmentError, match=complaint):
        release_to(tmp_path, source, numbered(1))
    assert not (tmp_path / "release" / "students").exists()


def test_a_pasted_picture_stays_in_its_cell(source, tmp_path):
    notebook, pasted = jupytext.read(source), {"a.png": {"image/png": "AAAA"}}
    (cell,) = [cell for cell in notebook.cells if "Question 2" in cell.source]
    cell.update(source=f"{cell.source}\n\n![](attachment:a.png)", attachments=pasted)
    nbformat.write(notebook, source.with_suffix(".ipynb"))
    issued = release_to(tmp_path, source.with_suffix(".ipynb"), numbered(1)).release
    cells = json.loads(issued.handout(issued.students[0]).read_bytes())["cells"]
    assert [cell["attachments"] for cell in cells if "attachments" in cell] == [pasted]
