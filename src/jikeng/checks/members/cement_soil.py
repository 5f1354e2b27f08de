"""The cement-soil of an SMW wall, in shear between its H sections (JGJ/T 199 4.2.5)."""

import math
from collections.abc import Iterator

from jikeng.checks.members.demands import (
    MM,
    Demand,
    Member,
)
from jikeng.checks.members.sheet import Sheet, not_made
from jikeng.checks.result import Finding
from jikeng.records import assumption
from jikeng.section.members import CementSoil
from jikeng.section.walls import Smw
from jikeng.staged.results import Analysis
from jikeng.standards import jgjt199
from jikeng.standards.jgj120.basis import design_axial
from jikeng.words import Text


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


def cement_soil_checks(member: Member, wall: Smw, analysis: Analysis) -> Iterator[Finding]:
    """Beside the flanges, and through the overlap of two columns."""
    mix = wall.cement_soil or CementSoil.model_construct()
    shape = wall.section
    pitch = mix.pitch or jgjt199.USUAL_PITCH.get(wall.diameter)
    if pitch is None or shape.height**2 + shape.width**2 >= wall.diameter**2:
        reason = Text("members.no_pitch" if pitch is None else "members.section_too_large")
        yield not_made("cement_soil_shear", jgjt199.LOCAL_SHEAR, member, reason)
        return
    if not (mix.gave("strength") and mix.gave("pitch")):
        yield assumption("members.cement_soil_taken", strength=mix.strength / 1000, pitch=pitch * MM)
    pressure, stage, depth = _greatest_pressure(analysis)
    sheet = Sheet(member, Demand(stage, 0.0, 0.0, 0.0, depth))
    sheet.given("z", depth, "m")
    sheet.given("q_k", pressure, "kPa")
    sheet.apply("q", design_axial, "kPa", N_k="q_k")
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
        stress = sheet.apply(f"tau_{n}", jgjt199.shear_stress, "kPa", f"tau_e{n}", L=f"L_{n}", d_e=f"d_e{n}")
        stresses.append(stress)
    sheet.given("q_u", mix.strength, "kPa")
    limit = sheet.apply("tau", jgjt199.shear_strength, "kPa")
    yield sheet.check("cement_soil_shear", jgjt199.LOCAL_SHEAR, max(stresses), limit, "kPa")
