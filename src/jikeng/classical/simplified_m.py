"""The simplified m-method: the load above the pit bottom, on one support and a laterally loaded pile.

Huang Qiang's β factors make up for the pressure left out. The diagrams are those before the factors.
"""

from collections.abc import Iterator

import numpy as np

from jikeng.classical.lateral_pile import LateralPile
from jikeng.classical.records import Curves, Part, Solution, heading, label, no_solution
from jikeng.classical.site import NOTHING, Site
from jikeng.classical.sprung import Spring, length_of, springs_of
from jikeng.classical.statics import Statics
from jikeng.errors import NoEquilibrium
from jikeng.ground.strata import weighted
from jikeng.records import Note, Working, assumption, warning
from jikeng.section.model import Section
from jikeng.section.rules import faults_by, soil_has_stiffness
from jikeng.section.wall_base import BeamWall
from jikeng.staged.code_model import analyse_linear
from jikeng.staged.results import StageResult
from jikeng.staged.subgrade import modulus_of
from jikeng.standards.registry import SUPERSEDED


def solve(section: Section) -> Solution:
    site = Site(section)
    (level,), dig = site.levels, site.dig
    springs = springs_of(site, site.supports_at(level))
    site.require_push(dig)
    theoretical, toe, length_note = length_of(site)
    section = section.but(wall=section.wall.but(toe=toe))
    if faults_by([soil_has_stiffness], section):
        raise no_solution("no_modulus")
    pile, buried = _buried(site, toe)
    force, by_forces = _force_method(site, pile, springs)
    above = Statics(site.net, site.top, dig, {level: force})
    curves = _curves(above, pile, dig, toe)
    assert curves.displacement is not None
    moment = max(abs(above.moment.peak()[1]), float(np.abs(curves.moment).max()))

    w, full = Working(), _full_form(section, site, springs)
    beta_m, beta_t = _betas(w, site, toe)
    w.given("M_1", moment, "kN·m/m", label("plain_moment"))
    w.given("T_1", force, "kN/m", label("plain_force"))
    w.step("M_max", "beta_M*M_1", beta_m * moment, "kN·m/m", label("peak"))
    w.step("T", "beta_T*T_1", beta_t * force, "kN/m", label("support", depth=level))
    details = {"alpha": pile.alpha, "beta_moment": beta_m, "beta_support": beta_t}
    if full is not None:
        w.given("M_f", full.max_moment, "kN·m/m", label("full_moment"))
        held = w.given("T_f", sum(f.horizontal for f in full.supports.values()), "kN/m", label("full_force"))
        details["true_moment_ratio"] = w.step("r_M", "M_f/M_1", full.max_moment / moment, "", label("true_m"))
        details["true_support_ratio"] = w.step("r_T", "T_f/T_1", held / force, "", label("true_t"))
    notes = [length_note, assumption("classical.note.one_step"), *_beta_notes(details)]
    notes.append(assumption("classical.note.equivalent_m", depth=_deciding_depth(site, toe)))
    return Solution(
        "simplified_m",
        theoretical_embedment=theoretical,
        embedment=toe - dig,
        toe=toe,
        max_moment=beta_m * moment,
        max_shear=float(np.abs(curves.shear).max()),
        max_displacement=float(np.abs(curves.displacement).max()),
        supports=site.by_name({level: beta_t * force}),
        curves=curves,
        parts=(buried, by_forces, Part(heading("beta"), w.steps)),
        notes=tuple(notes),
        details=details,
    )


def _deciding_depth(site: Site, toe: float) -> float:
    """The depth below the pit bottom whose soil decides how a pile moves: 2(d + 1), as in bridge practice."""
    return min(2 * (site.section.wall.breadth + 1), toe - site.dig)


def _buried(site: Site, toe: float) -> tuple[LateralPile, Part]:
    w, wall = Working(), site.section.wall
    assert isinstance(wall, BeamWall)
    reach = w.given("h_m", _deciding_depth(site, toe), "m", label("deciding_depth"))
    modulus = modulus_of(site.pressures.front, site.dig, site.section.analysis.vb)
    area = w.given("A_k", modulus.force(bottom=site.dig + reach), "kN/m2", label("modulus_area"))
    m = w.step("m", "2*A_k/h_m**2", 2 * area / reach**2, "kN/m4", label("equivalent_m"))
    share = w.given("b_0", wall.reaction_width / wall.load_width, "m/m", label("reaction_width"))
    pile = LateralPile(m * share, w.given("EI", wall.ei_per_metre, "kN·m2/m", label("ei")), toe - site.dig)
    w.step("alpha", "(m*b_0/EI)**(1/5)", pile.alpha, "1/m", label("alpha"))
    length = w.given("t", toe - site.dig, "m", label("embedment"))
    w.step("t_r", "alpha*t", pile.alpha * length, "", label("reduced_length"))
    forms = (("HH", "alpha**3", "m2/kN"), ("MH", "alpha**2", "m/kN"), ("MM", "alpha", "1/kN"))
    for (name, power, unit), number, value in zip(forms, pile.coefficients, pile.flexibility, strict=True):
        w.given(f"C_{name}", number, "", label("series"))
        w.step(f"delta_{name}", f"C_{name}/({power}*EI)", value, unit, label(f"delta_{name}"))
    return pile, Part(heading("buried"), w.steps)


def _force_method(site: Site, pile: LateralPile, springs: list[Spring]) -> tuple[float, Part]:
    w, dig, level = Working(), site.dig, site.levels[0]
    names, units = ("HH", "MH", "MM"), ("m2/kN", "m/kN", "1/kN")
    hh, mh, mm = (
        w.given(f"delta_{name}", value, unit, label(f"delta_{name}"))
        for name, value, unit in zip(names, pile.flexibility, units, strict=True)
    )
    w.given("EI", pile.ei, "kN·m2/m", label("ei"))
    loaded = Statics(site.net, site.top, dig)
    shear = w.given("Q_0", loaded.shear.at(dig), "kN/m", label("shear_at_dig"))
    moment = w.given("M_0", loaded.moment.at(dig), "kN·m/m", label("moment_at_dig"))
    y = w.step("y_0", "Q_0*delta_HH + M_0*delta_MH", shear * hh + moment * mh, "m", label("moves_at_dig"))
    turn = w.step("theta_0", "Q_0*delta_MH + M_0*delta_MM", shear * mh + moment * mm, "rad", label("turns"))
    arm = w.given("h_T", dig - level, "m", label("height"))
    slope = loaded.moment.integral()
    bent = slope.integral()
    own = w.given("f", (bent.at(level) - bent.at(dig) + slope.at(dig) * arm) / pile.ei, "m", label("bends"))
    free = w.step("Delta_1P", "y_0 + theta_0*h_T + f", y + turn * arm + own, "m", label("free_movement"))
    unit = hh + 2 * mh * arm + mm * arm**2 + arm**3 / (3 * pile.ei)
    formula = "delta_HH + 2*delta_MH*h_T + delta_MM*h_T**2 + h_T**3/(3*EI)"
    w.step("delta_11", formula, unit, "m2/kN", label("unit_movement"))
    k = w.given("k_T", sum(spring.stiffness for spring in springs), "kN/m/m", label("support_stiffness"))
    gap = "Delta_1P"
    if preload := sum(spring.preload for spring in springs):
        w.given("T_0", preload, "kN/m", label("preload"))
        gap = "(Delta_1P + T_0/k_T)"
    force = (free + preload / k) / (unit + 1 / k)
    if force < NOTHING:
        raise no_solution("pulls", depth=level)
    w.step("T_1", f"{gap}/(delta_11 + 1/k_T)", force, "kN/m", label("plain_force"))
    return force, Part(heading("force_method"), w.steps)


def _curves(above: Statics, pile: LateralPile, dig: float, toe: float) -> Curves:
    upper, below = above.curves(), np.linspace(0, toe - dig, 401)
    shear, moment = above.shear.at(dig), above.moment.at(dig)
    moved, shears, moments = pile.response(shear, moment, below)
    _, mh, mm = pile.flexibility
    slope, height = above.moment.integral(), dig - upper.depth
    bent = slope.integral()
    own = (bent.sampled()[1] - bent.at(dig) + slope.at(dig) * height) / pile.ei
    upper = upper._replace(displacement=moved[0] + (shear * mh + moment * mm) * height + own)
    lower = dig + below, -pile.m * below * moved, shears, moments, moved
    return Curves(*np.concatenate([np.array(upper), lower], axis=1))


def _betas(w: Working, site: Site, toe: float) -> tuple[float, float]:
    """[unconfirmed] Never below 1: the pressure that they stand for only adds."""
    phi = w.given("phi", weighted(site.section, site.top, toe, lambda s: s.phi), "°", label("mean_phi"))
    h = w.given("H", site.dig, "m", label("dig"))
    q = w.given("q", site.section.uniform_load, "kPa", label("surcharge"))
    on_moment = max(1 + (13.5 - 0.3 * phi) / (10 * h) + 0.005 * q, 1.0)
    on_force = max(1 + (13.5 - 0.27 * phi) / (10 * h), 1.0)
    return (
        w.step("beta_M", "max(1 + (13.5 - 0.3*phi)/(10*H) + 0.005*q, 1)", on_moment, "", label("beta_m")),
        w.step("beta_T", "max(1 + (13.5 - 0.27*phi)/(10*H), 1)", on_force, "", label("beta_t")),
    )


def _full_form(section: Section, site: Site, springs: list[Spring]) -> StageResult | None:
    """The same wall by the 1999 code's appendix B: every layer's own m, and the load below the dig."""
    supports = tuple(support.but(stiffness_per_metre=k) for support, k, _ in springs)
    state = site.state._replace(supports=tuple(each.name for each in supports), installed=(), removed=())
    try:
        whole = section.but(code=SUPERSEDED, support=supports)
        return analyse_linear(whole, [state], section.analysis.vb).stages[0]
    except NoEquilibrium:
        return None


def _beta_notes(details: dict[str, float]) -> Iterator[Note]:
    moment, support = details["beta_moment"], details["beta_support"]
    yield warning("classical.note.betas", moment=moment, support=support)
    if "true_moment_ratio" in details:
        true_m, true_t = details["true_moment_ratio"], details["true_support_ratio"]
        short = true_m > moment or true_t > support
        key = f"classical.note.{'betas_short' if short else 'true_ratios'}"
        yield (warning if short else assumption)(key, moment=true_m, support=true_t)
