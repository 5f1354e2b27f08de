"""Bytes to sheets of text, and text to numbers."""

import io
import subprocess
import zipfile

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from hypothesis import given
from hypothesis import strategies as st
from office import needs_office
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from soil_tables import HEADINGS, ROWS, as_text, document, saved, workbook

from jikeng.errors import InputError
from jikeng.files.grids import read_grids
from jikeng.files.grids.archive import MOST_UNPACKED
from jikeng.files.numerals import decimal_mark, read_number
from jikeng.section.quantities import Refusal

SIMPLIFIED = [["土层名称", "重度", "内摩擦角"], ["淤泥质黏土", "17.2", "9°"]]
TRADITIONAL = [["土層名稱", "厚度", "凝聚力"], ["粉質黏土", "2", "21"], ["回填土", "1", "5"]]
WESTERN = [["Soil", "Weight (kN/m³)", "Angle (°)"], ["Löss", "17.2", "25°"]]


@pytest.mark.parametrize(
    ("rows", "encoding"),
    [
        *(
            (SIMPLIFIED, name)
            for name in ("utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        (TRADITIONAL, "big5"),
        (TRADITIONAL, "gbk"),
        (WESTERN, "cp1252"),
    ],
)
def test_any_common_encoding(rows, encoding):
    assert read_grids(as_text(rows, ",").replace("\n", "\r\n").encode(encoding), "a.csv")[0].rows == rows


def test_cells_keep_the_places_that_the_user_sees():
    book = workbook("C3:D3", 甲=[])
    book["甲"]["C3"], book["甲"]["AB4"] = "x", 0.1 + 0.2
    (grid,) = read_grids(saved(book), "misnamed.xls")
    assert (grid.rows[2][3], grid.text(2, 3), grid.text(3, 27)) == ("", "x", "0.3")
    assert str(grid.place(3, 27)) == 'sheet "甲", row 4, column AB'
    assert read_grids('sep=;\na;"b\nc"\n\n1;2', "a.csv")[0].rows == [
        ["", ""],
        ["a", "b\nc"],
        ["", ""],
        ["1", "2"],
    ]


@needs_office("calc")
def test_an_old_workbook(tmp_path):
    workbook("A1:E1", 表=[["标题"], HEADINGS, *ROWS]).save(tmp_path / "a.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--convert-to", "xls", "a.xlsx"], cwd=tmp_path, check=True, timeout=120
    )
    (grid,) = read_grids((tmp_path / "a.xls").read_bytes(), "a.xls")
    assert grid.rows[1:] == [HEADINGS, *([str(cell) for cell in row] for row in ROWS)]
    assert grid.text(0, 4) == "标题"


def test_footnote_marks_and_struck_values_do_not_join_a_number_in_a_workbook():
    raised, struck = (
        TextBlock(InlineFont(vertAlign="superscript"), "1"),
        TextBlock(InlineFont(strike=True), "25"),
    )
    book = workbook(a=[[CellRichText("18", raised), CellRichText(struck, "22")]])
    assert read_grids(saved(book), "a.xlsx")[0].rows == [["18^1", "22"]]


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        ("<w:del><w:r><w:delText>25</w:delText></w:r></w:del><w:ins><w:r><w:t>22</w:t></w:r></w:ins>", "22"),
        ("<w:r><w:rPr><w:strike/></w:rPr><w:t>25</w:t></w:r><w:r><w:t>22</w:t></w:r>", "22"),
        (
            "<w:r><w:t>18</w:t></w:r>"
            '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>',
            "18^1",
        ),
        ('<w:r><w:sym w:font="Symbol" w:char="F06A"/></w:r>', "φ"),
        ("<m:oMath><m:r><m:t>γ</m:t></m:r></m:oMath>", "γ"),
    ],
)
def test_a_word_cell_reads_as_it_looks(xml, text):
    word = document([[""]])
    word.tables[0].cell(0, 0)._tc.append(parse_xml(f"<w:p {nsdecls('w', 'm')}>{xml}</w:p>"))
    assert read_grids(saved(word), "a.docx")[0].rows == [[text]]


def _zipped(path, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(path, content)
    return file.getvalue()


def _far_cell():
    book = workbook(a=[[1]])
    book["a"]["XFD1048576"] = 1
    return saved(book)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"", "nothing in it"),
        (lambda: b"%PDF-1.7", "PDF"),
        (lambda: b"<html><table>", "web page"),
        (lambda: bytes(range(256)) * 3, "known encoding"),
        (lambda: b'a,b,c\n1,"2,3\n4,5,6\n', "row 2.*quotation"),
        (lambda: b"a,b,c\n" * 200_000, "500000 cells"),
        (lambda: saved(workbook(a=[[1]]))[:-200], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), r"\.docx"),
        (lambda: saved(document("words alone")), "no table"),
        (lambda: _zipped("word/document.xml", b" " * (MOST_UNPACKED + 1)), "unpacks"),
        (lambda: _zipped("word/document.xml", b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "damaged"),
        (_far_cell, "500000 cells"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(make, said):
    with pytest.raises(InputError, match=said) as refusal:
        read_grids(make(), "file")
    assert "file" in refusal.value.say("zh")


@pytest.mark.parametrize(
    "library",
    [
        "raise ImportError('DLL load failed')",
        # As in a version that lacks a part which the reader uses.
        "def __getattr__(name):\n    return KeyError",
        "import os\nos._exit(3)",
    ],
)
def test_a_fault_of_the_library_is_not_blamed_on_the_workbook(library, tmp_path, monkeypatch):
    (tmp_path / "python_calamine.py").write_text(library)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(InputError, match=r"library.*pip install") as refusal:
        read_grids(saved(workbook(a=[[1]])), "a.xlsx")
    assert "damaged" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "mark", "number"),
    [
        ("−１２．５", None, -12.5),
        ("4,5", None, 4.5),
        ("0,125", None, 0.125),
        ("1.234", None, 1.234),
        ("1,234", ",", 1.234),
        ("1,234", ".", 1234),
        ("1.234,5", None, 1234.5),
        ("12\u202f000", None, 12000),
        ("5.0×10⁻⁷", None, 5e-7),
        ("5.0×10-7", None, 5e-7),
        ("1.2E+03", None, 1200),
    ],
)
def test_numbers(text, mark, number):
    assert read_number(text, mark) == number


@pytest.mark.parametrize(
    ("text", "mark"), [("1,234", None), ("1.234", ","), ("30,25", "."), ("1,2,3", None), ("nan", None)]
)
def test_doubtful_numbers(text, mark):
    with pytest.raises(Refusal):
        read_number(text, mark)


def test_a_sheet_shows_its_decimal_mark_only_by_numbers_that_leave_no_doubt():
    assert [
        decimal_mark(cells) for cells in (["1,234", "2.5"], ["1.234", "2,5"], ["1,234"], ["2,5", "2.5"])
    ] == [".", ",", None, None]


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_float_comes_back(number, mark):
    assert read_number(repr(number).replace(".", mark), mark) == number
