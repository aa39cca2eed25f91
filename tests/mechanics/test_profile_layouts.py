"""Files with several traces, a stage's two axes, flags and markers, as instruments write them."""

import numpy as np
import pytest

from beamlib import read_profile

pytestmark = pytest.mark.filterwarnings("error")

X = np.arange(21) * 10.0
LOW, HIGH = X**2 / 40 - 20, X**2 / 20
HEADER = "x (µm),z (nm)"


def table(header, *columns, separator=","):
    rows = (separator.join(map(str, cells)) for cells in zip(*columns, strict=True))
    return "\n".join([header, *rows, ""])


@pytest.fixture
def read(tmp_path):
    def numbers(text, **options):
        (tmp_path / "trace.csv").write_text(text, "utf-8")
        position, height = read_profile(tmp_path / "trace.csv", **options)
        return np.array([position.m_as("um"), height.m_as("nm")])

    return numbers


def near(*rows):
    return pytest.approx(np.array(rows), abs=1e-9)


def with_cells(column, cell, rows=(7, 8, 20)):
    return [cell if n in rows else value for n, value in enumerate(column)]


FIRST = table(HEADER, X, LOW)
SPACED = "# Profile {}\n# x  y\n# [µm]  [nm]"
TWO_TRACES = {
    "stacked": FIRST + table(HEADER, X, HIGH),
    "stacked under comments": table(SPACED.format(1), X, LOW, separator="  ")
    + table(SPACED.format(2), X, HIGH, separator="  "),
    "stacked in other units and order": FIRST + table("z (µm),x (mm)", HIGH / 1e3, X / 1e3),
    "stacked under a note": FIRST + table("Second cantilever", X, HIGH),
    "stacked under a number": FIRST + table("# Scan 2", X, HIGH),
    "stacked with nothing between": FIRST + table("", X, HIGH),
    "side by side": table("A;B;\nx;y;x;y\n[µm];[nm];[µm];[nm]", X, LOW, X, HIGH, separator=";"),
    "numbered pairs": table("z1 (nm),x1 (µm),z2 (nm),x2 (mm)", LOW, X, HIGH, X / 1e3),
    "pairs in German": table("Weg (µm),Höhe (nm),Weg (µm),Höhe (nm)", X, LOW, X, HIGH),
    "one position for both": table("x (µm),z1 (nm),z2 (nm)", X, LOW, HIGH),
    "two lines of a map": table(
        "X (µm),Y (µm),Z (nm)", [*X, *X], [3] * 21 + [8] * 21, [*LOW, *HIGH]
    ),
}


@pytest.mark.parametrize("kind", TWO_TRACES)
def test_the_reader_chooses_among_traces(read, kind):
    with pytest.raises(ValueError, match=r"holds 2 traces.*trace=1 to trace=2"):
        read(TWO_TRACES[kind])
    assert read(TWO_TRACES[kind], trace=1) == near(X, LOW)
    assert read(TWO_TRACES[kind], trace=2) == near(X, HIGH)
    with pytest.raises(ValueError, match="count from 1 to 2"):
        read(TWO_TRACES[kind], trace=0)


def test_there_and_back_are_two_traces(read):
    text = FIRST + table("", X[::-1], HIGH[::-1])
    assert read(text, trace=1) == near(X, LOW)
    assert read(text, trace=2) == near(X[::-1], HIGH[::-1])


def test_traces_side_by_side_may_differ_in_length(read):
    short = [with_cells(column, "", range(15, 21)) for column in (X, LOW)]
    text = table(f"{HEADER},{HEADER}", *short, X, HIGH)
    assert read(text, trace=1) == near(X[:15], LOW[:15])
    assert read(text, position_column=3, height_column=4) == near(X, HIGH)
    with pytest.raises(ValueError, match=r"line 17: .* spaces do not show"):
        read(text.replace(",", " "), trace=1)


def test_one_trace_stays_one(read):
    order = np.random.default_rng(1).permutation(21)
    assert read(table(HEADER, X[order], LOW[order])) == near(X[order], LOW[order])
    assert read(FIRST.replace("\n100.0", "\n# stylus lifted\n\n100.0")) == near(X, LOW)
    with pytest.raises(ValueError, match="line 12: 'oops' is not a number"):
        read(FIRST.replace("\n100.0", "\noops\n100.0"))


def test_interleaved_traces_bring_a_warning(read):
    with pytest.warns(UserWarning, match="positions come more than once"):
        read(table(HEADER, X.repeat(2), np.column_stack([LOW, LOW + 3]).ravel()))


@pytest.mark.parametrize("degrees", [0, 30, 45, 90, 120, 200])
@pytest.mark.parametrize(
    "header", ["X (µm),Y (mm),Z (nm)", "x position_um,y position_mm,height_nm"]
)
def test_the_position_is_the_distance_along_the_scan(read, header, degrees):
    x, y = X * np.cos(np.radians(degrees)) + 7, X * np.sin(np.radians(degrees)) - 4
    position, height = read(table(header, x, y / 1e3, LOW))
    assert [position - position[0], height] == near(X, LOW)


def test_a_scan_that_is_not_a_line_is_refused(read):
    bent = table("X (µm),Y (µm),Z (nm)", X, abs(X - 100), LOW)
    with pytest.raises(ValueError, match="one straight line"):
        read(bent)
    assert read(bent, position_column="X") == near(X, LOW)
    with pytest.raises(ValueError, match="every point has the same position"):
        read(table(HEADER, 0 * X, LOW))


def test_a_y_that_may_not_be_the_height_brings_a_warning(read):
    text = table("X (µm),Y (µm),Höhe (nm)", X, 0 * X, LOW)
    with pytest.warns(UserWarning, match="height_column="):
        read(text)
    assert read(text, height_column="Höhe") == near(X, LOW)


def flagged(title, good, bad):
    return table(f"{HEADER},{title}", X, with_cells(LOW, 0), with_cells([good] * 21, bad))


MARKS = [-99999.9999, -9999, 9999.0, -999.99, -32768, 3.4028e38, -1.797e308]
WORDS = ["No Data", "BAD", "***", "-inf", "1.#QNAN", "#VALUE!", "out of range", "kein Wert"]


@pytest.mark.parametrize(
    "text",
    [
        *(table(HEADER, X, with_cells(LOW, cell)) for cell in MARKS + WORDS),
        table("x (µm) z (nm)", X, with_cells(LOW, "No Data"), separator=" "),
        table(HEADER, with_cells(X, -9999), with_cells(LOW, -9999)),
        flagged("valid [1/0]", 1, 0),
        flagged("Z valid", "TRUE", "FALSE"),
        flagged("Invalid", "0.0", "1.0"),
        flagged("Status", "OK", "NG"),
    ],
    ids=lambda text: text.splitlines()[8],
)
def test_points_with_no_reading_are_left_out_and_counted(read, text):
    with pytest.warns(UserWarning, match=r"left out 3 of 21 .* line 9\."):
        assert read(text) == near(*np.delete([X, LOW], [7, 8, 20], axis=1))


def test_a_trace_may_start_with_many_gaps(read):
    late = with_cells(LOW, "No Data", range(8))
    for text in (
        table("Weg (µm),Höhe (nm)", X, late),
        table("X (µm),Y (µm),Z (nm)", X, 0 * X, late),
    ):
        with pytest.warns(UserWarning, match="left out 8 of 21"):
            assert read(text) == near(X[8:], LOW[8:])
    with pytest.raises(ValueError, match="too few points: 0"):
        read(table("X (µm),Y (µm),Z (nm)", X, X, [""] * 21))


def test_a_reading_that_only_looks_like_a_marker_is_kept(read):
    assert read(table(HEADER, X, LOW + 19)) == near(X, LOW + 19)  # It ends at 999.


def test_a_mark_that_is_not_understood_brings_a_warning(read):
    with pytest.warns(UserWarning, match='may mark some as bad.*title it "valid"'):
        read(flagged("flag", 0, 4))
    for mark, rows in [(-5000, [7, 8]), (0, [17]), (1e9, [20])]:
        with pytest.warns(UserWarning, match=f"line {rows[0] + 2}, though it stands far out"):
            read(table(HEADER, X, with_cells(LOW, mark, rows)))


@pytest.mark.parametrize("form", ["({})", "{}-"])
def test_an_accountants_negatives(read, form):
    cells = [form.format(-z) if z < 0 else z for z in LOW]
    assert read(table(HEADER, X, cells)) == near(X, LOW)


def test_unnamed_columns_that_the_spacing_does_not_tell_apart(read):
    uneven, given = X**1.5, {"position_unit": "µm", "height_unit": "nm"}
    with pytest.warns(UserWarning, match="may be swapped.*position_column=2"):
        read(table("", LOW, uneven), **given)
    assert read(table("", LOW, uneven), position_column=2, **given) == near(uneven, LOW)
