"""A term that began on release 0.1.0 can be finished on this one.

``assignments_0.1.0.tar.xz`` is never remade. For each assignment it holds what that release wrote
for a synthetic class of two: the manifest, and the first student's key and solved notebook.
"""

import tarfile
from pathlib import Path

import pytest

from beamlib.grading.classroom import grade

ARCHIVE = Path(__file__).with_name("assignments_0.1.0.tar.xz")
with tarfile.open(ARCHIVE) as archive:
    STORED = {member.name: archive.extractfile(member).read() for member in archive}
ASSIGNMENTS = sorted({name.partition("/")[0] for name in STORED})

# Each path that its API reference gave, below the top of the package.
PATHS = [
    "beamlib.mechanics.beam.result.BeamResult",
    "beamlib.mechanics.beam.result.Reaction",
    "beamlib.mechanics.beam.result.Extreme",
    "beamlib.mechanics.sections.section.Section",
    "beamlib.mechanics.suspensions.suspension.Suspension",
    "beamlib.mechanics.frame.matrix.SixBySix",
    "beamlib.mechanics.frame.result.FrameResult",
    "beamlib.mechanics.frame.result.Displacement",
    "beamlib.mechanics.frame.result.MemberForces",
    "beamlib.mechanics.frame.result.AnchorReaction",
    "beamlib.mechanics.elastica.Elastica",
    "beamlib.mechanics.stretching.StretchedBeam",
    "beamlib.mechanics.plane.sheet.SolvedSheet",
    "beamlib.mechanics.plane.gripper.SolvedGripper",
    "beamlib.mechanics.energy.strain.StrainEnergy",
    "beamlib.mechanics.energy.ritz.RitzResult",
    "beamlib.mechanics.curl.film.Curl",
    "beamlib.mechanics.curl.fit.GradientFit",
    "beamlib.grading.classroom.release",
    "beamlib.grading.classroom.grade",
    "beamlib.grading.classroom.Limits",
    "beamlib.showing.style",
    "beamlib.showing.sketch",
]


@pytest.mark.slow
@pytest.mark.parametrize("number", range(1, 15))
def test_a_solved_copy_still_earns_full_marks(number, tmp_path):
    assignment = ASSIGNMENTS[number - 1]
    for name, data in STORED.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(data)
    folder = tmp_path / assignment
    solved, absent = grade(folder, folder / "private" / "solved", tmp_path / "results").results
    assert solved.marked.events == []
    assert {verdict.status for verdict in solved.marked.verdicts.values()} == {"right"}
    assert (solved.status, solved.score) == ("graded", sum(solved.marked.out_of.values()))
    assert absent.status == "missing"


@pytest.mark.parametrize("path", PATHS)
def test_a_documented_path_still_imports(path):
    module, _, name = path.rpartition(".")
    scope = {}
    exec(f"from {module} import {name}", scope)
    assert scope[name].__name__.rpartition(".")[2] == name
