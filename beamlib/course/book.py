"""Build the Jupyter Book."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from tqdm import tqdm

import beamlib
from beamlib.course.web import WITH_SOLUTIONS
from beamlib.course.web.runtime import Unavailable, cached_runtime, fetch_runtime

_JUPYTER_BOOK = (
    "from beamlib.course.startup import skip_iri_grammar; skip_iri_grammar(); "
    "from jupyter_book.cli.main import main; main()"
)
_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_PROGRESS = re.compile(r"(running|preparing|reading|writing)\b([^.]*)\.\.\. *\[ *(\d+)%\]")
# The build's kernels talk only to the build itself, and its workers announce every step.
_CHATTER = re.compile(r"\[(INFO|DEBUG)/|\[IPKernelApp\] WARNING \| Kernel is running over TCP")


def build(root: Path, *, solutions: bool = False, verbose: bool = False) -> Path:
    """Build into ``_build``, with warnings as errors, and return the front page."""
    output = root / "_build"
    if solutions and not any((root / "solutions").glob("*.md")):
        raise ValueError("this course has no solutions. `beamlib init --instructor` adds them.")
    _forget_what_is_stale(root, output, solutions)
    has_runtime = _get_runtime()
    command = [sys.executable, "-u", "-c", _JUPYTER_BOOK, "build", str(root), "-W", "--keep-going"]
    command += ["--toc", str(root / "book" / "_toc.yml")]
    # Chapters run side by side, so each keeps to one core.
    environment = {"OMP_NUM_THREADS": "1", **os.environ, "PYTHONUTF8": "1"}
    environment[WITH_SOLUTIONS] = "1" * solutions
    if subprocess.call(command, env=environment) if verbose else _quietly(command, environment):
        # Sphinx does not repeat a warning about a page that it has already read.
        shutil.rmtree(output / ".doctrees", ignore_errors=True)
        raise ValueError("the book did not build; the warnings above say where.")
    if not has_runtime:
        print("Its pages can be read, but answers cannot be marked in them. Build again online.")
    return output / "html" / "index.html"


def _get_runtime() -> bool:
    if not (folder := cached_runtime()).exists():
        print(f"Fetching Python for the browser into {folder}, once.", flush=True)
        try:
            fetch_runtime(folder)
        except Unavailable as error:
            print(f"Building without Python for the browser, since {error}", flush=True)
    return folder.exists()


def _quietly(command: Sequence[str], environment: Mapping[str, str]) -> int:
    """Show only how far the build has got, and then any problem."""
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as errors:
        with subprocess.Popen(
            command, env=environment, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8"
        ) as child:
            _show_progress(child.stdout or ())
        errors.seek(0)
        for line in errors:
            if line.strip() and not _CHATTER.search(line):
                print(line, end="", file=sys.stderr)
    return child.returncode


def _show_progress(lines: Iterable[str]) -> None:
    stage, bar = "", tqdm(disable=True)
    for line in lines:
        if found := _PROGRESS.search(_COLOUR.sub("", line)):
            if (name := f"{found[1].capitalize()}{found[2]}") != stage:
                bar.close()
                shape = "{desc:<26}{percentage:3.0f}% |{bar:30}| {elapsed}"
                stage, bar = name, tqdm(desc=name, total=100, bar_format=shape, disable=None)
                if bar.disable:  # This is a log, not a terminal.
                    print(f"{name}…", flush=True)
            bar.update(int(found[3]) - bar.n)
    bar.close()


def _forget_what_is_stale(root: Path, output: Path, solutions: bool) -> None:
    """Jupyter Book reruns a notebook when its cells change, but not when what they import does."""
    digest = hashlib.sha256()
    for folder in (Path(beamlib.__file__).parent, root / "book", root / "chapters"):
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".js", ".css", ".csv"):
                digest.update(path.read_bytes())
    _remove_if_changed(output / "code-fingerprint", digest.hexdigest(), ".jupyter_cache")
    # The pages go too, so that no solution is left over from a build that had them.
    _remove_if_changed(output / "with-solutions", str(solutions), "html")


def _remove_if_changed(stamp: Path, state: str, folder: str) -> None:
    if not (stamp.exists() and stamp.read_text("ascii") == state):
        for stale in (folder, ".doctrees"):
            shutil.rmtree(stamp.parent / stale, ignore_errors=True)
        stamp.parent.mkdir(parents=True, exist_ok=True)
        stamp.write_text(state, "ascii")
