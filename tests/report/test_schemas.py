"""The Word and Excel files against the schemas of Office Open XML, as openxml-audit holds them."""

from io import BytesIO

import docx
from books import blanked, result_of, undrawn
from openxml_audit import OpenXmlValidator, ValidationSeverity
from small_pits import nailed, pit_of

from jikeng.report import book
from jikeng.report.book.pit.chapters import compose_pit
from jikeng.report.writers import word


def errors_in(content, path):
    path.write_bytes(content)
    found = OpenXmlValidator().validate(path).errors
    return [str(each) for each in found if each.severity == ValidationSeverity.ERROR]


def test_the_signed_book_is_valid(tmp_path):
    assert not errors_in(word.write(undrawn([result_of()], "zh")), tmp_path / "book.docx")


def test_a_full_book_of_two_sections_in_an_offices_styles_is_valid(tmp_path):
    docx.Document().save(office := BytesIO())
    document = undrawn([result_of("cantilever"), result_of("open-slope")], full=True)
    content = word.write(document, word.read_styles(office.getvalue(), "office.docx"))
    assert not errors_in(content, tmp_path / "book.docx")


def test_the_workbook_is_valid(tmp_path):
    assert not errors_in(book.write([result_of("nailed-piles")], ".xlsx", "zh"), tmp_path / "book.xlsx")


def test_the_book_and_the_workbook_of_a_pit_are_valid(tmp_path):
    result = pit_of(nailed("1-1", "A-C") | {"borehole": ["ZK1", "ZK2"]})
    assert not errors_in(word.write(blanked(compose_pit(result, "zh"))), tmp_path / "pit.docx")
    assert not errors_in(book.write_pit(result, ".xlsx", "zh"), tmp_path / "pit.xlsx")


def test_the_validator_finds_markup_out_of_order(tmp_path):
    file = docx.Document()
    properties = file.add_paragraph("text", "Caption").paragraph_format
    properties.keep_with_next = True
    settings = properties.element.pPr
    settings.append(settings[0])
    file.save(saved := BytesIO())
    assert errors_in(saved.getvalue(), tmp_path / "bad.docx")
