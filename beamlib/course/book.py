"""Build the Jupyter Book."""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import beamlib

_JUPYTER_BOOK = (
    "from beamlib.course.startup import skip_iri_grammar; skip_iri_grammar(); "
    "from jupyter_book.cli.main import main; main()"
)


def build(root: Path) -> Path:
    """Build into ``_build``, with warnings as errors, and return the front page."""
    output = root / "_build"
    _forget_outputs_of_changed_code(root, output)
    command = [sys.executable, "-c", _JUPYTER_BOOK, "build"]
    paths = [str(root), "--toc", str(root / "book" / "_toc.yml")]
    # Chapters run side by side, so each keeps to one core.
    environment = {"OMP_NUM_THREADS": "1", **os.environ, "PYTHONUTF8": "1"}
    if subprocess.call([*command, *paths, "-W", "--keep-going"], env=environment):
        # Sphinx does not repeat a warning about a page that it has already read.
        shutil.rmtree(output / ".doctrees", ignore_errors=True)
        raise ValueError("the book did not build; the warnings above say where.")
    return output / "html" / "index.html"


def _forget_outputs_of_changed_code(root: Path, output: Path) -> None:
    """Jupyter Book reruns a notebook when its cells change, but not when what they import does."""
    digest = hashlib.sha256()
    for folder in (Path(beamlib.__file__).parent, root / "book", root / "chapters"):
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".js", ".css", ".csv"):
                digest.update(path.read_bytes())
    stamp = output / "code-fingerprint"
    if not (stamp.exists() and stamp.read_text("ascii") == digest.hexdigest()):
        for cache in (".jupyter_cache", ".doctrees"):
            shutil.rmtree(output / cache, ignore_errors=True)
        output.mkdir(parents=True, exist_ok=True)
        stamp.write_text(digest.hexdigest(), "ascii")
