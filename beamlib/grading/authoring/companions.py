"""The data, pictures and modules that lie beside a source, and that its students need too."""

import ast
import re
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote

from beamlib.grading.authoring.errors import AssignmentError
from beamlib.grading.authoring.source import Cell

MAX_MB = 50

_TARGET = r"(<[^>\n]+>|[^\s)]+)"
_PICTURES = (
    re.compile(rf"!\[[^\]]*\]\(\s*{_TARGET}"),
    re.compile(r"""<(?:img|video|source|embed)\b[^>]*\bsrc=("[^"]+"|'[^']+'|[^\s>]+)"""),
    re.compile(r"(?m)^(?:```|:::)+\{(?:image|figure)\} +(.+)"),
)
_LINKS = (
    re.compile(rf"\]\(\s*{_TARGET}"),
    re.compile(rf"(?m)^ {{0,3}}\[[^\]]+\]: +{_TARGET}"),
    re.compile(r"""<a\b[^>]*\bhref=("[^"]+"|'[^']+')"""),
)
# Any of these may be another source, with its solutions.
_NEVER = (".md", ".ipynb")


@contextmanager
def beside(source: Path) -> Iterator[None]:
    """Run code as Jupyter would run this notebook: in its folder, with its modules at hand."""
    folder, loaded = source.resolve().parent, set(sys.modules)
    sys.path.append(str(folder))
    try:
        with chdir(folder):
            yield
    finally:
        sys.path.remove(str(folder))
        sys.path_importer_cache.pop(str(folder), None)
        # Another source may have its own helpers.py.
        for name in sys.modules.keys() - loaded:
            if _module_files(folder, name):
                del sys.modules[name]


def find_companions(source: Path, cells: Sequence[Cell]) -> dict[str, Path]:
    """Each file that a student's copy needs, by its path from the notebook.

    A file that only a solution uses is left out, unless the text tells students of it.
    """
    folder = source.resolve().parent
    prose = "\n".join(cell.source for cell in cells if cell.role == "text")
    names = [*_in_prose(source, prose)]
    for cell in (cell for cell in cells if cell.role in ("code", "answer")):
        for node in (node for top in cell.statements for node in ast.walk(top)):
            if isinstance(node, ast.stmt | ast.expr):
                used = _in_code(folder, node)
                names += [n for n in used if not cell.is_secret(node) or _is_told(n, prose)]
    found: dict[str, Path] = {}
    while names:
        name = Path(names.pop())
        if name.is_absolute() or ".." in name.parts:
            raise AssignmentError(
                f"{source.name} uses {name}, which students will not have. "
                "Move it into the source's folder, and name it from there."
            )
        if name.as_posix() not in found and name.suffix not in _NEVER:
            found[name.as_posix()] = folder / name
            names += _in_module(folder, folder / name) if name.suffix == ".py" else []
    if sum(path.stat().st_size for path in found.values()) > MAX_MB * 1e6:
        raise AssignmentError(f"The files that {source.name} uses take more than {MAX_MB} MB.")
    return dict(sorted(found.items()))


def copy_companions(companions: Mapping[str, Path], folder: Path) -> None:
    for name, path in companions.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with suppress(shutil.SameFileError):
            shutil.copyfile(path, folder / name)


def _in_prose(source: Path, prose: str) -> Iterator[str]:
    text = re.sub(r"`[^`\n]+`", "", prose)
    for name in _local_targets(text, _PICTURES):
        if not _is_file(source.parent, name):
            raise AssignmentError(f"{source.name} shows the picture {name}, which is not there.")
        yield name
    links = (name for name in _local_targets(text, _LINKS) if ".." not in Path(name).parts)
    yield from (name for name in links if _is_file(source.parent, name))


def _local_targets(text: str, patterns: Iterable[re.Pattern[str]]) -> Iterator[str]:
    for target in (
        found.strip("<>\"' ") for pattern in patterns for found in pattern.findall(text)
    ):
        if not re.match(r"[a-zA-Z][\w+.-]+:|//|#", target):
            yield unquote(re.split("[#?]", target)[0])


def _in_code(folder: Path, node: ast.AST) -> list[str]:
    """The files that one import, string or path such as ``Path("data") / "a.csv"`` names."""
    match node:
        case ast.Import(aliases):
            return [name for alias in aliases for name in _module_files(folder, alias.name)]
        case ast.ImportFrom(str(module)):
            return _module_files(folder, module)
        case ast.Constant(str()) | ast.BinOp(op=ast.Div()) | ast.Call():
            strings = [part for part in ast.walk(node) if isinstance(part, ast.Constant)]
            strings.sort(key=lambda part: (part.lineno, part.col_offset))
            name = "/".join(part.value for part in strings if isinstance(part.value, str))
            return [name] if _is_file(folder, name) else []
    return []


def _in_module(folder: Path, path: Path) -> list[str]:
    with suppress(SyntaxError):
        nodes = ast.walk(ast.parse(path.read_bytes()))
        return [name for node in nodes for name in _in_code(folder, node)]
    return []


def _module_files(folder: Path, module: str) -> list[str]:
    top = module.partition(".")[0]
    if top != "beamlib" and (folder / top / "__init__.py").is_file():
        return [path.relative_to(folder).as_posix() for path in (folder / top).rglob("*.py")]
    return [f"{top}.py"] if _is_file(folder, f"{top}.py") else []


def _is_told(name: str, prose: str) -> bool:
    return Path(name).name in prose or f"`{Path(name).parts[0].removesuffix('.py')}`" in prose


def _is_file(folder: Path, name: str) -> bool:
    with suppress(OSError, ValueError):  # A long string is no file's name.
        return (folder / name).is_file()
    return False
