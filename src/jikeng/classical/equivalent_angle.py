"""The equivalent friction angle φD (等值内摩擦角): that of cohesionless soil with the same active thrust.

The retained height takes one angle, which keeps its thrust. Each layer below the pit bottom takes the angle
that it would have if it were the retained soil, so that a soft layer never borrows a stiff one's strength.
"""

import math
from itertools import pairwise
from typing import NamedTuple

from jikeng.classical.records import Part, heading, label
from jikeng.classical.site import Site
from jikeng.ground.coefficients import coefficients
from jikeng.ground.diagram import HAIR, Diagram, Piece
from jikeng.ground.side import Side
from jikeng.records import Column, Note, Table, Working, assumption, warning
from jikeng.section.model import Section
from jikeng.section.soils import Layer, Soil
from jikeng.staged.subgrade import m_of
from jikeng.standards.jgj120.pressure import rankine_active

# Soil that all but stands by itself has no useful angle: passive pressure would grow without bound.
STEEPEST = 60.0


class Replaced(NamedTuple):
    section: Section
    angle: float | None
    part: Part
    notes: tuple[Note, ...]


def angle_of(ka: float) -> float:
    return 90 - 2 * math.degrees(math.atan(math.sqrt(ka)))


def cohesionless(section: Section) -> Replaced:
    """The section with φD in place of c and φ from the wall top down. Weights, K0 and moduli stay."""
    site = Site(section)
    bands = tuple(band for band in site.pressures.behind.bands if band.top < site.dig)

    def thrust(soil: Soil | None) -> float:
        """The soil's share, over the retained height, if all of it were this soil."""
        side = Side(bands, Diagram())
        if soil is not None:
            ks, layer = coefficients(soil, section.pressure), Layer(site.top, site.dig, soil)
            side = Side(tuple(band._replace(layer=layer, coefficients=ks) for band in bands), Diagram())
        return max(side.active.force(bottom=site.dig) - side.water.force(bottom=site.dig), 0.0)

    w = Working()
    stress = Diagram(Piece(band.top, band.bottom, *band.effective) for band in bands).force(bottom=site.dig)
    w.given("S", stress, "kN/m", label("stress_area"))
    per_stress = 1 / stress if stress else 0.0
    retained = w.given("E_ak", thrust(None), "kN/m", label("soil_thrust")) * per_stress
    w.step("phi_D", "90 - 2*atan(sqrt(E_ak/S))" if stress else "", angle_of(retained), "°", label("phi_d"))
    cohesive = any(band.soil.c for band in bands)

    soils, rows, kept = [], [], []
    for layer in section.layers:
        cuts = [z for z in (site.top, site.dig) if layer.top + HAIR < z < layer.bottom - HAIR]
        for top, bottom in pairwise([layer.top, *cuts, layer.bottom]):
            soil, above = _cut(layer, top, bottom), bottom <= site.dig + HAIR
            if bottom > site.top + HAIR and (cohesive if above else soil.c):
                ka = retained if above else thrust(soil) * per_stress
                if rankine_active(STEEPEST) <= ka <= 1 + HAIR:
                    rows.append((soil.name, top, bottom, soil.c, soil.phi, max(angle_of(ka), 0.0)))
                    soil = _with_angle(section, soil, min(ka, 1.0))
                else:
                    kept.append(soil.name)
            soils.append(soil)
    units = {"soil": "", "from": "m", "to": "m", "c": "kPa", "phi": "°", "phi_d": "°"}
    table = Table(heading("angle"), tuple(Column(label(key), unit) for key, unit in units.items()), rows)
    notes = []
    if rows:
        notes.append(
            warning("classical.note.angle", angles=list(dict.fromkeys(round(r[-1], 1) for r in rows)))
        )
    if kept:
        notes.append(assumption("classical.note.no_angle", soils=list(dict.fromkeys(kept)), most=STEEPEST))
    used = angle_of(retained) if rows and rows[0][1] < site.dig - HAIR else None
    part = Part(heading("angle"), w.steps, (table,) if rows else ())
    return Replaced(section.but(soil=tuple(soils)), used, part, tuple(notes))


def _cut(layer: Layer, top: float, bottom: float) -> Soil:
    part = layer.soil.but(thickness=bottom - top)
    if part.k is None:
        return part
    graded = Piece(layer.top, layer.bottom, *part.k)
    return part.but(k=(graded.at(top), graded.at(bottom)))


def _with_angle(section: Section, soil: Soil, ka: float) -> Soil:
    m = m_of(soil, section.analysis.vb) if soil.k is None else None
    k0 = coefficients(soil, section.pressure).k0
    # A soil too weak for the formula keeps no m, and the methods that need one say so.
    return soil.but(
        c=0.0, phi=angle_of(ka), ka=ka, kp=1 / ka, k0=k0, m=m if m and m > 0 else soil.m, wall_friction=0.0
    )
