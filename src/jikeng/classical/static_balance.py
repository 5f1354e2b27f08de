"""Static balance (静力平衡法): force and moment both balance, as the net pressure reverses above the toe.

The reversal is a triangle of height b added to the net pressure, which takes the toe to passive pressure
behind less active in front. In one soil that gives the textbook's equations. In layers the triangle is cut
back wherever the soil could not supply it, so that a strong layer at the toe lends nothing to a weak one.
"""

from typing import NamedTuple

from jikeng.classical.balance import Balanced, filled, resultants, solution, whole_length
from jikeng.classical.blum import about_toe
from jikeng.classical.records import Part, Solution, heading, label, no_solution
from jikeng.classical.site import NOTHING, Site
from jikeng.classical.statics import shortest
from jikeng.ground.diagram import Diagram, Piece
from jikeng.records import Working, assumption
from jikeng.section.model import Section
from jikeng.standards.roots import least_enough


class Reversal(NamedTuple):
    """``added`` is what the soil can supply of the ``triangle``."""

    triangle: Piece
    added: Diagram

    @property
    def is_cut(self) -> bool:
        return self.added.force() < self.triangle.force * (1 - NOTHING)


def solve(section: Section) -> Solution:
    site = Site(section)
    room = site.reversed - site.net.between(site.dig, site.bottom)

    def left_over(toe: float, peak: float) -> float:
        """The moment about the toe once forces balance; positive where the wall falls."""
        reversal = _reversal(site, room, toe, peak)
        return 1.0 if reversal is None else site.unheld.moment.at(toe) - reversal.added.moment(toe)

    start = about_toe(site).toe
    toe = shortest(lambda z: left_over(z, room.above(z)) <= 0, start, site.bottom, room.depths)
    if toe is None:
        raise site.unbalanced()
    peak = limit = room.above(toe)
    if left_over(toe, limit) < -NOTHING:
        # The toe stands on a stronger layer, and needs only part of that strength.
        peak = shortest(lambda each: left_over(toe, each) <= 0, 0.0, limit, ()) or limit
    reversal = _reversal(site, room, toe, peak)
    if reversal is None or left_over(toe, peak) < -NOTHING * (1 + site.unheld.moment.at(site.zeros[0])):
        raise no_solution("no_reversal", toe=start)
    wall = Balanced(site.active + reversal.added, site.passive, toe)
    length = whole_length(site, toe, section.classical.static_balance_factor)
    details = {"reversal_height": toe - reversal.triangle.top, "reversal_pressure": peak}
    notes = [assumption("classical.note.reversal_limited")] if reversal.is_cut else []
    return solution("static_balance", site, wall, length, [_part(site, reversal, limit)], details, notes)


def _reversal(site: Site, room: Diagram, toe: float, peak: float) -> Reversal | None:
    """The one that balances the forces, if there is room for it below the dig."""
    force = -site.unheld.shear.at(toe)
    if force <= 0 or peak <= 0 or (least := 2 * force / peak) > toe - site.dig:
        return None

    def of_height(height: float) -> Reversal:
        triangle, pieces = Piece(toe - height, toe, 0.0, peak), []
        for part in room.between(triangle.top, toe).pieces:
            a, b, p, q = part
            for upper, lower, *_ in Piece(a, b, p - triangle.at(a), q - triangle.at(b)).split_at_zero():
                ends = (max(min(triangle.at(z), part.at(z)), 0.0) for z in (upper, lower))
                pieces.append(Piece(upper, lower, *ends))
        return Reversal(triangle, Diagram(pieces))

    if not (whole := of_height(least)).is_cut:
        return whole
    tallest = toe - site.dig
    height = least_enough(lambda each: of_height(each).added.force() - force, least, tallest)
    if height is not None:
        return of_height(height)
    # Even the tallest triangle falls short. It serves only if that is a matter of rounding.
    cut = of_height(tallest)
    return cut if cut.added.force() > force * (1 - NOTHING) else None


def _part(site: Site, reversal: Reversal, limit: float) -> Part:
    w, (top, toe, _, peak) = Working(), reversal.triangle
    w.given("z_t", toe, "m", label("toe"))
    _, _, *tables = resultants(w, Balanced(site.active, site.passive, toe), toe)
    force = w.step("E_r", "E_pk - E_ak", reversal.added.force(), "kN/m", label("reversal_force"))
    w.step("a_r", "(M_p - M_a)/E_r", -reversal.added.moment(toe) / force, "m", label("reversal_arm"))
    w.step("b", "" if reversal.is_cut else "3*a_r", toe - top, "m", label("reversal_height"))
    w.step("Delta_p", "" if reversal.is_cut else "2*E_r/b", peak, "kPa", label("reversal"))
    w.given("Delta_p_u", limit, "kPa", label("reversal_limit"))
    return Part(heading("both_balance"), w.steps, filled(*tables))
