"""Plans are drawn here from known figures, and must be read back as those figures."""

import io
import math

import ezdxf
import pytest
import sites
from shapely import LineString, Polygon
from sites import saved, site_drawing, surveyed

from jikeng.errors import InputError
from jikeng.files.site_plan import blocks, opening, read_plan
from jikeng.files.site_plan.layers import role_by_name
from jikeng.files.site_plan.options import parse_options
from jikeng.project.plan import Vertex
from jikeng.project.shapes import polygon_of

BOX = [(0, 0), (60, 0), (60, 30), (0, 30)]


def read(drawing, **options):
    content = drawing if isinstance(drawing, bytes) else saved(drawing)
    given = {name: value if isinstance(value, list) else [str(value)] for name, value in options.items()}
    return read_plan(content, "plan.dxf", parse_options(given))


def faults(drawing, **options):
    with pytest.raises(InputError) as raised:
        read(drawing, **options)
    assert raised.value.say("zh") != raised.value.say("en")
    return raised.value.faults


def question(drawing, **options):
    (fault,) = faults(drawing, **options)
    return fault


def warnings(found):
    assert all(each.say("zh") for each in (*found.warnings, *found.notes))
    return "\n".join(map(str, found.warnings))


def area(points):
    return polygon_of([Vertex(*point) for point in points]).area


class Plan:
    def __init__(self, outline=BOX):
        self.drawing = ezdxf.new(units=0)
        self.model = self.drawing.modelspace()
        if outline:
            self.ring("PIT", outline)

    def ring(self, layer, points):
        return self.line(layer, points, close=True)

    def line(self, layer, points, close=False):
        self.model.add_lwpolyline(points, format="xyb", close=close, dxfattribs={"layer": layer})
        return self

    def text(self, layer, words, x, y):
        text = self.model.add_text(words, height=1, dxfattribs={"layer": layer})
        text.set_placement((x, y), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)
        return self

    def holes(self, *places):
        for place in places:
            self.model.add_circle(place, 0.5, dxfattribs={"layer": "BOREHOLES"})
        return self

    def write(self, stream):
        self.drawing.write(stream)

    def encode(self, text):
        return text.encode()


def binary(drawing):
    stream = io.BytesIO()
    drawing.write(stream, fmt="bin")
    return stream.getvalue()


def with_code_page(version):
    drawing = site_drawing(version)
    drawing.encoding = "gbk"
    return drawing


def said_to_be(code, per_metre):
    drawing = site_drawing(per_metre=per_metre)
    drawing.units = code
    return saved(drawing)


SAVINGS = {
    "metres": lambda: saved(site_drawing()),
    "millimetres": lambda: saved(site_drawing(per_metre=1000)),
    "metres said to be millimetres": lambda: said_to_be(4, 1),
    "millimetres said to be metres": lambda: said_to_be(6, 1000),
    "millimetres said to be inches": lambda: said_to_be(1, 1000),
    "R12 in GBK": lambda: saved(with_code_page("R12")),
    "R2000 in GBK with CRLF": lambda: saved(with_code_page("R2000")).replace(b"\n", b"\r\n"),
    "GBK under a Western code page": lambda: saved(site_drawing("R2000"), "gbk"),
    "UTF-8 under a Western code page": lambda: saved(site_drawing("R2000"), "utf-8-sig"),
    "escapes": lambda: saved(site_drawing("R2000")),
    "a comment first": lambda: b"999\ndxflib\n" + saved(site_drawing()),
    "binary": lambda: binary(site_drawing()),
    "binary R12 in GBK": lambda: binary(with_code_page("R12")),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_the_site_reads_the_same_however_it_is_saved(saving):
    found = read(SAVINGS[saving]())
    (road,) = found.plan.pop("road")
    assert found.plan == {
        "outline": surveyed(sites.OUTLINE),
        "corners": ["A", "B", "C", "D"],
        "floor_level": 14.0,
        "floor": [{"name": "电梯井", "outline": surveyed(sites.LIFT_PIT), "level": 12.5}],
        "boundary": surveyed(sites.BOUNDARY),
        "neighbour": [
            *({"name": name, "outline": surveyed(corners)} for name, corners in sites.BUILDINGS.items()),
            {"name": "DN600 给水管", "line": surveyed(sites.PIPE)},
        ],
    }
    assert road.keys() == {"name", "outline"}
    assert road["name"] == "建设路"
    assert sorted(road["outline"]) == sorted(surveyed([*sites.KERBS[0], *sites.KERBS[1]]))
    assert [[hole["x"], hole["y"]] for hole in found.boreholes] == surveyed(sites.BOREHOLES.values())
    assert [hole["name"] for hole in found.boreholes] == list(sites.BOREHOLES)
    assert [layer.name for layer in found.layers if layer.role == "none"] == ["注记", "绿化"]
    assert not warnings(found)


@pytest.mark.parametrize(
    ("role", "names"),
    [
        (
            "outline",
            ["基坑边线", "基坑", "01-基坑开挖底边线", "坑底线", "C-PIT-OUTLINE", "Excavation", "总图$0$基坑"],
        ),
        ("floor", ["坑中坑", "集水井", "Lift pit", "坑底标高"]),
        ("boundary", ["用地红线", "Site Boundary", "C-PROP"]),
        ("building", ["周边建筑物", "JMD", "A-BLDG", "基坑周边建筑", "Existing_Buildings"]),
        ("pipe", ["雨水管", "道路管线", "GAS"]),
        ("road", ["道路中心线", "DLSS", "Kerbs"]),
        ("borehole", ["勘探点", "ZK", "Boreholes"]),
        (
            "none",
            ["0", "基坑坡顶线", "基坑支护桩", "拟建建筑", "道路红线", "hospital", "基坑总图|绿化", "broad"],
        ),
    ],
)
def test_layers_are_known_by_their_usual_names(role, names):
    assert {name: role_by_name(name) for name in names} == dict.fromkeys(names, role)


def test_an_unknown_layer_is_asked_for_and_can_be_chosen():
    plan = Plan(None).ring("L1", BOX).ring("L2", [(0, 40), (9, 40), (9, 49)])
    asked = question(plan)
    assert [answer.value for answer in asked.answers] == ["outline=L1", "outline=L2"]
    assert "--layer outline=" in asked.say("en")
    assert "No building was read" in warnings(read(plan, layer="outline=l1"))
    assert len(read(plan, layer=["outline=L1", "building=L2"]).plan["neighbour"]) == 1
    assert "L1, L2" in question(plan, layer="outline=L3").say("en")


def test_a_chosen_outline_takes_the_place_of_a_recognised_one():
    plan = Plan().ring("L1", [(0, 0), (20, 0), (20, 10)])
    assert area(read(plan, layer="outline=L1").plan["outline"]) == 100


@pytest.mark.parametrize(("length", "unit"), [(1.6, "m"), (1400, "m"), (3100, "mm"), (2_900_000, "mm")])
def test_the_unit_is_judged_by_the_size(length, unit):
    assert read(Plan([(0, 0), (length, 0), (length, length)])).unit == unit


def test_a_size_that_fits_both_units_is_asked_about_whatever_the_drawing_says():
    plan = Plan([(0, 0), (2000, 0), (2000, 1800), (0, 1800)])
    plan.drawing.units = 6
    assert [answer.value for answer in question(plan).answers] == ["m", "mm"]
    assert area(read(plan, unit="mm").plan["outline"]) == pytest.approx(3.6)


def test_short_loose_lines_in_millimetres_are_not_taken_for_metres():
    plan = Plan(None)
    points = [(9000 * math.cos(n * math.pi / 50), 9000 * math.sin(n * math.pi / 50)) for n in range(101)]
    for n in range(100):
        plan.line("PIT", points[n : n + 2])
    assert area(read(plan).plan["outline"]) == pytest.approx(math.pi * 81, rel=1e-3)


def test_loose_lines_and_arcs_join_in_any_order_and_direction():
    plan = Plan(None)
    on = {"layer": "PIT"}
    plan.model.add_line((0, 30), (60, 30), on)
    plan.model.add_arc((60, 15), 15, -90, 90, dxfattribs=on)
    plan.model.add_line((0, 0.004), (0, 30), on)
    plan.model.add_line((60, 0), (0, 0), on)
    plan.model.add_line((0, 0), (60, 0), on)  # drawn twice
    plan.model.add_line((0, 30), (-4, 34), on)  # a leader
    found = read(plan)
    assert found.plan["outline"][1:] == [[60, 0, 1], [60, 30], [0, 30]]
    assert found.plan["outline"][0] == pytest.approx([0, 0], abs=0.005)
    assert "1 left out, as enclosing nothing" in warnings(found)


def test_circles_ellipses_and_splines_enclose_their_own_areas():
    on = {"layer": "PIT"}
    circle, ellipse, spline = Plan(None), Plan(None), Plan(None)
    circle.model.add_circle((5, 5), 20, on)
    ellipse.model.add_ellipse((0, 0), (30, 0), 0.5, dxfattribs=on)
    # A parabola 40 wide and 20 high encloses two thirds of its box (Archimedes).
    spline.model.add_open_spline([(0, 0), (20, 40), (40, 0)], degree=2, dxfattribs=on)
    spline.model.add_line((0, 0), (40, 0), on)
    areas = [area(read(plan).plan["outline"]) for plan in (circle, ellipse, spline)]
    assert areas == pytest.approx([math.pi * 400, math.pi * 450, 1600 / 3], rel=2e-3)


def test_an_arc_in_a_mirrored_plane_bows_the_other_way():
    plan = Plan(None)
    mirrored = {"layer": "PIT", "extrusion": (0, 0, -1)}
    plan.model.add_lwpolyline([(0, 0), (60, 0, 1), (60, 30), (0, 30)], "xyb", close=True, dxfattribs=mirrored)
    assert read(plan).plan["outline"] == [[-60, 0], [0, 0], [0, 30], [-60, 30, 1]]


@pytest.mark.parametrize(("across", "up"), [(2, 2), (-2, 2), (2, 3)])
def test_nested_blocks_are_turned_scaled_and_mirrored_and_layer_0_is_inherited(across, up):
    plan = Plan()
    house = plan.drawing.blocks.new("house", base_point=(1, 1))
    house.add_lwpolyline([(1, 1), (6, 1, 1), (6, 5), (1, 5)], "xyb", close=True)
    street = plan.drawing.blocks.new("street")
    inner = street.add_blockref("house", (3, 0), {"xscale": across, "yscale": up})
    inner.add_attrib("NAME", "Bank", (3 + across, 2))
    plan.model.add_blockref("street", (100, 10), {"layer": "BUILDINGS", "rotation": 90})
    (found,) = read(plan).plan["neighbour"]
    shape = polygon_of([Vertex(*point) for point in found["outline"]])
    # The house is 5 by 4 with a half circle of radius 2 on its end. A quarter turn takes (x, y) to (-y, x).
    south, north = sorted([13, 13 + 7 * across])
    assert shape.bounds == pytest.approx((100 - 4 * up, south, 100, north), abs=0.01)
    assert shape.area == pytest.approx((20 + 2 * math.pi) * abs(across * up), rel=1e-3)
    assert found["name"] == "Bank"


def test_each_copy_of_an_arrayed_block_is_a_building():
    plan = Plan()
    plan.drawing.blocks.new("house").add_lwpolyline([(0, 0), (8, 0), (8, 8), (0, 8)], close=True)
    plan.model.add_blockref("house", (0, 40), {"layer": "BUILDINGS"}).grid((1, 3), (0, 20))
    found = read(plan).plan["neighbour"]
    assert [(each["name"], each["outline"][0]) for each in found] == [
        (f"Building {n + 1}", [20 * n, 40]) for n in range(3)
    ]


def test_two_outlines_are_asked_about():
    plan = Plan().ring("PIT", [(-3, -3), (63, -3), (63, 33), (-3, 33)])
    said = question(plan).say("en")
    assert all(part in said for part in ("2376 m²", "1800 m²", "(-3.00,-3.00)", "--outline N"))
    found = read(plan, outline=2)
    assert area(found.plan["outline"]) == 1800
    assert "(-3.00,-3.00)" in warnings(found)
    assert question(plan, outline=3).option == "outline"


@pytest.mark.parametrize("end", [(0, 0.3), (0, -0.3)], ids=["short", "past"])
def test_a_gap_is_asked_about_and_is_closed_at_the_corner(end):
    plan = Plan(None).line("PIT", [*BOX, end])
    asked = question(plan)
    assert "0.3 m at (0.00," in asked.say("en")
    assert question(plan, gap=0.29).option == "gap"
    found = read(plan, gap=asked.answers[0].value)
    assert found.plan["outline"] == [list(point) for point in BOX]
    assert "A gap of 0.3 m" in str(found.notes[1])


def test_a_sump_is_not_taken_for_an_outline_that_has_a_gap():
    plan = Plan([(9, 9), (13, 9), (13, 13)]).line("PIT", [*BOX, (0, 1)])
    assert "open at" in question(plan).say("en")


def test_an_outline_that_crosses_itself_is_named_with_the_place():
    said = question(Plan([(0, 0), (60, 30), (60, 0), (0, 30)])).say("en")
    assert "crosses or runs over itself at (30.00,15.00)" in said


def test_corners_follow_their_letters_even_clockwise():
    plan = Plan([(0, 0), (30, 0), (60, 0), (60, 30), (0, 30)])
    for letter, x, y in [("A", 61, 31), ("B", 61, -1), ("C", -1, -1), ("D", -1, 31), ("N", 90, 60)]:
        plan.text("TEXT", letter, x, y)
    plan.text("轴网", "E", 30, -1)
    found = read(plan).plan
    assert found["corners"] == ["A", "B", "B1", "C", "D"]
    assert found["outline"] == [[60, 30], [60, 0], [30, 0], [0, 0], [0, 30]]


def test_a_letter_at_two_corners_names_neither():
    found = read(Plan().text("PIT", "K", -1, -1).text("PIT", "K", 61, -1))
    assert found.plan["corners"] == ["A", "B", "C", "D"]
    assert "K (60.00,0.00)" in warnings(found)


@pytest.mark.parametrize(
    ("layer", "words", "level"),
    [
        ("TEXT", "坑底标高：－8.200", -8.2),
        ("TEXT", "基底设计标高为 12.35m", 12.35),
        ("TEXT", "Formation level -8.2", -8.2),
        ("PIT", "-8.200", -8.2),
        ("PIT", "▽ 3.5", 3.5),
        ("PIT", "64.00", None),
        ("TEXT", "-8.200", None),
        ("TEXT", "开挖深度 8.2m", None),
        ("TEXT", "开挖 8.2m", None),
        ("TEXT", "坑底 3m 范围内加固", None),
        ("TEXT", "Floor 2", None),
        ("PIT", "地面标高 20.000", None),
    ],
)
def test_what_is_taken_for_the_floors_level(layer, words, level):
    assert read(Plan().text(layer, words, 30, 15)).plan.get("floor_level") == level


def test_the_mark_beside_a_level_is_no_part_of_the_floor():
    found = read(
        Plan().ring("坑底标高", [(28, 14), (29.5, 12.5), (31, 14)]).text("坑底标高", "-8.200", 30, 15)
    )
    assert (found.plan["floor_level"], "floor" in found.plan) == (-8.2, False)


def test_two_levels_are_asked_about():
    plan = Plan().text("TEXT", "坑底标高 -8.200(11.800)", 30, 15)
    assert [answer.value for answer in question(plan).answers] == ["-8.2", "11.8"]
    assert read(plan, floor_level=11.8).plan["floor_level"] == 11.8


def test_levels_from_a_buildings_zero_are_asked_about():
    plan = Plan().text("PIT", "-8.200", 30, 15).text("TEXT", "%%p0.000 相当于黄海高程 20.500", 0, -20)
    plan.ring("SUMP", [(2, 2), (8, 2), (8, 8), (2, 8)]).text("SUMP", "-9.700", 5, 5)
    assert [answer.value for answer in question(plan).answers] == ["20.500", "0"]
    found = read(plan, zero=20.5).plan
    assert (found["floor_level"], found["floor"][0]["level"]) == (12.3, 10.8)


def test_a_datum_that_is_named_by_its_year_is_not_taken_for_the_level():
    plan = Plan().text("PIT", "-8.200", 30, 15).text("TEXT", "±0.000相当于1985国家高程基准4.500m", 0, -20)
    assert question(plan).answers[0].value == "4.500"


def test_the_codes_of_a_paragraph_are_not_part_of_a_name():
    plan = Plan().ring("BUILDINGS", [(0, 40), (30, 40), (30, 55), (0, 55)])
    words = r"{\fSimSun|b0|i0|c134|p2;\C1;\U+5B66\M+5D0A3}\P\H0.7x;<b>3F"
    plan.model.add_mtext(words, {"insert": (5, 50), "char_height": 2})
    assert read(plan).plan["neighbour"][0]["name"] == "学校 <b>3F"


def test_no_building_is_lost_unseen_and_none_is_given_a_weight():
    plan = Plan()
    # Two houses that share a wall, a house with its back off the map, and one drawn by its hatching.
    for line in [[(0, 40), (20, 40)], [(0, 50), (20, 50)], *([(x, 40), (x, 50)] for x in (0, 10, 20))]:
        plan.line("JMD", line)
    plan.line("JMD", [(80, 0), (72, 0), (72, 10), (80, 10)])
    hatch = plan.model.add_hatch(dxfattribs={"layer": "JMD"})
    hatch.paths.add_polyline_path([(-20, 0), (-14, 0), (-14, 10), (-20, 10)])
    plan.ring("JMD", [(20, 10), (30, 10), (30, 20)]).ring("JMD", [(0, 131), (9, 131), (9, 140)])
    plan.line("JMD", [(0, -20), (30, -20)])
    plan.model.add_3dface([(0, -40), (9, -40), (9, -30)], dxfattribs={"layer": "JMD"})
    plan.drawing.add_xref_def("map.dwg", "map")
    plan.model.add_blockref("map", (0, 0))
    plan.drawing.layers.add("JMD").freeze()
    plan.drawing.paperspace().add_circle((0, 0), 5, {"layer": "JMD"})
    found = read(plan)
    assert [area(each["outline"]) for each in found.plan["neighbour"]] == [200, 80, 60]
    assert all(each.keys() == {"name", "outline"} for each in found.plan["neighbour"])
    for part in (
        "(80.00,0.00) are not drawn closed",
        "within the pit: (20.00,10.00)",
        "more than 100 m from the pit: (0.00,131.00)",
        "enclosing nothing: (0.00,-20.00)",
        "3DFACE",
        "not read: map",
        "frozen",
        "in a layout",
    ):
        assert part in warnings(found)
    assert len(read(plan, reach=102).plan["neighbour"]) == 4


def test_a_building_that_reaches_beyond_the_distance_read_is_kept_whole():
    plan = Plan().ring("JMD", [(0, 40), (300, 40), (300, 340), (0, 340)])
    assert area(read(plan).plan["neighbour"][0]["outline"]) == 90_000


def test_an_object_of_an_add_on_is_named():
    content = saved(Plan().line("JMD", [(0, 40), (9, 40)]))
    head, _, tail = content.rpartition(b"\nLWPOLYLINE\n")
    assert "TCH_WALL" in warnings(read(head + b"\nTCH_WALL\n" + tail))


def test_kerbs_footways_and_a_centre_line_make_one_road_but_not_across_the_pit():
    plan = Plan()
    for y in (-2, -5, -11, -17, -20):
        plan.line("ROAD", [(-10, y), (70, y)])
    plan.line("ROAD", [(70, 34), (-10, 34)])
    found = read(plan)
    south, north = found.plan["road"]
    assert Polygon(south["outline"]).equals(Polygon([(-10, -2), (70, -2), (70, -20), (-10, -20)]))
    assert north == {"name": "Road 2", "line": [[70, 34], [-10, 34]]}
    assert "width is left to be filled in" in warnings(found)


def test_a_road_round_the_pit_does_not_cover_it():
    plan = Plan()
    for away in (4, 10):
        plan.ring("ROAD", [(-away, -away), (60 + away, -away), (60 + away, 30 + away), (-away, 30 + away)])
    (road,) = read(plan).plan["road"]
    # Less the slit that makes one outline of its two.
    assert area(road["outline"]) == pytest.approx(80 * 50 - 68 * 38, abs=1)


def test_kerbs_round_blocks_give_the_street_between_them_past_a_side_street():
    plan = Plan().ring("DLSS", [(-5, -5), (65, -5), (65, 35), (-5, 35)])
    for west, east in ((-25, 22), (38, 85)):
        plan.ring("DLSS", [(west, 47), (east, 47), (east, 110), (west, 110)])
    street = Polygon(read(plan).plan["road"][0]["outline"])
    assert street.covers(LineString([(-5, 41), (65, 41)]))
    assert street.covers(LineString([(30, 41), (30, 100)]))
    assert not street.intersects(LineString([(0, 70), (20, 70)]))
    assert street.distance(Polygon(BOX)) == pytest.approx(5)


def test_a_pipe_in_pieces_is_one_pipe_named_after_its_layer():
    plan = Plan().line("燃气管", [(0, -5), (30, -5)]).line("燃气管", [(60, -8), (30, -5)])
    plan.model.add_circle((30, -5), 0.5, {"layer": "燃气管"})
    found = read(plan)
    (pipe,) = found.plan["neighbour"]
    assert pipe["name"] == "燃气管"
    assert LineString(pipe["line"]).equals(LineString([(0, -5), (30, -5), (60, -8)]))
    assert "1 left out" in warnings(found)


def test_the_plot_next_door_is_not_the_boundary():
    own = [[-9, -9], [70, -9], [70, 40], [-9, 40]]
    plan = Plan().ring("红线", own).ring("红线", [(70, -9), (200, -9), (200, 90), (70, 90)])
    assert read(plan).plan["boundary"] == own
    assert question(plan.ring("红线", [(-5, -5), (65, -5), (65, 35), (-5, 35)])).option == "boundary"


def positions(found):
    return {hole["name"]: (hole["x"], hole["y"]) for hole in found.boreholes}


def test_a_name_between_two_boreholes_is_asked_about():
    plan = Plan().holes((10, 10), (16, 10)).text("TEXT", "ZK1", 12.8, 11)
    asked = question(plan)
    assert [answer.value for answer in asked.answers] == ["ZK1=10.00,10.00", "ZK1=16.00,10.00"]
    found = read(plan, borehole=asked.answers[1].value)
    assert positions(found) == {"ZK1": (16, 10)}
    assert "no borehole's name beside it: (10.00,10.00)" in warnings(found)
    # Once the other has a name of its own there is nothing to ask.
    assert positions(read(plan.text("TEXT", "ZK2", 8, 10))) == {"ZK1": (16, 10), "ZK2": (10, 10)}


def test_one_name_twice_and_two_names_at_one_symbol_are_asked_about():
    twice = Plan().holes((10, 10), (50, 10)).text("ZK", "ZK1", 12, 10).text("ZK", "ZK1", 52, 10)
    assert len(question(twice).answers) == 2
    shared = Plan().holes((10, 10)).text("ZK", "ZK1", 12, 10).text("ZK", "ZK2", 8, 10)
    assert [fault.option for fault in faults(shared)] == ["borehole", "borehole"]
    assert positions(read(shared, borehole=["ZK1=10,10", "ZK2=3,4"])) == {"ZK1": (10, 10), "ZK2": (3, 4)}
    assert positions(read(shared, borehole="ZK1=10,10")) == {"ZK1": (10, 10)}


def test_boreholes_as_points_and_crosses_with_numbers_and_levels_beside_them():
    plan = Plan().text("ZK", "1", 12, 11).text("ZK", "20.15", 12, 9).text("ZK", "2", 42, 11)
    plan.text("ZK", "3", 200, 200)
    plan.model.add_point((10, 10), {"layer": "ZK"})
    plan.drawing.blocks.new("cross").add_line((-1, 0), (1, 0))
    plan.model.add_blockref("cross", (40, 10), {"layer": "ZK"})
    found = read(plan)
    assert positions(found) == {"1": (10, 10), "2": (40, 10)}
    assert "no position: 3 (200.00,200.00)" in warnings(found)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (lambda: b"AC1032\0\0\0\0\0", "save it as DXF"),
        (lambda: b"", "not a DXF"),
        (lambda: b"%PDF-1.7", "not a DXF"),
        (lambda: saved(Plan())[:-3000], "cut short"),
        (lambda: binary(Plan().drawing)[:-3000], "cut short"),
        (lambda: saved(Plan([(0, 0), (math.nan, 0), (9, 9)])), "damaged"),
        (lambda: saved(Plan(None)), "nothing in the drawing"),
        (lambda: b"0\nSECTION\n" + b"0\nPOINT\n" * (opening.MOST_ENTITIES + 2), "more than 200000 objects"),
        (lambda: b"0\nSECTION\n".ljust(opening.LARGEST + 1), "larger than 50 MB"),
    ],
)
def test_what_cannot_be_read_is_refused(content, said):
    assert said in question(content()).say("en")


def nested(depth, copies):
    plan = Plan()
    plan.drawing.blocks.new("b0").add_point((0, 0))
    for level in range(1, depth):
        block = plan.drawing.blocks.new(f"b{level}")
        for _ in range(copies):
            block.add_blockref(f"b{level - 1}", (0, 0))
    plan.model.add_blockref(f"b{depth - 1}", (0, 0))
    return plan


def test_blocks_that_nest_too_deep_or_multiply_are_refused():
    assert read(nested(blocks.DEEPEST, 1)).plan["outline"]
    assert "nested more than 16" in question(nested(blocks.DEEPEST + 1, 1)).say("en")
    assert "more than 200000 objects" in question(nested(12, 10)).say("en")
    looped = nested(2, 1)
    looped.drawing.blocks["b0"].add_blockref("b1", (0, 0))
    assert "contains itself" in question(looped).say("en")


@pytest.mark.parametrize(
    "options", [{"unit": "ft"}, {"layer": "walls=A"}, {"borehole": "ZK1"}, {"gap": "-1"}]
)
def test_a_wrong_option_is_named(options):
    assert question(Plan(), **options).value == next(iter(options.values()))


def test_a_layers_last_word_says_what_it_holds():
    names = {
        "红线外建筑": "building",
        "红线内管线": "pipe",
        "沿路边建筑物": "building",
        "电力用房": "building",
    }
    names |= {"建筑用地红线": "boundary", "建筑给水": "pipe", "坑中坑开挖线": "floor"}
    assert {name: role_by_name(name) for name in names} == names


FENCE = [(-30, -30), (90, -30), (90, 60), (-30, 60)]


@pytest.mark.parametrize("how", ["closed", "with a gate", "crossing lines"])
def test_a_fence_round_the_site_does_not_swallow_its_buildings(how):
    plan = Plan().ring("JMD", [(10, -20), (30, -20), (30, -8), (10, -8)])
    if how == "crossing lines":
        for y in (-30, 60):
            plan.line("JMD", [(-31, y), (91, y)])
        for x in (-30, 90):
            plan.line("JMD", [(x, -31), (x, 61)])
    else:
        plan.line("JMD", FENCE, close=how == "closed")
    found = read(plan.drawing)
    assert [area(each["outline"]) for each in found.plan["neighbour"]] == [20 * 12]
    assert "JMD" in warnings(found)


@pytest.mark.parametrize(
    "words", ["坑底标高-8.20~-9.50", "坑底标高-8.200，局部-9.500", "坑底标高 ▽-8,2/-9.5"]
)
def test_a_second_level_in_one_text_is_asked_about(words):
    asked = question(Plan().text("TEXT", words, 30, 15).drawing)
    assert [answer.value for answer in asked.answers] == ["-8.2", "-9.5"]


@pytest.mark.parametrize(
    ("words", "is_told"),
    [
        ("承台底标高-9.700", True),
        ("局部加深1.5m", True),
        ("-9.700", True),
        ("板底标高-7.900", False),
        ("12.500", False),
    ],
)
def test_a_text_that_may_tell_of_a_deeper_floor_is_quoted(words, is_told):
    found = read(Plan().text("TEXT", "坑底标高-8.200", 30, 15).text("TEXT", words, 10, 5).drawing)
    assert found.plan["floor_level"] == -8.2
    assert ("may tell of a deeper floor" in warnings(found), words in warnings(found)) == (is_told, is_told)


def test_a_sump_that_reads_as_higher_than_the_floor_is_pointed_out():
    plan = Plan().text("TEXT", "坑底标高-8.200", 30, 15).ring("SUMP", [(0, 0), (8, 0), (8, 8), (0, 8)])
    found = read(plan.text("SUMP", "-1.500", 4, 4).drawing)
    assert "level -1.5, above the general floor at -8.2" in warnings(found)


def test_a_sump_across_the_pits_edge_is_kept():
    sump = [(10, -3), (16, -3), (16, 2), (10, 2)]
    plan = Plan().text("TEXT", "坑底标高-8.200", 30, 15).ring("SUMP", sump).text("SUMP", "-10.500", 13, 1)
    (part,) = read(plan.drawing).plan["floor"]
    assert (part["level"], area(part["outline"])) == (-10.5, 6 * 5)
