import pytest

from beamlib.reading.traces.profile import read_profile

POSITION, HEIGHT = [0, 10.5, 20, 30, 40], [-1.5, 2.25, 10, 23.5, 1041.5]


def text(header="x (µm),z (nm)", row="{x},{z}", decimal=".", end="\n"):
    points = zip(POSITION, HEIGHT, strict=True)
    lines = [row.format(x=x, z=z).replace(".", decimal) for x, z in points]
    return end.join([header, *lines, ""])


def read(tmp_path, content, **options):
    path = tmp_path / "trace.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_profile(path, **options)


SAVED = {
    "clean": text(),
    "byte-order mark": text(end="\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": text("x (µm)\tz (nm)", "{x}\t{z}").encode("utf-16"),
    "UTF-16 with no mark": text().encode("utf-16-be"),
    "European Excel": text("x [µm];z [nm]", "{x};{z}", ",").encode("cp1252"),
    "quoted decimal commas": text(row='"{x}","{z}"', decimal=","),
    "notes around": "Stylus scan, die 7\nScan size,200,50\n\n" + text() + "\nEnd of scan\n",
    "empty rows and columns": text(",x (um),z (nm),", ",{x},{z},", end="\n,,,\n\n"),
    "units in a second row": text("Lateral,Height\nmicrons,nm"),
    "height first, among others": text("no,height_nm,position_um", "1,{z},{x}"),
    "spaces and exponents": text("# x (μm)  z (nm)", "  {x:e}   {z:e}"),
    "spaces, and units in a second row": text("Profile 1\nx  y\n[µm]  [nm]", "{x}  {z}"),
    "thousands": text("x (µm);z (nm)", "{x};{z:,.2f}"),
}


@pytest.mark.parametrize("kind", SAVED)
def test_a_file_as_it_is_really_saved_reads_like_a_clean_one(tmp_path, kind):
    position, height = read(tmp_path, SAVED[kind])
    assert position.m_as("um") == pytest.approx(POSITION)
    assert height.m_as("nm") == pytest.approx(HEIGHT)


def test_keywords_settle_what_a_file_leaves_open(tmp_path):
    options = {"height_column": "b", "position_unit": "mm", "height_unit": "Å"}
    position, height = read(tmp_path, text("x,a,b", "{x},0,{z}"), **options)
    assert position.m_as("mm") == pytest.approx(POSITION)
    assert 10 * height.m_as("nm") == pytest.approx(HEIGHT)


@pytest.mark.parametrize("row", ["{x},{z}", "{x} {z}", "{x}\t{z}"])
@pytest.mark.parametrize(
    "title", ["Height profile", "# Vertical scan", "Height against position", "Height in nm"]
)
def test_a_title_is_not_taken_for_a_header(tmp_path, title, row):
    _, height = read(tmp_path, text(title, row), position_unit="µm", height_unit="nm")
    assert height.m_as("nm") == pytest.approx(HEIGHT)


@pytest.mark.parametrize("header", ["height position", "y x", "z_nm along", "Height nm Pos um"])
def test_a_header_parted_by_spaces_may_put_the_height_first(tmp_path, header):
    _, height = read(tmp_path, text(header, "{z} {x}"), position_unit="µm", height_unit="nm")
    assert height.m_as("nm") == pytest.approx(HEIGHT)


@pytest.mark.parametrize("header", ["Height Pos", "# Z Weg", "Lift Distance", "Height Scan"])
def test_what_may_be_a_header_with_the_height_first_is_refused(tmp_path, header):
    with pytest.raises(ValueError, match=r"line 1: .* may be a title, or a header"):
        read(tmp_path, text(header, "{z} {x}"), position_unit="µm", height_unit="nm")


@pytest.mark.parametrize("rows", ["1 0\n4 20\n30 70\n90 100", "1 0\n2 10\n3 20\n4 30"])
def test_a_doubtful_header_is_refused_when_the_spacing_settles_nothing(tmp_path, rows):
    with pytest.raises(ValueError, match="may be a title, or a header"):
        read(tmp_path, "Height Pos\n" + rows, position_unit="µm", height_unit="nm")


@pytest.mark.parametrize(
    "content", [text("", "{z},{x}"), text("Lift Pos", "{z} {x}"), text("Höhe;Weg", "{z};{x}")]
)
def test_unnamed_columns_that_look_swapped_bring_a_warning(tmp_path, content):
    with pytest.warns(UserWarning, match="may be swapped"):
        read(tmp_path, content, position_unit="µm", height_unit="nm")


def test_columns_parted_by_spaces_can_be_chosen_by_any_name(tmp_path):
    options = {"height_column": "b", "position_unit": "µm", "height_unit": "nm"}
    _, height = read(tmp_path, text("b a", "{z} {x}"), **options)
    assert height.m_as("nm") == pytest.approx(HEIGHT)


def test_a_point_with_no_height_is_left_out_with_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="left out 1 of 6 .* line 7"):
        assert len(read(tmp_path, text() + "50,NaN\n").height) == 5


@pytest.mark.parametrize("gap", ["NaN,3", "-5,", "#N/A,#N/A"])
def test_a_gap_in_the_first_row_does_not_hide_the_header(tmp_path, gap):
    with pytest.warns(UserWarning, match="line 2"):
        _, height = read(tmp_path, text("x (µm),z (nm)\n" + gap))
    assert height.m_as("nm") == pytest.approx(HEIGHT)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (text("x (µm),z (counts)"), "unknown unit 'counts'"),
        (text("x (µm),z (0.1 nm)"), "unknown unit '0.1 nm'"),
        (text("x,z"), "position_unit="),
        (text(""), "no header gives the unit of the position"),
        (text("x (µm),z1 (nm),z2 (nm)", "{x},{z},{z}"), "height_column="),
        (text().replace("23.5", "2e.5"), "line 5: '2e.5' is not a number"),
        ("x (µm),z (nm)\n0,1\n1,2\n2,4\n", "too few points: 3"),
        (text("x (µm),z (nm)\n#DIV/0!,3"), "line 2: '#DIV/0!' is not a number"),
        ("x (µm),z (nm)\n", "too few points"),
        ("x (µm);z (nm)\n1;1.200\n2;1.300\n3;1.500\n4;1.900\n", "decimals or thousands"),
        (b"PK\x03\x04", "Save the sheet as CSV"),
    ],
)
def test_a_file_that_cannot_be_read_is_told_why(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, content)
