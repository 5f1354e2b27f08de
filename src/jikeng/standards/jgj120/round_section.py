"""Round concrete sections: JGJ 120-2012 appendix B, and GB 50010 E.0.4 and 6.2.25 with an axial force.

Units are kN, m and kPa; compression is positive. α is the compression zone's central angle over 2π.
The printed lines are in mm and MPa, with θ = πα in degrees.
"""

from math import acos, cos, pi, sin
from typing import NamedTuple

from jikeng.records import Printed, formula
from jikeng.standards.gb50010.round_section import with_compression, with_tension
from jikeng.standards.gb50010.strengths import balanced_depth, block_strength
from jikeng.standards.jgj120 import clause
from jikeng.standards.materials import Concrete, Rebar
from jikeng.standards.roots import least_enough, root_between

SHEAR = clause("4.3.2")
EVEN_BARS = clause("B.0.1")
GROUPED_BARS = clause("B.0.2")
BALANCED_GROUPS = clause("B.0.2-3", "reconstructed")
SMALL_ZONE = clause("B.0.3", "reconstructed")

_CONCRETE = "2 / 3 * f_c * A * r * sin(theta)**3 / pi"
_RING = "f_y * A_s * r_s * (sin(theta) + sin(180 * alpha_t)) / pi"
_FAR_ARM = "r_s * sin(180 * alpha_s) / (pi * alpha_s)"
_NEAR = "f_y * A_sr_prime * r_s * sin(180 * alpha_s_prime) / (pi * alpha_s_prime)"

# Each is worked out by the method of RoundSection that is named beside it.
THRUST = Printed(EVEN_BARS, "f_c * A * (alpha - sin(2 * theta) / (2 * pi)) / 1000")  # thrust
PULL = Printed(EVEN_BARS, "(alpha_t - alpha) * f_y * A_s / 1000")  # pull
EVEN_MOMENT = Printed(EVEN_BARS, f"({_CONCRETE} + {_RING}) / 10**6")  # moment
GROUPED_MOMENT = Printed(
    GROUPED_BARS, f"({_CONCRETE} + f_y * A_sr * {_FAR_ARM} + {_NEAR}) / 10**6"
)  # grouped
SMALL_ZONE_MOMENT = Printed(SMALL_ZONE, f"f_y * A_sr * (0.78 * r + {_FAR_ARM}) / 10**6")  # grouped

# B.0.2-4: in a smaller zone the compression bars cannot be relied on to yield.
LEAST_ALPHA = 1 / 3.5


TENSION_SHARE = Printed(EVEN_BARS, "max(1.25 - 2 * alpha, 0)")


def tension_share(alpha: float) -> float:
    """αt of B.0.1-3: the share of the bars that is in tension (受拉钢筋面积比)."""
    return max(1.25 - 2 * alpha, 0.0)


def _centroid(share: float) -> float:
    """The distance of an arc's centroid from the centre, over its radius."""
    return sin(pi * share) / (pi * share)


class Grouped(NamedTuple):
    """The state of B.0.2 at failure, with the steel that counts on each side."""

    alpha: float
    tension_area: float
    compression_area: float
    compression_share: float
    moment: float


class RoundSection(NamedTuple):
    radius: float
    bar_radius: float
    concrete: Concrete
    steel: Rebar

    @property
    def area(self) -> float:
        return pi * self.radius**2

    def thrust(self, alpha: float) -> float:
        """The concrete's term of B.0.1-2 (受压区混凝土合力), kN."""
        return block_strength(self.concrete) * self.area * (alpha - sin(2 * pi * alpha) / (2 * pi))

    def thrust_moment(self, alpha: float) -> float:
        """The concrete's term of B.0.1-1."""
        force = block_strength(self.concrete) * self.area
        return 2 / 3 * force * self.radius * sin(pi * alpha) ** 3 / pi

    def pull(self, bars: float, alpha: float) -> float:
        """The net tension in evenly spread bars (纵筋合力), kN."""
        return (tension_share(alpha) - alpha) * self.steel.fy * bars

    def alpha(self, bars: float, axial: float = 0.0) -> float:
        """α of B.0.1-2 and E.0.4-1, for the area ``bars`` spread evenly. ``axial`` is not a tension."""

        def unbalanced(alpha: float) -> float:
            return self.thrust(alpha) - self.pull(bars, alpha) - axial

        if unbalanced(1.0) <= 0:
            # The force alone crushes the section. The whole of it is compressed, and no moment is left.
            return 1.0
        return root_between(unbalanced, 0.0, 1.0)

    def moment(self, bars: float, alpha: float) -> float:
        """Mu (受弯承载力设计值) of B.0.1-1 and E.0.4-2, kN·m."""
        spread = (sin(pi * alpha) + sin(pi * tension_share(alpha))) / pi
        return max(self.thrust_moment(alpha) + self.steel.fy * bars * self.bar_radius * spread, 0.0)

    def demand_and_capacity(self, bars: float, axial: float, moment: float) -> tuple[float, float]:
        """The two sides of E.0.4-2 in compression, and of 6.2.25-1 rearranged as M + N·Mu/Nu0 ≤ Mu."""
        capacity = self.moment(bars, self.alpha(bars, max(axial, 0.0)))
        if axial >= 0:
            return with_compression(moment, axial, self.radius), capacity
        return with_tension(moment, -axial, capacity, self.steel.fy * bars), capacity

    def required_area(self, axial: float, moment: float) -> float | None:
        """The least area of evenly spread bars. None where a fifth of the section would not be enough."""

        def margin(bars: float) -> float:
            demand, capacity = self.demand_and_capacity(bars, axial, moment)
            return capacity - demand

        return least_enough(margin, 1e-9, self.area / 5)

    def grouped(self, tension: float, compression: float, share: float) -> Grouped:
        """B.0.2 and B.0.3, for two opposite groups that each stand for the arc 2π·``share``.

        Compression bars outside the code's α′s ≤ 0.5α are left out, and so is tension steel beyond B.0.2-3.
        """
        fy, rs = self.steel.fy, self.bar_radius

        def held(alpha: float) -> float:
            return self.thrust(alpha) / fy + compression * min(0.5 * alpha / share, 1.0)

        reach = 1 + rs / self.radius * cos(pi * share)
        balanced = acos(1 - reach * balanced_depth(self.concrete, self.steel)) / pi
        if tension >= held(balanced):
            # The concrete would crush first, so the rest of the tension steel is not counted.
            alpha = balanced
            tension = held(balanced)
        else:
            alpha = root_between(lambda a: held(a) - tension, 0.0, balanced)
        inside = min(0.5 * alpha, share)
        if alpha < LEAST_ALPHA:
            return Grouped(
                alpha, tension, 0.0, 0.0, fy * tension * (0.78 * self.radius + rs * _centroid(share))
            )
        compression *= inside / share
        steel = fy * rs * (tension * _centroid(share) + compression * _centroid(inside))
        return Grouped(alpha, tension, compression, inside, self.thrust_moment(alpha) + steel)


@formula(SHEAR, "1.76 * r")
def shear_breadth(r: float) -> float:
    """b (截面宽度) of the rectangle that stands for a round pile in shear, in the unit of the radius r."""
    return 1.76 * r


@formula(SHEAR, "1.6 * r")
def shear_depth(r: float) -> float:
    """h0 (截面有效高度) of that rectangle, in the unit of r."""
    return 1.6 * r
