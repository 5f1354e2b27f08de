"""What a section takes from the plan. The answers are plane geometry, worked by hand."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pits import RECTANGLE, box, concerns_of, faults_of, first_section, on_plan, pit_of
from sections import between

from jikeng.studies.pit_check import check_pit

PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30", "toe": 14}
HOUSE = {"name": "house", "outline": box(20, -18, 40, -6), "q": 60, "depth": 1.5}
ANCHOR = {"name": "A1", "type": "anchor", "depth": 1, "spacing": 2.4, "angle": 20, "hole_diameter": 0.15}
ANCHOR |= {"free_length": 6, "bond_length": 10, "strands": 2, "preload": 80}


def placement(stretch, **plan):
    return pit_of(on_plan({"stretch": stretch}, **plan)).sections[0].placement


def checked(data):
    for stratum in data["stratum"]:
        stratum["qsk"] = 80
    return check_pit(pit_of(data)).sections[0]


class TestStretches:
    @pytest.mark.parametrize(
        ("typed", "name", "length"),
        [
            ("A-B", "A-B", 64),
            ("ab", "A-B", 64),
            ("ＡＢ段", "A-B", 64),
            ("A+20 ~ B+2.5m", "A+20-B+2.5", 46.5),
            ("D-A+10", "D-A+10", 42),
            ("A-C", "A-C", 96),
            ("B-C-A", "B-C-D-A", 128),
            ("A+64-C", "B-C", 32),
            ("B-B", "B-B", 192),
        ],
    )
    def test_as_people_type_them(self, typed, name, length):
        found = placement(typed)
        assert (found.name, found.length) == (name, length)
        assert placement(name).stretches == found.stretches

    @pytest.mark.parametrize(
        ("typed", "said"),
        [
            ("B-A", "Write A-B for the short way, or B-C-D-A for the long way"),
            ("A+40-A+10", "Write A+10-A+40 for the short way"),
            ("C-B-A", "more than once"),
            ("A-F", "no corner F. Its corners are A, B, C, D"),
            ("A+65-C", "only 64.00 m long"),
            ("A", "not a stretch"),
            ("A+64-B", "no length"),
        ],
    )
    def test_a_doubtful_one_is_asked_about(self, typed, said):
        assert said in faults_of(on_plan({"stretch": typed}))[0]

    def test_what_no_section_covers_is_named_and_fails_the_pit(self):
        result = check_pit(pit_of(on_plan({"stretch": ["A+10-B", "B+0.02-C"]}, {"stretch": "C-D"})))
        assert [each.name for each in result.pit.uncovered] == ["B-B+0.02", "D-A+10"]
        assert all(section.passed for section in result.sections) and not result.passed

    def test_an_open_stretch_answers_that(self):
        data = on_plan({"stretch": "A-B-C-D"}, open=[{"stretch": "D-A", "reason": "old basement"}])
        result = check_pit(pit_of(data))
        assert result.passed and "old basement" in str(result.pit.concerns[0].text)

    def test_an_outline_alone_is_named_but_decides_only_once_the_plan_is_used(self):
        assert concerns_of(pit_of(on_plan({}))) == [("uncovered", False)]
        assert concerns_of(pit_of(on_plan({}, neighbour=[HOUSE]))) == [("uncovered", True)]

    def test_an_overlap_is_named(self):
        (concern,) = pit_of(on_plan({"stretch": "A-B+5"}, {"stretch": "B-C-A"})).concerns
        assert str(concern.text).startswith("B-B+5 is covered twice")

    @given(st.lists(st.tuples(st.integers(0, 191), st.integers(1, 96)), min_size=1, max_size=4))
    def test_uncovered_length_against_counting_metres(self, pieces):
        outline = pit_of(on_plan({})).outline
        names = [outline.stretch(start, start + length).name for start, length in pieces]
        covered = {(start + step) % 192 for start, length in pieces for step in range(length)}
        uncovered = pit_of(on_plan({"stretch": names})).uncovered
        assert sum(each.length for each in uncovered) == pytest.approx(192 - len(covered))


class TestOutline:
    @pytest.mark.parametrize("bulge", [1, -1])
    def test_a_circle(self, bulge):
        pit = pit_of(on_plan({"stretch": "A-A"}, outline=[[-20, 0, bulge], [20, 0, bulge]]))
        assert pit.outline.perimeter == pytest.approx(40 * math.pi, rel=1e-4)
        assert pit.outline.point_at(10 * math.pi) == pytest.approx((0, -20 * bulge), abs=0.01)
        assert pit.sections[0].placement.width == pytest.approx(40, abs=0.01)

    def test_the_first_point_may_be_given_again(self):
        assert placement("D-A", outline=[*RECTANGLE, [0, 0]]).length == 32

    @pytest.mark.parametrize(
        ("plan", "said"),
        [
            (
                {"outline": [[0, 0], [64, 0], [0, 32], [64, 32]]},
                "crosses or touches itself at (32.00, 16.00)",
            ),
            ({"outline": [[0, 0], [64, 0], [64, 0], [0, 32]]}, "Point 2, at (64.00, 0.00), is given twice"),
            ({"outline": [[0, 0], [10, 0], [20, 0]]}, "enclose no area"),
            ({"outline": box(0, 0, 64000, 32000)}, "divide them by 1000"),
            ({"outline": [[n, n * n] for n in range(2001)]}, "2 to 2000 points"),
            ({"corners": ["A", "B"]}, "2 names for 4 corners"),
            ({"boundary": box(5, -10, 90, 50)}, "does not lie within the boundary"),
            ({"neighbour": [HOUSE | {"outline": box(5, -5, 10, 5)}]}, "house stands in the pit"),
            ({"neighbour": [{"name": "wall", "line": [[0, -5], [9, -5]], "q": 50}]}, "no area to carry"),
            ({"road": [{"name": "lane", "line": [[0, -5], [9, -5]], "q": 20}]}, "needs its width"),
            ({"floor": [{"name": "sump", "outline": box(1, 1, 5, 5), "level": 1}]}, "the rest has none"),
        ],
    )
    def test_faults(self, plan, said):
        assert said in faults_of(on_plan({}, **plan))[0]


class TestWidth:
    def test_it_is_the_greatest_square_to_the_stretch(self):
        ell = [[0, 0], [60, 0], [60, 8], [20, 8], [20, 40], [0, 40]]
        widths = [placement(each, outline=ell).width for each in ("A-B", "A+20-B", "B-C", "D-E")]
        assert widths == [40, 8, 60, 20]

    @pytest.mark.parametrize(("stated", "used"), [(5, 32), (50, 50)])
    def test_a_stated_width_cannot_narrow_it(self, stated, used):
        assert first_section(on_plan({"stretch": "A-B", "pit": {"width": stated}})).pit.width == used


class TestNeighbours:
    @pytest.mark.parametrize(
        ("wall", "thickness"),
        [
            (PILES, 0.8),
            (PILES | {"type": "double_row", "row_spacing": 3, "cap": {"width": 0.8, "height": 0.8}}, 3.8),
            ({"type": "gravity", "width": 4.2, "gamma": 19, "strength": 800, "toe": 10}, 4.2),
            ({"type": "open_slope"}, 0),
        ],
    )
    def test_the_distance_is_from_the_walls_back(self, wall, thickness):
        data = on_plan({"stretch": "A-B", "wall": wall}, neighbour=[HOUSE])
        if not thickness:
            data["defaults"]["slope"] = [{"height": 5, "width": 5}]
        (house,) = pit_of(data).sections[0].cases[0].data["neighbour"]
        assert house == {
            "name": "house",
            "distance": round(6 - thickness, 3),
            "width": 12,
            "q": 60,
            "depth": 1.5,
        }

    @given(angle=between(0, 6.28), is_mirrored=st.booleans(), east=between(0, 4e7, 1e5))
    def test_turning_mirroring_or_moving_the_plan_changes_nothing(self, angle, is_mirrored, east):
        def moved(points):
            turned = [complex(x, -y if is_mirrored else y) * math.e ** (1j * angle) for x, y in points]
            return [[each.real + east, each.imag + 4.4e6] for each in turned]

        found = placement(
            "A-B",
            outline=moved(RECTANGLE),
            boundary=moved(box(-3, -5, 70, 40)),
            neighbour=[HOUSE | {"outline": moved(HOUSE["outline"])}],
            road=[{"name": "lane", "line": moved([[-50, -3], [150, -3]]), "width": 4, "q": 20}],
        )
        assert (found.width, found.land) == (32, 5)
        assert [(each.near, each.far) for each in found.beside] == [(6, 18), (1, 5)]

    @pytest.mark.parametrize(
        ("outline", "near"),
        [
            (box(20, -30, 40, -19.9), 19.9),
            (box(20, -30, 40, -20.1), None),
            # 3.4.7: its weight spreads 6 m along the wall at its near side, and 10 m at its far side.
            (box(69, -10, 80, -6), 6),
            (box(72, -10, 80, -6), 8.02),
            (box(74.1, -10, 80, -6), None),
            (box(20, 38, 40, 50), None),
        ],
    )
    def test_which_buildings_count(self, outline, near):
        beside = placement("A-B", neighbour=[HOUSE | {"outline": outline}]).beside
        assert [each.near for each in beside] == ([] if near is None else [near])

    def test_a_stretch_round_a_corner_takes_the_nearest_side(self):
        house = HOUSE | {"outline": box(67, 5, 77, 20)}
        assert [(each.near, each.far) for each in placement("A-C", neighbour=[house]).beside] == [(3, 13)]

    def test_a_pipe_that_runs_askew_is_checked_over_all_its_distances(self):
        pipe = {"name": "main", "line": [[4, -2], [60, -9]], "settlement_limit": "10 mm"}
        (found,) = first_section(on_plan({"stretch": "A-B"}, neighbour=[pipe])).neighbour
        assert (found.distance, found.width, found.q, found.settlement_limit) == (2, 7, 0, 0.01)

    def test_a_road_adds_to_the_sections_loads(self):
        section = {"stretch": "A-B", "load": [{"type": "uniform", "q": 10}]}
        data = on_plan(section, road=[{"name": "lane", "outline": box(-9, -12, 90, -4), "q": 30}])
        uniform, road = first_section(data).load
        assert (uniform.q, road.q, road.distance, road.width) == (10, 30, 4, 8)

    def test_a_building_with_no_weight_does_not_pass(self):
        section = checked(on_plan({"stretch": "A-B"}, neighbour=[{"name": "x", "outline": HOUSE["outline"]}]))
        assert not section.passed and section.result.governing[0].id == "neighbour_load"

    def test_a_limit_that_a_slope_cannot_check_is_refused_until_the_engineer_answers(self):
        section = {"stretch": "A-B", "wall": {"type": "open_slope"}, "slope": [{"height": 5, "width": 5.5}]}
        data = on_plan(section, neighbour=[HOUSE | {"settlement_limit": 0.02}])
        (said,) = faults_of(data)
        assert said.startswith("plan.neighbour[1].settlement_limit") and "unchecked" in said
        data["section"][0]["unchecked"] = "house"
        assert concerns_of(checked(data)) == [("unchecked", False)]

    @pytest.mark.parametrize(("near", "concerns"), [(0.8, []), (0.7, [("in_the_way", True)])])
    def test_a_wall_cannot_stand_in_a_building(self, near, concerns):
        house = HOUSE | {"outline": box(20, -18, 40, -near)}
        assert concerns_of(checked(on_plan({"stretch": "A-B", "wall": PILES}, neighbour=[house]))) == concerns

    @pytest.mark.parametrize(("depth", "concerns"), [(2.85, []), (2.95, [("in_the_way", True)])])
    def test_nor_an_anchor_pass_through_its_basement(self, depth, concerns):
        # At the house the anchor is 1 + 5.2·tan 20° = 2.89 m deep.
        data = on_plan(
            {"stretch": "A-B", "wall": PILES, "support": [ANCHOR]}, neighbour=[HOUSE | {"depth": depth}]
        )
        assert concerns_of(checked(data)) == concerns


@pytest.mark.parametrize(
    ("land", "more", "concerns"),
    [
        (15.9, {}, []),
        (15.8, {}, [("boundary", True)]),
        (9, {"beyond_boundary": "agreed"}, [("boundary", False)]),
    ],
)
def test_anchors_stay_within_the_boundary(land, more, concerns):
    # They reach 0.8 + 16·cos 20° = 15.84 m.
    section = {"stretch": "A-B", "wall": PILES, "support": [ANCHOR], **more}
    found = checked(on_plan(section, boundary=box(-1, -land, 65, 33)))
    assert found.result.passed and concerns_of(found) == concerns
    assert found.passed == (("boundary", True) not in concerns)


class TestFloor:
    def data(self, section, part, level=3.0):
        data = on_plan(section, floor_level=5, floor=[{"name": "sump", "outline": part, "level": level}])
        data["defaults"]["pit"] = {"ground_level": 10}
        return data

    @pytest.mark.parametrize(
        ("stretch", "depth"), [("A-A+30", 5), ("A-A+30.1", 7), ("A+30-A+40", 7), ("C-D", 5)]
    )
    def test_the_lowest_floor_at_the_wall_gives_the_depth(self, stretch, depth):
        pit = first_section(self.data({"stretch": stretch}, box(30, 0, 40, 6))).pit
        assert (pit.depth, pit.inner_pit) == (depth, None)

    def test_a_deeper_floor_nearby_is_dug_as_an_inner_pit(self):
        near = checked(self.data({"stretch": "A-B"}, box(30, 3, 40, 9)))
        stages = [{"dig": 5}, {"inner_pit": {"depth": 2, "distance": 3}}]
        written = checked(self.data({"stretch": "A-B", "stage": stages}, box(30, 3, 40, 9)))
        assert near.result.states[-1].floor.line == [(0, 5), (3, 5), (3, 7)]
        assert [each.value for each in near.result.checks] == [each.value for each in written.result.checks]
        assert not near.concerns and not written.concerns

    @pytest.mark.parametrize(
        "inner_pit", [None, {"depth": 1.9, "distance": 3}, {"depth": 2, "distance": 3.1}]
    )
    def test_stages_that_do_not_dig_it_do_not_pass(self, inner_pit):
        stages = [{"dig": 5}] + ([{"inner_pit": inner_pit}] if inner_pit else [])
        section = checked(self.data({"stretch": "A-B", "stage": stages}, box(30, 3, 40, 9)))
        assert concerns_of(section) == [("deeper_floor", True)]

    def test_a_ledge_along_the_wall_does_not_hide_the_main_floor(self):
        pit = first_section(self.data({"stretch": "A-B"}, box(0, 0, 64, 1), level=8)).pit
        assert (pit.depth, pit.inner_pit.depth, pit.inner_pit.distance) == (2, 3, 1)

    def test_a_stated_depth_may_be_deeper_but_not_shallower(self):
        part = box(30, 20, 40, 25)
        assert first_section(self.data({"stretch": "A-B", "pit": {"depth": 5.3}}, part)).pit.depth == 5.3
        (said,) = faults_of(self.data({"stretch": "A-B", "pit": {"depth": 4.99}}, part))
        assert said.startswith("section[1].pit.depth") and "level 5, 5 m deep" in said

    def test_a_floor_level_needs_a_ground_level(self):
        assert "the ground has no level" in faults_of(on_plan({"stretch": "A-B"}, floor_level=-9))[0]


@pytest.mark.parametrize(("gap", "concerns"), [(15.9, []), (15.8, [("pit_behind", True)])])
def test_anchors_do_not_come_out_in_another_arm_of_the_pit(gap, concerns):
    # They reach 15.84 m, and are 6.5 m deep there.
    horseshoe = [[0, 0], [60, 0], [60, 40], [20 + gap, 40], [20 + gap, 15], [20, 15], [20, 40], [0, 40]]
    section = {"stretch": "F-G", "pit": {"depth": 7}, "wall": PILES, "support": [ANCHOR]}
    assert concerns_of(checked(on_plan(section, outline=horseshoe))) == concerns
    assert placement("E-F", outline=horseshoe).pit_behind is None


@pytest.mark.parametrize(
    ("length", "more", "concerns"),
    [
        (32, {}, []),
        (31, {}, [("short_strut", False)]),
        (16, {}, [("short_strut", False)]),
        (15, {}, [("short_strut", True)]),
        (15, {"struts_bear_on": "the ring beam"}, [("short_strut", False)]),
    ],
)
def test_a_strut_far_shorter_than_the_pit_is_wide(length, more, concerns):
    # Two thirds of the stretch is 20 m from the far wall, and the rest 40 m.
    ell = [[0, 0], [60, 0], [60, 20], [20, 20], [20, 40], [0, 40]]
    strut = {"name": "S1", "type": "strut", "depth": 1, "spacing": 4, "length": length, "section": "φ609×16"}
    section = {"stretch": "A-B", "support": [strut], **more}
    assert concerns_of(checked(on_plan(section, outline=ell))) == concerns
