"""A quantity that varies piecewise linearly with depth, and may jump. All its arithmetic is exact."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Depths closer than this are one depth.
HAIR = 1e-9


class Piece(NamedTuple):
    top: float
    bottom: float
    at_top: float
    at_bottom: float

    def at(self, depth: float) -> float:
        return self.at_top + (self.at_bottom - self.at_top) * (depth - self.top) / (self.bottom - self.top)

    @property
    def force(self) -> float:
        return (self.at_top + self.at_bottom) * (self.bottom - self.top) / 2

    def moment(self, about: float) -> float:
        length = self.bottom - self.top
        return self.force * (self.top - about) + (self.at_top + 2 * self.at_bottom) * length**2 / 6

    def split_at_zero(self) -> tuple["Piece", ...]:
        """Itself, or the two parts on either side of its change of sign."""
        if self.at_top * self.at_bottom >= 0:
            return (self,)
        zero = self.top + (self.bottom - self.top) * self.at_top / (self.at_top - self.at_bottom)
        return Piece(self.top, zero, self.at_top, 0.0), Piece(zero, self.bottom, 0.0, self.at_bottom)


class Diagram:
    """Pieces in order of depth that do not overlap. Between and beyond them the value is 0."""

    __slots__ = ("_tops", "pieces")

    def __init__(self, pieces: Iterable[Piece] = ()) -> None:
        self.pieces = tuple(piece for piece in pieces if piece.bottom - piece.top > HAIR)
        self._tops = [piece.top for piece in self.pieces]

    @property
    def depths(self) -> set[float]:
        """Every depth at which the diagram may bend or jump."""
        return {*self._tops, *(piece.bottom for piece in self.pieces)}

    def below(self, depth: float) -> float:
        """The value just below a depth."""
        index = bisect_right(self._tops, depth + HAIR) - 1
        return (
            self.pieces[index].at(depth) if index >= 0 and depth + HAIR < self.pieces[index].bottom else 0.0
        )

    def above(self, depth: float) -> float:
        """The value just above a depth."""
        index = bisect_left(self._tops, depth - HAIR) - 1
        return (
            self.pieces[index].at(depth) if index >= 0 and depth - HAIR < self.pieces[index].bottom else 0.0
        )

    def between(self, top: float, bottom: float) -> "Diagram":
        if self.pieces and top <= self.pieces[0].top and self.pieces[-1].bottom <= bottom:
            return self
        spans = ((piece, max(piece.top, top), min(piece.bottom, bottom)) for piece in self.pieces)
        return Diagram(Piece(a, b, piece.at(a), piece.at(b)) for piece, a, b in spans if b > a)

    def force(self, top: float = -math.inf, bottom: float = math.inf) -> float:
        return sum((piece.force for piece in self.between(top, bottom).pieces), 0.0)

    def moment(self, about: float, top: float = -math.inf, bottom: float = math.inf) -> float:
        """∫ p·(z − about) dz: positive for pressure that acts below ``about``."""
        return sum((piece.moment(about) for piece in self.between(top, bottom).pieces), 0.0)

    def positive_stretches(self) -> Iterator[tuple[float, float]]:
        """The top and bottom of each run of depth over which the value is above 0."""
        run: tuple[float, float] | None = None
        for part in (part for piece in self.pieces for part in piece.split_at_zero()):
            if part.at_top + part.at_bottom > HAIR:
                if run and part.top - run[1] > HAIR:
                    yield run
                    run = None
                run = (run[0] if run else part.top, part.bottom)
        if run:
            yield run

    def at_least(self, floor: "Diagram") -> "Diagram":
        """The greater of the two at every depth."""
        parts = (part for piece in (floor - self).pieces for part in piece.split_at_zero())
        return self + Diagram(part for part in parts if part.at_top + part.at_bottom > 0)

    def at_most(self, ceiling: "Diagram") -> "Diagram":
        """The lesser of the two at every depth."""
        return self - (self - ceiling).at_least(Diagram())

    def __add__(self, other: "Diagram") -> "Diagram":
        if not (self.pieces and other.pieces):
            return self if self.pieces else other
        return Diagram(
            Piece(a, b, self.below(a) + other.below(a), self.above(b) + other.above(b))
            for a, b in pairwise(sorted(self.depths | other.depths))
        )

    def __mul__(self, factor: float) -> "Diagram":
        return Diagram(Piece(a, b, factor * p, factor * q) for a, b, p, q in self.pieces)

    def __sub__(self, other: "Diagram") -> "Diagram":
        return self + other * -1.0

    def __repr__(self) -> str:
        return f"Diagram({list(self.pieces)!r})"


def on_cells(diagrams: Sequence[Diagram], stations: NDArray[np.float64]) -> NDArray[np.float64]:
    """The values at both ends of each cell, as (diagrams, cells, 2). No cell may straddle a bend or jump."""
    # A row of zeros fills each gap between pieces.
    rows, edges = [], []
    for diagram in diagrams:
        reached = -np.inf
        for top, bottom, at_top, at_bottom in diagram.pieces:
            rows += [0.0, 0.0, 0.0, top, at_top, (at_bottom - at_top) / (bottom - top)]
            edges += [reached, max(top, reached), max(top, reached), reached := bottom]
        rows += [0.0, 0.0, 0.0]
        edges += [reached, np.inf]
    first, last = ((stations[:-1] + stations[1:]) / 2).searchsorted(edges).reshape(-1, 2).T
    top, at_top, slope = (
        np.array(rows).reshape(-1, 3).T.repeat(last - first, axis=1).reshape(3, len(diagrams), -1)
    )
    ends = np.empty((*top.shape, 2))
    ends[..., 0] = at_top + slope * (stations[:-1] - top)
    ends[..., 1] = at_top + slope * (stations[1:] - top)
    return ends
