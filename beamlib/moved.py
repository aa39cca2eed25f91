"""Module paths that have been released, and that notebooks, keys and pickles may still name."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each new home, with the old folder and the modules that went there from it.
_MOVES = {
    "grading.authoring": ("grading", "assignment audit givens"),
    "grading.marking": ("grading", "checks"),
    "mechanics.basics": ("mechanics", "errors validity values"),
    "mechanics.bending": (
        "mechanics",
        "beam contact contact_design elastica frame sections shear stretching suspensions "
        "wide_beams",
    ),
    "mechanics.torsion": ("mechanics", "compliance mirror plane"),
    "mechanics.residual_stress": ("mechanics", "beam_column"),
    "quantities": ("", "registry"),
}
NEW_PATHS = {
    ".".join(filter(None, ("beamlib", old, name))): f"beamlib.{new}.{name}"
    for new, (old, names) in _MOVES.items()
    for name in names.split()
} | {
    "beamlib.mechanics.curl": "beamlib.mechanics.residual_stress",
    "beamlib.mechanics.curl.profile": "beamlib.reading.traces.profile",
}


class Forwarder:
    """An import hook that gives an old path the very module that now has the new one."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_path(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(_new_path(module.__name__))


def _new_path(name: str) -> str:
    if not name.startswith("beamlib."):
        return ""
    old = max((old for old in NEW_PATHS if f"{name}.".startswith(f"{old}.")), key=len, default="")
    return old and NEW_PATHS[old] + name.removeprefix(old)
