"""Finds what lies near a place, so that a large plan is lettered in linear time."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Generic, TypeVar

from jikeng.report.sketch.shapes import Point

Item = TypeVar("Item")


class Grid(Generic[Item]):
    """Each item is filed in every square that the box round its points touches."""

    def __init__(self, side: float) -> None:
        self._side = side
        self._items: list[Item] = []
        self._squares: defaultdict[tuple[int, int], list[int]] = defaultdict(list)

    def add(self, item: Item, points: Iterable[Point]) -> None:
        for square in self._touched(points):
            self._squares[square].append(len(self._items))
        self._items.append(item)

    def near(self, points: Iterable[Point]) -> list[Item]:
        found = {index for square in self._touched(points) for index in self._squares.get(square, ())}
        return [self._items[index] for index in found]

    def _touched(self, points: Iterable[Point]) -> Iterator[tuple[int, int]]:
        xs, zs = zip(*points, strict=True)
        return product(self._between(min(xs), max(xs)), self._between(min(zs), max(zs)))

    def _between(self, low: float, high: float) -> range:
        return range(math.floor(low / self._side), math.floor(high / self._side) + 1)
