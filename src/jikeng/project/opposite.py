"""Which part of the outline lies straight across the pit from another."""

import math
from collections.abc import Sequence

import numpy as np

from jikeng.project.outline import Outline, Stretch

# A stretch is tried at places this far apart, in m, unless that would be more than so many.
_STEP = 0.25
_MOST_PLACES = 400


def length_not_facing(outline: Outline, stretches: Sequence[Stretch], others: Sequence[Stretch]) -> float:
    """How much of ``stretches`` has none of the ``others`` opposite."""
    length = 0.0
    for stretch in stretches:
        count = min(math.ceil(stretch.length / _STEP), _MOST_PLACES)
        step = stretch.length / count
        for number in range(count):
            across = _opposite(outline, stretch.start + (number + 0.5) * step)
            if not any((across - other.start) % outline.perimeter <= other.length for other in others):
                length += step
    return length


def _opposite(outline: Outline, chainage: float) -> float:
    """The chainage at which a line square to the wall first meets the outline again."""
    points = np.array(outline.points) - outline.point_at(chainage)
    east, north = outline.outward_at(chainage)
    ahead = points @ (-east, -north)
    aside = points @ (north, -east)
    crossed = np.flatnonzero((aside[:-1] <= 0) != (aside[1:] <= 0))
    share = aside[crossed] / (aside[crossed] - aside[crossed + 1])
    distance = ahead[crossed] + share * (ahead[crossed + 1] - ahead[crossed])
    # The line also crosses the wall that it starts from, and may cross others behind that.
    nearest = np.argmin(np.where(distance > 1e-6, distance, np.inf))
    start, end = outline.chainages[crossed[nearest] : crossed[nearest] + 2]
    return float(start + share[nearest] * (end - start))
