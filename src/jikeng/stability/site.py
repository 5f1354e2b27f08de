"""A section in one of its states, as the terrain and the ties that a slip surface meets."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from jikeng.ground.front import level_front
from jikeng.ground.side import Side, column
from jikeng.ground.stage import ground_of
from jikeng.ground.strata import layers_between, soil_below
from jikeng.section.loads import Uniform
from jikeng.section.model import Section
from jikeng.section.nails import Nail
from jikeng.section.soils import Soil
from jikeng.section.stages import State
from jikeng.section.supports import Anchor
from jikeng.stability.face import face_x, floor_line, ground_line, rows_on_face
from jikeng.stability.slices import Tie
from jikeng.stability.terrain import Block, Strip, Terrain, terrain_of
from jikeng.standards.angles import sin
from jikeng.standards.jgj120.anchors import pullout_capacity


class Bond(NamedTuple):
    """A length of grout within one layer, measured along the member from its head."""

    start: float
    end: float
    soil: Soil


def slip_terrain(section: Section, state: State, blocks: Sequence[Block] = (), back: float = 0.0) -> Terrain:
    """As `terrain_at`, with pore pressure in the layers that have it on a slip surface (4.2.3)."""
    soils = [soil.but(water="separate" if soil.has_pore_pressure else "combined") for soil in section.soil]
    return terrain_at(section.but(soil=tuple(soils)), state, blocks, back)


def terrain_at(section: Section, state: State, blocks: Sequence[Block] = (), back: float = 0.0) -> Terrain:
    """The ground, with water as the pressures on the wall have it.

    ``blocks`` replace the soil and keep its water. The slope and the loads count from ``x = back``.
    """
    line = ground_line(section, state.dig)
    if back:
        line = [*line[:2], *((x + back, z) for x, z in line[1:])]
    foot = line[0][0]
    if not state.floor.is_level and section.wall.is_cut_face:
        line = list(dict.fromkeys([*floor_line(state.floor), *line]))
    elif not state.floor.is_level:
        line = [*floor_line(state.floor), *line[1:]]
        if state.floor.highest <= section.retained_from:
            line = list(dict.fromkeys(line))
    behind = column(section, section.layers, 0.0, section.base, state.water_outside)
    front = level_front(
        section.but(improvement=()), ground_of(section, state), state.floor.highest, section.base
    )
    ground = [*_blocks(section, behind, math.inf), *_blocks(section, front, foot)]
    for zone in section.improvement:
        # Fill has taken the place of whatever was dug.
        top = max(zone.top, state.floor.as_dug.lowest) if state.floor.is_filled else zone.top
        if zone.width is not None:
            strengthened = Block(top, zone.bottom, zone.gamma or 0.0, zone.c, zone.phi, -zone.width, 0.0)
            blocks = [*blocks, strengthened]
    ground += [part for block in blocks for part in _laid_in(block, ground)]

    on_benches = state.dig > section.wall.top and not section.wall.is_cut_face
    strips = []
    for load in section.loads_in(state):
        if isinstance(load, Uniform):
            edge = back if on_benches else line[-1][0]
            strips.append(Strip(max(edge, back + load.distance), math.inf, load.q))
        else:
            near = back + load.distance
            strips.append(Strip(max(near, foot), near + load.width, load.q, load.depth))
    pond = state.water_inside if state.water_inside < state.dig else math.inf
    pond_behind = state.water_outside if state.water_outside < 0 else math.inf
    return terrain_of(line, ground, strips, pond, section.gamma_w, pond_behind)


def _blocks(section: Section, side: Side, right: float) -> Iterator[Block]:
    for top, bottom, (*_, soil), _, sigma, u, _ in side.bands:
        wet = soil.water == "separate" and u[1] > 0
        level = round(bottom - u[1] / section.gamma_w, 9) if wet else math.inf
        confined = any(aquifer.top <= top < aquifer.bottom for aquifer in section.aquifer)
        gamma = (sigma[1] - sigma[0]) / (bottom - top)
        yield Block(top, bottom, gamma, soil.c, soil.phi, -math.inf, right, level, confined)


def _laid_in(block: Block, ground: list[Block]) -> list[Block]:
    """The block, part by part, with the water of the soil it replaces, and its weight if it has none."""
    parts = []
    for old in ground:
        top, bottom = max(old.top, block.top), min(old.bottom, block.bottom)
        left, right = max(old.left, block.left), min(old.right, block.right)
        if top < bottom and left < right:
            gamma = block.gamma or old.gamma
            parts.append(Block(top, bottom, gamma, block.c, block.phi, left, right, old.level, old.confined))
    return parts


def bonds(section: Section, member: Nail | Anchor, start: float, end: float) -> list[Bond]:
    """The layers that a member passes between two distances from its head, as far as the profile goes."""
    if end <= start:
        return []
    dip = sin(member.angle)
    if dip < 1e-6:
        return [Bond(start, end, soil_below(section, member.depth))]
    layers = layers_between(section, member.depth + start * dip, member.depth + end * dip)
    return [Bond((a - member.depth) / dip, (b - member.depth) / dip, soil) for a, b, soil in layers]


def bond_strength(member: Nail | Anchor, soil: Soil) -> float | None:
    return soil.qsk_nail if isinstance(member, Nail) else soil.qsk


def ties_at(section: Section, state: State, back: float = 0.0) -> tuple[dict[str, Tie], list[str]]:
    """The nails and anchors that act, and the names of those whose capacity is not wholly known.

    What is unknown counts as nothing, which can only understate the factor.
    """
    on_face = dict(rows_on_face(section))
    # The whole face is nailed before the pit goes below the wall top.
    all_nails = not section.wall.is_cut_face and state.dig > section.wall.top
    members: dict[str, Nail | Anchor] = {
        s.name: s for s in section.support if isinstance(s, Anchor)
    } | on_face
    ties, unknown = {}, []
    for name, member in members.items():
        if name not in state.supports and not (all_nails and name in on_face):
            continue
        if isinstance(member, Nail):
            start, length, diameter = 0.0, member.length, member.bond_diameter
            strength = member.material.fyk * member.area
        else:
            start, diameter = member.free_length or 0.0, member.hole_diameter or 0.0
            length = member.free_length and member.bond_length
            strength = member.tendon_strength
        grout = bonds(section, member, start, start + (length or 0.0))
        grips = [bond_strength(member, bond.soil) for bond in grout]
        if not (grout and diameter and strength) or None in grips:
            unknown.append(name)
        if grout and diameter and strength:
            parts = [(qsk or 0.0) * (b.end - b.start) for qsk, b in zip(grips, grout, strict=True)]
            beyond = [pullout_capacity(diameter, s) for s in accumulate(parts[::-1], initial=0.0)]
            stations = [*(bond.start for bond in grout), grout[-1].end]
            x = back + face_x(section, member.depth) if name in on_face else section.wall.face
            ties[name] = Tie(x, member.depth, member.angle, member.spacing, stations, beyond[::-1], strength)
    return ties, unknown
