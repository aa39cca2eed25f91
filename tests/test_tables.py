import pytest

from beamlib.reading.tables import read_table

ROSTER = [("id", "name"), ("007", "Núñez, Zoë"), ("1e3", "=SUM(A1)")]


def read(tmp_path, data, **options):
    path = tmp_path / "table.csv"
    path.write_bytes(data)
    return read_table(path, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_cells_stay_text_in_any_encoding_and_with_any_separator(tmp_path, encoding, separator):
    text = 'Autumn class\r\n\r\nid|name\r\n 007 |"Núñez, Zoë"\r\n|\r\n1e3|=SUM(A1)\r\n'
    table = read(tmp_path, text.replace("|", separator).encode(encoding))
    header, rows = table.below_header(lambda row: "id" in row.cells, "an id")
    assert [row.cells for row in [header, *rows]] == ROSTER
    assert [row.line for row in rows] == [4, 6]
    assert table.encoding_is_guessed == (encoding == "cp1252")


def test_a_declared_separator_and_a_named_code_page(tmp_path):
    table = read(tmp_path, "sep=;\nŁukasz, Ż;1,5\n".encode("cp1250"), encoding="cp1250")
    assert table.rows[0].cells == ("Łukasz, Ż", "1,5")
    assert table.numbers(table.rows, [1]) == [[1.5]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\n,\n", "is empty"),
        (b'a,b\n1,"open\n2,3\n', "line 2: .* do not pair"),
        (b"\x00\x00\x81\x8d", "cannot be read as text"),
        (b"1,2\n" * 30, "over the limit"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, data, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, data, most_bytes=100)
