"""GB 50010-2010: rectangular sections, and shear. Units are kN, m and kPa; compression is positive."""

import math
from itertools import pairwise
from typing import NamedTuple

from jikeng.standards.materials import MPA, Concrete, Rebar
from jikeng.standards.roots import rising_root

# Table 6.2.15: φ at l0/b = 8, 10 … 50.
_STABILITY = (
    *(1.0, 0.98, 0.95, 0.92, 0.87, 0.81, 0.75, 0.70, 0.65, 0.60, 0.56),
    *(0.52, 0.48, 0.44, 0.40, 0.36, 0.32, 0.29, 0.26, 0.23, 0.21, 0.19),
)
MOST_SLENDER = 50.0
LEAST_FACE_RATIO = 0.002  # 8.5.1
# At this ratio of span to depth, and above it, a beam is no longer deep (appendix G).
SHALLOW = 5.0


def _above_c50(concrete: Concrete) -> float:
    return max(concrete.grade - 50, 0) / 30


def block_strength(concrete: Concrete) -> float:
    """6.2.6: α1·fc."""
    return (1 - 0.06 * _above_c50(concrete)) * concrete.fc


def block_depth(concrete: Concrete) -> float:
    """6.2.6: β1."""
    return 0.8 - 0.06 * _above_c50(concrete)


def balanced_depth(concrete: Concrete, steel: Rebar) -> float:
    """6.2.7-1: ξb, with εcu of 6.2.1-5."""
    crushing = 0.0033 - 0.0003 * _above_c50(concrete)
    return block_depth(concrete) / (1 + steel.fy / (steel.modulus * crushing))


def added_eccentricity(depth: float) -> float:
    """6.2.5: ea."""
    return max(0.02, depth / 30)


def curvature_factor(fc: float, area: float, axial: float) -> float:
    """6.2.4-4: ζc."""
    return min(0.5 * fc * area / axial, 1.0)


def moment_magnifier(eccentricity: float, h0: float, slenderness: float, zeta: float) -> float:
    """6.2.4-3: ηns, for ``eccentricity`` = M2/N + ea and ``slenderness`` = lc/h."""
    return 1 + slenderness**2 * zeta / (1300 * eccentricity / h0)


def stability_factor(slenderness: float) -> float:
    """Table 6.2.15: φ by l0/b, which may not exceed ``MOST_SLENDER``."""
    steps = max(slenderness - 8, 0) / 2
    for index, (first, second) in enumerate(pairwise(_STABILITY)):
        if steps <= index + 1:
            return first + (second - first) * (steps - index)
    raise ValueError("beyond table 6.2.15")


def axial_strength(steel: Rebar) -> float:
    """4.2.3: f′y in axial compression, where the concrete crushes at a strain of 0.002."""
    return min(steel.fy, 400 * MPA)


def slab_depth(concrete: Concrete, steel: Rebar, h0: float, area: float) -> float:
    """6.2.10-2 and -3: x for one metre of a singly reinforced section. Steel beyond ξb adds nothing."""
    return min(steel.fy * area / block_strength(concrete), balanced_depth(concrete, steel) * h0)


def slab_moment(concrete: Concrete, h0: float, x: float) -> float:
    """6.2.10-1."""
    return block_strength(concrete) * x * (h0 - x / 2)


def slab_area(concrete: Concrete, steel: Rebar, h0: float, moment: float) -> float | None:
    """6.2.10 solved for As. None where no area is enough."""
    if moment > slab_moment(concrete, h0, balanced_depth(concrete, steel) * h0):
        return None
    strength = block_strength(concrete)
    return strength * (h0 - math.sqrt(h0**2 - 2 * moment / strength)) / steel.fy


class Symmetric(NamedTuple):
    """A rectangle with the steel ``area`` on each of two faces, its centre ``edge`` in from them."""

    breadth: float
    depth: float
    edge: float
    area: float
    concrete: Concrete
    steel: Rebar

    @property
    def h0(self) -> float:
        return self.depth - self.edge

    def far_stress(self, x: float) -> float:
        """6.2.8-3: σs in the bars far from the load, tension positive."""
        beta, fy = block_depth(self.concrete), self.steel.fy
        stress = fy * (x / self.h0 - beta) / (balanced_depth(self.concrete, self.steel) - beta)
        return max(-fy, min(stress, fy))

    def forces(self, x: float) -> tuple[float, float]:
        """6.2.17: N, and M about the centre. Below x = 2a′ the thrust lies on the near bars (6.2.14)."""
        block, far = min(x, self.depth), self.far_stress(x) * self.area
        thrust, near = block_strength(self.concrete) * self.breadth * block, self.steel.fy * self.area
        arm = self.depth / 2 - self.edge
        return thrust + near - far, thrust * min(arm, (self.depth - block) / 2) + (near + far) * arm

    def zone_under(self, axial: float) -> float:
        """x at failure under this axial force."""
        return rising_root(lambda x: self.forces(x)[0] - axial, 0.0, 1.2 * self.depth)

    def zone_at(self, eccentricity: float) -> float:
        """x at failure under a load at this distance from the centre."""

        def unbalanced(x: float) -> float:
            axial, moment = self.forces(x)
            return axial * eccentricity - moment

        return rising_root(unbalanced, 0.0, 1.2 * self.depth)


def biaxial_capacity(first: float, second: float, squash: float) -> float:
    """6.2.21-3, from the capacities at each eccentricity alone and at none."""
    return 1 / (1 / first + 1 / second - 1 / squash)


def deep_h0(span: float, depth: float, h0: float) -> float:
    """G.0.2: up to a span of twice the depth, h0 is that of a section over a support."""
    return min(0.8 * depth, h0) if span <= 2 * depth else h0


def deep_lever_arm(span: float, depth: float, h0: float) -> float:
    """G.0.2 with x = 0.2·h0."""
    if span < depth:
        return 0.6 * span
    return (0.8 + 0.04 * span / depth) * 0.9 * deep_h0(span, depth, h0)


def shear_ceiling(concrete: Concrete, breadth: float, h0: float, span_ratio: float = SHALLOW) -> float:
    """6.3.1 and G.0.3: the share of fc·b·h0 that no amount of hoops may raise the shear above."""
    thin = min(max(h0 / breadth - 4, 0.0), 2.0) / 2
    return (10 - 3 * thin + span_ratio) / 60 * (1 - 0.2 * _above_c50(concrete))


def concrete_shear(
    concrete: Concrete, breadth: float, h0: float, tension: float = 0.0, span_ratio: float = SHALLOW
) -> float:
    """6.3.4-2, 6.3.14 with λ = 1.5, and G.0.4: the concrete's share."""
    return max(0.7 * (8 - span_ratio) / 3 * concrete.ft * breadth * h0 - 0.2 * tension, 0.0)


def shear_span_ratio(shear_span: float, h0: float, span_ratio: float = SHALLOW) -> float:
    """6.3.4 and G.0.4: λ of a point load, within its bounds."""
    least, most = (0.42 * span_ratio - 0.58, 0.92 * span_ratio - 1.58) if span_ratio < SHALLOW else (1.5, 3.0)
    return 0.25 if span_ratio <= 2 else min(max(shear_span / h0, least), most)


def point_load_shear(concrete: Concrete, breadth: float, h0: float, ratio: float) -> float:
    """6.3.4 and G.0.4-2: the concrete's share where point loads cause the shear. ``ratio`` is λ."""
    return 1.75 / (ratio + 1) * concrete.ft * breadth * h0


def hoop_strength(steel: Rebar) -> float:
    """4.2.3: fyv."""
    return min(steel.fy, 360 * MPA)


def hoop_shear(steel: Rebar, area_per_metre: float, h0: float, span_ratio: float = SHALLOW) -> float:
    """6.3.4-2 and G.0.4: the hoops' share, for Asv/s."""
    return (span_ratio - 2) / 3 * hoop_strength(steel) * area_per_metre * h0


def slab_shear_factor(h0: float) -> float:
    """6.3.3-2: βh."""
    return math.sqrt(math.sqrt(0.8 / min(max(h0, 0.8), 2.0)))


def least_hoops(concrete: Concrete, steel: Rebar, breadth: float, in_tension: bool = False) -> float:
    """9.2.9 and 6.3.14: Asv/s."""
    return (0.36 if in_tension else 0.24) * concrete.ft / hoop_strength(steel) * breadth


def widest_hoop_spacing(depth: float, working: bool) -> float:
    """Table 9.2.9. Hoops are ``working`` where the concrete alone cannot carry the shear."""
    row = sum(depth > limit for limit in (0.3, 0.5, 0.8))
    return ((0.15, 0.2, 0.25, 0.3) if working else (0.2, 0.3, 0.35, 0.4))[row]


def least_tension_ratio(concrete: Concrete, steel: Rebar) -> float:
    """8.5.1, and JGJ 120 B.0.4."""
    return max(LEAST_FACE_RATIO, 0.45 * concrete.ft / steel.fy)


def least_compression_ratio(concrete: Concrete, steel: Rebar) -> float:
    """8.5.1: all the bars of a compression member."""
    ratio = 0.005 if steel.fyk >= 500 * MPA else 0.0055 if steel.fyk >= 400 * MPA else 0.006
    return ratio + (0.001 if concrete.grade >= 60 else 0.0)
