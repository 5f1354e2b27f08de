"""The book and the workbook of a whole pit drop no finding, and never read as passing when it does not."""

import re
from dataclasses import replace
from io import BytesIO
from pathlib import Path

import ezdxf
import lxml.html
import openpyxl
import pytest
import tomlkit
from books import as_in_book, blanked, captioned, cells, chapter, of_kind, said, squeezed, text_of
from families import anchor, piles
from small_pits import PLAN, SITE, anchored, nailed, pit_of

from jikeng.cli import run
from jikeng.report.book import write_pit
from jikeng.report.book.basis import assumptions_of
from jikeng.report.book.pit.chapters import compose_pit, fingerprint_of
from jikeng.report.document.blocks import Banner, Grid, Heading, plain
from jikeng.report.writers import html, pdf, word
from jikeng.studies.schemes.records import SchemeComparison

BOTH = ["ZK1", "ZK2"]
SUMMARY = "Summary of sections"


def two_walls(plan=None, **keys):
    """In 1-1 the sand of ZK2 loads the anchor more, and the clay of ZK1 is nearer to heaving."""
    return pit_of(anchored("1-1", "A-C", borehole=BOTH, **keys), nailed("2-2", "C-A"), plan=plan)


def heave_at(limit):
    return {"override": [{"check": "heave", "limit": limit, "reason": "local rule"}]}


def verdicts(document):
    return [(banner.tone, plain(banner.text)) for banner in of_kind(document, Banner) if banner.large]


def sheets_of(result):
    book = openpyxl.load_workbook(BytesIO(write_pit(result, ".xlsx", "en")), read_only=True)
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.fixture(scope="module")
def book():
    return compose_pit(two_walls(), "en")


def test_the_shared_chapters_come_once_and_then_one_for_each_section(book):
    assert [each.text for each in book.contents if each.level == 1] == [
        *("The project", "Strata and boreholes", "Methods and shared assumptions", SUMMARY),
        *("Quantities and cost", "Section 1-1", "Section 2-2"),
    ]
    captions = [plain(grid.caption.text) for grid in of_kind(book, Grid)]
    assert captions.count("Design values of the layers") == 1
    assert book.cover.alarm == ""
    assert cells(captioned(book, "The sections"))[0] == [
        *("6", "1-1", "A-C", "60.0", "5.00", "Bored piles + anchors", "ZK1, ZK2", "Passes")
    ]


def test_a_section_with_its_own_figures_prints_its_layers():
    own = chapter(compose_pit(two_walls(layer={"②": {"phi": 29.5}}), "en"), "Section 1-1")
    assert "29.5" in cells(captioned(own, "Design values"))[1]


def test_each_assumption_is_in_its_section_or_under_a_number_that_the_section_names():
    result = pit_of(anchored("1-1", "A-C"), anchored("2-2", "C-A", borehole="ZK2"))
    document = compose_pit(result, "en")
    lines = said(chapter(document, "Methods and shared assumptions"))
    shared = {int(found[1]): found[2] for line in lines if (found := re.fullmatch(r"\((\d+)\) (.*)", line))}
    assert len(shared) > 5
    for section in result.sections:
        own = "\n".join(said(chapter(document, f"Section {section.name}")))
        ranges = re.findall(r"(\d+)–?(\d*)", re.search(r"these hold here: (.*)", own)[1])
        named = {shared[n] for first, last in ranges for n in range(int(first), int(last or first) + 1)}
        wanted = {as_in_book(note, section.result) for note in assumptions_of(section.result, False)}
        assert {line.replace("_", "") for line in named} == {each for each in wanted if each not in own}


def test_advice_that_only_another_borehole_misses_is_in_the_verdict_the_findings_and_the_table(book):
    own = chapter(book, "Section 1-1")
    assert "Borehole ZK2 governs" in "".join(said(own))
    assert verdicts(own)[0][1].startswith("PASSES: every deciding check is met. Advisory, not met: 1.")
    assert any(line.startswith("In ZK1: Height with no earth pressure") for line in said(own))
    rows = {row[0]: row[3:] for row in cells(captioned(own, "Results in each"))}
    # Rankine: (2·20/(19·tan 36°))/5 in the clay, and the top 0.5 m in ZK2.
    assert rows["Height with no earth pressure (advisory)"] == ["0.5795 Advice", "0.1", "ZK1"]
    assert (rows["Heave at the toe (4.2.4)"][2], rows["Force in A1"][2]) == ("ZK1", "ZK2")


def test_the_schedules_have_the_greatest_force_though_another_borehole_governs():
    result = two_walls(**heave_at(3.9))
    section = result.sections[0]
    greatest = section.greatest_demands["A1"].characteristic
    assert section.governing.borehole == "ZK1"
    assert greatest > 1.5 * section.result.support_demands["A1"].characteristic
    assert f"{greatest:.0f}" in cells(captioned(compose_pit(result, "en"), "Anchor schedule"))[0]
    headings, row = sheets_of(result)["Anchors"]
    assert row[headings.index("Characteristic axial force\n(kN)")] == pytest.approx(greatest)


def test_a_failure_in_one_borehole_fails_the_section_and_the_pit():
    document = compose_pit(two_walls(**heave_at(5)), "en")
    assert "does not pass" in document.cover.alarm
    assert [tone for tone, _ in verdicts(document)] == ["fail", "fail", "pass"]
    row = next(row for row in cells(captioned(document, "Results in each")) if row[0].startswith("Heave"))
    assert ["FAILS" in cell for cell in row[3:5]] == [True, False]


def test_a_wall_that_collapses_in_one_borehole_gives_no_force_to_design_for():
    short = {"wall": piles(6.2), "support": [anchor(capacity=30)], "analysis": {"model": "elastoplastic"}}
    document = compose_pit(pit_of(anchored("1-1", "A-A", borehole=BOTH, **short)), "en")
    assert any(line.startswith("In ZK2: Equilibrium of the wall") for line in said(document))
    force = next(row for row in cells(captioned(document, "Results in each")) if row[0] == "Force in A1")
    assert force[3] != "—" and force[4:] == ["—", "—"]
    assert "Test load" not in [plain(head.text) for head in captioned(document, "Anchor schedule").heads]
    assert not [line for line in said(document) if line.startswith("The largest displacement")]


def test_a_section_that_meets_every_check_but_leaves_the_site_passes_nowhere():
    result = two_walls(plan={"boundary": [[-12, -12], [52, -12], [52, 32], [-12, 32]]})
    assert result.sections[0].result.passed
    document = compose_pit(result, "en")
    summary = said(chapter(document, SUMMARY))
    assert [tone for tone, _ in verdicts(document)] == ["fail", "fail", "pass"]
    assert [line.rpartition(" | ")[2] for line in summary if "1-1 |" in line] == ["DOES NOT PASS"] * 2
    assert any("Beyond it: A1" in line for line in summary)
    assert "a design that does not pass" in "".join(said(chapter(document, "Quantities and cost")))
    rows = [row for sheet in sheets_of(result).values() for row in sheet if "1-1" in row]
    assert not [row for row in rows if "PASSES" in str(row)]


def test_an_uncovered_stretch_fails_the_pit_on_the_cover_and_under_the_verdict():
    result = pit_of(anchored("1-1", "A-C"))
    document = compose_pit(result, "en")
    assert "C-A" in document.cover.alarm
    _, banner, _, first = chapter(document, SUMMARY).blocks[:4]
    assert (banner.tone, plain(first.text)) == ("fail", "No section covers C-A (60.0 m).")
    assert "does not pass" in sheets_of(result)["Summary"][1][1]


def test_more_boreholes_than_fit_side_by_side_go_on_in_another_table():
    holes = [SITE["borehole"][0] | {"name": f"B{n}", "log": [["①", 20 + n], ["②", 40]]} for n in range(6)]
    names = [hole["name"] for hole in holes]
    result = pit_of(nailed("1-1", "A-A") | {"borehole": names}, borehole=holes)
    tables = [
        each for each in of_kind(compose_pit(result, "en"), Grid) if "each bore" in plain(each.caption.text)
    ]
    headings = [plain(head.text) for table in tables for head in table.heads]
    assert (len(tables), [each for each in headings if each in names]) == (2, names)


def test_the_fingerprint_follows_the_plan_and_a_borehole_that_does_not_govern():
    result = two_walls()
    fenced = replace(result, pit=replace(result.pit, plan=result.pit.plan.but(corners=tuple("PQRS"))))
    first = result.sections[0]
    other = first.cases[0]._replace(result=result.sections[1].result)
    swapped = replace(result, sections=(replace(first, cases=(other, first.cases[1])), result.sections[1]))
    assert len({fingerprint_of(each) for each in (result, fenced, swapped)}) == 3


def test_the_chinese_book_names_no_key_and_gives_no_instruction():
    document = compose_pit(pit_of(anchored("1-1", "A-C", borehole=BOTH)), "zh")
    lines = said(document) + [each.text for each in of_kind(document, Heading)]
    assert not [
        line for line in lines if re.search(r"[a-z]{2}_[a-z]|\[[a-z]{3,}[.\]]|--[a-z]|请|文件|程序", line)
    ]


def test_a_name_stays_text_in_each_format():
    name = "<b>=$a_b#</b>"
    document = blanked(compose_pit(pit_of(nailed(name, "A-A")), "en"))
    for ending, writer in {".html": html, ".docx": word, ".pdf": pdf}.items():
        assert f"Section{name}" in squeezed(text_of(writer.write(document), ending))


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Its sections pass, but they leave D-A uncovered."""
    monkeypatch.chdir(tmp_path)
    data = SITE | {"plan": PLAN, "section": [nailed("1-1", "A-C"), nailed("2-2", "C-D")]}
    Path("pit.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    return ["report", "pit.toml", "--lang", "en"]


def test_the_command_writes_a_pit_and_exits_by_its_verdict(project, capsys):
    assert run([*project, "-o", "pit.xlsx"]) == 1
    assert "Not covered: D-A" in capsys.readouterr().out
    counts = list(openpyxl.load_workbook("pit.xlsx")["Counts"].values)
    # Three rows at 1.5 m: 40 nails in 60 m, and 27 in 40 m.
    assert counts[-1][:3] == ("Total", 100, 3 * (40 + 27))


def test_one_section_is_written_with_no_verdict_on_the_pit_and_no_bill(project):
    assert run([*project, "--section", "2-2", "-o", "one.html"]) == 0
    text = lxml.html.parse("one.html").getroot().body.text_content()
    assert "gives no verdict on the whole" in text
    assert not [words for words in ("pit passes", "Section 1-1", "Quantities and cost") if words in text]
    assert run([*project, "--section", "2-2", "-o", "one.dxf"]) == 0
    assert all(name.startswith(("1", "Model")) for name in ezdxf.readfile("one.dxf").layout_names())


def test_the_command_compares_schemes_where_a_section_asks_and_only_for_a_book(project, monkeypatch):
    asked = []

    def compare(document, name, *_, **__):
        asked.append(name)
        return SchemeComparison(name, 40.0, None, (), ())

    monkeypatch.setattr("jikeng.studies.schemes.compare_section", compare)
    text = Path("pit.toml").read_text(encoding="utf-8")
    Path("pit.toml").write_text(
        text.replace('name = "2-2"', 'name = "2-2"\ncompare = true'), encoding="utf-8"
    )
    run([*project, "-o", "pit.xlsx"])
    run([*project, "-o", "pit.html"])
    assert asked == ["2-2"]
    assert "GB 50007-2011, Code for design" in Path("pit.html").read_text(encoding="utf-8")


def test_an_unknown_section_or_a_project_with_none_writes_nothing(project, capsys):
    assert run([*project, "--section", "9-9", "-o", "pit.docx"]) == 2
    assert "1-1, 2-2" in capsys.readouterr().err
    Path("pit.toml").write_text(tomlkit.dumps(SITE), encoding="utf-8")
    assert run([*project, "-o", "pit.docx"]) == 2
    assert "no sections" in capsys.readouterr().err
    assert not Path("pit.docx").exists()
