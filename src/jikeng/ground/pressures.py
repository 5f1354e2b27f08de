"""The earth pressure on both sides of the wall in one state of the pit. Every method starts here."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from jikeng.ground.diagram import Diagram
from jikeng.ground.side import Side, column
from jikeng.ground.strata import weighted
from jikeng.ground.surcharge import Source, load_sources, slope_sources, total
from jikeng.section.model import Section
from jikeng.section.soils import Aquifer, Improvement, Layer, Soil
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

    @property
    def active(self) -> Diagram:
        """The load on the wall: active pressure, or at-rest pressure where the section asks for it."""
        return self.behind.at_rest if self.held_at_rest else self.behind.active

    @property
    def passive(self) -> Diagram:
        return self.front.passive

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
            grounds[key] = Pressures(dig, bottom, behind, front, acting, section.pressure.theory == "at_rest")
        found.append(grounds[key])
    return found


def pressures(section: Section, state: State, bottom: float | None = None) -> Pressures:
    """Down to ``bottom``, or to the end of the soil profile."""
    return pressures_of(section, [state], section.base if bottom is None else bottom)[0]


def _inside(aquifer: Aquifer) -> Aquifer:
    return aquifer.but(level=aquifer.level_under_pit)


def _opened(aquifer: Aquifer, state: State) -> Aquifer:
    """Once the dig enters an aquifer, its water under the pit stands at the pumped level."""
    if math.isfinite(state.water_inside):
        return aquifer.but(level=state.water_inside)
    return aquifer.but(level=max(_inside(aquifer).level, state.dig))


def layers_in_front(section: Section, dig: float) -> list[Layer]:
    """The layers on the pit side, with strengthened zones put in. A graded k is cut to each part."""
    edges = {depth for zone in section.improvement for depth in (zone.top, zone.bottom)}
    layers = []
    for top, bottom, soil in section.layers:
        for a, b in pairwise([top, *sorted(z for z in edges if top < z < bottom), bottom]):
            zone = next((zone for zone in section.improvement if zone.top <= a < zone.bottom), None)
            source, span = (soil, (top, bottom)) if zone is None else (zone, (zone.top, zone.bottom))
            part = soil if zone is None else soil.but(**_strengthened(section, zone, soil, dig))
            if source.k is not None:
                gradient = (source.k[1] - source.k[0]) / (span[1] - span[0])
                part = part.but(k=tuple(source.k[0] + gradient * (z - span[0]) for z in (a, b)))
            layers.append(Layer(a, b, part))
    return layers


def wedge_width(section: Section, zone: Improvement, dig: float) -> float:
    """How far into the pit the passive wedge reaches within a strengthened zone and those that touch it."""
    runs: list[list[Improvement]] = []
    for each in sorted(section.improvement, key=lambda each: each.top):
        if runs and each.top <= runs[-1][-1].bottom + 1e-6:
            runs[-1].append(each)
        else:
            runs.append([each])
    run = next(run for run in runs if zone in run)
    top, bottom = run[0].top, run[-1].bottom
    phi = max(weighted(section, top, bottom, lambda soil: soil.phi), *(each.phi for each in run))
    return max(bottom - max(top, dig), 0.0) * tan(45 + phi / 2)


def filled_share(section: Section, zone: Improvement, dig: float) -> float:
    """The share of the passive slip plane that lies in the zone. One of no stated width fills the wedge."""
    wedge = wedge_width(section, zone, dig)
    return 1.0 if zone.width is None or zone.width >= wedge else zone.width / wedge


def blended(zone: Improvement, share: float, c: float, phi: float) -> dict[str, float]:
    """The zone's strengths, averaged by its share with these of the natural soil."""
    return {"c": share * zone.c + (1 - share) * c, "phi": share * zone.phi + (1 - share) * phi}


def _strengthened(section: Section, zone: Improvement, soil: Soil, dig: float) -> dict[str, object]:
    changes: dict[str, object] = {key: getattr(zone, key) for key in Subgrade.model_fields}
    changes |= {
        "name": zone.name or f"{soil.name}*",
        **blended(zone, filled_share(section, zone, dig), soil.c, soil.phi),
    }
    changes |= {"ka": None, "k0": None, "kp": None, "soft": False}
    return changes if zone.gamma is None else changes | {"gamma": zone.gamma, "gamma_sat": None}
