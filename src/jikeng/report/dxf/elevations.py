"""A pile or a diaphragm wall in elevation, with its bars: the whole of it, and its head at a larger scale."""

from jikeng.checks.details.bar_schedule import WallCage
from jikeng.checks.details.pile_head import short_anchorage
from jikeng.checks.result import Result
from jikeng.checks.schedules import capping_of
from jikeng.report.dxf.beams import Rectangle, draw_bars
from jikeng.report.dxf.cages import LARGEST_CUT, marks_of
from jikeng.report.dxf.dimensions import wall_word
from jikeng.report.dxf.title_block import write_alarm
from jikeng.report.sketch.lettering import mm, wrapped
from jikeng.report.sketch.levels import level_width, mark_level
from jikeng.report.sketch.shapes import box
from jikeng.report.sketch.structure import toe_drawn
from jikeng.report.sketch.view import View, scale_for
from jikeng.words import Language, Text, Words

_TALLEST = 240.0  # mm


def elevation_view(result: Result, cage: WallCage, title: Words, lang: Language) -> View:
    section, wall = result.section, result.section.wall
    toe, depth = toe_drawn(section), section.pit.depth
    view = View(scale_for(toe - wall.top, _TALLEST), lang)
    half = _concrete(view, result, cage, toe)
    view.line("concrete", (-cage.size / 2, toe), (cage.size / 2, toe))
    _bars(view, cage, cage.foot)
    view.dimension((-cage.size / 2, toe), (cage.size / 2, toe), 7, "φ<>" if cage.is_round else "<>")

    levels = {wall.top: wall_word(section, "top"), toe: wall_word(section, "toe")}
    if wall.top < depth < toe:
        levels[depth] = Text("dxf.level.bottom")
    x = -half - max(level_width(view, section, *level) for level in levels.items())
    for z, name in levels.items():
        mark_level(view, section, z, name, [x], -cage.size / 2)
    x -= 4 * view.mm
    if depth in levels:
        view.dimension((x, wall.top), (x, depth), -3)
        view.dimension((x, depth), (x, toe), -3, Text("dxf.dimension.embedment"))
        x -= 8 * view.mm
    view.dimension((x, wall.top), (x, toe), -3, wall_word(section, "length"))

    beside = half + 5 * view.mm
    if capping_of(result) is not None and cage.bound_from > cage.top:
        view.leader((half, cage.top), (beside, wall.top - 2 * view.mm), [Text("dxf.capping")])
    marks = marks_of(cage)
    for index, row in enumerate(cage.rows, 1):
        z = cage.top + (cage.foot - cage.top) * index / (len(marks) + 1)
        x = _sides(cage)[row.use != "inner"]
        if row.spacing and row.use not in ("inner", "outer"):
            z = min(cage.stations(row.spacing), key=lambda station: abs(station - z))
            x = _sides(cage)[1] if row.use == "horizontal" else 0.0
        view.leader((x, z), (beside, z - 4 * view.mm), marks[row.use])
    view.title(title)
    return view


def head_view(result: Result, cage: WallCage, title: Words, lang: Language) -> View | None:
    """How the main bars end in the capping beam."""
    capping = capping_of(result)
    if capping is None:
        return None
    view = View(scale_for(max(capping.width, cage.size, 1.3 * capping.height), LARGEST_CUT), lang)
    underside = capping.top + capping.height
    bottom = min(underside + 20 * view.mm, cage.foot)
    half = _concrete(view, result, cage, bottom)
    view.break_line("dimension", (-cage.size / 2, bottom), (cage.size / 2, bottom))
    _bars(view, cage, bottom)
    if capping.cage is not None:
        middle = (0.0, capping.top + capping.height / 2)
        draw_bars(view, Rectangle(capping.width, capping.height, True, middle), capping.cage.bars, "hoop")
    wall_top = result.section.wall.top
    top = min(capping.top, wall_top)
    view.dimension((-capping.width / 2, top), (capping.width / 2, top), -6)
    if cage.bound_from > cage.top:
        view.dimension((-half, cage.top), (-half, underside), -6)
    else:
        view.dimension((-half, wall_top), (-half, capping.top), -6)
    view.dimension((-half, capping.top), (-half, underside), -14)
    view.dimension((-cage.size / 2, bottom), (cage.size / 2, bottom), 8, "φ<>" if cage.is_round else "<>")
    beside, marks = half + 5 * view.mm, marks_of(cage)
    mark_level(view, result.section, wall_top, "", [beside + 2 * view.mm], half)
    z = (capping.top + underside) / 2
    main = marks.get("bar") or marks["outer"]
    view.leader((_sides(cage)[1], z), (beside, z - 2 * view.mm), [main[0], Text("dxf.anchored")])
    z = (underside + bottom) / 2
    view.leader((_sides(cage)[1], z), (beside, z), marks.get("hoop") or marks["horizontal"])
    short = short_anchorage(result, cage)
    if short is None:
        view.title(title)
        return view
    _bends(view, cage)
    view.title(title)
    said = Text("dxf.short_anchorage", straight=mm(short.straight), needed=1000 * short.needed)
    left, right, _, foot = view.extent
    write_alarm(view, (left + right) / 2, foot, wrapped(view.say(said), 56))
    return view


def _bends(view: View, cage: WallCage) -> None:
    """Their size is no design. They are drawn a little low, to be seen apart from the beam's own bars."""
    z = cage.top + view.mm
    for x in _sides(cage):
        view.line("rebar", (x, z), (0.15 * x, z), dashed=True)
    view.call_out([(0.5 * _sides(cage)[1], z)], [Text("dxf.bend")], 1)


def _concrete(view: View, result: Result, cage: WallCage, bottom: float) -> float:
    """Returns half the width of the widest part."""
    capping, half, top = capping_of(result), cage.size / 2, result.section.wall.top
    if capping is not None:
        beam = box("", -capping.width / 2, capping.width / 2, capping.top, capping.top + capping.height)
        view.outline("concrete", beam.points)
    if cage.bound_from > cage.top:
        top = cage.bound_from
    else:
        view.line("concrete", (-half, top), (half, top))
    for x in (-half, half):
        view.line("concrete", (x, top), (x, bottom))
    return max(half, capping.width / 2 if capping else 0.0)


def _sides(cage: WallCage) -> tuple[float, float]:
    """The x of the main bars on the pit side, and on the soil side."""
    bars = cage.bars
    near, far = (
        bars.get(f"{face}_cover", bars.get("cover"))
        + bars.get(f"{face}_diameter", bars.get("bar_diameter")) / 2
        for face in ("inner", "outer")
    )
    return near - cage.size / 2, cage.size / 2 - far


def _bars(view: View, cage: WallCage, bottom: float) -> None:
    bars, sides = cage.bars, _sides(cage)
    for x in sides:
        view.line("rebar", (x, cage.top), (x, bottom))
    if cage.is_round:
        half_pitch, radius = bars["hoop_spacing"] / 2, cage.spiral_diameter / 2
        count = int((bottom - cage.bound_from) / half_pitch + 1e-9)
        view.line("hoop", *((radius * (-1) ** n, cage.bound_from + n * half_pitch) for n in range(count + 1)))
        across = [("rebar", z) for z in cage.stations(bars["stiffener_spacing"])]
    else:
        diameter = bars["horizontal_diameter"]
        outside = (
            sides[0] - (bars["inner_diameter"] + diameter) / 2,
            sides[1] + (bars["outer_diameter"] + diameter) / 2,
        )
        for z in cage.stations(bars["horizontal_spacing"]):
            for x in outside if z <= bottom else ():
                view.circle("hoop", (x, z), diameter)
        across = [("hoop", z) for z in cage.stations(bars["tie_spacing"])] if "tie_spacing" in bars else []
    for role, z in across:
        if z <= bottom:
            view.line(role, (sides[0], z), (sides[1], z))
