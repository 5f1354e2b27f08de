"""The rule of JGJ 120-99, 4.1, on that code's pressures, which stop growing below the pit bottom."""

import math

from jikeng.classical.balance import Balanced, Length, filled, resultants, solution, support_moments
from jikeng.classical.blum import about_toe
from jikeng.classical.hinges import hinged_solution, hinges
from jikeng.classical.records import Part, Solution, heading, label, no_solution
from jikeng.classical.site import Site
from jikeng.classical.statics import Statics
from jikeng.ground.strata import soil_below
from jikeng.records import Working, assumption
from jikeng.section.model import Section
from jikeng.section.sequence import deepest_state, support_levels
from jikeng.stability.slips import wall_slip
from jikeng.standards import jgj120_99

SLIP_FACTOR = 1.3
SLIP_LENGTHENING = 1.1


def solve(section: Section) -> Solution:
    """Diagrams come from unfactored pressures, and so end above the toe."""
    notes = [assumption("classical.note.rectangle")]
    if not support_levels(section, deepest_state(section)):
        site = Site(section, share=1.0, by_1999=True)
        wall = about_toe(site)
        toe, part = _by_moments(site, wall)
        return solution("jgj99", site, wall, _length(site, toe, 1.0), [part], {}, notes)
    digs = hinges(section, by_1999=True)
    last, site = digs[-1], digs[-1].site
    if len(site.levels) == 1:
        if last.fixed_toe is None:
            raise site.unbalanced()
        toe, part = _by_moments(site, last.down_to(last.fixed_toe))
        return hinged_solution("jgj99", digs, last.fixed_toe, _length(site, toe, 1.0), [part], notes)
    toe, part = _by_slip_circle(site)
    length = _length(site, toe, SLIP_LENGTHENING)
    drawn_to = min(last.fixed_toe or math.inf, max(site.dig + length.design, last.zero), site.bottom)
    notes.append(assumption("classical.note.slip_circle"))
    return hinged_solution("jgj99", digs, drawn_to, length, [part], notes)


def _by_moments(site: Site, unfactored: Balanced) -> tuple[float, Part]:
    """4.1.1: about the toe, passive pressure and the support match 1.2·γ0 times active pressure."""
    factor = jgj120_99.CANTILEVER.limit(site.section.grade)
    factored = site.active * factor - site.passive
    toe = Statics(factored, site.top, site.bottom, unfactored.forces).moment.first_fall(unfactored.toe)
    if toe is None:
        raise site.unbalanced(factored)
    w = Working()
    w.given("z_t", toe, "m", label("toe"))
    driving, resisting, *tables = resultants(w, unfactored._replace(toe=toe), toe)
    terms = " + ".join(["M_p", *support_moments(w, unfactored.forces, toe)])
    held = sum(force * (toe - level) for level, force in unfactored.forces.items())
    w.given("gamma_0", site.section.gamma_0, "", label("importance"))
    w.step(
        "M_S", "1.2*gamma_0*M_a", factor * driving, "kN·m/m", label("factored"), jgj120_99.CANTILEVER.clause
    )
    w.step("M_R", terms, resisting + held, "kN·m/m", label("holding"), jgj120_99.CANTILEVER.clause)
    return toe, Part(heading("about_toe"), w.steps, filled(*tables))


def _by_slip_circle(site: Site) -> tuple[float, Part]:
    """Appendix A: the first whole centimetre at which every surface under the toe is safe with no support."""
    bare = site.section.but(support=(), stage=()), site.state._replace(supports=(), installed=(), removed=())

    def factor(centimetres: int) -> float:
        slip = wall_slip(*bare, [(0.0, site.dig + centimetres / 100)], method="ordinary")
        return math.inf if slip is None else slip.factor

    # A deeper toe only rules surfaces out, so the factor never falls.
    most = math.floor(100 * (site.bottom - site.dig) + 1e-6)
    fails, passes = 0, min(math.ceil(50 * site.dig), most)
    while (reached := factor(passes)) < SLIP_FACTOR:
        if passes == most:
            raise no_solution("slips", factor=reached, limit=SLIP_FACTOR, bottom=site.bottom)
        fails, passes = passes, min(2 * passes, most)
    while passes - fails > 1:
        middle = (fails + passes) // 2
        if (found := factor(middle)) < SLIP_FACTOR:
            fails = middle
        else:
            passes, reached = middle, found
    w = Working()
    w.given("gamma_k", SLIP_FACTOR, "", label("slip_limit"))
    toe = w.given("z_t", site.dig + passes / 100, "m", label("toe"))
    if math.isfinite(reached):
        w.given("K_s", reached, "", label("slip_factor"))
    return toe, Part(heading("slip"), w.steps)


def _length(site: Site, toe: float, factor: float) -> Length:
    w, section = Working(), site.section
    theoretical = w.given("h_0", toe - site.dig, "m", label("theoretical"))
    ratio = jgj120_99.EMBEDMENT_RATIOS[min(len(site.levels), 2)]
    least = ratio * w.given("h", site.dig, "m", label("dig"))
    bounds = {"h_0" if factor == 1 else f"{factor}*h_0": factor * theoretical, f"{ratio}*h": least}
    head = site.dig - site.state.water_outside
    curtain = section.water is not None and section.water.cutoff_toe is not None
    # 4.1.3 is for a wall that is itself the cut-off, and hangs in sand.
    hanging = all(soil_below(section, site.dig + z).is_permeable for z in (0, max(bounds.values())))
    if head > 0 and hanging and not curtain:
        w.given("gamma_0", section.gamma_0, "", label("importance"))
        w.given("h_w", head, "m", label("head"))
        bounds[jgj120_99.seepage_embedment.printed] = jgj120_99.seepage_embedment(section.gamma_0, head)
    design = w.step("h_d", f"max({', '.join(bounds)})", max(bounds.values()), "m", label("embedment"))
    key = "least_1999" if design == least else "seepage_1999"
    notes = (assumption(f"classical.note.{key}"),) if design > factor * theoretical else ()
    return Length(theoretical, design, Part(heading("length"), w.steps), notes)
