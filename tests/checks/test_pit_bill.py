"""The bill of a whole pit, against sums by hand."""

import math

import pytest
from families import piles, strut
from pytest import approx
from small_pits import anchored, nailed, pit_of, strutted

from jikeng.checks.pit.bill import bill_of
from jikeng.project.opposite import length_not_facing
from jikeng.project.outline import Outline
from jikeng.project.plan import Vertex
from jikeng.report.pit.bill import omissions_of
from jikeng.report.pit.json import pit_json

PILE = math.pi * 0.4**2 * 10
# One tube of 609 × 16 mm and 20 m, in tonnes.
STRUT = math.pi * 0.593 * 0.016 * 20 * 7.85


def amounts(bill):
    return {line.id: line.amount for line in bill.lines}


def test_piles_anchors_and_nails_by_hand():
    bill = bill_of(pit_of(anchored("1-1", "A-C"), nailed("2-2", "C-A")))
    found = amounts(bill)
    # 60 m has 50 piles at 1.2 m, 37.5 anchors of 23 m at 1.6 m, and 3 rows of 40 nails of 7 m.
    assert found["wall_concrete"] == approx(50 * PILE)
    assert found["anchor_drilling"] == approx(37.5 * 23)
    assert found["nail_drilling"] == approx(120 * 7)
    assert found["facing"] == approx(60 * math.hypot(5, 3))
    assert bill.counts == {"piles": 50, "anchors": 38, "nails": 120}
    assert not omissions_of(bill)


def test_each_stretch_is_rounded_up_by_itself_and_a_double_row_has_two_rows():
    frame = piles(10, spacing=1.6, type="double_row", row_spacing=3, cap={"width": 0.8, "height": 0.8})
    bill = bill_of(pit_of({"name": "1-1", "stretch": ["B-C", "D-A"], "wall": frame}))
    assert bill.counts["piles"] == 2 * (13 + 13)
    assert amounts(bill)["wall_concrete"] == approx(2 * 25 * PILE)


def test_each_section_is_priced_at_its_own_prices():
    dear = anchored("1-1", "A-B", design={"prices": {"anchor_drilling": 200}})
    bill = bill_of(pit_of(dear, anchored("2-2", "B-C")))
    line = next(line for line in bill.lines if line.id == "anchor_drilling")
    assert line.cost == approx(25 * 23 * 200 + 12.5 * 23 * 90)
    assert line.placeholder
    assert not next(line for line in bill.sections[0].lines if line.id == "anchor_drilling").placeholder
    assert bill.cost == approx(sum(line.amount * line.price for line in bill.lines))


@pytest.mark.parametrize(("opposite", "unshared"), [("C-D", 0), ("C-C+24", 16), ("B-C", 40)])
def test_a_strut_is_counted_once_whether_or_not_the_far_wall_has_it(opposite, unshared):
    bill = bill_of(pit_of(strutted("1-1", "A-B"), strutted("2-2", opposite)))
    assert bill.sections[0].unshared == approx(unshared)
    # Ten struts cross the pit from A-B. B-C has five of its own.
    count = 15 if opposite == "B-C" else 10
    assert amounts(bill)["support_steel"] == approx(count * STRUT)


def test_a_strut_across_a_corner_is_always_shared():
    corner = strutted("1-1", "A+32 - B+8") | {"support": [strut(length=20, spacing=4, plan_angle=45)]}
    assert amounts(bill_of(pit_of(corner)))["support_steel"] == approx(2 * STRUT)


@pytest.mark.parametrize("turned", [False, True])
def test_in_an_l_shaped_pit_the_nearest_wall_is_the_opposite_one(turned):
    points = [(0, 0), (40, 0), (40, 10), (15, 10), (15, 30), (0, 30)]
    outline = Outline([Vertex(x + 3.5e7, (-y if turned else y) + 4e6) for x, y in points])
    south, step = outline.stretch(0, 40), outline.stretch(50, 75)
    assert length_not_facing(outline, [south], [step]) == approx(15)


def test_the_dig_has_the_deeper_floors_once_and_the_slopes():
    sump = {"name": "sump", "outline": [[15, 8], [25, 8], [25, 12], [15, 12]], "level": 4}
    shaft = {"name": "shaft", "outline": [[23, 8], [27, 8], [27, 12], [23, 12]], "level": 3.5}
    dig = bill_of(pit_of(anchored("1-1", "A-C"), nailed("2-2", "C-A"), plan={"floor": [sump, shaft]})).dig
    assert dig.volume == approx(800 * 5 + 32 * 1 + 16 * 1.5 + 60 * 5 * 3 / 2)


def test_with_no_levels_on_the_plan_the_dig_is_at_the_sections_mean_depth():
    sections = anchored("1-1", "A-B", pit={"depth": 5}), anchored("2-2", "B-C-D-A", pit={"depth": 3.5})
    dig = bill_of(pit_of(*sections, plan={"floor_level": None})).dig
    assert dig.volume == approx(800 * (40 * 5 + 80 * 3.5) / 120)


def test_what_is_left_out_or_counted_twice_is_said():
    loose = anchored("3-3", [], pit={"depth": 5})
    del loose["stretch"]
    result = pit_of(anchored("1-1", "A-B"), anchored("2-2", "A+30 - C"), loose)
    said = " ".join(map(str, omissions_of(bill_of(result))))
    assert all(words in said for words in ("sections 3-3", "stretches C-A", "both are counted"))
    quantities = pit_json(result)["quantities"]
    assert quantities["left_out"] == {"sections": ["3-3"], "stretches": ["C-A"]}
    assert [section["length"] for section in quantities["sections"]] == [40, 30]
    assert quantities["dig"]["volume"] == approx(4000)
