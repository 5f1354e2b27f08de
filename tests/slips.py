"""Sections for the stability tests, and a brute-force search that shares no geometry with the real one."""

import random
from itertools import pairwise

import numpy as np

from jikeng.section.model import Section
from jikeng.stability.slices import Arcs, factors


def soil(thickness, gamma, c, phi, **more):
    return {"name": "soil", "thickness": thickness, "gamma": gamma, "c": c, "phi": phi, **more}


def nail(depth, length=6.0, **more):
    sizes = {"spacing": 1.5, "angle": 15, "hole_diameter": 0.1, "bar_diameter": 0.022}
    return {"depth": depth, "length": length, **sizes, **more}


def anchor(name, depth, free, bond, **more):
    sizes = {"spacing": 1.5, "angle": 15, "hole_diameter": 0.15, "strands": 3}
    row = {"name": name, "type": "anchor", "depth": depth, "free_length": free, "bond_length": bond}
    return row | sizes | more


def strut(name, depth, length, **more):
    row = {"name": name, "type": "strut", "depth": depth, "length": length}
    return row | {"spacing": 3, "section": "P609x16"} | more


def section_of(depth, soils, wall, **tables):
    data = {"format": 1, "grade": 2, "pit": {"depth": depth}, "soil": soils, "wall": wall}
    return Section.model_validate(data | tables)


def generic(toe, **more):
    return {"type": "generic", "ei": 5e5, "toe": toe, **more}


def generated(kind, seed):
    """A layered section with a wall, with nails, or with an open face; often wet, loaded or soft at depth."""
    pick = random.Random(seed)
    depth, soils = round(pick.uniform(4, 14), 1), []
    while sum(layer["thickness"] for layer in soils) < 3.5 * depth:
        c, phi = pick.choice([(0, 33), (4, 28), (12, 14), (25, 17), (45, 20), (11, 6), (30, 0), (60, 32)])
        water = "separate" if phi > 25 else "combined"
        strengths = c * pick.uniform(0.7, 1.3), phi * pick.uniform(0.8, 1.1)
        thickness = round(pick.choice([0.1, 0.3, 0.6, 1.2]) * depth * pick.uniform(0.6, 1.4), 1)
        soils.append(soil(thickness, pick.uniform(17, 21), *strengths, water=water, qsk=70, qsk_nail=55))
    tables = {"load": [{"type": "uniform", "q": pick.choice([0, 20])}]}
    if pick.random() < 0.6:
        tables["water"] = {"outside": round(pick.uniform(0.1, 1.5) * depth, 1)}
    top = depth if kind != "wall" else pick.choice([0, 0, round(0.3 * depth, 1)])
    heights = pick.choice([[top], [top / 2, top / 2]]) if top else []
    batter = pick.uniform(0.6, 2) if kind == "open" else pick.choice([0, 0.2, 0.5])
    tables["slope"] = [{"height": h, "width": batter * h, "bench": pick.uniform(0.5, 4)} for h in heights]
    if kind != "wall":
        tables["slope"][-1]["bench"] = 0
    if pick.random() < 0.5:
        crest = sum(tier["width"] + tier["bench"] for tier in tables["slope"])
        place = {"distance": crest + pick.uniform(0.5, depth), "width": pick.uniform(2, 15)}
        tables["load"].append(
            {"type": "strip", "q": pick.uniform(30, 150), "depth": pick.choice([0, 2]), **place}
        )
    if kind == "open":
        return section_of(depth, soils, {"type": "open_slope"}, **tables)
    if kind == "nails":
        rows = [nail(float(z), depth * pick.uniform(0.6, 1.2)) for z in np.arange(1.0, depth - 0.3, 1.5)]
        return section_of(depth, soils, {"type": "soil_nails"}, nail=rows, **tables)
    levels = np.arange(top + 1.0, depth - 1, 3.0)
    rows = [anchor(f"A{n}", float(z), pick.uniform(5, 12), pick.uniform(6, 18)) for n, z in enumerate(levels)]
    wall = generic(round(depth * pick.uniform(1.2, 2), 1), top=top)
    return section_of(depth, soils, wall, support=rows, **tables)


def brute_force(slope, bounds, method="ordinary", density=36):
    """The least factor over a dense grid of exits, entries and angles, and the circles through corners."""
    line = slope.terrain.surface
    height = max(z for _, z in [*line, *bounds.below])
    parts = np.linspace(0, 1, density // 3, endpoint=False)[:, None]
    away = np.geomspace(0.02, 8, density)[:, None] * (height, 0)
    faces = [a + (b - a) * parts for a, b in pairwise(line)]
    in_front = np.maximum(line[0] - away[::-1], (bounds.far_wall, -np.inf))
    points = np.concatenate([np.unique(in_front, axis=0), *faces, line[-1:], line[-1] + away])
    rank = [
        np.hypot(*(points - corner).T).argmin() for corner in (bounds.last_exit, bounds.first_entry, *line)
    ]
    first, second = np.triu_indices(len(points), 1)
    keep = (first <= rank[0]) & (second >= rank[1]) & (points[second, 0] > points[first, 0])
    keep &= points[first, 1] >= bounds.last_exit[1] - 1e-9
    keep &= np.hypot(*(points[second] - points[first]).T) > height / 10
    first, second = first[keep, None], second[keep, None]
    (xa, za), (xb, zb) = points[first[:, 0]].T[:, :, None], points[second[:, 0]].T[:, :, None]

    # Each circle is fixed by a third point: one under the middle of the chord, or a corner.
    steepest = np.pi / 2 - np.arctan2(za - zb, xb - xa)
    sag = np.tan(np.maximum(steepest * np.linspace(0, 1 - 1e-9, density), 0.011) / 2) / 2
    corners = np.array([*line, *bounds.below]) + np.array([0, 1e-7])
    xp = np.hstack([(xa + xb) / 2 + sag * (za - zb), corners[:, 0] + 0 * xa])
    zp = np.hstack([(za + zb) / 2 + sag * (xb - xa), corners[:, 1] + 0 * xa])
    ux, uz, vx, vz = xb - xa, zb - za, xp - xa, zp - za
    twice = 2 * (ux * vz - uz * vx)
    allowed = twice > 1e-4
    twice = np.where(allowed, twice, 1.0)
    x = xa + (vz * (ux**2 + uz**2) - uz * (vx**2 + vz**2)) / twice
    z = za + (ux * (vx**2 + vz**2) - vx * (ux**2 + uz**2)) / twice
    radius = np.hypot(x - xa, z - za)
    allowed &= (z <= zb + 1e-6) & (radius < 50 * np.hypot(ux, uz))
    allowed &= (x <= xa) | (np.minimum(z + radius, bounds.floor) <= bounds.base)
    allowed &= (bounds.floor == np.inf) | ((x > xa) & (z + radius >= bounds.floor))
    for index, (px, pz) in enumerate([*line, *bounds.below]):
        spanned = index >= len(line) or (first < rank[2 + index]) & (rank[2 + index] < second)
        allowed &= ~np.asarray(spanned) | (pz <= z) | (np.hypot(x - px, z - pz) <= radius + 1e-9)
    arcs = Arcs(*((each + 0 * x)[allowed] for each in (x, z, radius, xa, xb)), bounds.floor)
    if not allowed.any():
        return np.inf, None
    index = factors(slope, arcs, method, 24).argmin()
    return float(factors(slope, arcs.only(index), method, 40)[0]), arcs.only(index)
