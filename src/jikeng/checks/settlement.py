"""Settlement of the ground, and of neighbouring buildings and pipes, against their limits (3.1.8)."""

from collections.abc import Iterator

from jikeng.checks.result import Finding
from jikeng.records import Column, Table, Working, assumption, warning
from jikeng.section.model import Section
from jikeng.section.settlement import Neighbour
from jikeng.staged.results import Analysis
from jikeng.staged.settlement import PRIMARY, REACH, TROUGH, Settlement, settlements_of, soft_layers
from jikeng.standards.jgj120 import basis
from jikeng.words import Text

_COLUMNS = (Column(Text("settlement.distance"), "m"), Column(Text("settlement.amount"), "mm", 1))


def is_wanted(section: Section) -> bool:
    return bool(section.neighbour) or section.gave("settlement")


def settlement_checks(section: Section, analysis: Analysis) -> Iterator[Finding]:
    """Each in its worst stage."""
    if section.settlement.limit is None:
        yield basis.SETTLEMENT.not_applied(Text("verdict.skip.no_settlement_limit"))
    if not (is_wanted(section) and analysis.stages):
        return
    found = settlements_of(section, analysis)
    # Of stages that settle alike the last is taken, since it reaches furthest.
    found.reverse()
    worst = max(found, key=lambda each: each.peak)
    shape = Text(f"settlement.shape.{worst.shape}")
    yield assumption("settlement.method", ratio=worst.ratio, peak=1000 * worst.peak, shape=shape)
    if section.settlement.ratio is None and (soft := soft_layers(section)):
        yield assumption("settlement.soft", soils=soft)
    if section.wall.top > 0:
        yield warning("settlement.slope")
    if section.settlement.limit is not None:
        places = [worst.dig * x for x in (0, TROUGH, 1, 1.5, PRIMARY, 3, REACH)]
        rows = list(zip(places, (1000 * worst.at(places)).tolist(), strict=True))
        yield basis.SETTLEMENT.check(
            relation="<=",
            stage=worst.stage,
            value=worst.peak,
            limit=section.settlement.limit,
            unit="m",
            working=_peak(worst).steps,
            tables=(Table(Text("settlement.profile", shape=shape), _COLUMNS, rows),),
            details={"shape": worst.shape, "reach": worst.reach},
        )
    for neighbour in section.neighbour:
        yield from _neighbour(neighbour, found)


def _neighbour(neighbour: Neighbour, found: list[Settlement]) -> Iterator[Finding]:
    name, near, far = neighbour.name, neighbour.distance, neighbour.distance + neighbour.width

    def deepest(each: Settlement) -> float:
        return float(each.at(each.deepest_between(near, far)))

    def tilt(each: Settlement) -> float:
        return abs(float(each.at(near) - each.at(far))) / neighbour.width

    worst = max(found, key=deepest)
    place = worst.deepest_between(near, far)
    if neighbour.settlement_limit is None:
        reason = Text("verdict.skip.no_neighbour_limit", name=name)
        yield basis.NEIGHBOUR_SETTLEMENT.not_applied(reason, member=name)
        yield warning("settlement.no_limit", name=name, amount=1000 * deepest(worst))
    else:
        w = _peak(worst)
        _at(w, worst, place, "1", "deepest")
        yield basis.NEIGHBOUR_SETTLEMENT.check(
            relation="<=",
            stage=worst.stage,
            member=name,
            value=deepest(worst),
            limit=neighbour.settlement_limit,
            unit="m",
            working=w.steps,
            details={"shape": worst.shape, "distance": place},
        )
    if near < place < far:
        chord = worst.at(near) + (worst.at(far) - worst.at(near)) * (place - near) / neighbour.width
        yield warning("settlement.sags", name=name, sag=1000 * (deepest(worst) - float(chord)))
    if neighbour.tilt_limit is None:
        reason = Text("verdict.skip.no_neighbour_limit", name=name)
        yield basis.NEIGHBOUR_TILT.not_applied(reason, member=name)
    if not neighbour.width:
        return
    worst = max(found, key=tilt)
    if neighbour.tilt_limit is None:
        yield warning("settlement.no_tilt_limit", name=name, tilt=1000 * tilt(worst))
        return
    w = _peak(worst)
    ends = _at(w, worst, near, "1", "near"), _at(w, worst, far, "2", "far")
    w.step("i", "abs(s_1 - s_2)/(d_2 - d_1)", tilt(worst), "", Text("settlement.tilt"))
    yield basis.NEIGHBOUR_TILT.check(
        relation="<=",
        stage=worst.stage,
        member=name,
        value=tilt(worst),
        limit=neighbour.tilt_limit,
        working=w.steps,
        details={"shape": worst.shape, "near": ends[0], "far": ends[1]},
    )


def _peak(settlement: Settlement) -> Working:
    w = Working()
    w.given("H", settlement.dig, "m", Text("check.dig"))
    w.given("A_c", settlement.cantilever_area, "m2", Text("settlement.cantilever_area"))
    w.given("A_s", settlement.deep_area, "m2", Text("settlement.deep_area"))
    w.given("v_max", settlement.deflection, "m", Text("settlement.deflection"))
    w.given("R", settlement.ratio, "", Text("settlement.ratio"))
    label = Text("settlement.peak", shape=Text(f"settlement.shape.{settlement.shape}"))
    w.step("s_max", "R*v_max", settlement.peak, "m", label)
    return w


def _at(w: Working, settlement: Settlement, distance: float, index: str, where: str) -> float:
    w.given(f"d_{index}", distance, "m", Text(f"settlement.to_{where}"))
    x, depths = f"d_{index}/H", distance / settlement.dig
    if settlement.shape == "trough":
        shares = f"0.5 + {x}", f"1.3 - 0.6*{x}", f"max(0.2 - 0.05*{x}, 0)"
    else:
        steep = f"1 - 0.9*sqrt({x}/2)"
        shares = steep, steep, f"max(0.1*(2 - sqrt({x}))/(2 - sqrt(2)), 0)"
    share, amount = shares[(depths > TROUGH) + (depths > PRIMARY)], float(settlement.at(distance))
    return w.step(f"s_{index}", f"s_max*({share})", amount, "m", Text(f"settlement.at_{where}"))
