"""Find what was handed in, in a folder or a zip. Nothing is ever unpacked to disk."""

import io
import os
import re
import time
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

MAX_FILE_MB = 50
MAX_ZIP = (20_000, 4_000)
"""The most files in a zip, and their megabytes once unpacked."""
MAX_INNER_ZIP = (500, 100)
"""The same for a student's own zip, inside the download."""

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


@dataclass(frozen=True)
class File:
    path: str
    """From the top of the folder or zip, with forward slashes. It is the student's text."""
    modified: float
    data: bytes = b""
    problem: str = ""


def find_files(place: Path, skip: Sequence[Path] = ()) -> Iterator[File]:
    """One at a time. ``skip`` names folders that may lie inside and hold no submissions."""
    if place.is_dir():
        yield from _in_folder(place, {path.resolve() for path in skip})
    elif not place.exists():
        raise ValueError(f"{place} does not exist. Name a folder or a zip of submissions.")
    elif _is_zip(place.name) or zipfile.is_zipfile(place):
        try:
            archive = _opened(place, MAX_ZIP)
        except ValueError as error:
            raise ValueError(f"{place.name} is refused. {error}") from None
        yield from _in_zip(archive, "", inner=False)
    else:
        yield from _on_disk(place.resolve(), place.name)


def _in_folder(top: Path, skip: set[Path]) -> Iterator[File]:
    def stop(error: OSError) -> None:
        raise error  # Otherwise whoever is in that folder would seem to have handed in nothing.

    for folder, folders, names in os.walk(top, onerror=stop):
        folders[:] = [name for name in sorted(folders) if not _is_litter(name)]
        links = [name for name in folders if Path(folder, name).is_symlink()]
        folders[:] = [name for name in folders if Path(folder, name).resolve() not in skip]
        for path in (Path(folder, name) for name in sorted(names + links) if not _is_litter(name)):
            name = path.relative_to(top).as_posix()
            yield from _on_disk(path, name.encode(errors="replace").decode())


def _on_disk(path: Path, name: str) -> Iterator[File]:
    status = path.lstat()
    if path.is_symlink() or not path.is_file():
        yield File(name, status.st_mtime, problem="It is a link or a device, not a file.")
    elif _is_zip(name):
        yield from _in_students_zip(path, name, status.st_mtime, MAX_ZIP)
    elif status.st_size > MAX_FILE_MB * 1e6:
        yield _too_large(name, status.st_mtime)
    else:
        try:
            yield File(name, status.st_mtime, path.read_bytes())
        except OSError as error:
            yield File(name, status.st_mtime, problem=f"It cannot be opened: {error.strerror}.")


def _in_students_zip(
    source: Path | IO[bytes], name: str, modified: float, limits: tuple[int, int]
) -> Iterator[File]:
    """A bad one is that student's problem, and does not stop the class."""
    try:
        archive = _opened(source, limits)
    except ValueError as error:
        yield File(name, modified, problem=str(error))
        return
    if not _entries(archive):
        yield File(name, modified, problem="The zip is empty.")
    yield from _in_zip(archive, f"{name}/", inner=limits == MAX_INNER_ZIP)


def _opened(source: Path | IO[bytes], limits: tuple[int, int]) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(source)
    except _ZIP_FAULTS:
        raise ValueError("The zip is damaged or cut off.") from None
    entries, (most_files, most_mb), problem = archive.infolist(), limits, ""
    if len(entries) > most_files:
        problem = f"The zip is over the limit of {most_files:,} files."
    elif sum(entry.file_size for entry in entries) > most_mb * 1e6:
        problem = f"The zip unpacks to more than the limit of {most_mb:,} MB."
    elif escaping := [name for name in map(_name, entries) if _escapes(name)]:
        problem = f"The path {escaping[0][:80]!r} leads out of the zip."
    if problem:
        archive.close()
        raise ValueError(problem)
    return archive


def _in_zip(archive: zipfile.ZipFile, prefix: str, inner: bool) -> Iterator[File]:
    with archive:
        for entry in _entries(archive):
            file = _unpacked(archive, entry, prefix + _name(entry))
            if _is_zip(file.path) and not inner and not file.problem:
                data = io.BytesIO(file.data)
                yield from _in_students_zip(data, file.path, file.modified, MAX_INNER_ZIP)
            else:
                yield file


def _entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    files = (entry for entry in archive.infolist() if _name(entry)[-1:] not in ("/", ""))
    return [entry for entry in files if not any(map(_is_litter, _name(entry).split("/")))]


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> File:
    modified = time.mktime((*entry.date_time, 0, 0, -1))
    if entry.file_size > MAX_FILE_MB * 1e6:
        return _too_large(name, modified)
    # Python unpacks the other methods with no bound on memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return File(name, modified, problem="It is compressed by an unusual method. Unzip it.")
    try:
        with archive.open(entry) as file:
            return File(name, modified, file.read(entry.file_size))
    except _ZIP_FAULTS:
        return File(name, modified, problem="It is damaged in the zip, or needs a password.")


def _name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & 0x800:  # Many programs write UTF-8 and do not say so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


def _escapes(name: str) -> bool:
    return bool(re.match(r"/.|[A-Za-z]:", name)) or ".." in name.split("/")


def _is_litter(name: str) -> bool:
    litter = (".ipynb_checkpoints", ".virtual_documents", ".git", ".venv", ".DS_Store", "__MACOSX")
    return name in (*litter, "__pycache__", "Thumbs.db", "desktop.ini") or name.startswith("._")


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _too_large(name: str, modified: float) -> File:
    return File(name, modified, problem=f"It is over the limit of {MAX_FILE_MB} MB.")
