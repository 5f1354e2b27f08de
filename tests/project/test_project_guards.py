"""Ways in which a pit could pass though a part of it is unsafe, or fail though it is sound."""

import pytest
from pits import borehole, box, concerns_of, faults_of, first_section, on_plan, pit_of, plain_data, stratum
from sections import found

from jikeng.checks.pit import surroundings
from jikeng.studies.pit_check import check_pit

PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30", "toe": 14}
ANCHOR = {"name": "A1", "type": "anchor", "depth": 1, "spacing": 2.4, "angle": 20, "hole_diameter": 0.15}
ANCHOR |= {"free_length": 10, "bond_length": 20, "strands": 2, "preload": 80}
STRUT = {"name": "S1", "type": "strut", "depth": 1, "spacing": 4, "length": 32, "section": "φ609×16"}
SUMP = {"name": "sump", "outline": box(50, 60, 70, 80), "level": 1}
SLOPE = {"wall": {"type": "open_slope"}, "slope": [{"height": 5, "width": 10}]}


def checked(data):
    for each in data["stratum"]:
        each["qsk"] = 80
    return check_pit(pit_of(data)).sections[0]


def with_floor(section, outline, level):
    data = on_plan(section, floor_level=5, floor=[{"name": "lift", "outline": outline, "level": level}])
    data["defaults"]["pit"] = {"ground_level": 10}
    return data


@pytest.mark.parametrize(
    ("toe", "distance", "is_dug"), [(14, 22, True), (14, 22.1, False), (8, 14, True), (8, 14.1, False)]
)
def test_a_deeper_floor_counts_as_far_as_the_toe_can_feel_it(toe, distance, is_dug):
    data = with_floor({"stretch": "A-B", "wall": {"toe": toe}}, box(30, distance, 40, 30), 3)
    assert (first_section(data).pit.inner_pit is not None) == is_dug


@pytest.mark.parametrize(("level", "said"), [(2, None), (1, "1.000")])
def test_uplift_of_a_lift_pit_far_from_every_wall(level, said):
    # C.0.1 by hand: 20·(14 - 9) / (10·10) = 1.0, and 1.2 under a floor that is 1 m higher.
    data = with_floor(
        {"stretch": "D-A", "aquifer": [{"top": 14, "bottom": 20, "level": 4}]}, box(40, 9, 50, 20), level
    )
    data["stratum"] = [
        stratum("①", "clay", 20, 30, 18, water="combined"),
        stratum("②", "sand", water="separate"),
    ]
    data["borehole"] = [borehole(foot=14)]
    section = checked(data)
    assert section.result.passed and section.passed == (said is None)
    assert all(said in str(concern.text) for concern in section.concerns)


@pytest.mark.parametrize(("c", "bench", "passes"), [(21, 0, False), (21, 1, False), (33, 0, True)])
def test_a_slope_in_soft_clay_slides_into_a_deeper_floor(c, bench, passes):
    # Taylor's deep circle has F = 5.52·c / (γ·H): with c = 21, 1.29 for 5 m and 0.805 for all 8 m.
    face = {"wall": {"type": "open_slope"}, "slope": [{"height": 5, "width": 7.5, "bench": bench}]}
    data = with_floor({"stretch": "A-B", "grade": 3, **face}, box(0, 6.1, 64, 32), 2)
    data["stratum"] = [stratum(number, "clay", 18, c, 0) for number in "①②"]
    section = checked(data)
    assert section.result.passed and section.passed == passes
    factors = [each.text.blanks["value"] for each in section.concerns if each.decides]
    assert factors == ([] if passes else [pytest.approx(0.805, rel=0.02)])


@pytest.mark.parametrize(("outline", "fails"), [(box(0, 23, 64, 32), True), (box(30, 23, 34, 27), False)])
def test_a_wall_in_soft_clay_slides_into_a_broad_floor_beyond_its_reach(outline, fails):
    data = with_floor({"stretch": "A-B", "wall": {"toe": 13}}, outline, 2)
    data["plan"]["outline"] = box(0, 0, 64, 90)
    data["stratum"] = [stratum(number, "clay", 18, 25, 0) for number in "①②"]
    section = checked(data)
    assert section.result.section.pit.inner_pit is None
    factors = [each.text.blanks["value"] for each in section.concerns]
    # Taylor's deep circle has 5.52·25 / (18·8) = 0.958. The log's end keeps the circle a little shallower.
    assert factors == ([pytest.approx(0.958, rel=0.05)] if fails else [])


@pytest.mark.parametrize(
    "wall",
    [
        {"type": "gravity", "width": 4.2, "toe": 13, "gamma": 19, "strength": 800},
        PILES | {"type": "double_row", "row_spacing": 3, "toe": 13, "cap": {"width": 0.8, "height": 0.8}},
    ],
)
def test_a_wide_wall_slides_into_a_far_floor_as_it_would_into_its_own_inner_pit(wall):
    data = with_floor({"stretch": "A-B", "wall": wall}, box(0, 23, 64, 32), 2)
    data["stratum"] = [stratum(number, "clay", 18, 25, 0, es=4000) for number in "①②"]
    data["plan"]["outline"] = box(0, 0, 64, 90)
    factors = [each.text.blanks["value"] for each in checked(data).concerns]
    data["section"][0]["pit"] = {"inner_pit": {"depth": 3, "distance": 23}}
    assert factors == [min(each.value for each in checked(data).result.checks if each.id == "overall")]


@pytest.mark.parametrize(
    "more", [{}, {"floor": {"name": "sump", "outline": box(30, 3, 32, 5), "level": 4.5}}]
)
def test_a_far_floor_is_pumped_dry(more):
    data = with_floor({"stretch": "A-B", "wall": {"toe": 13}, "water": {"outside": 1}}, box(0, 23, 64, 32), 2)
    data["stratum"] = [stratum(number, "clay", 18, 25, 0, water="combined") for number in "①②"]
    data["plan"]["outline"] = box(0, 0, 64, 90)
    data["plan"]["floor"] += more.values()
    factors = [each.text.blanks["value"] for each in checked(data).concerns]
    # Taylor's deep circle, as with no water: in total stress, only water in the pit would change it.
    assert factors == [pytest.approx(0.958, rel=0.05)]


@pytest.mark.parametrize(("distance", "counts"), [(20.5, True), (38.9, True), (39.1, False)])
def test_neighbours_count_from_the_crest_of_a_slope(distance, counts):
    # The crest is 6 + 7 + 2.5·2.4 = 19 m back, and four depths are 20 m.
    tiers = [{"height": 2.5, "width": 6, "bench": 7}, {"height": 2.5, "width": "1:2.4"}]
    house = {"name": "house", "outline": box(10, -60, 50, -distance), "q": 150}
    data = on_plan({"stretch": "A-B", **SLOPE, "slope": tiers}, neighbour=[house])
    assert [load.q for load in first_section(data).loads] == ([150] if counts else [])


class TestUpliftAwayFromTheWall:
    """The pit is 5 m deep. C.0.1 by hand, under a floor 9 m deep: 20·(14 - 9) / (10·10) = 1.0."""

    @staticmethod
    def wet(*sections, **plan):
        data = on_plan(*sections, outline=box(0, 0, 120, 80), floor_level=5, **plan)
        clay = stratum("①", "clay", 20, 30, 18, water="combined")
        data["stratum"] = [clay, stratum("②", "sand", water="separate"), clay | {"number": "③"}]
        data["borehole"] = [{"name": "ZK1", "log": [["①", 14], ["②", 20], ["③", 50]]}]
        data["defaults"] |= {"pit": {"ground_level": 10}, "water": {"outside": 4}, "borehole": "ZK1"}
        data["defaults"]["aquifer"] = [{"top": 14, "bottom": 20, "level": 4}]
        return data

    @staticmethod
    def said(data):
        section = checked(data)
        assert section.result.passed
        assert all(each.text.say("zh") for each in section.concerns)
        return " ".join(str(each.text) for each in section.concerns if each.decides)

    def test_a_floor_against_an_open_stretch(self):
        gap = {"stretch": "C-D", "reason": "an old basement"}
        said = self.said(self.wet({"stretch": "D-A-B-C"}, floor=[SUMP], open=[gap]))
        assert "sump" in said and "1.000" in said

    def test_a_cut_off_must_go_all_round(self):
        data = self.wet({"stretch": "D-A-B-C"}, {"stretch": "C-D", "water": {"cutoff_toe": 24}}, floor=[SUMP])
        assert "leaves it open" in self.said(data) and "1.000" in self.said(data)
        data["section"][0]["water"] = {"cutoff_toe": 24}
        assert not self.said(data)

    @pytest.mark.parametrize(("roof", "x", "fails"), [(7.4, 60, True), (7.5, 60, False), (7.4, 160, False)])
    def test_a_borehole_inside_the_pit(self, roof, x, fails):
        # With water 3 m deep: 20·(7.4 - 5) / (10·4.4) = 1.09, and 20·2.5 / (10·4.5) = 1.11. The limit is 1.1.
        data = self.wet({"stretch": "A-A", "water": {"outside": 3}, "without": ["aquifer"]})
        data["borehole"].append({"name": "ZK9", "x": x, "y": 40, "log": [["①", roof], ["②", 18]]})
        assert ("ZK9" in self.said(data)) == fails

    @pytest.mark.parametrize(("level_inside", "fails"), [(4, True), (6, False)])
    def test_each_section_gives_the_aquifer_its_own_roof(self, level_inside, fails):
        # Under the sump: 20·(13.5 - 9) / (10·9.5) = 0.947, and 1.2 once the head is 2 m lower.
        aquifer = {"top": 13.5, "bottom": 20, "level": 4, "level_inside": level_inside}
        deep = {"stretch": "C-D", "water": {"cutoff_toe": 24}, "aquifer": [aquifer]}
        said = self.said(self.wet({"stretch": "D-A-B-C"}, deep, floor=[SUMP]))
        assert ("0.947" in said) == bool(said) == fails

    def test_a_cut_off_must_go_all_round_a_borehole_inside_the_pit(self):
        data = self.wet({"stretch": "D-A-B-C"}, {"stretch": "C-D", "water": {"cutoff_toe": 24}})
        log = [["①", 7], ["②", 20], ["③", 50]]
        data["borehole"].append({"name": "ZK9", "x": 60, "y": 65, "log": log})
        data["defaults"]["water"] = {"outside": 3}
        assert "ZK9" in str(check_pit(pit_of(data)).sections[1].concerns[0].text)
        data["section"][0]["water"] = {"cutoff_toe": 24}
        assert check_pit(pit_of(data)).passed

    @pytest.mark.parametrize(
        ("other", "fails"),
        [
            ({"water": {"cutoff_toe": 18}}, True),
            ({"water": {"cutoff_toe": 24}}, False),
            ({"wall": PILES | {"toe": 24}}, True),
        ],
    )
    def test_sand_that_is_not_listed_must_be_cut_off_all_round_too(self, other, fails):
        deep = {"stretch": "C-D", "water": {"cutoff_toe": 24}}
        data = self.wet(deep, {"stretch": "D-A-B-C", **other}, floor=[SUMP])
        del data["defaults"]["aquifer"]
        said = [str(each.text) for each in checked(data).concerns if each.id == "uplift" and each.decides]
        assert ["9.00 m deep" in each for each in said] == ([True] if fails else [])

    @pytest.mark.parametrize(("cutoff", "fails"), [(18, True), (24, False)])
    def test_a_cut_off_must_close_at_the_wall_not_in_the_middle(self, cutoff, fails):
        # The sand ends 12 m deep in the middle, and 20 m deep at the wall.
        water = {"outside": 3, "cutoff_toe": cutoff}
        data = self.wet({"stretch": "A-A", "water": water, "without": ["aquifer"]})
        data["borehole"].append({"name": "ZK9", "x": 60, "y": 40, "log": [["①", 7], ["②", 12], ["③", 50]]})
        assert ("ZK9" in self.said(data)) == fails

    @pytest.mark.parametrize(
        ("water", "fails"), [({"outside": 4}, True), ({"outside": 15}, False), ({"cutoff_toe": 24}, False)]
    )
    def test_a_lift_pit_that_is_dug_right_into_the_sand(self, water, fails):
        lift = {"name": "lift", "outline": box(58, 50, 62, 54), "level": -4.5}
        data = self.wet({"stretch": "A-B", "water": water, "without": ["aquifer"]}, floor=[lift])
        assert ("lift" in self.said(data)) == fails


class TestDatums:
    def test_a_floor_above_the_ground(self):
        data = on_plan({"stretch": "A-B", "pit": {"ground_level": -0.3}}, floor_level=33)
        assert "same datum" in faults_of(data)[0]

    @pytest.mark.parametrize(
        ("mouth", "answer"), [(3.01, {"ground_is_cut": True}), (-3.01, {"made_ground": "①"})]
    )
    def test_a_mouth_far_from_the_ground_must_be_confirmed(self, mouth, answer):
        data = plain_data({"pit": {"ground_level": 0}}, borehole=[borehole(foot=4, ground_level=mouth)])
        assert "one datum" in faults_of(data)[0]
        data["defaults"] |= answer
        assert first_section(data).soil[0].thickness == pytest.approx(4 - mouth)

    def test_a_shared_table_of_levels_is_read_from_each_sections_ground(self, tmp_path):
        (tmp_path / "t.csv").write_text(
            "土名,层底标高,重度,黏聚力,内摩擦角\n填土,6,18,5,15\n砂,-30,19,0,30\n", "utf-8"
        )
        data = plain_data({}, {"pit": {"ground_level": 12}})
        data["defaults"] |= {"soil_table": "t.csv", "pit": {"depth": 5, "ground_level": 10}}
        assert [each.cases[0].section.soil[0].thickness for each in pit_of(data, tmp_path).sections] == [4, 6]


@pytest.mark.parametrize(
    ("far_side", "more", "concerns"),
    [
        ("C-D", {}, [("no_far_wall", True)]),
        ("C-D", {"struts_bear_on": "the raft"}, [("no_far_wall", False)]),
        ("C-C+3", {}, []),
        ("B-C", {}, []),
    ],
)
def test_struts_need_a_wall_to_bear_on(far_side, more, concerns):
    data = on_plan({"stretch": "A-B", "support": [STRUT], **more}, {"stretch": far_side, **SLOPE})
    assert concerns_of(pit_of(data).sections[0]) == concerns


def test_struts_cannot_bear_on_an_open_stretch():
    data = on_plan({"stretch": "A-B", "support": [STRUT]}, open=[{"stretch": "C-D", "reason": "a ramp"}])
    assert concerns_of(pit_of(data).sections[0]) == [("no_far_wall", True)]


@pytest.mark.parametrize(
    ("far_side", "is_held"),
    [
        # The strut is at level 9.
        ({"pit": {"ground_level": 8.5}}, True),
        ({"pit": {"ground_level": 8.4}}, False),
        ({"pit": {"ground_level": 13.9}}, True),
        ({"pit": {"ground_level": 14.1}}, False),
        ({"wall": {"top": 2}, "slope": [{"height": 2, "width": 3}]}, False),
    ],
)
def test_struts_cannot_bear_on_a_wall_that_ends_below_them(far_side, is_held):
    data = on_plan({"stretch": "A-B", "support": [STRUT]}, {"stretch": "C-D", **far_side})
    data["defaults"]["pit"]["ground_level"] = 10
    assert concerns_of(pit_of(data).sections[0]) == ([] if is_held else [("no_far_wall", True)])


@pytest.mark.parametrize(
    ("neighbour", "is_met"),
    [
        # The anchor is 1 + 5·tan 20° = 2.82 m deep at the pipe.
        ({"line": [[0, -5.8], [64, -5.8]], "depth": 2.4}, True),
        ({"line": [[0, -5.8], [64, -5.8]], "depth": 2.3}, False),
        ({"line": [[0, -5.8], [64, -5.8]], "depth": 3.4}, False),
        # Too far to load the wall, but within the anchor's 29 m.
        ({"outline": box(9, -40, 30, -25), "q": 0, "depth": 12}, True),
        # Its weight reaches the stretch, but it stands past the last anchor.
        ({"outline": box(66, -20, 80, -5), "q": 20, "depth": 12}, False),
    ],
)
def test_what_an_anchor_meets(neighbour, is_met):
    data = on_plan(
        {"stretch": "A-B", "wall": PILES, "support": [ANCHOR]}, neighbour=[{"name": "x", **neighbour}]
    )
    assert concerns_of(checked(data)) == ([("in_the_way", True)] if is_met else [])


def test_a_limit_that_can_be_checked_cannot_be_set_aside():
    pipe = {"name": "main", "line": [[0, -3], [64, -3]], "settlement_limit": "1 mm"}
    section = checked(on_plan({"stretch": "A-B", "unchecked": "main"}, neighbour=[pipe]))
    assert not section.passed and not found(section.result, "neighbour_settlement")[-1].passed


class TestSideBySide:
    def loads(self, *houses):
        neighbours = [{"name": str(n), **house} for n, house in enumerate(houses)]
        section = checked(on_plan({"stretch": "A-B"}, neighbour=neighbours))
        assert all(check.passed for check in found(section.result, "neighbour_load"))
        return [(each.q, each.distance, each.width, each.depth) for each in section.result.section.loads]

    def test_a_row_of_houses_weighs_as_one_block(self):
        row = [
            {"outline": box(15 * n, -16 - n, 15 * n + 10, -6 - n), "q": 90 - n, "depth": 2} for n in range(4)
        ]
        assert self.loads(*row) == [(90, 6, 13, 2)]

    def test_one_behind_another_adds(self):
        front = {"outline": box(0, -10, 20, -4), "q": 50}
        assert len(self.loads(front, {"outline": box(0, -20, 20, -10), "q": 50})) == 2

    def test_a_deep_tower_is_not_lifted_to_the_level_of_a_shed(self):
        tower = {"outline": box(0, -16, 20, -6), "q": 300, "depth": 9}
        assert self.loads(tower, {"outline": box(30, -16, 50, -6), "q": 20}) == [
            (300, 6, 10, 9),
            (20, 6, 10, 0),
        ]


def test_the_shared_borehole_may_be_left_out():
    data = plain_data({"without": "borehole"}, {}, borehole=[borehole("a"), borehole("b")])
    data["defaults"]["borehole"] = "b"
    assert [len(each.cases) for each in pit_of(data).sections] == [2, 1]


@pytest.mark.parametrize(("own", "used"), [(60, 60), ("0.06 MPa", 60), (10, 20)])
def test_the_plan_does_not_lighten_a_load_of_the_same_name(own, used):
    strip = {"type": "strip", "name": "lane", "q": own, "distance": 9, "width": 1}
    road = {"name": "lane", "outline": box(0, -12, 64, -4), "q": 20}
    (load,) = first_section(on_plan({"stretch": "A-B", "load": [strip]}, road=[road])).load
    assert (load.q, load.distance, load.width) == (used, 4, 8)


def test_an_anchor_in_a_cut_face_starts_at_the_face():
    # At half height a face that runs 4 m stands 2 m back, and 30 m at 20° is 28.19 m in plan.
    wall = {"wall": {"type": "open_slope"}, "slope": [{"height": 5, "width": 4}]}
    face = first_section(plain_data(wall))
    anchored = first_section(plain_data({"wall": PILES, "support": [ANCHOR | {"depth": 2.5}]}))
    house = {"name": "x", "outline": box(9, -40, 30, -29), "q": 0, "depth": 13}
    (placed,) = pit_of(on_plan({"stretch": "A-B", **wall}, neighbour=[house])).sections
    (concern,) = surroundings.concerns_of(placed, face.but(support=anchored.support))
    assert (concern.id, concern.decides) == ("in_the_way", True)


@pytest.mark.parametrize(("distance", "concerns"), [(6, [("in_the_way", False)]), (30, [])])
def test_a_pipe_with_no_depth_over_an_anchor_is_named(distance, concerns):
    pipe = {"name": "main", "line": [[0, -distance], [64, -distance]]}
    data = on_plan({"stretch": "A-B", "wall": PILES, "support": [ANCHOR]}, neighbour=[pipe])
    assert concerns_of(checked(data)) == concerns
