"""What the sheets say of works that the file has no key for, and of where loads may stand."""

import pytest
from plots import drawn, example, on, texts, view_named

from jikeng import check
from jikeng.checks.details.bar_schedule import wall_cages
from jikeng.checks.details.pile_head import is_cast_under_water, short_anchorage
from jikeng.report.dxf.subject import subject_of
from jikeng.report.sketch.overlays import check_sketch
from jikeng.report.sketch.shapes import Label, points_of
from jikeng.section.validate import section_from
from jikeng.standards.gb50010.detailing import anchorage_length
from jikeng.standards.materials import CONCRETE, REBAR
from jikeng.words import say


def checked(name, **tables):
    return check(section_from(example(name, "en", **tables)))


def notes_of(result):
    return " ".join(say(note, "en") for note in subject_of(result, "en").notes)


@pytest.fixture(scope="module")
def beijing():
    return checked("beijing-anchors")


# By hand from GB 50010 8.3.1: la = ζa·α·fy/ft·d.
@pytest.mark.parametrize(
    ("concrete", "steel", "diameter", "length"),
    [
        ("C30", "HRB400", 25, 881),  # 0.14 × 360 / 1.43 × 25
        ("C25", "HRB400", 32, 1397),  # 1.1 × 0.14 × 360 / 1.27 × 32
        ("C30", "HPB300", 20, 604),  # 0.16 × 270 / 1.43 × 20
        ("C30", "HPB300", 6, 200),  # the least
    ],
)
def test_the_anchorage_length(concrete, steel, diameter, length):
    assert round(1000 * anchorage_length(CONCRETE[concrete], REBAR[steel], diameter / 1000)) == length


def test_bars_are_short_only_in_a_loaded_beam_that_is_too_low(beijing):
    assert short_anchorage(beijing, wall_cages(beijing)[0]) == pytest.approx((0.65, 1.397), abs=5e-4)
    deep = checked("beijing-anchors", wall={"capping": {"width": 0.9, "height": 1.5}})
    assert short_anchorage(deep, wall_cages(deep)[0]) is None
    unloaded = checked("anchored-piles")
    assert short_anchorage(unloaded, wall_cages(unloaded)[0]) is None


@pytest.mark.parametrize(
    ("tables", "is_wet"),
    [
        ({}, False),
        ({"water": {"outside": 19.0}}, True),  # the toe is at 19.5
        ({"water": {"outside": 20.0}}, False),
        ({"wall": {"reinforcement": {"underwater": True}}}, True),
    ],
)
def test_piles_are_cast_under_water_only_where_it_is_wet_or_stated(beijing, tables, is_wet):
    data = example("beijing-anchors", **tables)
    data["soil"] = [soil | {"water": "separate"} for soil in data["soil"]]
    section = section_from(data)
    assert is_cast_under_water(section, wall_cages(beijing)[0]) == is_wet


def test_the_notes_place_a_load_from_the_crest_and_give_the_slope_its_grade(beijing):
    notes = notes_of(beijing)
    # 3.4 m from the wall, less a bench of 0.5 and a slope of 0.9.
    assert "beginning 2000 behind the crest" in notes and "within 2000 of the crest" in notes
    assert "for tier 1 of the slope" in notes
    assert all(f"JGJ 120 {clause}" in notes for clause in ("4.3.8", "4.7.9", "5.3.4"))


def test_the_notes_speak_only_of_what_the_section_has():
    notes = notes_of(checked("trench"))
    assert "Struts have the level" in notes
    assert not any(
        word in notes for word in ("Posts", "rakers", "Slabs", "Grout", "4.3.8", "No load", "tier")
    )


def test_anchor_heads_and_short_bars_are_shown_as_no_design():
    drawing = drawn(example("beijing-anchors", "en"))
    for names in ("A1", "A2, A3"):
        assert "Anchorage" in texts(view_named(drawing, f"Head of {names} (indicative)").entities)
    head = view_named(drawing, "Pile: head").entities
    assert "650 < la = 1397" in " ".join(texts(on(head, "TEXT", "FAILURE")))
    assert "Bend (indicative)" in texts(head)


def test_a_small_slope_is_drawn_close_up_with_its_factor_clear_of_the_wall(beijing):
    slopes = [each for each in beijing.checks if each.id == "slope"]
    assert slopes
    for each in slopes:
        sketch = check_sketch(beijing, each, close=True)
        assert 3 < sketch.bottom < 8
        assert all(
            x <= sketch.right + 1e-6 and z <= sketch.bottom + 1e-6 for x, z in points_of(sketch.shapes)
        )
        (factor,) = (s for s in sketch.shapes if isinstance(s, Label) and str(s.text).startswith("Ks"))
        assert factor.align == "left" and factor.at[0] > 0
    overall = next(each for each in beijing.governing if each.id == "overall")
    assert check_sketch(beijing, overall, close=True).bottom > 19.5
