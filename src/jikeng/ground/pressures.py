"""The earth pressure on both sides of the wall in one state of the pit. Every method starts here."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

from jikeng.ground.diagram import Diagram, Piece
from jikeng.ground.side import Side, column
from jikeng.ground.strata import weighted
from jikeng.ground.surcharge import Source, load_sources, slope_sources, total
from jikeng.section.model import Section
from jikeng.section.soils import Aquifer, Improvement, Layer, Soil, Strengthened
from jikeng.section.stages import State
from jikeng.section.subgrade import Subgrade
from jikeng.standards.angles import tan


@dataclass(frozen=True)
class Pressures:
    """Per metre of wall, from the wall top down to ``bottom``."""

    dig: float
    bottom: float
    behind: Side
    front: Side
    sources: tuple[Source, ...]
    held_at_rest: bool
    # The least pressure, and the water in cracks, where the section asks for them.
    floor: Diagram
    # The shear under strengthened zones, where they are taken to slide as blocks.
    block_shear: Diagram = field(default_factory=Diagram)

    @property
    def by_theory(self) -> Diagram:
        """Active pressure, or at-rest pressure where the section asks for it."""
        return self.behind.at_rest if self.held_at_rest else self.behind.active

    @cached_property
    def active(self) -> Diagram:
        """The load on the wall."""
        if not self.floor.pieces:
            return self.by_theory
        return self.by_theory.at_least(self.floor)

    @property
    def passive(self) -> Diagram:
        if not self.block_shear.pieces:
            return self.front.passive
        return self.front.passive + self.block_shear

    @cached_property
    def net(self) -> Diagram:
        """Active less passive: positive toward the pit."""
        return self.active - self.passive

    def deepest_balance(self) -> float | None:
        """The deepest point where passive pressure overtakes active; None if it trails at the bottom."""
        last = max((end for _, end in self.net.positive_stretches()), default=self.dig)
        return None if last >= self.bottom else max(last, self.dig)


def pressures_of(section: Section, states: Iterable[State], bottom: float) -> list[Pressures]:
    """One for each state. States that leave the ground alike share one object."""
    layers, loads = section.layers, load_sources(section)
    backs: dict[tuple[float, float], tuple[Side, tuple[Source, ...]]] = {}
    grounds: dict[tuple[float, float, float], Pressures] = {}
    found = []
    for state in states:
        dig, outside, inside = key = state.dig, state.water_outside, state.water_inside
        if key not in grounds:
            held = math.inf if section.edition.active_grows_below_dig else dig
            if (outside, held) not in backs:
                sources = loads + slope_sources(section, outside)
                top, added = section.wall.top, total(sources)
                side = column(section, layers, top, bottom, outside, added=added, constant_below=held)
                backs[outside, held] = side, tuple(sources)
            behind, acting = backs[outside, held]
            sealed = [_inside(aquifer) for aquifer in section.aquifer if aquifer.top > dig]
            opened = [_opened(aquifer, state) for aquifer in section.aquifer if aquifer.top <= dig]
            in_front = layers_in_front(section, dig) if section.improvement else layers
            front = column(section, in_front, dig, bottom, inside, aquifers=sealed + opened, flooded=True)
            at_rest = section.pressure.theory == "at_rest"
            grounds[key] = Pressures(dig, bottom, behind, front, acting, at_rest, _floor(section, behind))
        found.append(grounds[key])
    return found


def pressures(section: Section, state: State, bottom: float | None = None) -> Pressures:
    """Down to ``bottom``, or to the end of the soil profile."""
    return pressures_of(section, [state], section.base if bottom is None else bottom)[0]


def _floor(section: Section, behind: Side) -> Diagram:
    floor = Diagram()
    if section.pressure.least_ka is not None:
        floor = behind.with_coefficient(section.pressure.least_ka)
    if section.pressure.wet_crack:
        top = section.wall.top
        water = Diagram([Piece(top, section.pit.depth, 0.0, section.gamma_w * (section.pit.depth - top))])
        cracks = [water.between(upper, lower) for upper, lower in behind.in_tension()]
        floor = floor.at_least(sum(cracks, Diagram()))
    return floor


def _inside(aquifer: Aquifer) -> Aquifer:
    return aquifer.but(level=aquifer.level_under_pit)


def _opened(aquifer: Aquifer, state: State) -> Aquifer:
    """Once the dig enters an aquifer, its water under the pit stands at the pumped level."""
    if math.isfinite(state.water_inside):
        return aquifer.but(level=state.water_inside)
    return aquifer.but(level=max(_inside(aquifer).level, state.dig))


def layers_in_front(section: Section, dig: float) -> list[Layer]:
    """The layers on the pit side, with strengthened zones put in."""
    edges = {depth for zone in section.improvement for depth in (zone.top, zone.bottom)}
    layers = []
    for top, bottom, soil in section.layers:
        for a, b in pairwise([top, *sorted(z for z in edges if top < z < bottom), bottom]):
            part = soil.but(k=_k_between(soil, top, bottom, a, b))
            zone = next((zone for zone in section.improvement if zone.top <= a < zone.bottom), None)
            if zone is not None:
                zone_k = _k_between(zone, zone.top, zone.bottom, a, b)
                part = _strengthened(zone.but(k=zone_k), part, filled_share(section, zone, dig))
            layers.append(Layer(a, b, part))
    return layers


def _k_between(soil: Subgrade, top: float, bottom: float, a: float, b: float) -> tuple[float, float] | None:
    """A k that is graded from ``top`` to ``bottom``, cut to the part from ``a`` to ``b``."""
    if soil.k is None:
        return None
    graded = Piece(top, bottom, *soil.k)
    return graded.at(a), graded.at(b)


def touching(zones: Iterable[Improvement]) -> list[list[Improvement]]:
    """The zones in runs that lie one on another, from the top down."""
    runs: list[list[Improvement]] = []
    for each in sorted(zones, key=lambda each: each.top):
        if runs and each.top <= runs[-1][-1].bottom + 1e-6:
            runs[-1].append(each)
        else:
            runs.append([each])
    return runs


def wedge_width(section: Section, zone: Improvement, dig: float) -> float:
    """How far into the pit the passive wedge reaches within a strengthened zone and the others.

    The zone counts whole, and the rest down to the toe: one slip plane cuts them all.
    With a wedge each, a gap between two zones would make both stronger.
    """
    toe = math.inf if section.wall.toe is None else section.wall.toe
    whole = [zone]
    if zone.top >= toe:
        # Only deep slip surfaces reach it, and they cut the zones that touch it too.
        whole = next(run for run in touching(section.improvement) if zone in run)
    others = [each for each in section.improvement if each not in whole and each.top < toe]
    zones = whole + [each.but(bottom=min(each.bottom, toe)) for each in others]
    top = min(each.top for each in zones)
    bottom = max(each.bottom for each in zones)
    phi = max(weighted(section, top, bottom, lambda soil: soil.phi), *(each.phi for each in zones))
    height = sum(max(each.bottom - max(each.top, dig), 0.0) for each in zones)
    return height * tan(45 + phi / 2)


def filled_share(section: Section, zone: Improvement, dig: float) -> float:
    """The share of the passive slip plane that lies in the zone. One of no stated width fills the wedge."""
    wedge = wedge_width(section, zone, dig)
    return 1.0 if zone.width is None or zone.width >= wedge else zone.width / wedge


def blended(zone: Improvement, share: float, c: float, phi: float) -> dict[str, float]:
    """The zone's strengths, averaged by its share with these of the natural soil."""
    return {"c": share * zone.c + (1 - share) * c, "phi": share * zone.phi + (1 - share) * phi}


def _strengthened(zone: Improvement, natural: Soil, share: float) -> Soil:
    changes: dict[str, object] = {key: getattr(zone, key) for key in Subgrade.model_fields}
    changes |= {"name": zone.name or f"{natural.name}*", "ka": None, "k0": None, "kp": None, "soft": False}
    if zone.gamma is not None:
        changes |= {"gamma": zone.gamma, "gamma_sat": None}
    treated = natural.but(**changes, c=zone.c, phi=zone.phi)
    if share == 1:
        return treated
    keys: dict[str, Any] = dict(treated) | blended(zone, share, natural.c, natural.phi)
    return Strengthened.model_construct(**keys, natural=natural, treated=treated, share=share)
