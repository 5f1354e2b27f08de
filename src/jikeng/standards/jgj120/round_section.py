"""Round concrete sections: JGJ 120-2012 appendix B, and GB 50010 E.0.4 and 6.2.25 with an axial force.

Units are kN, m and kPa; compression is positive. α is the compression zone's central angle over 2π.
"""

from math import acos, cos, pi, sin
from typing import NamedTuple

from jikeng.standards import gb50010
from jikeng.standards.materials import Concrete, Rebar
from jikeng.standards.roots import rising_root

# B.0.2-4: in a smaller zone the compression bars cannot be relied on to yield.
LEAST_ALPHA = 1 / 3.5


def tension_share(alpha: float) -> float:
    """B.0.1-3: αt."""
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
        """The concrete's term of B.0.1-2."""
        return gb50010.block_strength(self.concrete) * self.area * (alpha - sin(2 * pi * alpha) / (2 * pi))

    def thrust_moment(self, alpha: float) -> float:
        """The concrete's term of B.0.1-1."""
        force = gb50010.block_strength(self.concrete) * self.area
        return 2 / 3 * force * self.radius * sin(pi * alpha) ** 3 / pi

    def alpha(self, bars: float, axial: float = 0.0) -> float:
        """B.0.1-2 and E.0.4-1, for the area ``bars`` spread evenly."""
        steel = self.steel.fy * bars
        return rising_root(lambda a: self.thrust(a) + (a - tension_share(a)) * steel - axial, 0.0, 1.0)

    def moment(self, bars: float, alpha: float) -> float:
        """B.0.1-1 and E.0.4-2."""
        spread = (sin(pi * alpha) + sin(pi * tension_share(alpha))) / pi
        return max(self.thrust_moment(alpha) + self.steel.fy * bars * self.bar_radius * spread, 0.0)

    def demand_and_capacity(self, bars: float, axial: float, moment: float) -> tuple[float, float]:
        """The two sides of E.0.4-2 in compression, and of 6.2.25-1 rearranged as M + N·Mu/Nu0 ≤ Mu."""
        capacity = self.moment(bars, self.alpha(bars, max(axial, 0.0)))
        if axial >= 0:
            return moment + axial * gb50010.added_eccentricity(2 * self.radius), capacity
        return moment - axial * capacity / (self.steel.fy * bars), capacity

    def required_area(self, axial: float, moment: float) -> float | None:
        """The least area of evenly spread bars. None where a fifth of the section would not be enough."""

        def margin(bars: float) -> float:
            demand, capacity = self.demand_and_capacity(bars, axial, moment)
            return capacity - demand

        most = self.area / 5
        return None if margin(most) < 0 else rising_root(margin, 1e-9, most)

    def grouped(self, tension: float, compression: float, share: float) -> Grouped:
        """B.0.2 and B.0.3, for two opposite groups that each stand for the arc 2π·``share``.

        Compression bars outside the code's α′s ≤ 0.5α are left out, and so is tension steel beyond B.0.2-3.
        """
        fy, rs = self.steel.fy, self.bar_radius

        def held(alpha: float) -> float:
            return self.thrust(alpha) / fy + compression * min(0.5 * alpha / share, 1.0)

        reach = 1 + rs / self.radius * cos(pi * share)
        balanced = acos(1 - reach * gb50010.balanced_depth(self.concrete, self.steel)) / pi
        alpha = rising_root(lambda a: held(a) - tension, 0.0, balanced)
        tension, inside = min(tension, held(balanced)), min(0.5 * alpha, share)
        if alpha < LEAST_ALPHA:
            return Grouped(
                alpha, tension, 0.0, 0.0, fy * tension * (0.78 * self.radius + rs * _centroid(share))
            )
        compression *= inside / share
        steel = fy * rs * (tension * _centroid(share) + compression * _centroid(inside))
        return Grouped(alpha, tension, compression, inside, self.thrust_moment(alpha) + steel)


def shear_rectangle(radius: float) -> tuple[float, float]:
    """4.3.2: the breadth and effective depth of the rectangle that stands for a round pile in shear."""
    return 1.76 * radius, 1.6 * radius
