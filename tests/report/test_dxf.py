"""The drawing, read back as CAD would and measured against the section file."""

import math
from itertools import combinations, pairwise

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plots import assert_legible, drawn, example, numbers, on, sheets, span, texts, view_named, windows
from sections import CHECKABLE

from jikeng.checks.details.bar_schedule import WallCage
from jikeng.report.dxf.cages import pile_bars
from jikeng.report.sketch.lettering import in_font, plain_text, width_of, wrapped
from jikeng.report.sketch.section import sketch_of
from jikeng.report.sketch.shapes import Polygon
from jikeng.section.validate import section_from

BARS = {"bars": 14, "bar_diameter": 0.025, "hoop_diameter": 0.01, "hoop_spacing": 0.15, "cover": 0.06}
# GB/T 50001-2017, tables 3.1.1 and 6.0.4.
PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
SCALES = {5, 10, 20, 25, 30, 40, 50, 60, 80, 100, 150, 200, 250, 300, 400, 500, 600, 1000, 2000}


def section_of(drawing):
    return windows(drawing)[0][0].entities


def sizes(polylines):
    return sorted((round(x1 - x0, 3), round(y1 - y0, 3)) for x0, x1, y0, y1 in map(span, polylines))


def closed(polylines):
    return [each for each in polylines if each.closed]


@pytest.fixture(scope="module")
def piles():
    wall = {"diameter": 0.9, "reinforcement": BARS, "capping": {"width": 1.1, "height": 0.7}}
    return drawn(example(lang="en", pit={"ground_level": 4.5}, wall=wall))


@pytest.fixture(scope="module")
def basement():
    return drawn(example("shanghai-basement", "en"))


@pytest.mark.parametrize(
    ("name", "lang"), [*((name, "zh") for name in CHECKABLE), ("nailed-piles", "en"), ("trench", "en")]
)
def test_every_shipped_section_is_a_sound_and_legible_drawing_on_named_layers(name, lang):
    data = example(name, lang)
    drawing = drawn(data, lang=lang)
    auditor = drawing.audit()
    assert not auditor.errors and not auditor.fixes
    assert all(entity.dxf.layer.startswith("JK-") for entity in drawing.modelspace())
    assert (
        drawing.layers.get("JK-GROUND").dxf.lineweight > drawing.layers.get("JK-DIMENSION").dxf.lineweight > 0
    )
    assert data["title"] in texts(drawing.modelspace())
    # It also encodes every text in GBK, which is what SimHei has.
    assert_legible(drawing)


def test_a_crowded_section_is_legible_too():
    data = example("nailed-piles", pit={"ground_level": 45}, project={"name": "长" * 100, "firm": "W" * 100})
    data["support"][0] |= {
        "depth": data["wall"]["top"] + 0.5,
        "bond_length": 30,
        "name": "第一道预应力锚索" * 3,
    }
    data["support"][1]["depth"] = data["wall"]["top"] + 1.0
    data["nail"][-1]["length"] = 2
    data["soil"][1:1] = [data["soil"][1] | {"thickness": 0.2}] * 6
    drawing = drawn(data, lang="zh")
    assert_legible(drawing)
    assert f"{45 - data['wall']['top']:+.3f} 桩顶" in texts(section_of(drawing))


def test_each_view_plots_at_the_standard_scale_that_it_states_on_a_standard_sheet(basement):
    stated = 0
    for sheet, shown in zip(sheets(basement), windows(basement), strict=True):
        paper = sheet.name.partition("(")[2][:2]
        assert (sheet.dxf.paper_width, sheet.dxf.paper_height) == PAPERS[paper]
        assert sheet.dxf.scale_numerator == sheet.dxf.scale_denominator
        for window in shown:
            scale = round(window.scale, 6)
            assert scale in SCALES
            lettered = [each for each in window.entities if each.dxftype() == "TEXT"]
            # Only the power of a unit may be smaller.
            powers = [after for before, after in pairwise(lettered) if before.dxf.text == "kN/m"]
            heights = [text.dxf.height for text in lettered if text not in powers]
            assert min(heights) / scale == pytest.approx(2.5)
            # Tables and notes have no dimensions, and no scale.
            if numbers(window.entities):
                assert f"1:{scale:g}" in texts(window.entities)
                stated += 1
    assert stated >= 10
    scale = round(windows(basement)[0][0].scale)
    assert sheets(basement)[0].name == f"1 (A3 1-{scale})" and f"1:{scale}" in texts(sheets(basement)[0])


def test_every_dimension_reads_the_length_that_it_spans(basement):
    for dimension in basement.modelspace().query("DIMENSION"):
        (number,) = numbers([dimension])
        length = dimension.dxf.defpoint2.distance(dimension.dxf.defpoint3)
        assert number.split()[-1].lstrip("φ") == f"{length:.0f}"


def test_the_section_is_full_size_in_millimetres_with_y_the_level(piles):
    data, section = example(), section_of(piles)
    anchor, toe = data["support"][0], 4500 - 1000 * data["wall"]["toe"]
    assert piles.units == ezdxf.units.MM
    assert [span(each) for each in on(section, "LWPOLYLINE", "WALL")] == [(-900, 0, toe, 4500)]
    (capping,) = on(section, "LWPOLYLINE", "CAPPING")
    assert span(capping) == pytest.approx((-1000, 100, 3800, 4500))
    start, end, corner, last = on(section, "LWPOLYLINE", "BOND")[0].vertices()
    assert math.dist(start, end) == pytest.approx(1000 * anchor["bond_length"])
    assert math.dist(end, corner) == pytest.approx(1000 * anchor["hole_diameter"])
    drop = anchor["depth"] + anchor["free_length"] * math.sin(math.radians(anchor["angle"]))
    assert (start[1] + last[1]) / 2 == pytest.approx(4500 - 1000 * drop)
    levels = {"+4.500 pile top / ground", "+2.500 A1", "-7.500 pit bottom", "-15.500 toe", "-0.500 water"}
    assert levels <= set(texts(section))
    lengths = {"pile length 20000", "embedment 8000", "depth 12000", "free 10000", "bond 14000"}
    assert lengths <= set(numbers(section))
    assert any(text.startswith("A1 3Φs15.2 L=24000 @2800 20°") for text in texts(section))
    assert any("Nk=" in text and "lock-off 250kN" in text for text in texts(section))
    assert {"② silty clay", "c=24 φ=17°"} <= set(texts(section))


def test_struts_slabs_and_walings_have_their_true_size(basement):
    section = section_of(basement)
    assert [depth for _, depth in sizes(on(section, "LWPOLYLINE", "STRUT"))] == [800, 800]
    assert [depth for _, depth in sizes(on(section, "LWPOLYLINE", "SLAB"))] == [200, 800]
    assert sizes(on(section, "LWPOLYLINE", "WALING")) == [(1200, 900), (1300, 800)]
    # The first strut's axis is 1.2 m under a ground at +4.200, and it ends on its waling.
    assert span(on(section, "LWPOLYLINE", "STRUT")[0])[1:] == pytest.approx((-900 - 1200, 2600, 3400))
    assert {"Post (indicative)", "at most 12000 apart", "Basement wall (indicative)"} <= set(texts(section))


def test_the_piles_of_a_composite_nailed_wall_begin_at_their_own_tier():
    piles = {"kind": "cement_soil", "diameter": 0.6, "spacing": 0.45}
    tiers = [{"height": 2, "width": 1, "bench": 1}, {"height": 6, "width": 0}]
    section = section_of(drawn(example("soil-nails", wall={"toe": 11, "piles": piles}, slope=tiers)))
    assert [span(each) for each in on(section, "LWPOLYLINE", "WALL")] == [(0, 600, -11000, -2000)]
    assert "pile length 9000" in numbers(section) and "-2.000 pile top / bench" in texts(section)


def test_the_figure_of_the_book_and_the_page_has_the_true_sizes_too():
    data = example("shanghai-basement", "en")
    data["water"]["cutoff"] = {"kind": "mixed_wall", "thickness": 0.7}
    data["wall"]["capping"] = {"width": 1.1, "height": 0.6}
    found = {}
    for shape in sketch_of(section_from(data)).shapes:
        if isinstance(shape, Polygon):
            xs, zs = zip(*shape.points, strict=True)
            found.setdefault(shape.role, []).append(
                (round(max(xs) - min(xs), 6), round(max(zs) - min(zs), 6))
            )
    assert [depth for _, depth in found["strut"]] == [0.8, 0.8, 0.8, 0.2]
    assert (found["waling"], found["capping"]) == ([(1.2, 0.9), (1.3, 0.8)], [(1.1, 0.6)])
    assert found["curtain"] == [(0.7, 17)]


def test_nothing_is_shown_of_posts_or_a_basement_that_the_section_does_not_tell_of():
    section = section_of(drawn(example("trench", "en")))
    assert not on(section, "LWPOLYLINE", "INDICATIVE")
    # A 325 pipe between two HW350 walings, across a pit of 3500.
    assert sizes(on(section, "LWPOLYLINE", "STRUT")) == [(2800, 325)]
    assert sizes(on(section, "LWPOLYLINE", "WALING")) == [(350, 350)] * 2


@pytest.mark.parametrize(("title", "in_plan"), [("Strut S2", False), ("Waling of S2", True)])
def test_a_beam_has_its_main_bars_on_the_faces_that_its_bending_stretches(title, in_plan):
    data = example("shanghai-basement", "en")
    bars = {"bars": 9, "side_bars": 4, "bar_diameter": 0.025, "cover": 0.04}
    member = data["support"][1]["waling"] if in_plan else data["support"][1]
    member["reinforcement"] = bars
    cut = view_named(drawn(data), title).entities
    ((width, height),) = sizes(on(cut, "LWPOLYLINE", "CONCRETE"))
    assert (width, height) == (1000 * member["width"], 1000 * member["height"])
    across = [round(bar.dxf.center[not in_plan], 3) for bar in on(cut, "CIRCLE", "REBAR")]
    assert (len(across), across.count(min(across)), across.count(max(across))) == (26, 9, 9)
    assert max(across) - min(across) == pytest.approx((width if in_plan else height) - 2 * 40 - 25)


def test_the_cut_through_a_pile_has_the_bars_that_were_checked(piles):
    cut = view_named(piles, "Pile: section").entities
    (pile,), bars = on(cut, "CIRCLE", "CONCRETE"), on(cut, "CIRCLE", "REBAR")
    assert pile.dxf.radius == pytest.approx(450) and "φ900" in numbers(cut)
    assert [bar.dxf.radius for bar in bars] == pytest.approx([12.5] * 14)
    assert [bar.dxf.center.distance(pile.dxf.center) for bar in bars] == pytest.approx([450 - 60 - 12.5] * 14)


def test_each_grade_has_its_own_sign_which_needs_no_font(piles):
    cut = view_named(piles, "Pile: section").entities

    def sign_before(text):
        (after,) = (each for each in cut if texts([each]) == [text])
        signs = [each for each in cut if each.dxftype() == "INSERT"]
        return min(signs, key=lambda sign: sign.dxf.insert.distance(after.dxf.align_point)).dxf.name

    assert (sign_before("25"), sign_before("10@150")) == ("JK-BAR-HRB400", "JK-BAR-HPB300")
    # GB 50010: a ring with one stem, and a ring with two stems on a foot.
    strokes = [len(piles.blocks[f"JK-BAR-{grade}"].query("LINE")) for grade in ("HPB300", "HRB400")]
    assert strokes == [1, 3]
    assert any("is HPB300" in text for text in texts(piles.modelspace()))


def test_the_elevation_has_main_bars_into_the_capping_beam_a_spiral_and_stiffening_hoops(piles):
    elevation = view_named(piles, "Pile: elevation").entities
    (capping,) = closed(on(elevation, "LWPOLYLINE", "CONCRETE"))
    _, _, underside, top = span(capping)
    lines = [span(each) for each in on(elevation, "LWPOLYLINE", "REBAR")]
    main = [(top - high, top - low) for x0, x1, low, high in lines if x0 == x1]
    assert main == [pytest.approx((60, 20000 - 60))] * 2
    hoops = sorted(low for x0, x1, low, _ in lines if x0 != x1)
    assert hoops[-1] == pytest.approx(underside) and hoops[-1] - hoops[-2] == pytest.approx(2000)
    (spiral,) = on(elevation, "LWPOLYLINE", "HOOP")
    assert spiral[0][1] - spiral[2][1] == pytest.approx(150)
    assert "640" in numbers(view_named(piles, "Pile: head").entities)


def test_the_bar_schedule_agrees_with_a_hand_count(piles):
    """Masses per metre are those of GB/T 1499: 3.85 kg for 25 mm, 0.617 for 10 and 1.58 for 16."""
    cells = texts(view_named(piles, "Pile: bars of one pile").entities)
    main = 14 * 19.88 * 3.85
    # From the beam's underside at 0.7 m to 19.94 m, on a circle of 900 - 2·60 + 10 mm.
    spiral = 19.24 / 0.15 * math.hypot(math.pi * 0.79, 0.15) * 0.617
    rings = 11 * math.pi * (0.9 - 2 * 0.085 - 0.016) * 1.58
    (total,) = (cell for cell in cells if cell.startswith("Total ") and "kg" in cell)
    assert float(total.split()[1]) == pytest.approx(main + spiral + rings, rel=2e-3)
    assert {"19880", "11", "2243"} <= set(cells)


@given(st.integers(3, 9), st.integers(3, 9), st.integers(0, 4), st.floats(60, 120))
def test_grouped_bars_lie_on_their_own_faces_and_never_touch(inner, outer, filler, arc):
    bars = {"layout": "grouped", "cover": 0.05, "arc": arc, "inner_bars": inner, "outer_bars": outer}
    bars |= {"inner_diameter": 0.028, "outer_diameter": 0.02, "filler_bars": filler, "filler_diameter": 0.014}
    groups = pile_bars(WallCage(("wall",), bars, 1.0, True, 0, 0, 10))
    assert [len(group) for group in groups.values()] == [inner, outer, 2 * filler]
    assert all(bar.centre[0] < 0 for bar in groups["inner"])
    assert all(bar.centre[0] > 0 for bar in groups["outer"])
    every = [bar for group in groups.values() for bar in group]
    assert sum(bar.centre[1] for bar in every) == pytest.approx(0, abs=1e-9)
    assert all(math.dist(a.centre, b.centre) > 0.028 for a, b in combinations(every, 2))


def test_a_diaphragm_wall_shows_each_face():
    bars = {"inner_diameter": 0.028, "inner_spacing": 0.15, "outer_diameter": 0.02, "outer_spacing": 0.2}
    wall = {"type": "diaphragm", "thickness": 0.8, "concrete": "C30", "toe": 20, "reinforcement": bars}
    cut = view_named(drawn(example() | {"wall": wall}), "Wall: section").entities
    assert {"28@150", "20@200"} <= set(texts(cut))
    across = sorted((circle.dxf.center.x, circle.dxf.radius) for circle in on(cut, "CIRCLE", "REBAR"))
    assert (across[0][1], across[-1][1]) == pytest.approx((14, 10))


def test_a_curtain_has_its_thickness_and_its_type_and_its_columns_in_plan():
    cutoff = {"kind": "three_axis", "diameter": 0.85, "spacing": 0.6}
    data = example(pit={"ground_level": 0})
    data["water"] |= {"cutoff_toe": 17, "cutoff": cutoff}
    drawing = drawn(data)
    (curtain,) = on(section_of(drawing), "LWPOLYLINE", "CUTOFF")
    assert span(curtain) == pytest.approx((0, 850, -17000, 0)) and curtain.dxf.linetype == "BYLAYER"
    assert any("850@600" in text for text in texts(section_of(drawing)))
    first, second, *_ = on(view_named(drawing, "Part plan").entities, "CIRCLE", "CUTOFF")
    assert (first.dxf.radius, first.dxf.center.distance(second.dxf.center)) == pytest.approx((425, 600))


@pytest.mark.parametrize(
    ("water", "spacing", "depth"),
    [({}, 1.4, 20), ({"cutoff_toe": 17}, 1.4, 17), ({}, 0.7, None), ({"outside": 30}, 1.4, None)],
)
def test_a_curtain_of_no_stated_type_is_drawn_as_indicative_and_noted(water, spacing, depth):
    drawing = drawn(
        example(pit={"ground_level": 0}, wall={"spacing": spacing}) | {"water": {"outside": 5} | water}
    )
    found = [(span(each)[2], each.dxf.linetype) for each in on(section_of(drawing), "LWPOLYLINE", "CUTOFF")]
    assert found == ([(-1000 * depth, "JK-DASHED")] if depth else [])
    assert " ".join(texts(drawing.modelspace())).count("cut-off curtain") == (2 if depth else 0)


def test_dashes_plot_as_dashes_in_every_layout(piles):
    """With $PSLTSCALE 0, a dash is its pattern times the line's own scale, in the units of model space."""
    assert piles.header["$PSLTSCALE"] == 0 and piles.header["$LTSCALE"] == 1
    assert not any(sheet.dxf.layout_flags & 1 for sheet in sheets(piles))
    dash, _ = piles.linetypes.get("JK-DASHED").simplified_line_pattern()
    plotted = [
        dash * entity.dxf.ltscale / window.scale
        for shown in windows(piles)
        for window in shown
        for entity in window.entities
        if entity.dxf.linetype == "JK-DASHED"
    ]
    assert len(plotted) > 5 and plotted == pytest.approx([2] * len(plotted))


def test_a_section_that_fails_says_so_on_every_sheet_and_names_the_check(piles):
    drawing = drawn(example(pit={"displacement_limit": "1 mm"}))
    for space in (drawing.modelspace(), *sheets(drawing)):
        assert texts(on(space, "TEXT", "FAILURE"))[0].startswith("FAILS")
    assert "Not met or not made: Displacement" in " ".join(texts(drawing.modelspace()))
    assert "JK-FAILURE" not in drawn(example()).layers


def test_a_section_that_passes_by_an_override_says_so_with_the_reason():
    override = {"check": "displacement", "limit": "90 mm", "reason": "Greenfield"}
    drawing = drawn(example(pit={"displacement_limit": "1 mm"}, override=[override]))
    assert all("OVERRIDE" in texts(on(sheet, "TEXT", "FAILURE"))[0] for sheet in sheets(drawing))
    assert "Greenfield" in " ".join(texts(drawing.modelspace()))


def test_the_title_block_has_the_project():
    project = {
        key: f"the {key}" for key in ("name", "number", "client", "firm", "designer", "checker", "date")
    }
    for page, sheet in enumerate(sheets(drawn(example(project=project))), 1):
        assert {*project.values(), f"S-01-{page}"} <= set(texts(sheet))


@pytest.mark.parametrize("text", ["=1+1", "$x$ #1 <b>", "%%c 5% %%u", "a^Jb", r"{\P\fArial;x}"])
def test_the_users_text_stays_text(text):
    data = example(title=text, pit={"ground_level": 0}, project={"firm": text})
    data["soil"][1]["name"] = data["support"][0]["name"] = text
    drawing = drawn(data)
    written = texts(drawing.modelspace())
    # The title, and each name in a schedule. In the section each follows a number.
    assert written.count(text) == 3 and {f"② {text}", f"-2.000 {text}"} <= set(written)
    assert text in texts(sheets(drawing)[0])


def said(data, lang="en"):
    """All the lettering of a drawing's views, with no spaces, since a note may break anywhere."""
    return "".join(texts(drawn(data, lang=lang).modelspace())).replace(" ", "")


def test_the_notes_and_schedule_give_what_the_checks_rely_on():
    load = {"type": "rectangle", "q": 40, "distance": 4, "width": 3, "length": 6}
    stages = [{"name": "Dig to 3 m", "dig": 1.5}, {"install": "S1"}, {"dig": 5}]
    data = example("sheet-piles", "en", load=[load], stage=stages)
    data["support"][0] |= {"plan_angle": 55, "length": 12.5, "plan_buckling_length": 6}
    written = said(data)
    assert "widthof3000andalengthof6000" in written
    assert "(1)Digto3m:Digto1.5m" in written
    assert "bucklinglengthwithin:S16000" in written
    assert "inplan(°)" in written and "5512500" in written
    assert "inplan" not in said(example("sheet-piles", "en"))


def test_treated_soil_and_the_spread_of_grouped_bars_are_stated_in_the_words_for_piles():
    bars = {"layout": "grouped", "inner_bars": 6, "outer_bars": 5, "arc": 90}
    data = example(wall={"reinforcement": bars})
    data["support"][1]["soft_soil_treated"] = True
    written = said(data, "zh")
    assert "A2锚固段周围的软土须先行加固" in written
    assert "基坑侧15°，迎土侧18°" in written
    assert "桩顶标高" in written and "（墙）" not in written


def test_the_only_cage_of_a_double_row_is_named_for_its_row():
    written = said(example("double-row", "en", wall={"reinforcement": {"layout": "grouped"}}))
    assert "Backpile:elevation" in written and "Frontpile:" not in written


def test_the_power_of_a_unit_is_small_and_raised(piles):
    lettered = [each for each in view_named(piles, "Soil layers").entities if each.dxftype() == "TEXT"]
    base, power = lettered[texts(lettered).index("kN/m") :][:2]
    assert power.dxf.text == "3" and power.dxf.height < base.dxf.height
    assert power.dxf.align_point.y > base.dxf.align_point.y


def test_a_unicode_escape_is_not_obeyed():
    assert ezdxf.decode_dxf_unicode(plain_text(r"\U+0041")) == r"\U+0041"


def test_characters_that_the_font_lacks_are_spelt_with_those_that_it_has():
    assert in_font("19 kN/m³, 5 cm², 10⁴, −2, ∅600, ⑪₂, ③") == "19 kN/m3, 5 cm2, 10^4, -2, φ600, (11)2, ③"


def test_several_sections_stand_apart_each_with_its_sheets():
    drawing = drawn(example(), example("gravity"), example("cantilever"))
    assert [sheet.name.split()[0] for sheet in sheets(drawing)] == ["1", "1.2", "2", "3", "3.2"]
    assert_legible(drawing)


@given(
    st.lists(st.sampled_from(["锚杆", "，", "。", "pile ", "Φ25@200 ", "é", "W" * 50]), max_size=60).map(
        "".join
    )
)
def test_wrapping_loses_nothing_and_fits(text):
    lines = wrapped(text, 50)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert all(width_of(line) <= 50 for line in lines)
