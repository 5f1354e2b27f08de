"""Where JGJ 120 advises against a nailed or open face, or against its details."""

from collections.abc import Iterator

from jikeng.checks.result import Finding
from jikeng.checks.tier_grades import bare_tiers, grade_at
from jikeng.ground.strata import layers_between, weight, weighted
from jikeng.records import Clause, Note, Working, assumption, warning
from jikeng.section.loads import Uniform
from jikeng.section.model import Section
from jikeng.section.nails import FacePiles, NailedWall, nail_names
from jikeng.stability.face import lifts_of, rows_on_face, tier_at
from jikeng.stability.nailing import face_angle, nailed_tiers
from jikeng.standards.angles import cos, sin, tan
from jikeng.standards.jgj120 import nails
from jikeng.words import Text


def advice(section: Section) -> Iterator[Finding]:
    piles = section.wall.piles if isinstance(section.wall, NailedWall) else None
    if section.highest_water < bare_tiers(section)[-1].bottom and not (piles and piles.kind == "cement_soil"):
        yield warning("nails.wet_face", level=section.highest_water)
    if section.nail:
        yield from _suitability(section, piles)
        yield from _details(section)
        yield from _piles(section, piles) if piles else _bare_lifts(section)


def _suitability(section: Section, piles: FacePiles | None) -> Iterator[Note]:
    """Table 3.3.2 and its notes."""
    lowest = nailed_tiers(section)[-1]
    height, alone = lowest.bottom, section.wall.is_cut_face
    if grade_at(section, height) == 1:
        yield assumption("nails.first_grade_factors")
    soft = [soil.name for *_, soil in layers_between(section, 0.0, height + 0.01) if soil.is_soft]
    deepest = nails.greatest_depth(alone and bool(section.support), piles is not None, bool(soft))
    if not deepest:
        yield warning("nails.soft", layers=soft)
    elif height > deepest:
        yield warning("nails.too_deep", height=height, deepest=deepest)
    for number, load in enumerate(section.loads, 1):
        if not isinstance(load, Uniform) and is_in_wedge(section, load.distance, load.depth):
            name = load.name or Text(f"ground.load.{load.type}", number=number)
            yield warning("nails.load_in_wedge", name=name)


def is_in_wedge(section: Section, distance: float, depth: float) -> bool:
    """Whether a place lies in front of the slip plane of a nailed face."""
    lowest = nailed_tiers(section)[-1]
    height = lowest.bottom
    phi = weighted(section, 0.0, height, lambda soil: soil.phi)
    wedge = lowest.foot + (height - depth) / tan((face_angle(lowest) + phi) / 2)
    return depth < height and distance < wedge


def _details(section: Section) -> Iterator[Note]:
    """5.3.3 to 5.3.5."""
    found: dict[tuple[str, Clause], list[str]] = {}
    levels = sorted({row.member.depth for row in rows_on_face(section)})
    for name, nail in zip(nail_names(section), section.nail, strict=True):
        tier = tier_at(section, nail.depth)
        above = [nail.depth - z for z in levels if tier.top < z < nail.depth]
        bar = nail.bar_diameter is not None
        for key, clause, value, (low, high) in (
            ("spacing", nails.LAYOUT, nail.spacing, nails.SPACINGS),
            ("row_spacing", nails.LAYOUT, min(above, default=None), nails.SPACINGS),
            ("angle", nails.LAYOUT, nail.angle, nails.ANGLES),
            ("hole", nails.DRILLED, nail.hole_diameter if bar else None, nails.HOLES),
            ("bar", nails.DRILLED, nail.bar_diameter, nails.BARS),
            ("pipe", nails.DRIVEN, nail.pipe_diameter, nails.PIPES),
            ("pipe_wall", nails.DRIVEN, nail.pipe_thickness, nails.PIPE_WALLS),
        ):
            if value is not None and not low - 1e-9 <= value <= high + 1e-9:
                found.setdefault((key, clause), []).append(name)
    for (key, clause), names in found.items():
        yield warning("nails.detail", names=names, rule=Text(f"nails.advised.{key}"), clause=clause.cited())


def _piles(section: Section, piles: FacePiles) -> Iterator[Finding]:
    requirement = nails.MIXED_PILE_EMBEDMENT if piles.kind == "cement_soil" else nails.MICROPILE_EMBEDMENT
    w = Working()
    embedment = w.given("l_d", (section.wall.toe or 0.0) - section.pit.depth, "m", Text("nails.embedment"))
    w.given("d", piles.diameter, "m", Text("nails.pile_diameter"))
    least = w.apply("l_dmin", nails.PILE_EMBEDMENT[piles.kind], "m", Text("nails.least_embedment"))
    advisory = embedment > nails.LEAST_PILE_EMBEDMENT - 1e-9
    yield requirement.check(value=embedment, limit=least, unit="m", advisory=advisory, working=w.steps)
    yield assumption("nails.pile_shear" if piles.shear else "nails.no_shear", shear=piles.shear, grip=least)


def _bare_lifts(section: Section) -> Iterator[Note]:
    """5.3.1: the batter, and whether each fresh lift stands until it is sprayed, by Culmann's wedge."""
    tiers = nailed_tiers(section)
    if any(t.crest - t.foot < nails.LEAST_BATTER * (t.bottom - t.top) - 1e-9 for t in tiers):
        yield warning("nails.steep")
    ravelling, top = [], 0.0
    for bottom in sorted({lift.dig for lift in lifts_of(section)}):
        if (tier := tier_at(section, bottom)) in tiers:
            beta, phi = face_angle(tier), weighted(section, top, bottom, lambda soil: soil.phi)
            holds = 4 * weighted(section, top, bottom, lambda soil: soil.c) * sin(beta) * cos(phi)
            if beta > phi and holds < weight(section, top, bottom, section.water_table) * (
                1 - cos(beta - phi)
            ):
                ravelling.append(bottom)
        top = bottom
    if ravelling:
        yield warning("nails.ravelling", depths=ravelling)
