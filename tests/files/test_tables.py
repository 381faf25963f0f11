import csv
import io
import math

import numpy as np
import openpyxl
import pytest

from designers.errors import InputError
from kb.tables import read_table, write_csv
from kb.tables.source import MOST_BYTES


def table_of(text, encoding="utf-8"):
    return read_table(("t.csv", text.encode(encoding)))


def second_column(text, kind="number", unit=None):
    table = table_of(text)
    return table.numbers(table.columns[1], kind, unit).tolist()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return "t.xlsx", stream.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "a,b\n1,1021.5\n2,0.25\n",
        "a;b\r\n1;1021,5\r\n2;0,25",
        "a;b\n1;1.021,5\n2;0,25\n",
        "a\tb\r1\t1 021,5\r2\t0,25\r",
        'a,b\n1,"1,021.5"\n2,2.5E-1\n',
        'a,b\n"1","1021,5" \n"2","0,25"\n',
        "a   b\n1   1021,5\n2   0,25\n",
        "sep=|\na|b\n1|1021.5\n2|1/4\n",
        "| a | b |\n|---|---|\n| 1 | 1021.5 |\n| 2 | .25 |\n",
        "Test 7\nDate,2024\n\na,b\n\n1,1021.5\n,\na,b\n2,0.25\nTotal,1021.75\nEnd of file\n",
        ",,\n,a,b,\n,1,1021.5,\n,2,0.25,\n",
        "1,1021.5\n2,0.25\n",
    ],
)
def test_one_table_however_it_was_saved(text):
    assert second_column(text) == [1021.5, 0.25]


@pytest.mark.parametrize("delimiter", [";", "\t"])
def test_a_point_that_may_group_thousands_is_not_guessed(delimiter):
    text = "a (mm);b (N)\n0;0\n2;1.160\n4;25.000\n".replace(";", delimiter)
    with pytest.raises(InputError, match=r"could mean 1160 or 1\.160"):
        second_column(text)
    assert second_column(text.replace("\n2", "\n2,5")) == [0, 1160, 25000]
    assert second_column(text.replace("\n2", "\n2.5")) == [0, 1.16, 25]
    assert second_column(text.replace(delimiter, ",")) == [0, 1.16, 25]


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"]
)
def test_encodings(encoding):
    table = table_of("Winkel (°);Länge (µm)\n1;2\n3;4\n", encoding)
    assert [each.heading for each in table.columns] == ["Winkel (°)", "Länge (µm)"]


def test_other_cells_settle_a_doubtful_separator():
    assert second_column("a;b\n1;1,021\n2;0,5\n") == [1.021, 0.5]
    assert second_column("a;b\n0,5;1.021\n2;850\n") == [1021, 850]
    assert second_column('a,b\n0.5,"1,021"\n2,850\n') == [1021, 850]
    assert second_column("a,b\n1,1.021\n2,850\n") == [1.021, 850]


@pytest.mark.parametrize(
    "heading",
    ["T (N·mm)", "T [Nmm]", "T_Nmm", "T / N mm", "T in Nmm", "torqueNmm", "T (in Nmm)", "Nmm"],
)
def test_units_in_headings(heading):
    table = table_of(f"a;{heading}\n1;2\n3;4\n")
    column = table.columns[1]
    assert table.numbers(column, "torque", table.unit(column, "torque")) == pytest.approx(
        [0.002, 0.004]
    )


def test_units_in_cells_may_differ():
    lengths = second_column('a;b\n1;2 mm\n2;1/2"\n3;-\n', "length")
    np.testing.assert_allclose(lengths, [0.002, 0.0127, math.nan])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "is empty"),
        ("a,b\n", "no rows of two or more numbers"),
        ("a;b\n1;1,021\n2;850\n", "line 2.*1021 or 1.021"),
        ("grade;b\n1.4310;4,494\n", "4494 or 4.494"),
        ("code;b (mm)\n12.5;4,494\n", "4494 or 4.494"),
        ("a,b\n1,2\n3,4\n5,6x\n7,8\n", "line 4.*'6x' is not a number"),
        ("a,b\n1,#DIV/0!\n3,4\n5,6\n", "line 2.*not a number"),
        ("a;b\n1;2\n3;01.05.2024\n", "line 3.*date"),
        ("a,b\n1,2\n3,1e999\n", "not a finite"),
        ("a,b\n1,5,2,5\n2,5,3,5\n", "more cells in line 2"),
        ('a,b\n1,2\n3,"4\n5,6\n', "quotation mark"),
        ("a,b\n1,2\n3,4\nc,d\n5,6\n", "second table, at line 4"),
        ("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        ("<html><td>1,2</td>", "not a table"),
        ("PK\x03\x04 cut short", "damaged"),
    ],
)
def test_refusals_name_the_cause(text, said):
    with pytest.raises(InputError, match=said):
        second_column(text)


def test_paths_that_cannot_be_read(tmp_path):
    for path in (tmp_path, tmp_path / "none.csv"):
        with pytest.raises(InputError, match="cannot be read"):
            read_table(path)


def test_limits(tmp_path):
    with pytest.raises(InputError, match="500,000 rows"):
        table_of("a,b\n" + "1,2\n" * 500_001)
    path = tmp_path / "big.csv"
    with path.open("wb") as stream:
        stream.truncate(MOST_BYTES + 1)
    with pytest.raises(InputError, match="50 MB"):
        read_table(path)


def test_workbooks_find_their_sheet_or_ask():
    rows = [["Title"], [], ["a", "b"], [1, 1.021], [2, "0,5"]]
    table = read_table(workbook(Notes=[["Read me"]], Data=rows))
    assert table.numbers(table.columns[1]).tolist() == [1.021, 0.5]
    assert table.lines == (4, 5)
    two = workbook(Left=rows, Right=[["a", "b"], [7, 8]])
    with pytest.raises(InputError, match="--sheet: 'Left', 'Right'"):
        read_table(two)
    assert read_table(two, sheet="right").cells == ((7,), (8,))
    with pytest.raises(InputError, match="Did you mean"):
        read_table(two, sheet="Rihgt")


def test_written_text_stays_text_and_reads_back():
    names = ["=1+1", "@SUM(A1)", "-x", 'say "hi", ok', "Ø<b>"]
    content = write_csv([{"name": name, "x": -1.5, "y": 2, "z": math.nan} for name in names])
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    assert rows[1] == ["'=1+1", "-1.5", "2", ""]
    assert not any(row[0].startswith(("=", "@", "-")) for row in rows)
    table = read_table(("t.csv", content))
    assert table.texts(table.columns[0]) == names
