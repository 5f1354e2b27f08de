"""Sheets of standard size, and the place of each view on them. Sizes are in mm, with y downward."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from jikeng.report.sketch.view import Extent, View

# GB/T 50001 3.1.1: the frame is 25 mm from the bound edge, and ``margin`` from the others.
BINDING = 25.0
TITLE_BLOCK = (190.0, 32.0)
# Round each view, inside its viewport.
_PADDING = 3.0
_TALLEST_IN_ROW = 84.0


class Paper(NamedTuple):
    name: str
    width: float
    height: float
    margin: float

    @property
    def frame(self) -> Extent:
        return Extent(BINDING, self.width - self.margin, self.margin, self.height - self.margin)


A3 = Paper("A3", 420, 297, 5)
A2 = Paper("A2", 594, 420, 10)
A1 = Paper("A1", 841, 594, 10)
A0 = Paper("A0", 1189, 841, 10)


def size_of(view: View) -> tuple[float, float]:
    """Of its viewport."""
    left, right, top, bottom = view.extent
    return (right - left) / view.mm + 2 * _PADDING, (bottom - top) / view.mm + 2 * _PADDING


def window_of(view: View, place: Extent) -> Extent:
    """The viewport stands at the foot of its place, so that the titles of a row are level."""
    return place._replace(top=place.bottom - size_of(view)[1])


@dataclass
class Sheet:
    """``alarm`` is the height kept over the title block for a verdict that is not a plain pass."""

    paper: Paper
    alarm: float
    views: list[tuple[View, Extent]] = field(default_factory=list)

    @property
    def _corner(self) -> Extent:
        _, right, _, bottom = self.paper.frame
        return Extent(right - TITLE_BLOCK[0], right, bottom - TITLE_BLOCK[1] - self.alarm, bottom)

    def take(self, view: View, least_height: float = 0.0) -> bool:
        """Gives the view the highest place that is free, if there is one."""
        width, height = size_of(view)
        height = max(height, least_height)
        taken = [place for _, place in self.views]
        frame = self.paper.frame
        for top in sorted({frame.top, *(place.bottom for place in taken)}):
            for left in sorted({frame.left, *(place.right for place in taken)}):
                place = Extent(left, left + width, top, top + height)
                if self._is_free(place, taken):
                    self.views.append((view, place))
                    return True
        return False

    def _is_free(self, place: Extent, taken: Sequence[Extent]) -> bool:
        frame = self.paper.frame
        if place.right > frame.right + 1e-6 or place.bottom > frame.bottom + 1e-6:
            return False
        return not any(_overlap(place, other) for other in (*taken, self._corner))

    def spread(self) -> None:
        """Shares out the spare room, which packing leaves at the right and the foot."""
        for across, down in ((0.7, 0.6), (0.7, 0.3), (0.35, 0.6), (0.7, 0.0), (0.35, 0.3), (0.0, 0.3)):
            places = [self._stretched(place, across, down) for _, place in self.views]
            if all(self._is_free(place, places[:index]) for index, place in enumerate(places)):
                self.views = [(view, place) for (view, _), place in zip(self.views, places, strict=True)]
                return

    def _stretched(self, place: Extent, across: float, down: float) -> Extent:
        frame = self.paper.frame
        right = max(each.right for _, each in self.views)
        bottom = max(each.bottom for _, each in self.views)
        dx = across * (frame.right - right) * (0.3 + (place.left - frame.left) / (right - frame.left))
        dy = down * (frame.bottom - bottom) * (0.3 + (place.top - frame.top) / (bottom - frame.top))
        return Extent(place.left + dx, place.right + dx, place.top + dy, place.bottom + dy)


def _overlap(a: Extent, b: Extent) -> bool:
    across = min(a.right, b.right) - max(a.left, b.left)
    down = min(a.bottom, b.bottom) - max(a.top, b.top)
    return across > 1e-6 and down > 1e-6


def packed(views: Sequence[View], paper: Paper, alarm: float) -> list[Sheet]:
    """As many sheets as the views need. A view too large for the paper gets a larger sheet."""
    sheets: list[Sheet] = []
    # Small details get places of one height, so that they stand in rows.
    heights = [size_of(view)[1] for view in views if view.to_scale]
    row = max((height for height in heights if height <= _TALLEST_IN_ROW), default=0.0)
    for view in views:
        if any(sheet.take(view, row if view.to_scale else 0.0) for sheet in sheets):
            continue
        larger = (Sheet(size, alarm) for size in (A3, A2, A1, A0) if size.width >= paper.width)
        sheets.append(next(sheet for sheet in larger if sheet.take(view, row if view.to_scale else 0.0)))
    return sheets
