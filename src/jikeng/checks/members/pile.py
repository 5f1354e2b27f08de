"""A round concrete pile: bending with or without an axial force, shear and detailing (4.3, appendix B)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from jikeng.checks.members.bars import cage_note, report, written
from jikeng.checks.members.demands import Demand, Member, not_made
from jikeng.checks.members.detailing import Rule, detailing, shall, should
from jikeng.checks.members.hoops import Shear, Web
from jikeng.checks.members.pile_bars import uniform_bars
from jikeng.checks.members.pile_groups import grouped_bars
from jikeng.records import Check, Note
from jikeng.section.members import PileReinforcement
from jikeng.section.walls import ConcretePiles
from jikeng.standards.jgj120.round_section import shear_rectangle
from jikeng.standards.materials import CONCRETE, MPA, REBAR, round_area
from jikeng.words import Text

_UNSTATED = PileReinforcement.model_construct()


def pile_layout(wall: ConcretePiles, cantilever: bool) -> list[Rule]:
    return [
        should("pile_diameter", "4.3.4", wall.diameter, "≥", 0.6 if cantilever else 0.4),
        should("pile_spacing", "4.3.4", wall.spacing, "≤", 2 * wall.diameter),
    ]


def round_pile(
    member: Member,
    diameter: float,
    concrete: str,
    reinforcement: PileReinforcement | None,
    demands: Sequence[Demand],
    rules: Sequence[Rule] = (),
) -> Iterator[Check | Note]:
    """One cage, over the pile's whole length, for all the demands."""
    given, mix = reinforcement or _UNSTATED, CONCRETE[concrete]
    grouped = given.layout == "grouped"
    if grouped and any(demand.axial for demand in demands):
        yield not_made("bending", "B.0.2", member, Text("members.grouped_axial"))
        return
    main = (grouped_bars if grouped else uniform_bars)(member, diameter, mix, given, demands)
    shear = Shear(member, Web(*shear_rectangle(diameter / 2), mix, radius=diameter / 2), given, demands)
    hoops = shear.choose(main.diameter / 4, diameter, legs=(2,))
    cage = given.but(**main.keys, hoop_diameter=hoops.diameter, hoop_spacing=hoops.spacing)
    turn = math.pi * (diameter - 2 * given.cover + hoops.diameter)
    steel = main.area + round_area(hoops.diameter) * math.hypot(turn / hoops.spacing, 1)
    details = report(member, given, written(cage, () if grouped else ("arc",)), steel)
    for check in main.checks:
        yield replace(check, details={**check.details, **details})
    yield shear.check("shear", hoops)
    common = [
        shall("concrete", "GB 55003 7.2.4", mix.grade, "≥", 25, "MPa"),
        shall("cover", "4.3.5", given.cover, "≥", 0.05 if given.underwater else 0.035),
        shall("hoop_diameter", "4.3.5", hoops.diameter, "≥", max(main.diameter / 4, 0.006)),
        shall("hoop_spacing", "4.3.5", hoops.spacing, "≤", min(0.4, diameter)),
        should("bar_grade", "4.3.5", REBAR[given.bar_grade].fyk / MPA, "≥", 400, "MPa"),
        should("hoop_spacing", "4.3.5", hoops.spacing, "≤", 0.2),
        should("hoop_spacing", "4.3.5", hoops.spacing, "≥", 0.1),
    ]
    yield from detailing(member.name, "4.3.5", [*rules, *main.rules, *common, *shear.rules(hoops)])
    yield cage_note(member, details, given.layout)
