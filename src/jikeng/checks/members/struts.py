"""Struts and rakers: eccentric compression with buckling, under their own weight (4.9.5 to 4.9.8)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from jikeng.checks.members.bars import STEEL_DENSITY, Bars, too_small
from jikeng.checks.members.demands import GB50010, GB50017, MM, MM2, Demand, Member, Sheet, not_made
from jikeng.checks.members.detailing import detailing, shall, should
from jikeng.checks.members.rectangle import Column, Rectangle, Reinforced, concrete_beam, describe
from jikeng.checks.members.steel import plate_rules, plates, steel_of
from jikeng.records import Check, Note, assumption
from jikeng.section.shapes import Shape
from jikeng.section.supports import Prop
from jikeng.standards import gb50010, gb50017
from jikeng.standards.angles import cos
from jikeng.standards.gb50010 import Symmetric
from jikeng.standards.materials import CONCRETE, CONCRETE_WEIGHT, MPA, round_area
from jikeng.words import Text

_STEEL_WEIGHT = STEEL_DENSITY / 100


class _Strut(NamedTuple):
    """One member. ``demand`` holds its whole axial force, and the moment and shear of its ``load`` (kN/m)."""

    member: Member
    prop: Prop
    demand: Demand
    load: float
    vertical: float
    plan: float

    def sheet(self) -> Sheet:
        sheet = Sheet(self.member, self.demand)
        sheet.given("l_0x", self.vertical, "m")
        sheet.given("l_0y", self.plan, "m")
        sheet.given("g_k", self.load, "kN/m")
        moment = self.member.factors.force * self.demand.moment
        sheet.step("M_g", "gamma_0 * gamma_F * g_k * l_0x**2 / 8", moment, "kN·m", "4.9.6")
        sheet.design_axial()
        return sheet


def erection_eccentricity(length: float, least: float) -> float:
    """4.9.7."""
    return max(length / 1000, least)


def strut_checks(member: Member, prop: Prop, stage: int, axial: float) -> Iterator[Check | Note]:
    """``axial`` is the characteristic force that the prop's ``count`` members share."""
    vertical, plan = prop.buckling_length or prop.length, prop.plan_buckling_length or prop.length
    if prop.section is not None:
        weight = _STEEL_WEIGHT * prop.section.area
    elif prop.width and prop.height and prop.concrete:
        weight = CONCRETE_WEIGHT * prop.width * prop.height
    else:
        yield not_made("strut", "4.9.7", member, Text("members.no_section"))
        return
    if vertical is None or plan is None:
        yield not_made("strut", "4.9.7", member, Text("members.no_length"))
        return
    load = (weight + prop.live_load) * cos(prop.angle)
    # A strut that carries nothing is checked for a token force, at which its eccentricity is still finite.
    force = max(axial / prop.count + prop.thermal_force, 1.0)
    demand = Demand(stage, force, load * vertical**2 / 8, load * vertical / 2)
    strut = _Strut(member, prop, demand, load, vertical, plan)
    yield from _concrete(strut) if prop.section is None else _steel(strut, prop.section)
    blanks = {"vertical": vertical, "plan": plan, "live": prop.live_load, "thermal": prop.thermal_force}
    yield assumption("members.strut_taken", member=member.name, **blanks)


class _Plane(NamedTuple):
    """A concrete strut bent in one plane. ``first`` is M2/N, and ``eccentricity`` is ei."""

    first: float
    magnifier: float
    eccentricity: float
    zone: float
    capacity: float


def _plane(section: Symmetric, axial: float, moment: float, length: float) -> _Plane:
    """GB 50010 6.2.4 with Cm = 1, then 6.2.17."""
    first, added = (
        moment / axial + erection_eccentricity(length, 0.02),
        gb50010.added_eccentricity(section.depth),
    )
    zeta = gb50010.curvature_factor(section.concrete.fc, section.breadth * section.depth, axial)
    magnifier = gb50010.moment_magnifier(first + added, section.h0, length / section.depth, zeta)
    eccentricity = magnifier * first + added
    zone = section.zone_at(eccentricity)
    return _Plane(first, magnifier, eccentricity, zone, section.forces(zone)[0])


def _concrete(strut: _Strut) -> Iterator[Check | Note]:
    prop, member = strut.prop, strut.member
    assert prop.width and prop.height and prop.concrete
    concrete, gross = CONCRETE[prop.concrete], prop.width * prop.height
    slenderness = max(strut.vertical / prop.height, strut.plan / prop.width)
    if slenderness > gb50010.MOST_SLENDER:
        yield not_made("strut", "4.9.7", member, Text("members.too_slender", ratio=slenderness))
        return
    phi = gb50010.stability_factor(slenderness)
    axial, moment = (member.factors.force * force for force in (strut.demand.axial, strut.demand.moment))

    def squash(beam: Reinforced, bars: Bars) -> float:
        # 6.2.15: above 3% of steel, the concrete that it displaces is taken off.
        net = gross - bars.area if bars.area > 0.03 * gross else gross
        return concrete.fc * net + gb50010.axial_strength(beam.section(bars).steel) * bars.area

    def planes(beam: Reinforced, bars: Bars) -> tuple[_Plane, _Plane, float]:
        down = _plane(beam.section(bars), axial, moment, strut.vertical)
        across = _plane(beam.section(bars, sideways=True), axial, 0.0, strut.plan)
        return down, across, gb50010.biaxial_capacity(down.capacity, across.capacity, squash(beam, bars))

    def works(beam: Reinforced, bars: Bars) -> bool:
        sides = beam.section(bars, sideways=True).area >= gb50010.LEAST_FACE_RATIO * gross
        return sides and axial <= 0.9 * phi * squash(beam, bars) and axial <= planes(beam, bars)[2]

    def check(beam: Reinforced, bars: Bars) -> Check:
        sheet, section, (down, across, both) = strut.sheet(), beam.section(bars), planes(beam, bars)
        sheet.given("f_c", concrete.fc / MPA, "MPa")
        describe(sheet, section, bars)
        sheet.given("A_sy", (bars.second + 2) * round_area(bars.diameter) * MM2, "mm2")
        sheet.given("A_st", bars.area * MM2, "mm2")
        zeta = gb50010.curvature_factor(concrete.fc, gross, axial)
        sheet.step("zeta_c", "min(0.5 * f_c * b * h / (1000 * N), 1)", zeta, clause="GB 50010 6.2.4")
        _write_plane(sheet, "x", section, down)
        _write_plane(sheet, "y", beam.section(bars, sideways=True), across)
        whole = sheet.given("N_u0", squash(beam, bars), "kN")
        sheet.step("N_ue", "1 / (1 / N_ux + 1 / N_uy - 1 / N_u0)", both, "kN", "GB 50010 6.2.21")
        sheet.given("phi", phi)
        centred = sheet.step("N_uc", "0.9 * phi * N_u0", 0.9 * phi * whole, "kN", "GB 50010 6.2.15")
        limit = sheet.step("N_u", "min(N_ue, N_uc)", min(both, centred), "kN")
        reason = too_small(axial <= limit, beam.given.bars, beam.given.bar_diameter)
        return sheet.check("strut", "6.2.21", axial, limit, "kN", standard=GB50010, reason=reason)

    rules = [
        shall("concrete", "4.9.13", concrete.grade, "≥", 25, "MPa"),
        should("strut_height", "4.9.13", prop.height, "≥", strut.vertical / 20),
        should("post_spacing", "4.9.11", strut.vertical, "≤", 15, "m"),
    ]
    # Before the wall bears on it, a strut is a beam under its own weight.
    unloaded = [strut.demand._replace(stage=None, axial=0.0)]
    shape, column = Rectangle(prop.width, prop.height, prop.concrete), Column(works, check)
    yield from concrete_beam(
        member, shape, prop.reinforcement, unloaded, strut.vertical, "strut", rules, column
    )


def _write_plane(sheet: Sheet, axis: str, section: Symmetric, plane: _Plane) -> None:
    depth, breadth, bars = ("h", "b", "A_s") if axis == "x" else ("b", "h", "A_sy")
    weight, added = " + 1000 * M_g / N" if axis == "x" else "", f"max(20, {depth} / 30)"
    sheet.step(f"e_0{axis}", f"max(l_0{axis}, 20){weight}", plane.first * MM, "mm", "4.9.7")
    curvature = f"(1000 * l_0{axis} / {depth})**2 * zeta_c * ({depth} - a_s) / (1300 * (e_0{axis} + {added}))"
    sheet.step(f"eta_{axis}", f"1 + {curvature}", plane.magnifier, clause="GB 50010 6.2.4")
    sheet.step(f"e_i{axis}", f"eta_{axis} * e_0{axis} + {added}", plane.eccentricity * MM, "mm")
    sheet.given(f"x_{axis}", min(plane.zone, section.depth) * MM, "mm", "x_at")
    sheet.given(f"sigma_s{axis}", section.far_stress(plane.zone) / MPA, "MPa", "sigma_s")
    block = gb50010.block_strength(section.concrete) / section.concrete.fc
    force = (
        f"{'' if block == 1 else f'{block:g} * '}f_c * {breadth} * x_{axis} + (f_y - sigma_s{axis}) * {bars}"
    )
    sheet.step(f"N_u{axis}", f"({force}) / 1000", plane.capacity, "kN", "GB 50010 6.2.17")


def _steel(strut: _Strut, shape: Shape) -> Iterator[Check]:
    """GB 50017 8.2 with βm = 1. An H section stands with its web upright."""
    steel, sheet, pipe = steel_of(shape, strut.prop.steel), strut.sheet(), shape.form == "pipe"
    axial, weight = (
        strut.member.factors.force * force for force in (strut.demand.axial, strut.demand.moment)
    )
    sheet.given("f", steel.f / MPA, "MPa")
    sheet.given("A", shape.area * 1e4, "cm2")
    slenderness, phi, euler, offset = {}, {}, {}, {}
    for axis, length, inertia in (
        ("x", strut.vertical, shape.inertia),
        ("y", strut.plan, shape.weak_inertia),
    ):
        radius = sheet.given(f"i_{axis}", 100 * math.sqrt(inertia / shape.area), "cm", "i")
        slender = sheet.step(f"lambda_{axis}", f"100 * l_0{axis} / i_{axis}", 100 * length / radius)
        factor = gb50017.stability_factor(slender, steel.fy, "b" if pipe or axis == "x" else "c")
        slenderness[axis], phi[axis] = slender, sheet.given(f"phi_{axis}", factor)
        load, formula = (
            gb50017.euler_load(shape.area, slender),
            f"pi**2 * 20600 * A / (1.1 * lambda_{axis}**2)",
        )
        euler[axis] = sheet.step(f"N_E{axis}", formula, load, "kN", "GB 50017 8.2.1")
        offset[axis] = erection_eccentricity(length, 0.04)
        sheet.step(f"e_{axis}", f"max(l_0{axis} / 1000, 0.04)", offset[axis], "m", "4.9.7")
    moment = sheet.step("M_x", "M_g + N * e_x", weight + axial * offset["x"], "kN·m")
    edge = moment * (shape.height / 2 - shape.flange) / shape.inertia
    gradient = 2 * edge / (axial / shape.area + edge)
    compact = all(ratio <= most for _, ratio, most, _ in plates(shape, steel, gradient))
    sheet.given("W_x", shape.section_modulus * 1e6, "cm3", "W")
    plastic = sheet.given("gamma_x", (1.15 if pipe else 1.05) if compact else 1.0, label="plastic")
    weakest, reason = min(phi.values()), None
    stress = axial / (weakest * shape.area) / MPA
    if 0.8 * axial >= min(euler.values()):
        sheet.step("sigma", "10 * N / (min(phi_x, phi_y) * A)", stress, "MPa")
        reason = Text("members.buckled")
    elif pipe:
        moment = max(moment, math.hypot(weight, axial * offset["y"]))
        sheet.step("M", "max(M_x, sqrt(M_g**2 + (N * e_y)**2))", moment, "kN·m")
        stress += moment / (plastic * shape.section_modulus * (1 - 0.8 * axial / min(euler.values()))) / MPA
        bending = "1000 * M / (gamma_x * W_x * (1 - 0.8 * N / min(N_Ex, N_Ey)))"
        sheet.step("sigma", f"10 * N / (min(phi_x, phi_y) * A) + {bending}", stress, "MPa", "GB 50017 8.2.4")
    else:
        weak = 2 * shape.weak_inertia / shape.width
        sheet.given("W_y", weak * 1e6, "cm3")
        weak_plastic = sheet.given("gamma_y", 1.2 if compact else 1.0, label="plastic")
        sizes = shape.area, shape.height, shape.flange, shape.section_modulus
        lateral = sheet.given("phi_b", gb50017.lateral_factor(slenderness["y"], *sizes, steel.epsilon))
        moduli = (
            plastic * shape.section_modulus * (1 - 0.8 * axial / euler["x"]),
            lateral * shape.section_modulus,
            weak,
            weak_plastic * weak * (1 - 0.8 * axial / euler["y"]),
        )
        direct = [axial / (phi[axis] * shape.area) for axis in "xy"]
        stress = _h_stress(sheet, direct, moduli, (moment, weight, axial * offset["y"]))
    clause = "8.2.4" if pipe else "8.2.5"
    details = {"axial": axial, "slenderness": max(slenderness.values())}
    yield sheet.check(
        "strut", clause, stress, steel.f / MPA, "MPa", standard=GB50017, reason=reason, details=details
    )
    rules = [
        shall("slenderness", "4.9.14", max(slenderness.values()), "≤", 150, ""),
        should("post_spacing", "4.9.11", strut.vertical, "≤", 20, "m"),
    ]
    yield from detailing(strut.member.name, "4.9.14", [*rules, *plate_rules(shape, steel, gradient)])


def _h_stress(
    sheet: Sheet, direct: list[float], moduli: tuple[float, ...], moments: tuple[float, float, float]
) -> float:
    """The erection eccentricity is put in each plane in turn: 8.2.1-1 and -3, then 8.2.5-1 and -2."""
    upright, weight, sideways = moments
    sheet.step("M_y", "N * e_y", sideways, "kN·m")
    over_x, over_y = "(gamma_x * W_x * (1 - 0.8 * N / N_Ex))", "(gamma_y * W_y * (1 - 0.8 * N / N_Ey))"
    cases = (
        ("x", f"M_x / {over_x}", upright / moduli[0], "8.2.1-1"),
        ("y", "M_x / (phi_b * W_x)", upright / moduli[1], "8.2.1-3"),
        ("x", f"(M_g / {over_x} + M_y / W_y)", weight / moduli[0] + sideways / moduli[2], "8.2.5-1"),
        (
            "y",
            f"(M_g / (phi_b * W_x) + M_y / {over_y})",
            weight / moduli[1] + sideways / moduli[3],
            "8.2.5-2",
        ),
    )
    stresses = []
    for number, (axis, formula, bending, clause) in enumerate(cases, 1):
        formula, stress = f"10 * N / (phi_{axis} * A) + 1000 * {formula}", direct[axis == "y"] + bending
        stresses.append(
            sheet.step(f"sigma_{number}", formula, stress / MPA, "MPa", f"GB 50017 {clause}", f"h_{number}")
        )
    return sheet.step("sigma", "max(sigma_1, sigma_2, sigma_3, sigma_4)", max(stresses), "MPa")
