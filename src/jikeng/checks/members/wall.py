"""The member checks of a wall that is analysed as one beam."""

import math
from collections.abc import Iterator

from jikeng.checks.members.demands import MM, Demand, Member, Sheet, not_made, wall_factors
from jikeng.checks.members.detailing import detailing
from jikeng.checks.members.diaphragm import diaphragm
from jikeng.checks.members.pile import pile_layout, round_pile
from jikeng.checks.members.steel import edge_stresses, plate_rules, steel_beam, steel_of, web_stress
from jikeng.records import Check, Note, assumption, warning
from jikeng.section.members import CementSoil
from jikeng.section.model import Section
from jikeng.section.supports import CappingBeam
from jikeng.section.walls import ConcretePiles, Diaphragm, SheetPiles, Smw, SteelRow
from jikeng.staged.results import Analysis
from jikeng.standards import jgjt199
from jikeng.words import Text

JGJT199 = "JGJ/T 199-2010"


def wall_demands(analysis: Analysis, width: float) -> list[Demand]:
    """The greatest moment on each face and the greatest shear, on one pile, each with its stage and depth."""
    stages = analysis.stages
    inner = min(stages, key=lambda stage: stage.moment_range[0])
    outer = max(stages, key=lambda stage: stage.moment_range[1])
    sheared = max(stages, key=lambda stage: stage.max_shear)
    peaks = (
        (inner, inner.moment_range[0], 0.0, inner.profile.moment.argmin()),
        (outer, outer.moment_range[1], 0.0, outer.profile.moment.argmax()),
        (sheared, 0.0, sheared.max_shear, abs(sheared.profile.shear).argmax()),
    )
    return [
        Demand(stage.number, 0.0, moment * width, shear * width, float(stage.profile.depth[node]))
        for stage, moment, shear, node in peaks
    ]


def wall_checks(section: Section, analysis: Analysis) -> Iterator[Check | Note]:
    wall = section.wall
    name = Text("members.pile" if wall.per_pile else "members.metre")
    member = Member(name, ("wall", "reinforcement"), wall_factors(section))
    demands = wall_demands(analysis, wall.load_width)
    if isinstance(wall, ConcretePiles):
        rules = pile_layout(wall, cantilever=all(isinstance(s, CappingBeam) for s in section.support))
        yield from round_pile(member, wall.diameter, wall.concrete, wall.reinforcement, demands, rules)
    elif isinstance(wall, Diaphragm):
        yield from diaphragm(member, wall, demands)
    elif isinstance(wall, SheetPiles):
        yield from steel_beam(member, wall.section, wall.steel, demands, "", section.members.interlock_factor)
        if not section.members.gave("interlock_factor"):
            yield warning("members.interlocks")
    elif isinstance(wall, SteelRow):
        yield from steel_beam(member, wall.section, wall.steel, demands)
        if wall.section.form == "h":
            yield web_stress(member, wall.section, wall.steel, _web_demand(member, wall, analysis))
        yield from detailing(
            member.name, "4.3.3", plate_rules(wall.section, steel_of(wall.section, wall.steel))
        )
        if isinstance(wall, Smw):
            yield from _cement_soil(member._replace(name=Text("members.cement_soil")), wall, analysis)
        else:
            yield assumption("members.lagging")
    else:
        yield warning("members.generic")


def _web_demand(member: Member, wall: SteelRow, analysis: Analysis) -> Demand:
    """Moment and shear peak together at a support."""
    (sigma, tau), width, peaks = edge_stresses(wall.section), wall.load_width, []
    for stage in analysis.stages:
        depth, _, moment, shear = stage.profile[:4]
        combined = (member.factors.moment_reduction * sigma * moment) ** 2 + 3 * (tau * shear) ** 2
        node = combined.argmax()
        forces = width * moment.item(node), width * shear.item(node), depth.item(node)
        peaks.append((combined[node], Demand(stage.number, 0.0, *forces)))
    return max(peaks, key=lambda peak: peak[0])[1]


def _greatest_pressure(analysis: Analysis) -> tuple[float, int, float]:
    """On the exposed wall, in any stage: the pressure, the stage and the depth."""
    peaks = []
    for stage in analysis.stages:
        profile = stage.profile
        # The dig level is a double node, and its first value is the one above.
        exposed = profile.pressure_behind[: int(profile.depth.searchsorted(stage.dig - 1e-9)) + 1]
        node = exposed.argmax()
        peaks.append((float(exposed[node]), stage.number, float(profile.depth[node])))
    return max(peaks)


def _cement_soil(member: Member, wall: Smw, analysis: Analysis) -> Iterator[Check | Note]:
    """JGJ/T 199 4.2.5: shear beside the flanges, and through the overlap of two columns."""
    mix, shape = wall.cement_soil or CementSoil.model_construct(), wall.section
    pitch = mix.pitch or jgjt199.USUAL_PITCH.get(wall.diameter)
    if pitch is None or shape.height**2 + shape.width**2 >= wall.diameter**2:
        reason = Text("members.no_pitch" if pitch is None else "members.section_too_large")
        yield not_made("cement_soil_shear", "4.2.5", member, reason, JGJT199)
        return
    if not (mix.gave("strength") and mix.gave("pitch")):
        yield assumption("members.cement_soil_taken", strength=mix.strength / 1000, pitch=pitch * MM)
    pressure, stage, depth = _greatest_pressure(analysis)
    sheet = Sheet(member, Demand(stage, 0.0, 0.0, 0.0, depth))
    sheet.given("z", depth, "m")
    sheet.given("q_k", pressure, "kPa")
    load = sheet.step("q", "gamma_0 * gamma_F * q_k", member.factors.force * pressure, "kPa", "3.1.7")
    # Sections stand only in columns, so a mean spacing, as of two columns filled in three, hides a wider bay.
    bay = math.ceil(wall.spacing / pitch - 1e-3) * pitch
    if bay > wall.spacing + 1e-3:
        yield assumption("members.widest_bay", bay=bay)
    spans = max(bay - shape.width, 0.0), bay - pitch
    thicknesses = (
        jgjt199.flange_thickness(wall.diameter, shape.height, shape.width),
        jgjt199.chord(wall.diameter, pitch),
    )
    stresses = []
    for n, span, thickness in zip((1, 2), spans, thicknesses, strict=True):
        sheet.given(f"L_{n}", span, "m")
        sheet.given(f"d_e{n}", thickness, "m")
        stress = jgjt199.shear_stress(load, span, thickness)
        stresses.append(sheet.step(f"tau_{n}", f"q * L_{n} / (2 * d_e{n})", stress, "kPa", label=f"tau_e{n}"))
    sheet.given("q_u", mix.strength, "kPa")
    limit = sheet.step("tau", "q_u / 3 / 1.6", jgjt199.shear_strength(mix.strength), "kPa")
    yield sheet.check("cement_soil_shear", "4.2.5", max(stresses), limit, "kPa", standard=JGJT199)
