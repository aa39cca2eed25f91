"""Try an assignment as students would meet it: solved, untouched, and with each known mistake."""

from collections.abc import Iterable

from beamlib.grading.authoring.assignment import Assignment, Variant
from beamlib.grading.authoring.companions import beside
from beamlib.grading.authoring.errors import AssignmentError
from beamlib.grading.authoring.execution import run_cells
from beamlib.grading.authoring.notebooks import student_notebook
from beamlib.grading.marking.answers import dump_answers, load_answers
from beamlib.grading.marking.key import Key
from beamlib.grading.marking.marker import capture, mark, mark_question


def audit(assignment: Assignment, seeds: Iterable[str] = ("a", "b", "c")) -> None:
    """Raise ``AssignmentError`` at the first fault, for the default numbers or a seed's."""
    with beside(assignment.path):
        _audit_variant(assignment.default, graded=False)
        for seed in seeds:
            _audit_variant(assignment.variant(seed, confirm=True), graded=True)


def _audit_variant(variant: Variant, graded: bool) -> None:
    key = Key.from_json(variant.key.to_json())
    _run(variant, key, graded, "blank")
    namespace = _run(variant, key, graded, "right")
    for name, slips in variant.slips.items():
        form = key.questions[name].form
        earlier = capture([other for other in key.forms if other.kind == "number"], namespace)
        for slip in slips:
            verdict = mark_question(key, name, earlier | capture([form], {name: slip.value}))
            if (verdict.status, verdict.message) != ("mistake", slip.message):
                raise AssignmentError(
                    f"{key.assignment}: the mistake {slip.message!r} in {name} is marked "
                    f"{verdict.status} for the numbers {variant.numbers}."
                )


def _run(variant: Variant, key: Key, graded: bool, status: str) -> dict[str, object]:
    """Run a student's notebook, in which every question must get this status."""
    solved = status == "right"
    notebook = student_notebook(variant, graded=graded, solved=solved)
    copy = f"{key.assignment}, {'solved' if solved else 'untouched'} student copy"
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    if graded:  # Its checks would only repeat the capture below.
        cells = [cell for cell in cells if not cell.id.startswith(("check", "score"))]
    namespace = run_cells(((f"{copy}, cell {cell.id}", cell.source) for cell in cells), {})
    answers = load_answers(dump_answers(capture(key.forms, namespace)))
    for name, verdict in mark(key, answers).verdicts.items():
        if verdict.status != status:
            raise AssignmentError(
                f"{copy}: {name} is marked {verdict.status} for the numbers {variant.numbers}. "
                f"{verdict.message}"
            )
    return namespace
