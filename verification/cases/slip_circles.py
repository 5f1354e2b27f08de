"""Slip circles.

The sources draw their slopes by elevation. Here depth runs down from the crest and the toe lies to the left.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

import jikeng
from jikeng.files.section_file import parse
from jikeng.files.templates import template
from jikeng.section.model import Section
from jikeng.section.validate import section_from
from jikeng.stability.face import lifts_of
from jikeng.stability.search import Bounds, search
from jikeng.stability.slices import Arcs, Slope, Tie, factors
from jikeng.stability.slips import face_slip
from jikeng.stability.terrain import Block, terrain_of
from verification.case import Case, Figure

METHODS = {"ordinary": "Ordinary", "bishop": "Bishop"}
QUOTED = ", as quoted by the xslope project"


def uniform_slope(height, width, base, gamma, c, phi, ties=()):
    line = [(0.0, height), (width, 0.0)]
    return Slope(terrain_of(line, [Block(0.0, base, gamma, c, phi)]), ties), Bounds(line[1], line[0], base)


ACADS = partial(uniform_slope, 10, 20, 15, 20, 3, 19.6)


def fixed_circle(ru, seam=False, **published):
    layers = [Block(0, 60, 120, 600, 20), *([Block(44, 45, 120, 0, 10)] if seam else [])]
    terrain = terrain_of([(0, 40), (80, 0)], layers)
    slope = Slope(replace(terrain, pore=ru * terrain.weight))
    ends = 20 - math.sqrt(80**2 - 70**2), 20 + math.sqrt(80**2 - 30**2)
    arc = Arcs(*np.array([[20.0], [-30.0], [80.0], [ends[0]], [ends[1]]]), 45.0 if seam else math.inf)
    for method, value in published.items():
        yield Figure(METHODS[method], value, float(factors(slope, arc, method, 50)[0]), 0.01)


def searched(problem, **published):
    slope, bounds = problem()
    for method, value in published.items():
        arc = search(slope, bounds, method).arc
        yield Figure(f"{METHODS[method]}, least", value, float(factors(slope, arc, method, 50)[0]), 0.01)


def baker():
    slope = {
        "format": 1,
        "grade": 3,
        "pit": {"depth": 6},
        "soil": [{"name": "clay", "thickness": 30, "gamma": 18, "c": 11.64, "phi": 24.7}],
        "wall": {"type": "open_slope"},
        "slope": [{"height": 6, "width": 6.43}],
        "stability": {"method": "bishop"},
    }
    (check,) = (check for check in jikeng.check(section_from(slope)).checks if check.id == "overall")
    yield Figure("Bishop, least, against the lower answer", 1.50, check.value, 0.024)
    yield Figure("Bishop, least, against the higher answer", 1.536, check.value, 0.024)


def clouterre():
    """The nails hold the published 15 kN, and 7.5 kN/m in bond. The shotcrete, 13.2 kN/m, is a strip load."""
    nail = {"spacing": 1.15, "angle": 10, "hole_diameter": 0.1, "bar_diameter": 0.00691}
    bond = 7.5 / (math.pi * 0.1)
    lengths = (6, 8, 7.5, 8, 8, 8, 6)
    wall = {
        "format": 1,
        "grade": 3,
        "pit": {"depth": 7},
        "soil": [{"name": "sand", "thickness": 8, "gamma": 20, "c": 3, "phi": 38, "qsk_nail": bond}],
        "wall": {"type": "soil_nails"},
        "nail": [nail | {"depth": row + 0.5, "length": length} for row, length in enumerate(lengths)],
        "load": [{"type": "strip", "q": 22, "distance": 0, "width": 0.6}],
    }
    section = section_from(wall)
    slip = face_slip(section, lifts_of(section)[-1], "bishop")
    slide = {45: 1.123, 50: 1.043, 55: 0.989, 60: 0.945, 65: 0.922, 70: 0.923}
    ours = {
        angle: float(factors(slip.slope, plane_through_toe(7, angle), "bishop", 50)[0]) for angle in slide
    }
    for angle, published in slide.items():
        yield Figure(f"Plane at {angle}°, against Slide", published, ours[angle], 0.01)
    yield Figure("Least plane, against Sheahan and Ho", 0.887, min(ours.values()), None)
    yield Figure("Least circle, against Slide's least plane", 0.922, slip.factor, None)


def plane_through_toe(height, degrees):
    """An arc so flat that it is a plane."""
    radius, angle = 1e5, math.radians(degrees)
    x, z = -radius * math.sin(angle), height - radius * math.cos(angle)
    return Arcs(*np.array([[x], [z], [radius], [0.0], [x + math.sqrt(radius**2 - z**2)]]))


def example():
    section = Section.model_validate(parse(template("anchored-piles", "en")))
    last = [check for check in jikeng.check(section).checks if check.id == "overall"][-1]
    yield Figure("Ks at the last stage", 1.684, last.value, 0.02)


LEVEL_TIE = Tie(5.0, 10.0, 0.0, 1.0, (0.0, 100.0), (9000.0, 9000.0), 9000.0)

OUTSIDE = [
    Case(
        "A fixed circle in a dry slope",
        "Fredlund and Krahn 1977" + QUOTED,
        partial(fixed_circle, 0.0, ordinary=1.928, bishop=2.080),
    ),
    Case(
        "The same circle with a pore-pressure ratio of 0.25",
        "Fredlund and Krahn 1977" + QUOTED,
        partial(fixed_circle, 0.25, ordinary=1.607, bishop=1.766),
    ),
    Case(
        "The same circle cut off by a weak seam, dry",
        "Fredlund and Krahn 1977" + QUOTED,
        partial(fixed_circle, 0.0, seam=True, ordinary=1.288, bishop=1.377),
    ),
    Case(
        "The same arc and plane with a pore-pressure ratio of 0.25",
        "Fredlund and Krahn 1977" + QUOTED,
        partial(fixed_circle, 0.25, seam=True, ordinary=1.029, bishop=1.124),
    ),
    Case(
        "Search in a 5 m slope",
        "Yamagami and Ueta" + QUOTED,
        partial(searched, partial(uniform_slope, 5, 10, 10, 17.64, 9.8, 10), ordinary=1.278, bishop=1.344),
    ),
    Case("Search in ACADS 1(a)", "ACADS" + QUOTED, partial(searched, ACADS, ordinary=0.942, bishop=0.985)),
    Case(
        "Search in a clay slope with one level tie",
        "Duncan and Wright 2005, figure 6.34" + QUOTED,
        partial(searched, partial(uniform_slope, 20, 10, 20, 98, 350, 0, [LEVEL_TIE]), bishop=1.32),
    ),
    Case(
        "Search in a vertical cut in clay, H 10, γ 20, c 50",
        "Taylor's stability number, γ·H/c = 3.83 at failure",
        partial(searched, partial(uniform_slope, 10, 0, 30, 20, 50, 0), ordinary=3.83 * 50 / 200),
    ),
    Case(
        "Search in Baker's slope, 6 m high",
        "Slide's verification problem 44",
        baker,
        "The two published answers are 2.4% apart, and that is what is allowed.",
    ),
    Case(
        "The Clouterre nailed wall, 7 m high in sand",
        "Sheahan and Ho 2003, and Slide's verification problem 48" + QUOTED,
        clouterre,
        "On the published planes we match Slide, dividing the nails' force by the factor as for its passive "
        "nails. Sheahan and Ho's least plane is 4% below Slide's. A check reports the least circle, which is "
        "lower still. It rises at 63° to 90°, and on so steep an arc Bishop's method, which does not balance "
        "horizontal forces, errs on the safe side.",
    ),
]
OWN = [
    Case(
        "Overall stability of the anchored piles",
        "A separate program that we wrote for JGJ 120 4.2.3",
        example,
        "Our anchors start at the pit face of the 0.8 m piles, so a little less of them lies beyond the arc.",
    ),
]
