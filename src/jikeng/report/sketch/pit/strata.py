"""Joins the strata of two boreholes, as a geological section does by hand.

A stratum that only one of them has pinches out half way. Nothing is drawn below the ends of the holes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple


class Log(NamedTuple):
    """``beds`` are each a stratum's place in the site report, and its thickness, from the top down."""

    mouth: float
    beds: tuple[tuple[int, float], ...]

    @property
    def end(self) -> float:
        return self.mouth - sum(thickness for _, thickness in self.beds)


class Bed(NamedTuple):
    """The levels of its top and foot at the first borehole, half way, and at the second."""

    stratum: int
    tops: tuple[float, float, float]
    feet: tuple[float, float, float]


@dataclass
class _Row:
    """A bed's thickness in each of the two boreholes."""

    stratum: int
    thickness: list[float]

    @property
    def is_shared(self) -> bool:
        return all(self.thickness)


def joined(first: Log, second: Log) -> list[Bed]:
    """From the top down. The caller cuts them off at the line between the ends of the two holes."""
    rows = list(_aligned(_merged(first), _merged(second)))
    for side in (0, 1):
        _share_round_lenses(rows, side)
    left, right = (
        list(accumulate((-row.thickness[side] for row in rows), initial=log.mouth))
        for side, log in enumerate((first, second))
    )
    shared = [index for index, row in enumerate(rows) if row.is_shared]
    deep = len(rows)
    if shared and len({row.thickness[0] > 0 for row in rows[shared[-1] + 1 :]}) == 1:
        # One hole ends in a stratum that the other passes through. What lies below is unknown, not absent.
        deep = shared[-1] + 1
        short, long = (right, left) if rows[deep].thickness[0] else (left, right)
        short[deep:] = [min(pair) for pair in zip(short[deep:], long[deep:], strict=True)]
    middle = [(one + other) / 2 for one, other in zip(left, right, strict=True)]
    for start, end in _unshared_runs(rows[:deep]):
        tip = (middle[start] + middle[end]) / 2
        if start == 0:
            tip = middle[start]
        elif end == len(rows):
            tip = middle[end]
        middle[start : end + 1] = [tip] * (end + 1 - start)
    levels = list(zip(left, middle, right, strict=True))
    return [Bed(row.stratum, levels[index], levels[index + 1]) for index, row in enumerate(rows)]


def _merged(log: Log) -> list[tuple[int, float]]:
    """A log may list one stratum twice running."""
    beds: list[tuple[int, float]] = []
    for stratum, thickness in log.beds:
        if beds and beds[-1][0] == stratum:
            thickness += beds.pop()[1]
        beds.append((stratum, thickness))
    return beds


def _aligned(first: Sequence[tuple[int, float]], second: Sequence[tuple[int, float]]) -> Iterator[_Row]:
    """Pairs the beds in their order, so that the greatest thickness is joined."""
    best = [[0.0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in reversed(range(len(first))):
        for j in reversed(range(len(second))):
            best[i][j] = max(best[i + 1][j], best[i][j + 1])
            if first[i][0] == second[j][0]:
                best[i][j] = max(best[i][j], best[i + 1][j + 1] + min(first[i][1], second[j][1]))
    i = 0
    j = 0
    while i < len(first) and j < len(second):
        (stratum, one), (other_stratum, other) = first[i], second[j]
        if stratum == other_stratum and best[i][j] == best[i + 1][j + 1] + min(one, other):
            yield _Row(stratum, [one, other])
            i += 1
            j += 1
        elif best[i][j] == best[i + 1][j]:
            yield _Row(stratum, [one, 0.0])
            i += 1
        else:
            yield _Row(other_stratum, [0.0, other])
            j += 1
    yield from (_Row(stratum, [thickness, 0.0]) for stratum, thickness in first[i:])
    yield from (_Row(stratum, [0.0, thickness]) for stratum, thickness in second[j:])


def _share_round_lenses(rows: list[_Row], side: int) -> None:
    """Where a lens parts a stratum in the other hole, both parts join the one bed in this hole."""
    for host in [index for index, row in enumerate(rows) if row.is_shared]:
        start = host
        end = host + 1
        while start > 0 and not rows[start - 1].thickness[side]:
            start -= 1
        while end < len(rows) and not rows[end].thickness[side]:
            end += 1
        parts = [row for row in rows[start:end] if row.stratum == rows[host].stratum]
        scale = rows[host].thickness[side] / sum(row.thickness[1 - side] for row in parts)
        for row in parts:
            row.thickness[side] = scale * row.thickness[1 - side]


def _unshared_runs(rows: Sequence[_Row]) -> Iterator[tuple[int, int]]:
    start = 0
    for index, row in enumerate(rows):
        if row.is_shared:
            if index > start:
                yield start, index
            start = index + 1
    if len(rows) > start:
        yield start, len(rows)
