"""Steel members in bending: sheet piles, soldier piles, the H sections of an SMW wall, and walings."""

import math
from collections.abc import Iterator, Sequence

from jikeng.checks.members.demands import GB50017, MM, Demand, Member, Sheet, named
from jikeng.checks.members.detailing import Rule, shall
from jikeng.records import Check
from jikeng.section.shapes import Shape
from jikeng.standards import gb50017
from jikeng.standards.gb50017 import Steel
from jikeng.standards.materials import MPA

# The webs of a U pile are thinner than its flange, the only plate that the tables give.
_SHEET_WEB = 0.6
_PLATES = "GB 50017 3.5.1"


def steel_of(shape: Shape, grade: str) -> Steel:
    return gb50017.steel(grade, max(shape.web, shape.flange))


def plates(shape: Shape, steel: Steel, gradient: float = 2.0) -> list[tuple[str, float, float, float]]:
    """Each plate's name, its width over its thickness, and the limits of classes S3 and S4."""
    if shape.form == "pipe":
        return [("pipe_wall", shape.height / shape.web, *gb50017.pipe_limits(steel.epsilon))]
    if shape.form == "sheet":
        return []
    outstand = (shape.width - shape.web) / (1 if shape.form == "channel" else 2)
    web = shape.height - 2 * shape.flange
    return [
        ("flange", outstand / shape.flange, *gb50017.flange_limits(steel.epsilon)),
        ("web", web / shape.web, *gb50017.web_limits(steel.epsilon, gradient)),
    ]


def plate_rules(shape: Shape, steel: Steel, gradient: float = 2.0) -> list[Rule]:
    """Past class S4 a plate buckles before it yields, and the whole section may not be counted."""
    return [
        shall(name, _PLATES, ratio, "≤", most, "") for name, ratio, _, most in plates(shape, steel, gradient)
    ]


def _first_moments(shape: Shape) -> tuple[float, float, float]:
    """About the axis: of one flange, and of half the section. Then the thickness that the axis cuts."""
    if shape.form == "pipe":
        return 0.0, (shape.height**3 - (shape.height - 2 * shape.web) ** 3) / 12, 2 * shape.web
    flange = shape.width * shape.flange * (shape.height - shape.flange) / 2
    return flange, flange + shape.web * (shape.height / 2 - shape.flange) ** 2 / 2, shape.web


def steel_beam(
    member: Member,
    shape: Shape,
    grade: str,
    demands: Sequence[Demand],
    kind: str = "",
    interlock: float = 1.0,
) -> Iterator[Check]:
    """Elastic bending and shear, with the compression flange held sideways."""
    steel = steel_of(shape, grade)
    sheet = Sheet(member, max(demands, key=lambda demand: abs(demand.moment)))
    moment = sheet.design_moment()
    sheet.given("f", steel.f / MPA, "MPa")
    sheet.given("W", shape.section_modulus * 1e6, "cm3")
    expression = "f * W / 1000"
    if shape.form == "sheet":
        sheet.given("beta_W", interlock)
        expression = f"beta_W * {expression}"
    limit = sheet.step(
        "M_u", expression, interlock * steel.f * shape.section_modulus, "kN·m", "GB 50017 6.1.1"
    )
    yield sheet.check(named(kind, "bending"), "6.1.1", moment, limit, "kN·m", standard=GB50017)

    sheet = Sheet(member, max(demands, key=lambda demand: abs(demand.shear)))
    shear = sheet.design_shear()
    sheet.given("f_v", steel.fv / MPA, "MPa")
    if shape.form == "sheet":
        webs = _SHEET_WEB * shape.flange * shape.height / shape.width
        sheet.given("A_w", webs * 1e4, "cm2")
        limit = sheet.step("V_u", "f_v * A_w / 15", steel.fv * webs / 1.5, "kN", "GB 50017 6.1.3")
    else:
        _, half, cut = _first_moments(shape)
        sheet.given("I", shape.inertia * 1e8, "cm4")
        sheet.given("S", half * 1e6, "cm3")
        sheet.given("t_w", cut * MM, "mm")
        capacity = steel.fv * shape.inertia * cut / half
        limit = sheet.step("V_u", "f_v * I * t_w / (100 * S)", capacity, "kN", "GB 50017 6.1.3")
    yield sheet.check(named(kind, "shear"), "6.1.3", shear, limit, "kN", standard=GB50017)


def edge_stresses(shape: Shape) -> tuple[float, float]:
    """Where web meets flange: σ for a unit moment, and τ for a unit shear."""
    edge, flange = shape.height / 2 - shape.flange, _first_moments(shape)[0]
    return edge / shape.inertia, flange / (shape.inertia * shape.web)


def web_stress(member: Member, shape: Shape, grade: str, demand: Demand, kind: str = "web") -> Check:
    """6.1.5, at the edge of a web, where the moment and the shear act together."""
    steel, sheet, flange = steel_of(shape, grade), Sheet(member, demand), _first_moments(shape)[0]
    per_moment, per_shear = edge_stresses(shape)
    moment, shear, edge = sheet.design_moment(), sheet.design_shear(), shape.height / 2 - shape.flange
    sheet.given("I", shape.inertia * 1e8, "cm4")
    sheet.given("S_1", flange * 1e6, "cm3")
    sheet.given("t_w", shape.web * MM, "mm")
    sheet.given("y_1", edge * MM, "mm")
    sigma = sheet.step("sigma_1", "100 * M * y_1 / I", moment * per_moment / MPA, "MPa")
    tau = shear * per_shear / MPA
    sheet.step("tau_1", "100 * V * S_1 / (I * t_w)", tau, "MPa")
    combined = math.sqrt(sigma**2 + 3 * tau**2)
    sheet.step("sigma_eq", "sqrt(sigma_1**2 + 3 * tau_1**2)", combined, "MPa", "GB 50017 6.1.5")
    sheet.given("f", steel.f / MPA, "MPa")
    limit = sheet.step("f_eq", "1.1 * f", 1.1 * steel.f / MPA, "MPa", "GB 50017 6.1.5")
    return sheet.check(
        f"{kind}_stress", "6.1.5", combined, limit, "MPa", standard=GB50017, title="web_stress"
    )
