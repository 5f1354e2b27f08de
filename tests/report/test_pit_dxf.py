"""The drawing set and the figures of a whole pit, read back and measured against the project's data."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from drawn_site import OUTLINE, PILES, anchored, checked, drawn_pit, rectangle, site
from pits import pit_of, plain_data, stratum
from plots import assert_legible, example, numbers, on, sheets, span, texts, windows

from jikeng.report.dxf.pit_sections import pit_subject
from jikeng.report.figures.plan import elevation_figures, plan_figure
from jikeng.report.figures.saving import to_bytes
from jikeng.studies.pit_check import check_pit

# A Gauss-Krüger easting with its zone, and a northing.
EAST, NORTH = 38_512_000, 3_456_000
COS_20, COS_15 = math.cos(math.radians(20)), math.cos(math.radians(15))


@pytest.fixture(scope="module")
def surveyed():
    return checked(site(EAST, NORTH))


@pytest.fixture(scope="module")
def drawing(surveyed):
    return drawn_pit(surveyed)


@pytest.fixture(scope="module")
def shown(drawing):
    return windows(drawing)


@pytest.fixture(scope="module")
def faulty():
    """1-1 is too short, the anchors of 2-2 pass the boundary, and nothing covers F-A."""
    data = site()
    data["plan"]["boundary"] = rectangle(-30, -24, 80, 70)
    data["section"][0]["wall"] = PILES | {"toe": 7.6}
    data["section"][2:] = [anchored("3-3", "C-D-E-F", "ZK3")]
    return checked(data)


def local(point):
    return point[0] / 1000 - EAST, point[1] / 1000 - NORTH


def lines(entities, layer):
    return [[local(point) for point in each.vertices()] for each in on(entities, "LWPOLYLINE", layer)]


def words(windows_of_sheet):
    return " ".join(text for window in windows_of_sheet for text in texts(window.entities))


def stamp(sheet):
    return " ".join(texts(on(sheet, "TEXT", "FAILURE")))


def figure_texts(figure):
    return [text.get_text() for axes in figure.axes for text in axes.texts]


def test_the_set_is_sound_and_legible_and_lists_its_own_sheets(drawing, shown):
    auditor = drawing.audit()
    assert not auditor.errors and not auditor.fixes
    assert_legible(drawing)
    own = [next(text for text in texts(sheet) if text.startswith("S-")) for sheet in sheets(drawing)]
    assert [text for text in texts(shown[0][0].entities) if text.startswith("S-")] == own
    assert own[:5] == ["S-00-1", "S-00-2", "S-00-3", "S-00-4", "S-01-1"] and len(set(own)) == len(own)
    assert not any(map(stamp, sheets(drawing)))


def test_the_list_of_sections_and_the_plan_say_what_holds_a_wall(shown):
    assert "C30 + anchors" in words(shown[0])
    assert "Bored piles + anchors" in words(shown[1])


def test_a_general_note_is_given_once(shown):
    having = [index for index, sheet in enumerate(shown) if "Grout the anchors" in words(sheet)]
    assert having == [0] and words(shown[0]).count("Grout the anchors") == 1
    assert "general notes on S-00-1" in words(shown[4])


def test_the_plan_lies_at_the_surveys_coordinates_with_its_arc(shown):
    plan = shown[1][0]
    assert f"1:{plan.scale:.0f}" in texts(plan.entities)
    outline = max(lines(plan.entities, "OUTLINE"), key=len)
    for corner in OUTLINE:
        assert min(math.dist(corner[:2], point) for point in outline) < 1e-6
    # The chord is 50 and the rise 7.5, so R = (25² + 7.5²) / 15.
    radius = (25**2 + 7.5**2) / 15
    bowed = [point for point in outline if point[0] < 0]
    assert len(bowed) > 20
    assert all(math.dist(point, (radius - 7.5, 25)) == pytest.approx(radius, abs=1e-5) for point in bowed)
    assert "C 3456028.000 38512070.000 28.00" in words(shown[1]) and f"{radius:.3f}" in words(shown[1])
    assert {"A", "F", "1-1", "5-5", "ZK3", "+20.400", "+13.000", "+11.500", "住宅楼", "N"} <= set(
        texts(plan.entities)
    )


def test_the_plan_dimensions_the_clear_distances_and_the_sides(shown):
    # The building, the pipe, the road's near edge at 66 - 12 / 2, and the boundary at 70.
    assert {"9000", "6000", "10000", "20000", "70000", "22000"} <= set(numbers(shown[1][0].entities))


def test_piles_stand_outside_the_outline_at_their_spacing_with_anchors_between_them(shown):
    plan = shown[1][0].entities
    circles = [(*local(each.dxf.center), each.dxf.radius) for each in on(plan, "CIRCLE", "PILE")]
    south = sorted(x for x, y, radius in circles if abs(y + 0.4) < 1e-6 and radius == pytest.approx(400))
    assert len(south) >= 50
    assert [b - a for a, b in pairwise(south)] == pytest.approx([1.4] * (len(south) - 1), abs=1e-6)
    ends = [line[-1] for line in lines(plan, "ANCHOR-PLAN") if -19 < line[-1][1] < 0 < line[-1][0] < 70]
    assert min(y for _, y in ends) == pytest.approx(-19 * COS_20, abs=1e-6)
    xs = sorted({round(x, 4) for x, _ in ends})
    assert [b - a for a, b in pairwise(xs)] == pytest.approx([2.8] * 24, abs=1e-3)
    assert all(min(abs(x - pile) for pile in south) == pytest.approx(0.7, abs=1e-3) for x in xs)


def test_a_crest_turns_an_inner_corner_and_the_nails_start_from_the_face(shown):
    plan = shown[1][0].entities
    crest = [(73.5, 31.5), (45.5, 31.5), (45.5, 53.5)]
    assert crest in [[(round(x, 3), round(y, 3)) for x, y in line] for line in lines(plan, "SLOPE")]
    ends = [line[-1][1] for line in lines(plan, "NAIL-PLAN") if 60 < line[-1][0] < 70]
    # The top row begins 1.2 m down a face of 1:0.5.
    assert max(ends) == pytest.approx(28 + 3.5 - 0.6 + 7 * COS_15, abs=1e-6)


def test_the_way_round_the_outline_changes_nothing_in_plan():
    def piles_and_anchors(outline):
        data = site() | {"section": [anchored("1-1", "A-A")]}
        data["plan"] = {"outline": outline, "floor_level": 13}
        plan = windows(drawn_pit(checked(data)))[1][0].entities
        centres = sorted(
            (round(each.dxf.center.x), round(each.dxf.center.y)) for each in on(plan, "CIRCLE", "PILE")
        )
        return centres, min(span(each)[0] for each in on(plan, "LWPOLYLINE", "ANCHOR-PLAN"))

    anticlockwise = piles_and_anchors([[0, 0], [20, 0, 0.5], [20, 12], [0, 12]])
    assert piles_and_anchors([[0, 0], [0, 12], [20, 12, -0.5], [20, 0]]) == anticlockwise
    assert anticlockwise[1] == pytest.approx(-19_000 * COS_20)


def test_the_elevation_has_each_level_at_its_chainage_to_its_two_scales(shown):
    strip = shown[2][0]
    (scales,) = (text for text in texts(strip.entities) if "upright" in text)
    along, upright = (int(part.split()[0]) for part in scales.split("1:")[1:])
    assert along == pytest.approx(strip.scale)
    start, end, ground, _ = span(on(strip.entities, "LWPOLYLINE", "GROUND")[0])
    assert end - start == pytest.approx(70_000)

    def place(x, y):
        return round((x - start) / 1000, 3), round(20 + (y - ground) / 1000 * upright / along, 3)

    def drawn(layer):
        return [
            [place(*point) for point in each.vertices()] for each in on(strip.entities, "LWPOLYLINE", layer)
        ]

    assert [(0, 13), (70, 13)] in drawn("FLOOR-LINE")
    assert [(70, 18), (98, 18)] in drawn("ANCHOR")
    assert [(0, 7), (70, 7)] in drawn("WALL")
    # ZK1 is at 10 m and ZK2 at 55 m. The lens of ZK2, from 15.0 down to 12.5, ends half way between them.
    points = {point for line in drawn("STRATA") for point in line}
    assert {(10, 20.3 - 9), (55, 15), (55, 12.5), (55, 9)} <= points
    (foot,) = (line for line in drawn("STRATA") if line[-1] == (55, 12.5))
    assert foot[0][0] == 32.5
    assert {"ZK1", "4.0 m off", "+7.000 toe", "+18.000 A1", "②1"} <= set(texts(strip.entities))
    assert "Lines between boreholes are inferred" in words(shown[2])
    assert "Developed elevation, A to" in words(shown[2]) and "to A 1:" in words(shown[3])


def test_a_section_is_drawn_in_its_governing_borehole_with_the_greatest_force_of_all(surveyed):
    section = surveyed.sections[0]
    forces = {case.borehole: case.result.support_demands["A1"].characteristic for case in section.cases}
    least, most = sorted(forces, key=forces.get)
    assert f"{forces[least]:.0f}" != f"{forces[most]:.0f}"
    section = replace(section)
    # The borehole that governs need not be the one that loads an anchor most.
    vars(section)["governing"] = next(case for case in section.cases if case.borehole == least)
    sheet = next(
        each for each in windows(drawn_pit(replace(surveyed, sections=(section,)))) if "Nk=" in words(each)
    )
    assert least in texts(sheet[0].entities) and most not in texts(sheet[0].entities)
    assert f"Nk={forces[most]:.0f}kN" in words(sheet)
    assert f"3Φs15.2 {forces[most]:.0f} {1.25 * forces[most]:.0f}" in words(sheet)


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_whatever_does_not_pass_says_so_on_its_sheets(faulty, lang):
    short, beyond, sound = faulty.sections
    assert not short.result.passed and beyond.result.passed and not beyond.passed and sound.passed
    drawing = drawn_pit(faulty, lang)
    assert_legible(drawing)
    expected = {
        "en": [
            "THE PROJECT DOES NOT PASS. Sections that do not pass: 1-1, 2-2.",
            "FAILS",
            "DOES NOT PASS: the",
            "though",
        ],
        "zh": ["本工程未通过。未通过的剖面：1-1、2-2。", "不满足", "未通过：尚有", "本剖面满足，但"],
    }
    for sheet in sheets(drawing):
        assert expected[lang][int(sheet.name[0])] in stamp(sheet)
    if lang == "en":
        shown = dict(zip((sheet.name.split()[0] for sheet in sheets(drawing)), windows(drawing), strict=True))
        assert "Beyond it: A1" in words(shown["2"]) and "PASSES" not in words(shown["2"])
        assert "No section covers F-A" in words(shown["0.1"])
        red = texts(on(shown["0.2"][0].entities, "TEXT", "FAILURE"))
        assert sorted(red) == ["Does not pass", "Does not pass", "F-A", "No section"]


def test_a_section_that_fails_in_one_borehole_names_it():
    data = site() | {
        "section": [anchored("1-1", "A-A", ["ZK1", "ZK2"], layer={"②1": {"c": 0, "phi": 2, "m": 500}})]
    }
    result = checked(data)
    assert [case.result.passed for case in result.sections[0].cases] == [True, False]
    assert "It does not pass in ZK2." in stamp(sheets(drawn_pit(result))[-1])


def test_an_override_is_named_on_the_sheets_of_the_pit_and_of_its_section():
    override = {"check": "embedment", "limit": 1.05, "reason": "local practice"}
    result = checked(site() | {"section": [anchored("1-1", "A-A", override=[override])]})
    assert result.passed
    drawing = drawn_pit(result)
    assert stamp(sheets(drawing)[1]) == "Sections that pass by override: 1-1."
    assert stamp(sheets(drawing)[-1]) and "local practice" in " ".join(texts(drawing.modelspace()))
    assert figure_texts(plan_figure(result, "en")).count("By override") == 2


def test_with_no_plan_the_set_has_its_list_and_its_sections():
    own = {key: value for key, value in example("cantilever", "en").items() if key != "format"}
    result = checked({"format": 1, "section": [own | {"name": "=1%%c"}]})
    drawing = drawn_pit(result)
    assert [sheet.name.split()[0] for sheet in sheets(drawing)] == ["0.1", "1", "1.2"]
    assert "=1%%%%%%c Cantilever piles" in [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    assert plan_figure(result, "en") is None and elevation_figures(result, "en") == []


def test_with_no_levels_or_positions_the_elevation_says_what_it_assumed():
    data = site()
    data["borehole"] = [{"name": each["name"], "log": each["log"]} for each in data["borehole"]]
    data["plan"] = {"outline": rectangle(0, 0, 30, 20)}
    data["defaults"]["pit"] = {"depth": 7}
    gravity = {
        key: value for key, value in example("gravity", "en").items() if key not in ("format", "project")
    }
    data["section"] = [
        anchored("1-1", "D-B"),
        gravity | {"name": "2-2", "stretch": "B-D"},
        anchored("3-3", []),
    ]
    del data["section"][2]["stretch"]
    drawing = drawn_pit(checked(data))
    assert_legible(drawing)
    shown = windows(drawing)
    elevation = " ".join(words(sheet) for sheet in shown if "unrolled" in words(sheet))
    for said in ("begin at ±0.000", "-13.000 toe", "place unknown", "own layers"):
        assert said in elevation
    assert "no stretch is not shown" in words(shown[1]) and "3-3" not in texts(shown[1][0].entities)
    width = gravity["wall"]["width"]
    backs = [span(each) for each in on(shown[1][0].entities, "LWPOLYLINE", "PILE")]
    assert max(right for _, right, _, _ in backs if right < 60_000) == pytest.approx(1000 * (30 + width))


def test_a_project_with_no_sections_is_drawn_and_does_not_pass():
    result = checked({"format": 1, "plan": {"outline": OUTLINE}})
    assert ["DOES NOT PASS" in stamp(sheet) for sheet in sheets(drawn_pit(result))] == [True, True]
    assert "No section" in figure_texts(plan_figure(result, "en"))


def test_a_long_list_of_sheets_runs_over_and_still_lists_every_sheet(monkeypatch, faulty):
    monkeypatch.setattr("jikeng.report.dxf.tables._TALLEST", 12.0)
    monkeypatch.setattr("jikeng.report.dxf.sheets._PADDING", 30.0)
    drawing = drawn_pit(replace(faulty, pit=replace(faulty.pit, outline=None)))
    own = [next(text for text in texts(sheet) if text.startswith("S-")) for sheet in sheets(drawing)]
    assert "S-00-2" in own
    assert [text for text in texts(drawing.modelspace()) if text.startswith("S-")] == own


def test_the_plans_figure_tells_verdicts_in_words_as_well_as_colour(faulty, surveyed):
    figure = plan_figure(faulty, "zh")
    said = figure_texts(figure)
    # Each is in the legend too.
    assert said.count("未通过") == 3 and said.count("未布置剖面") == 2
    assert {"1-1", "2-2", "3-3", "9.00", "6.00", "北"} <= set(said)
    assert "未通过" not in figure_texts(plan_figure(surveyed, "zh"))
    assert to_bytes(figure, ".png", 40).startswith(b"\x89PNG")


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_figures_fit_a_page_and_no_text_lies_on_another(surveyed, lang):
    for figure in (plan_figure(surveyed, lang), *elevation_figures(surveyed, lang)):
        width, height = 25.4 * figure.get_size_inches()
        assert width < 180 and height < 230
        figure.draw_without_rendering()
        # A text's box has some space over and under its letters.
        boxes = [text.get_window_extent().shrunk(1, 0.8) for axes in figure.axes for text in axes.texts]
        assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_an_override_that_acts_only_in_another_borehole_is_in_the_notes():
    # Water can flow under the toe in sand alone, and the clay governs.
    override = {"check": "piping", "limit": 1.2, "reason": "wells outside"}
    data = plain_data({"water": {"outside": 3}, "wall": {"toe": 16}, "override": [override]})
    data["stratum"] = [
        stratum("①", "clay", 18, 12, 12, water="combined"),
        stratum("②", "sand", 20, 0, 36, water="separate"),
    ]
    data["borehole"] = [{"name": "ZK1", "log": [["①", 40]]}, {"name": "ZK2", "log": [["②", 40]]}]
    result = check_pit(pit_of(data))
    (section,) = result.sections
    assert section.passed and not section.result.relaxed
    notes = " ".join(map(str, pit_subject(result, section, "en").notes))
    assert "limit ≥ 1.2 in place of the code's 1.5. Reason: wells outside" in notes
