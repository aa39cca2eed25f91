"""Before a release, run one solved copy as a student's will be run: away from the source."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

from beamlib.grading.authoring.errors import AssignmentError
from beamlib.grading.classroom.records.manifest import Release, Student
from beamlib.grading.marking.marker import mark
from beamlib.grading.running import Runner

_LACKS_A_FILE = re.compile("FileNotFoundError|ModuleNotFoundError|OSError")


def try_solved_copy(
    source: Path, release: Release, student: Student, companions: Mapping[str, Path]
) -> None:
    key, notebook = release.key(student), json.loads(release.solved(student).read_bytes())
    with Runner() as runner:
        run = runner.run(notebook, key.forms, companions)
    faults = [f"Cell {e.cell}: {e.message}" for e in run.events if _LACKS_A_FILE.match(e.message)]
    # The limits on time and memory are chosen when grading.
    if all(event.kind == "error" for event in run.events):
        verdicts = mark(key, run.answers).verdicts.items()
        faults += [
            f"{name} is marked {v.status}. {v.message}" for name, v in verdicts if v.credit < 1
        ]
    if faults:
        raise AssignmentError(
            f"Nothing was changed: a solved copy of {source.name} does not work on its own. "
            f"{faults[0]}\nA file goes with the copies if it lies in the source's folder, or "
            "below it, and is named in full where students can see it."
        )
