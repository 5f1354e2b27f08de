"""The book that is signed is short, but drops no finding and does not speak of the software."""

import datetime
import re

import pytest
from books import as_in_book, captioned, cells, chapter, of_kind, result_of, said, undrawn
from hypothesis import given, settings
from sections import CHECKABLE, plain, plain_data, sections, shipped_data, soil

from jikeng import check
from jikeng.checks.result import label_of
from jikeng.errors import InputError
from jikeng.report.document import blocks
from jikeng.report.document.blocks import Banner, Grid, Heading, Picture
from jikeng.report.summary import comparison, is_factor
from jikeng.section.validate import section_from
from jikeng.standards.registry import check_ids


def text_of(document):
    return "\n".join(said(document)).replace("_", "")


def assert_no_finding_is_dropped(result, lang):
    document = undrawn([result], lang)
    conclusions = text_of(chapter(document, {"en": "Conclusions", "zh": "验算结论"}[lang]))
    wanted = []
    for each in result.governing:
        if each.verdict != "pass" or is_factor(each):
            wanted.append(label_of(each))
        if each.verdict != "pass" and each.reason:
            wanted.append(each.reason)
        if each.made and not each.is_rule and (each.verdict != "pass" or is_factor(each)):
            wanted.append(comparison(each)[0].replace("-", "−"))
    wanted += [each.override.reason.rstrip(" .。") for each in result.checks if each.override]
    wanted += [note.text for note in result.notes if note.kind == "warning"]
    wanted += [words for each in result.not_applied for words in (each.title, each.reason)]
    for words in wanted:
        assert as_in_book(words, result, lang) in conclusions
    bars = [cage.note.text for cage in result.cages]
    whole = text_of(document)
    for assumption in result.assumptions:
        assert assumption in bars or as_in_book(assumption, result, lang) in whole
    for cage in result.cages:
        assert as_in_book(cage.wording, result, lang) in conclusions


@pytest.mark.parametrize("name", CHECKABLE)
def test_no_finding_of_a_template_is_dropped(name):
    assert_no_finding_is_dropped(result_of(name), "zh")


@settings(max_examples=15)
@given(sections())
def test_no_finding_of_any_section_is_dropped(section):
    assert_no_finding_is_dropped(check(section), "en")


@pytest.mark.parametrize("lang", ["zh", "en"])
@pytest.mark.parametrize("name", CHECKABLE)
def test_no_book_names_a_key_a_flag_or_a_checks_id(name, lang):
    document = undrawn([result_of(name, lang)], lang)
    grids = of_kind(document, Grid)
    lines = said(document) + [each.text for each in of_kind(document, Heading)]
    lines += [blocks.plain(each.caption.text) for each in of_kind(document, Grid | Picture)]
    lines += [blocks.plain(head.text) for grid in grids for head in grid.heads]
    slips = r"[a-z]{2}_[a-z]|\[[a-z]{3,}[.\]]|--[a-z]|\btrue\b|\bfalse\b|jikeng|\bfile\b"
    if lang == "zh":
        slips += r"|请|文件|程序|(?a:\b(" + "|".join(check_ids()) + r")\b)"
    assert not [line for line in lines if re.search(slips, line)]


def test_the_chapters_are_in_the_order_of_a_chinese_calculation_book():
    chapters = [each.text for each in undrawn([result_of()], "zh").contents if each.level == 1]
    assert chapters[:4] == ["工程概况", "工程地质与水文地质条件", "支护剖面与施工工况", "验算结论"]


def test_the_conclusions_give_the_pile_its_bars_and_each_factor_beside_its_limit():
    conclusions = chapter(undrawn([result_of()], "zh"), "验算结论")
    text = text_of(conclusions)
    # The example's toe is 20 m down, in a pit 12 m deep.
    assert all(fact in text for fact in ("桩长 20 m", "嵌固深度 8 m", "桩径 800 mm", "加强箍筋", "冠梁"))
    factors = captioned(conclusions, "安全系数")
    assert [blocks.plain(head.text) for head in factors.heads[3:5]] == ["安全系数", "规范限值"]
    # JGJ 120-2012, 4.2.3 and 4.7.2, for safety grade 2.
    limits = {row[0]: row[4] for row in cells(factors)}
    assert limits["整体滑动稳定性"] == "≥ 1.3"
    assert [limits[f"锚杆抗拔承载力（A{n}）"] for n in (1, 2, 3)] == ["≥ 1.6"] * 3
    assert [row[0] for row in cells(captioned(conclusions, "锚杆参数表"))] == ["A1", "A2", "A3"]
    assert "%" not in " ".join(cell for row in cells(factors) for cell in row)


def test_every_member_that_fails_is_worked_out_and_of_the_rest_only_the_worst():
    def worked(data):
        lines = said(undrawn([check(section_from(data))]))
        return [line[:2] for line in lines if line.startswith("A") and line.endswith("clause 4.7.2")]

    data = shipped_data()
    assert worked(data) == ["A3"]
    for anchor in data["support"][:2]:
        anchor["bond_length"] = 3
    assert worked(data)[:2] == ["A1", "A2"]


def test_a_limit_of_the_engineers_own_is_not_called_the_codes():
    override = {"check": "embedment", "limit": 0.5, "reason": "Local practice"}
    document = undrawn([check(plain(toe=12, override=[override]))])
    outcome = next(each for each in of_kind(document, Banner)[1:] if each.tone == "advice")
    assert re.match(r"Accepted: factor of safety [\d.]+ ≥ limit 0.5\.", blocks.plain(outcome.text))
    assert "≥ 0.5 (was 1.2)" in text_of(chapter(document, "Conclusions"))


def test_the_cover_and_the_first_chapters_tell_of_the_project_and_the_ground():
    project = {
        "name": "East station",
        "client": "The metro",
        "date": datetime.date(2026, 3, 9),
        "overview": "Two basements.",
        "surroundings": "A road to the north.",
        "cover": [{"label": "Stage", "value": "Tender"}, {"label": "Seal"}],
    }
    layers = [soil("top", 2, number="①", test="quick shear"), soil(number="②1")]
    document = undrawn([check(plain(project=project, borehole="ZK7", soil=layers))])
    fields = dict(document.cover.fields)
    assert document.cover.project == "East station" and document.running_head.startswith("East station")
    assert [fields[key] for key in ("Client", "Date", "Stage", "Seal")] == [
        "The metro",
        "2026-03-09",
        "Tender",
        "",
    ]
    assert said(document)[:2] == ["Two basements.", "Surroundings: A road to the north."]
    ground = text_of(chapter(document, "Ground and water"))
    assert "borehole ZK7" in ground and "quick shear (①), not stated (②1)" in ground
    assert [row[0] for row in cells(captioned(document, "Design values of the layers"))] == ["①", "②1"]


def test_sections_of_two_projects_are_not_passed_off_as_one():
    results = [check(plain(project={"name": name})) for name in ("East", "East", "West")]
    assert undrawn(results).cover.project == "East, West"


def test_surroundings_that_differ_stand_with_their_own_section():
    sides = {"North": "A road.", "South": "A school."}
    projects = {side: {"overview": "One pit.", "surroundings": near} for side, near in sides.items()}
    document = undrawn([check(plain(title=side, project=project)) for side, project in projects.items()])
    assert said(document).count("One pit.") == 1
    for side, near in sides.items():
        assert said(chapter(document, side))[0] == f"Surroundings: {near}"


def test_the_cover_has_room_for_six_further_fields():
    def with_fields(count):
        return section_from(plain_data() | {"project": {"cover": [{"label": "a"}] * count}})

    assert len(with_fields(6).project.cover) == 6
    with pytest.raises(InputError, match="room for 6"):
        with_fields(7)


def test_a_top_beam_that_was_checked_for_one_of_two_loads_is_given_no_bars():
    waling = {"width": 1.0, "height": 0.8, "concrete": "C30"}
    strut = {
        "type": "strut",
        "depth": 0.4,
        "spacing": 9,
        "length": 12,
        "section": "P609x16",
        "waling": waling,
    }
    wall = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30", "toe": 14}
    data = plain_data() | {"wall": wall, "support": [strut | {"name": "S1"}, strut | {"name": "S2"}]}
    conclusions = chapter(undrawn([check(section_from(data))]), "Conclusions")
    beams = [row for row in cells(captioned(conclusions, "Sizes")) if re.match("Capping|Waling|Bars", row[0])]
    assert len(beams) == 3 and not any("HRB400" in size for _, size in beams)
    assert any("NOT MADE. This does not decide the verdict." in line for line in said(conclusions))


def test_a_waling_that_is_not_described_is_not_said_to_have_nothing_to_check():
    def absent(result):
        return next(line for line in said(undrawn([result])) if line.startswith("These have nothing"))

    data = shipped_data("anchored-piles")
    for support in data["support"]:
        support.pop("waling", None)
    data["wall"].pop("capping", None)
    result = check(section_from(data))
    assert "No waling" in text_of(undrawn([result]))
    assert "No waling" not in absent(result)
    assert "No waling" in absent(result_of("cantilever"))
