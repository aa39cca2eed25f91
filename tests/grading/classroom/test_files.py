import io
import zipfile

import pytest
from class_tools import hand_in

from beamlib.grading.classroom.handing_in import files
from beamlib.grading.classroom.handing_in.files import find_files


def found(place):
    return {file.path: file.problem or file.data for file in find_files(place)}


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize("name", ["folder", "download.zip"])
def test_litter_is_skipped_and_a_students_own_zip_is_opened(tmp_path, name):
    entries = {
        "é/a.ipynb": "a",
        "é/.ipynb_checkpoints/a-checkpoint.ipynb": "old",
        "__MACOSX/._a.ipynb": "fork",
        "b.zip": zipped({"work/b.ipynb": "b"}),
    }
    assert found(hand_in(tmp_path / name, entries)) == {
        "é/a.ipynb": b"a",
        "b.zip/work/b.ipynb": b"b",
    }


@pytest.mark.parametrize("path", ["../a", "a/../../b", "/a", "C:/a", "..\\a"])
def test_a_path_that_escapes_refuses_the_zip(tmp_path, path):
    with pytest.raises(ValueError, match="leads out of the zip"):
        next(find_files(hand_in(tmp_path / "download.zip", {"fine.ipynb": "a", path: "b"})))


@pytest.mark.parametrize(("limit", "complaint"), [((2, 9), "2 files"), ((9, 1), "1 MB")])
def test_a_zip_past_a_limit_is_refused_before_any_of_it_is_read(
    tmp_path, monkeypatch, limit, complaint
):
    monkeypatch.setattr(files, "MAX_ZIP", limit)
    (tmp_path / "big.zip").write_bytes(zipped(dict.fromkeys("abc", bytes(400_000))))
    with pytest.raises(ValueError, match=f"limit of {complaint}"):
        next(find_files(tmp_path / "big.zip"))


def test_one_students_bad_file_is_theirs_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_MB", 0.1)
    entries = {
        "escapes.zip": zipped({"../a": "a"}),
        "crowded.zip": zipped(dict.fromkeys(map(str, range(501)), "")),
        "cut.zip": zipped({"a": "a"})[:40],
        "odd.zip": zipped({"a": "a"}, zipfile.ZIP_BZIP2),
        "large.ipynb": bytes(200_000),
        "fine.ipynb": "a",
    }
    outcome = [*found(hand_in(tmp_path / "download.zip", entries)).values()]
    words = ["leads out", "500 files", "damaged", "unusual method", "0.1 MB", b"a"]
    assert all(word in text for word, text in zip(words, outcome, strict=True))


def test_a_damaged_or_absent_download_is_named(tmp_path):
    (tmp_path / "cut.zip").write_bytes(zipped({"a": "a"})[:40])
    with pytest.raises(ValueError, match=r"cut\.zip is refused.*cut off"):
        found(tmp_path / "cut.zip")
    with pytest.raises(ValueError, match="does not exist"):
        found(tmp_path / "nowhere")
