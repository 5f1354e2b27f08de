"""Each detailing rule: its limit, whether it is "shall" (应) or "should" (宜), and the value that it judges.

Limits are typed from JGJ 120-2012 4.3, 4.5, 4.9 and B.0.4, GB 55003 7.2, GB 50010 and GB 50017 table 3.5.1.
Values are worked by hand, and are printed to two decimals.
"""

import math

import pytest
from families import anchor, anchored, cantilever, double_row, last, one_support, piles, rules, strut
from pytest import approx

PILE, METRE, WALING = "members.pile", "members.metre", "members.waling_of"


def assert_rules(data, member, *expected):
    """Each row is a rule, "shall" or "should", its limit, and the value that it should have judged."""
    printed = rules(data, member)
    for rule, force, limit, value in expected:
        assert (rule, force, limit) in printed, sorted(printed)
        relation, bound = limit.split()[:2]
        met = value >= float(bound) if relation == "≥" else value <= float(bound)
        assert printed[rule, force, limit] == (approx(value, abs=0.0051), met), rule


def names(data, member):
    return {rule for rule, _, _ in rules(data, member)}


def area(diameter):
    return math.pi * diameter**2 / 4


def caged(cage, **wall):
    return cantilever(8, 18, wall=piles(18, reinforcement=cage, **wall))


def test_a_pile_on_every_limit():
    cage = {"bars": 8, "bar_diameter": 0.032, "hoop_diameter": 0.008, "hoop_spacing": 0.2, "cover": 0.05}
    assert_rules(
        caged(cage, diameter=0.6, spacing=1.2, concrete="C25"),
        PILE,
        ("pile_diameter", "should", "≥ 600 mm", 600),
        ("pile_spacing", "should", "≤ 1200 mm", 1200),
        ("concrete", "shall", "≥ 25 MPa", 25),
        ("bar_grade", "should", "≥ 400 MPa", 400),
        ("bar_count", "should", "≥ 8", 8),
        ("clear_gap", "shall", "≥ 60 mm", 468 * math.sin(math.pi / 8) - 32),
        ("tension_ratio", "should", "≥ 0.2 %", 100 * 4 * area(32) / area(600)),
        ("cover", "shall", "≥ 50 mm", 50),
        ("hoop_diameter", "shall", "≥ 8 mm", 8),
        ("hoop_spacing", "shall", "≤ 400 mm", 200),
        ("hoop_spacing", "should", "≤ 200 mm", 200),
        ("hoop_spacing", "should", "≥ 100 mm", 200),
        # 0.24·ft/fyv on a breadth of 1.76·r
        ("hoop_ratio", "shall", "≥ 0.11 %", 100 * 2 * area(8) / (528 * 200)),
    )


def test_a_pile_short_of_every_limit():
    cage = {"bars": 7, "bar_diameter": 0.012, "bar_grade": "HRB335", "cover": 0.049}
    cage |= {"hoop_diameter": 0.006, "hoop_spacing": 0.41}
    assert_rules(
        caged(cage, diameter=0.59, spacing=1.19, concrete="C20"),
        PILE,
        ("pile_diameter", "should", "≥ 600 mm", 590),
        ("pile_spacing", "should", "≤ 1180 mm", 1190),
        ("concrete", "shall", "≥ 25 MPa", 20),
        ("bar_grade", "should", "≥ 400 MPa", 335),
        ("bar_count", "should", "≥ 8", 7),
        ("tension_ratio", "should", "≥ 0.2 %", 100 * 3.5 * area(12) / area(590)),
        ("cover", "shall", "≥ 50 mm", 49),
        ("hoop_diameter", "shall", "≥ 6 mm", 6),
        ("hoop_spacing", "shall", "≤ 400 mm", 410),
        ("hoop_spacing", "should", "≤ 200 mm", 410),
        ("hoop_ratio", "shall", "≥ 0.1 %", 100 * 2 * area(6) / (1.76 * 295 * 410)),
    )


def test_a_small_supported_pile_cast_in_the_dry():
    cage = {"bars": 12, "bar_diameter": 0.028, "underwater": False, "cover": 0.035}
    cage |= {"hoop_diameter": 0.006, "hoop_spacing": 0.09}
    assert_rules(
        one_support(wall=piles(diameter=0.38, spacing=0.7, concrete="C50", reinforcement=cage)),
        PILE,
        ("pile_diameter", "should", "≥ 400 mm", 380),
        ("cover", "shall", "≥ 35 mm", 35),
        ("clear_gap", "shall", "≥ 60 mm", 282 * math.sin(math.pi / 12) - 28),
        # 0.45·ft/fy
        ("tension_ratio", "should", "≥ 0.24 %", 100 * 6 * area(28) / area(380)),
        ("hoop_diameter", "shall", "≥ 7 mm", 6),
        ("hoop_spacing", "shall", "≤ 380 mm", 90),
        ("hoop_spacing", "should", "≥ 100 mm", 90),
    )


@pytest.mark.parametrize(("depth", "applies"), [(9.25, False), (9.3, True)])
def test_the_least_ratio_of_hoops_applies_only_where_the_concrete_cannot_carry_the_shear(depth, applies):
    data = cantilever(depth, 20, wall=piles(20))
    # 0.7·ft·b·h0
    assert (last(data, "shear").value > 0.7 * 1.43 * 704 * 640 / 1000) == applies
    assert ("hoop_ratio" in names(data, PILE)) == applies


def test_grouped_bars():
    cage = {"layout": "grouped", "inner_bars": 4, "inner_diameter": 0.016}
    cage |= {"outer_bars": 7, "outer_diameter": 0.028, "filler_bars": 2, "filler_diameter": 0.012}
    # The outermost bars of a group of n lie 45°·(n − 1)/n from its middle.
    flank = math.radians(180 - 45 * 3 / 4 - 45 * 6 / 7) * 344
    data = one_support(wall=piles(reinforcement=cage))
    assert_rules(
        data,
        PILE,
        ("inner_gap", "shall", "≥ 60 mm", 684 * math.sin(math.pi / 16) - 16),
        ("outer_gap", "shall", "≥ 60 mm", 672 * math.sin(math.pi / 28) - 28),
        ("inner_ratio", "should", "≥ 0.2 %", 100 * 4 * area(16) / area(800)),
        ("outer_ratio", "should", "≥ 0.2 %", 100 * 7 * area(28) / area(800)),
        ("compression_bars", "shall", "≥ 5", 4),
        ("filler_diameter", "shall", "≥ 14 mm", 12),
        ("filler_spacing", "shall", "≤ 250 mm", flank / 3),
    )


def test_filler_bars_of_a_small_pile():
    cage = {"layout": "grouped", "inner_bars": 5, "inner_diameter": 0.016}
    cage |= {"outer_bars": 5, "outer_diameter": 0.016, "filler_bars": 1, "filler_diameter": 0.01}
    assert_rules(
        one_support(wall=piles(diameter=0.45, spacing=0.8, reinforcement=cage)),
        PILE,
        ("compression_bars", "shall", "≥ 5", 5),
        ("filler_diameter", "shall", "≥ 10 mm", 10),
        ("filler_spacing", "shall", "≤ 225 mm", math.radians(108) * 170 / 2),
    )


@pytest.mark.parametrize(
    ("concrete", "steel", "least"),
    [("C30", "HRB335", 0.6), ("C30", "HRB400", 0.55), ("C55", "HRB500", 0.5), ("C60", "HRB400", 0.65)],
)
def test_the_front_pile_of_a_double_row_is_a_compression_member(concrete, steel, least):
    cage = {"bars": 12, "bar_diameter": 0.018, "bar_grade": steel}
    data = double_row(wall={"concrete": concrete, "reinforcement": cage})
    assert_rules(
        data,
        "double_row.front",
        ("total_ratio", "shall", f"≥ {least} %", 100 * 12 * area(18) / area(800)),
        ("pile_diameter", "should", "≥ 600 mm", 800),
    )
    assert "total_ratio" not in names(data, "double_row.back")
    # In tension the least ratio of hoops is 0.36·ft/fyv.
    ft = {"C30": 1.43, "C55": 1.96, "C60": 2.04}[concrete]
    assert ("hoop_ratio", "shall", f"≥ {36 * ft / 270:.2f} %") in rules(data, "double_row.back")


def diaphragm(concrete, cage, thickness=0.8):
    return {
        "type": "diaphragm",
        "thickness": thickness,
        "concrete": concrete,
        "toe": 14,
        "reinforcement": cage,
    }


def test_a_diaphragm_wall_on_every_limit():
    cage = {"inner_diameter": 0.016, "inner_spacing": 0.091, "outer_diameter": 0.025, "outer_spacing": 0.1}
    cage |= {"horizontal_diameter": 0.012, "horizontal_spacing": 0.4}
    assert_rules(
        one_support(wall=diaphragm("C30", cage)),
        METRE,
        ("concrete", "should", "≥ 30 MPa", 30),
        ("bar_grade", "should", "≥ 400 MPa", 400),
        ("inner_diameter", "should", "≥ 16 mm", 16),
        ("outer_diameter", "should", "≥ 16 mm", 25),
        ("inner_gap", "should", "≥ 75 mm", 75),
        ("outer_gap", "should", "≥ 75 mm", 75),
        ("inner_cover", "should", "≥ 50 mm", 50),
        ("outer_cover", "should", "≥ 70 mm", 70),
        ("inner_ratio", "shall", "≥ 0.2 %", 100 * area(16) / 91 / 800),
        ("outer_ratio", "shall", "≥ 0.2 %", 100 * area(25) / 100 / 800),
        ("horizontal_diameter", "should", "≥ 12 mm", 12),
        ("horizontal_spacing", "should", "≤ 400 mm", 400),
    )


def test_a_diaphragm_wall_short_of_every_limit():
    cage = {"inner_diameter": 0.014, "inner_spacing": 0.2, "outer_diameter": 0.014, "outer_spacing": 0.088}
    cage |= {"inner_cover": 0.049, "outer_cover": 0.069, "bar_grade": "HRB335"}
    cage |= {"horizontal_diameter": 0.01, "horizontal_spacing": 0.41}
    assert_rules(
        one_support(wall=diaphragm("C25", cage)),
        METRE,
        ("concrete", "should", "≥ 30 MPa", 25),
        ("bar_grade", "should", "≥ 400 MPa", 335),
        ("inner_diameter", "should", "≥ 16 mm", 14),
        ("outer_gap", "should", "≥ 75 mm", 74),
        ("inner_cover", "should", "≥ 50 mm", 49),
        ("outer_cover", "should", "≥ 70 mm", 69),
        ("inner_ratio", "shall", "≥ 0.2 %", 100 * area(14) / 200 / 800),
        ("horizontal_diameter", "should", "≥ 12 mm", 10),
        ("horizontal_spacing", "should", "≤ 400 mm", 410),
    )


def test_the_ties_of_a_diaphragm_wall_that_needs_them():
    wall = diaphragm("C30", {"tie_diameter": 0.01, "tie_spacing": 0.3}, thickness=0.4) | {"toe": 24}
    assert_rules(
        one_support(14, wall=wall),
        METRE,
        ("hoop_ratio", "shall", "≥ 0.1 %", 100 * area(10) / 300**2),
        ("hoop_spacing", "should", "≤ 200 mm", 300),
    )


def concrete_strut(cage, **more):
    sizes = {"spacing": 6, "length": 15, "width": 0.6, "height": 0.75, "concrete": "C25"}
    return {"name": "S1", "type": "strut", "depth": 1.5, "reinforcement": cage, **sizes, **more}


def test_a_concrete_strut_on_every_limit():
    cage = {"bars": 5, "side_bars": 3, "bar_diameter": 0.016}
    cage |= {"hoop_diameter": 0.008, "hoop_spacing": 0.24, "hoop_legs": 5}
    assert_rules(
        one_support(support=[concrete_strut(cage)]),
        "S1",
        ("concrete", "shall", "≥ 25 MPa", 25),
        ("strut_height", "should", "≥ 750 mm", 750),
        ("post_spacing", "should", "≤ 15 m", 15),
        ("bar_diameter", "should", "≥ 16 mm", 16),
        ("bar_spacing", "should", "≤ 200 mm", (750 - 86) / 4),
        ("clear_gap", "shall", "≥ 50 mm", (600 - 86) / 4 - 16),
        ("face_ratio", "shall", "≥ 0.2 %", 100 * 5 * area(16) / (600 * 750)),
        ("side_ratio", "shall", "≥ 0.2 %", 100 * 5 * area(16) / (600 * 750)),
        ("total_ratio", "shall", "≥ 0.55 %", 100 * 16 * area(16) / (600 * 750)),
        ("total_ratio", "should", "≤ 5 %", 100 * 16 * area(16) / (600 * 750)),
        ("hoop_legs", "shall", "≤ 5", 5),
        ("hoop_diameter", "should", "≥ 8 mm", 8),
        ("hoop_diameter", "shall", "≥ 4 mm", 8),
        ("hoop_spacing", "should", "≤ 250 mm", 240),
        # 15 bar diameters
        ("hoop_spacing", "shall", "≤ 240 mm", 240),
    )


def test_a_concrete_strut_short_of_its_limits():
    cage = {"bars": 9, "side_bars": 0, "bar_diameter": 0.028}
    cage |= {"hoop_diameter": 0.006, "hoop_spacing": 0.41, "hoop_legs": 10}
    assert_rules(
        one_support(support=[concrete_strut(cage, concrete="C20", length=15.2, width=0.7, height=0.7)]),
        "S1",
        ("concrete", "shall", "≥ 25 MPa", 20),
        ("strut_height", "should", "≥ 760 mm", 700),
        ("post_spacing", "should", "≤ 15 m", 15.2),
        ("bar_spacing", "should", "≤ 200 mm", 700 - 98),
        ("clear_gap", "shall", "≥ 50 mm", (700 - 98) / 8 - 28),
        ("side_ratio", "shall", "≥ 0.2 %", 100 * 2 * area(28) / 700**2),
        ("hoop_legs", "shall", "≤ 9", 10),
        ("hoop_diameter", "should", "≥ 8 mm", 6),
        ("hoop_diameter", "shall", "≥ 7 mm", 6),
        ("hoop_spacing", "should", "≤ 250 mm", 410),
        ("hoop_spacing", "shall", "≤ 400 mm", 410),
    )


@pytest.mark.parametrize(("length", "made"), [(30, True), (30.1, False)])
def test_table_6_2_15_ends_at_a_slenderness_of_50(length, made):
    check = last(one_support(support=[concrete_strut({}, length=length)]), "strut")
    assert (check.value is not None) == made


@pytest.mark.parametrize("length", [20, 20.1, 31.4, 31.5])
def test_a_steel_pipe_strut(length):
    radius = math.hypot(609, 577) / 4
    assert_rules(
        one_support(support=[strut(length=length)]),
        "S1",
        ("slenderness", "shall", "≤ 150", 1000 * length / radius),
        ("post_spacing", "should", "≤ 20 m", length),
        ("pipe_wall", "shall", "≤ 100", 609 / 16),
    )


def test_the_wall_of_a_pipe_is_limited_by_its_steel():
    data = one_support(support=[strut(section="P800x10", steel="Q345")])
    assert_rules(data, "S1", ("pipe_wall", "shall", f"≤ {100 * 235 / 345:.2f}", 80))


@pytest.mark.parametrize(("steel", "flange", "web"), [("Q235", "15", "124"), ("Q345", "12.38", "102.34")])
def test_the_plates_of_a_steel_pile_in_bending(steel, flange, web):
    # Class S4: 15·εk, and (45 + 25·2^1.66)·εk.
    wall = {"type": "steel_piles", "section": "H700x300x13x24", "spacing": 1, "toe": 14, "steel": steel}
    assert_rules(
        cantilever(wall=wall),
        PILE,
        ("flange", "shall", f"≤ {flange}", (300 - 13) / 2 / 24),
        ("web", "shall", f"≤ {web}", (700 - 48) / 13),
    )


@pytest.mark.parametrize("spacing", [4, 4.1])
def test_a_steel_waling_between_struts(spacing):
    data = one_support(support=[strut(spacing=spacing, waling={"section": "H700x300x13x24"})])
    assert_rules(data, WALING, ("waling_span", "should", "≤ 4 m", spacing))


@pytest.mark.parametrize(("spacing", "height", "grade"), [(9, 750, 25), (9.1, 740, 20)])
def test_a_concrete_waling_between_struts(spacing, height, grade):
    cage = {"bars": 8, "side_bars": 4, "bar_diameter": 0.025}
    waling = {"width": 0.9, "height": height / 1000, "concrete": f"C{grade}", "reinforcement": cage}
    assert_rules(
        one_support(support=[concrete_strut({}, spacing=spacing, waling=waling)]),
        WALING,
        ("waling_span", "should", "≤ 9 m", spacing),
        ("waling_width", "should", f"≥ {spacing * 100:g} mm", 900),
        ("waling_height", "shall", "≥ 750 mm", height),
        ("concrete", "shall", "≥ 25 MPa", grade),
        # 1.5 bar diameters
        ("clear_gap", "shall", "≥ 37.5 mm", (height - 95) / 7 - 25),
        ("face_ratio", "shall", "≥ 0.2 %", 100 * 8 * area(25) / (900 * height)),
    )


def test_a_concrete_waling_under_anchors():
    cage = {"bars": 3, "side_bars": 1, "bar_diameter": 0.014}
    waling = {"width": 0.4, "height": 0.3, "concrete": "C20", "reinforcement": cage}
    data = anchored(support=[anchor(waling=waling)])
    assert_rules(
        data,
        WALING,
        ("concrete", "should", "≥ 25 MPa", 20),
        ("bar_diameter", "should", "≥ 16 mm", 14),
        ("clear_gap", "shall", "≥ 30 mm", (300 - 84) / 2 - 14),
    )
    assert "waling_span" not in names(data, WALING)


@pytest.mark.parametrize(("width", "height"), [(800, 480), (790, 470)])
def test_a_capping_beam(width, height):
    beam = {"name": "cap", "type": "capping_beam", "depth": 0, "span": 8, "concrete": "C30"}
    data = cantilever(wall=piles(), support=[beam | {"width": width / 1000, "height": height / 1000}])
    assert_rules(
        data,
        "cap",
        ("capping_width", "should", "≥ 800 mm", width),
        ("capping_height", "should", "≥ 480 mm", height),
    )
    # A capping beam is no support to the rule on the size of a cantilever's piles.
    assert_rules(data, PILE, ("pile_diameter", "should", "≥ 600 mm", 800))
