"""One wall for all of a section's boreholes. The judge is `check` of section files put together by hand."""

import tomllib

import pytest
import tomlkit
from design_pits import ANCHOR, OUTLINE, designed_pit, entries, own_file, project_text, section
from designs import designed, one_step_less, unmet
from pits import box, on_plan, pit_of, stratum

from jikeng.errors import InputError
from jikeng.files.project_file import project_document_from, project_of
from jikeng.report.pit_design import failures_of, verdict_of_one
from jikeng.standards.angles import cos
from jikeng.studies.pit_check import check_pit
from jikeng.studies.pit_design import design_pit
from jikeng.studies.running import Cancelled

BOTH = ["clay", "sand_on_clay"]
THE_REST = [{"stretch": "B-C-D-A", "reason": "an old basement"}]


def test_one_borehole_gets_exactly_what_its_own_file_gets():
    entry = section("1-1", "sand", 7.0, support=[ANCHOR])
    found = designed_pit(entry)
    alone = designed(own_file(entry, "sand"))
    assert own_file(entries(found)["1-1"], "sand") == tomllib.loads(alone.text)
    assert tomllib.loads(found.sections[0].design.text) == tomllib.loads(alone.text)
    assert found.sections[0].design.bill == alone.bill
    assert found.sections[0].design.robustness.standing == alone.robustness.standing


def test_one_wall_passes_in_both_boreholes_where_neither_own_design_does():
    entry = section("1-1", ["clay", "sand"], 7.0, support=[ANCHOR])
    costs = []
    for mine, other in (("clay", "sand"), ("sand", "clay")):
        alone = designed(own_file(entry, mine))
        costs.append(alone.bill.total)
        assert unmet(tomllib.loads(alone.text) | {"soil": own_file(entry, other)["soil"]})

    found = designed_pit(entry)
    clay, sand = (own_file(entries(found)["1-1"], name) for name in ("clay", "sand"))
    assert found.passed and "bars" in clay["wall"]["reinforcement"]
    assert unmet(clay) == unmet(sand) == set()
    for (place, in_clay), (_, in_sand) in zip(one_step_less(clay), one_step_less(sand), strict=True):
        assert unmet(in_clay) or unmet(in_sand), f"{place} could be shorter"
    # No wall for both can cost less than the dearer of their own.
    assert max(costs) <= found.sections[0].design.bill.total < 1.15 * max(costs)


def test_the_margin_and_both_spring_models_hold_in_every_borehole():
    entry = section("1-1", BOTH, 4.5, design={"utilisation": 0.85, "robust": True})
    written = entries(designed_pit(entry))["1-1"]
    for borehole in BOTH:
        # With nothing left open, design only judges the file by its aims.
        again = designed(own_file(written, borehole))
        assert again.passed and not again.sizes


def test_anchors_stay_within_the_land_unless_a_reason_is_given():
    def reach(land, **keys):
        boundary = [[-30, -land], [90, -land], [90, 60], [-30, 60]]
        entry = section("1-1", "clay", 7.0, support=[ANCHOR], stretch="A-B", **keys)
        found = designed_pit(entry, plan={"outline": OUTLINE, "boundary": boundary, "open": THE_REST})
        anchor = entries(found)["1-1"]["support"][0]
        return found, 0.8 + (anchor["free_length"] + anchor["bond_length"]) * cos(20.0)

    free, wanted = reach(9.0, beyond_boundary="the neighbour agrees")
    assert free.passed and wanted > 9.0
    tight, taken = reach(wanted - 0.3)
    assert tight.passed and taken <= wanted - 0.3
    assert tight.sections[0].design.bill.total > free.sections[0].design.bill.total
    none, _ = reach(9.0)
    assert not none.passed
    assert "boundary" in verdict_of_one(none.sections[0]).say("en")
    assert "was kept within" in tight.sections[0].design.notes[0].say("en")
    assert "Even at the least length" in none.sections[0].design.notes[0].say("en")


def test_a_wall_that_grows_toward_its_neighbour_is_checked_where_it_then_stands():
    wall = {"type": "gravity", "gamma": 19.0, "strength": 1000.0, "toe": 9.0}
    house = {"name": "house", "outline": [[10, -6], [50, -6], [50, -16], [10, -16]], "q": 90.0}
    entry = section("1-1", "sand", 4.0, wall=wall, stretch="A-B") | {"pit": {"depth": 4.0}}
    found = designed_pit(entry, plan={"outline": OUTLINE, "neighbour": [house], "open": THE_REST})
    written = entries(found)["1-1"]
    assert found.passed and set(written) == set(entry) and written["pit"] == entry["pit"]

    def by_hand(width):
        data = own_file(written, "sand") | {"wall": wall | {"width": width}}
        data["pit"]["width"] = 30.0
        return data | {"neighbour": [{"name": "house", "distance": 6 - width, "width": 10.0, "q": 90.0}]}

    width = written["wall"]["width"]
    assert found.sections[0].design.result.section.neighbour[0].distance == pytest.approx(6 - width)
    assert not unmet(by_hand(width)) and unmet(by_hand(round(width - 0.1, 1)))


def test_each_section_that_has_no_design_says_why_and_the_rest_are_designed():
    tight = section("tight", BOTH, 5.0, pit={"displacement_limit": 0.0005})
    found = designed_pit(tight, section("shallow log", ["clay", "short"], 6.0), section("good", "clay", 4.0))
    assert [each.passed for each in found.sections] == [False, False, True]
    said = [verdict_of_one(each).say("en") for each in found.sections]
    assert "isplacement" in said[0] and "clay, sand_on_clay" in said[0]
    assert "in short: The shortest wall reaches 6.5 m, but no toe may lie below 6.20 m" in said[1]
    assert "toe" in entries(found)["good"]["wall"] and found.total is None


def test_a_finished_project_is_only_checked_and_stays_as_it_is():
    first = designed_pit(section("1-1", BOTH, 4.5))
    document = project_document_from(first.text)
    again = design_pit(document)
    assert again.text == first.text and not again.sections[0].was_open
    assert (
        again.sections[0].checked.result.checks == check_pit(project_of(document)).sections[0].result.checks
    )
    weak = design_pit(project_document_from(first.text.replace("q = 20.0", "q = 90.0")))
    assert not weak.passed and "only checked" in verdict_of_one(weak.sections[0]).say("en")


def test_afresh_keeps_an_embedment_and_a_level_and_leaves_the_defaults():
    text = project_text(
        section("by embedment", "clay", 4.0),
        section("by level", "clay", 4.0, pit={"ground_level": 20.0}, wall={"toe": "EL 2"}),
    ).replace('concrete = "C30"', 'concrete = "C30"\nembedment = 12.0  # a guess')
    found = design_pit(project_document_from(text), afresh=True)
    toe = found.sections[0].design.result.section.wall.toe
    assert toe < 16 and "embedment = 12.0  # a guess" in found.text
    assert entries(found)["by embedment"]["wall"]["embedment"] == toe - 4
    assert float(entries(found)["by level"]["wall"]["toe"].removeprefix("EL")) == 20 - toe


def test_a_stretch_with_no_section_stops_the_pit_from_passing():
    found = designed_pit(section("1-1", "clay", 4.0, stretch="A-B"), plan={"outline": OUTLINE})
    assert found.all_designed and not found.passed
    assert found.total == pytest.approx(60 * found.sections[0].design.bill.total)


def test_a_fault_is_named_at_its_place_before_anything_is_designed():
    choice = {"choice": [{"key": "wall.diamter", "values": [0.8]}]}
    with pytest.raises(InputError, match=r"section\[2\].design.choice\[1\].key"):
        designed_pit(section("1-1", "clay", 4.0), section("2-2", "clay", 4.0, design=choice))
    with pytest.raises(InputError, match="1-1"):
        designed_pit(section("1-1", "clay", 4.0), only=["9-9"])


def test_one_section_can_be_asked_for_and_the_work_cancelled():
    document = project_document_from(project_text(section("1-1", "clay", 4.0), section("2-2", "clay", 4.0)))
    assert ["wall" in entry for entry in entries(design_pit(document, only=["2-2"])).values()] == [
        False,
        True,
    ]
    with pytest.raises(Cancelled):
        design_pit(document, cancelled=lambda: True)


def test_nails_are_just_long_enough_for_a_slip_into_a_deeper_floor():
    nail = {"spacing": 1.2, "angle": 15, "hole_diameter": 0.12, "bar_diameter": 0.025}
    facing = {"thickness": 0.08, "concrete": "C20", "mesh_diameter": 0.006, "mesh_spacing": 0.2}
    face = {"stretch": "A-B", "wall": {"type": "soil_nails"}, "slope": [{"height": 5, "width": 2.5}]}
    face |= {"facing": facing, "nail": [{"depth": depth, **nail} for depth in (0.8, 2, 3.2, 4.4)]}
    tower = {"name": "tower", "outline": box(0, 6.1, 64, 32), "level": 2}
    data = on_plan(face, floor_level=5, floor=[tower])
    data["defaults"] = {"grade": 2, "pit": {"ground_level": 10}}
    data["stratum"] = [stratum("①", "clay", 18, 19, 10, qsk_nail=60), stratum("②", "stiff clay", 19, 45, 20)]
    data["borehole"] = [{"name": "ZK1", "log": [["①", 12], ["②", 40]]}]
    found = design_pit(project_document_from(tomlkit.dumps(data)))
    assert found.all_designed

    shorter = tomllib.loads(found.text)
    shorter["section"][0]["nail"][-1]["length"] -= 1.5
    checked = check_pit(pit_of(shorter)).sections[0]
    assert checked.result.passed and not checked.passed


def test_a_design_that_a_revised_stratum_fails_points_to_a_design_afresh():
    revised = tomllib.loads(designed_pit(section("1-1", "clay", 4.5)).text)
    revised["stratum"][1]["c"] = 12.0
    document = project_document_from(tomlkit.dumps(revised))
    assert "--afresh" in failures_of(design_pit(document))[-1].say("en")
    assert design_pit(document, afresh=True).passed
