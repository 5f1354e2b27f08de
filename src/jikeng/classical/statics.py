"""Shear and moment as exact piecewise polynomials, so that no root is missed or taken out of turn."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from jikeng.beam.mesh import Array
from jikeng.classical.records import Curves
from jikeng.ground.diagram import HAIR, Diagram
from jikeng.standards.roots import root_between

# A diagram is drawn through at least this many points.
POINTS = 200


class Span(NamedTuple):
    """A polynomial in the distance below ``top``, with its constant term first."""

    top: float
    bottom: float
    terms: tuple[float, ...]

    def at(self, depth: float) -> float:
        value, below = 0.0, depth - self.top
        for term in reversed(self.terms):
            value = value * below + term
        return value

    def turns(self) -> list[float]:
        """Both ends, and the depths between them at which the curve turns. It is monotonic in between."""
        if len(self.terms) < 3:
            return [self.top, self.bottom]
        slope = Span(self.top, self.bottom, tuple(n * term for n, term in enumerate(self.terms))[1:])
        inner = [slope.root(a, b) for a, b in pairwise(slope.turns()) if slope.at(a) * slope.at(b) < 0]
        return [self.top, *inner, self.bottom]

    def root(self, upper: float, lower: float) -> float:
        """Between two depths at which the signs differ."""
        return root_between(self.at, upper, lower)


class Curve:
    def __init__(self, spans: Iterable[Span]) -> None:
        self.spans = tuple(spans)
        self._tops = [span.top for span in self.spans]

    @classmethod
    def of(cls, diagram: Diagram, top: float, bottom: float, cuts: Iterable[float] = ()) -> "Curve":
        edges = [top, *sorted(z for z in {*diagram.depths, *cuts} if top < z < bottom), bottom]
        ends = ((a, b, diagram.below(a), diagram.above(b)) for a, b in pairwise(edges) if b - a > 3 * HAIR)
        return cls(Span(a, b, (upper, (lower - upper) / (b - a))) for a, b, upper, lower in ends)

    def at(self, depth: float) -> float:
        """Just below the depth, where the curve jumps."""
        return self.spans[max(bisect_right(self._tops, depth) - 1, 0)].at(depth)

    def integral(self, drops: Mapping[float, float] = {}) -> "Curve":
        """From the top down. It falls by each of ``drops``, whose depths must be among the cuts."""
        spans, value, waiting = [], 0.0, sorted(drops, reverse=True)
        for top, bottom, terms in self.spans:
            while waiting and waiting[-1] <= top:
                value -= drops[waiting.pop()]
            spans.append(Span(top, bottom, (value, *(term / n for n, term in enumerate(terms, 1)))))
            value = spans[-1].at(bottom)
        return Curve(spans)

    def times_arm(self, about: float) -> "Curve":
        """Multiplied by the distance below a depth."""
        return Curve(
            Span(top, end, tuple((top - about) * a + b for a, b in zip((*t, 0.0), (0.0, *t), strict=True)))
            for top, end, t in self.spans
        )

    def first_fall(self, below: float) -> float | None:
        """The first depth under ``below`` at which the curve comes down to 0 from above."""
        for span in self.spans:
            if span.bottom > below:
                depths = [max(span.top, below), *(z for z in span.turns()[1:] if z > below)]
                for upper, lower in pairwise(depths):
                    if span.at(upper) > 0 >= span.at(lower):
                        return span.root(upper, lower)
        return None

    def peak(self) -> tuple[float, float]:
        """The depth and value of the greatest magnitude."""
        return max(((z, span.at(z)) for span in self.spans for z in span.turns()), key=lambda p: abs(p[1]))

    def sampled(self) -> tuple[Array, Array]:
        """Depths and values, with both ends of every span. Curves with the same spans share their depths."""
        tops, bottoms = np.array([span[:2] for span in self.spans]).T
        lengths = bottoms - tops
        steps = np.ceil(POINTS * lengths / lengths.sum()).astype(int)
        which = np.repeat(np.arange(len(steps)), steps + 1)
        share = (np.arange(len(which)) - which.searchsorted(which)) / steps[which]
        below, values = share * lengths[which], np.zeros(len(which))
        for terms in np.array([span.terms for span in self.spans]).T[::-1]:
            values = values * below + terms[which]
        return np.where(share == 1, bottoms[which], tops[which] + below), values


class Statics:
    """A wall under a net ``load``, and held by ``forces`` at their depths.

    ``moment`` at a depth is also the unbalanced moment about the toe of a wall that ends there.
    """

    def __init__(self, load: Diagram, top: float, bottom: float, forces: Mapping[float, float] = {}) -> None:
        self.pressure = Curve.of(load, top, bottom, forces)
        self.shear = self.pressure.integral(forces)
        self.moment = self.shear.integral()

    def curves(self) -> Curves:
        return Curves(*self.pressure.sampled(), self.shear.sampled()[1], self.moment.sampled()[1])


def shortest(
    stands: Callable[[float], bool], top: float, bottom: float, boundaries: Iterable[float]
) -> float | None:
    """The first toe, or other size, at which a wall ``stands``. It is known not to at ``top``.

    Every boundary is tried, because the last chance in a strong layer is at its foot.
    """
    grid: Sequence[float] = (top + (bottom - top) * np.linspace(0, 1, 101) ** 2).tolist()
    for upper, lower in pairwise(sorted({*grid, *(z for z in boundaries if top < z < bottom)})):
        if stands(lower):
            while lower - upper > 1e-11 * lower:
                middle = (upper + lower) / 2
                upper, lower = (upper, middle) if stands(middle) else (middle, lower)
            return lower
    return None
