"""Copy the course out of the installed package."""

from collections.abc import Iterator
from pathlib import Path

from beamlib.grading.running.sandbox import BUNDLED


def copy_course(folder: Path, *, with_solutions: bool = False) -> tuple[list[Path], list[Path]]:
    """Copy what is missing. Returns the files copied, and those kept because they differ."""
    source = BUNDLED if BUNDLED.is_dir() else BUNDLED.parent  # A checkout is its own course.
    if not (source / "chapters").is_dir():
        raise ValueError("this copy of beamlib has no course with it. Install beamlib again.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the course.")
    copied, kept = [], []
    for name in _files(source, with_solutions):
        content, target = (source / name).read_bytes(), folder / name
        if not (target.exists() or target.is_symlink()):
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
            copied.append(name)
        elif not target.is_file() or target.read_bytes() != content:
            kept.append(name)
    return copied, kept


def _files(source: Path, with_solutions: bool) -> Iterator[Path]:
    yield from map(Path, ("_config.yml", "LICENSE"))
    for part in ("book", "chapters", "exercises", *(["solutions"] if with_solutions else [])):
        # Sorted, so that a .md is never older than its .ipynb, which Jupytext would query.
        for path in sorted((source / part).rglob("*")):
            name = path.relative_to(source)
            if path.is_file() and not any(p.startswith((".", "__pycache__")) for p in name.parts):
                yield name
