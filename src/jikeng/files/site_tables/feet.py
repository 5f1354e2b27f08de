"""Works out the depth of each layer's foot. Where a log says it twice, the two must agree."""

from itertools import pairwise
from typing import NamedTuple

from jikeng.errors import Fault, InputError
from jikeng.files.grids import shown
from jikeng.files.site_tables.survey import Entry, Part
from jikeng.files.soil_table.rows import layer_key
from jikeng.words import Text

# Two figures that are each printed to 0.1 m may differ by this much.
ROUNDING = 0.101
# A top is the very same boundary as the foot above it, so it may differ only in its last digit.
_JOINT = 0.051
_DEEPEST = 500.0


class Layer(NamedTuple):
    entry: Entry
    foot: float


def log_of(parts: list[Part], mouth: float | None, hole_depth: float | None) -> list[Layer]:
    """One borehole's layers from the top down. Raises ``InputError``."""
    borehole = shown(parts[0].borehole)
    logs = [_Log(borehole, entries, mouth, hole_depth).layers() for entries in _joined(parts)]
    for other in logs[1:]:
        if not _is_same(other, logs[0]):
            earlier = logs[0][0].entry.place
            raise _refusal(other[0].entry, "two_logs", borehole=borehole, earlier=earlier)
    return logs[0]


def _refusal(entry: Entry, key: str, /, **blanks: object) -> InputError:
    key = f"site_tables.{key}"
    return InputError([Fault(entry.place, Text(key, **blanks), Text(f"{key}_mend", **blanks))])


def _joined(parts: list[Part]) -> list[list[Entry]]:
    """The pages of one log together. What remains apart is the same log again, or a rival."""
    logs = [list(parts[0].entries)]
    for before, part in pairwise(parts):
        last = before.entries[-1].sizes
        first = part.entries[0].sizes
        is_deeper = first.get("bottom", 0) > last.get("bottom", _DEEPEST)
        is_lower = first.get("bottom_level", 1e9) < last.get("bottom_level", -1e9)
        if part.run is before.run or is_deeper or is_lower:
            logs[-1] += part.entries
        else:
            logs.append(list(part.entries))
    return logs


def _is_same(one: list[Layer], other: list[Layer]) -> bool:
    return len(one) == len(other) and all(
        abs(a.foot - b.foot) <= ROUNDING and _is_same_stratum(a.entry, b.entry)
        for a, b in zip(one, other, strict=True)
    )


def _is_same_stratum(one: Entry, other: Entry) -> bool:
    if one.number and other.number:
        return layer_key(one.number) == layer_key(other.number)
    return layer_key(one.name) == layer_key(other.name)


class _Log:
    def __init__(
        self, borehole: str, entries: list[Entry], mouth: float | None, hole_depth: float | None
    ) -> None:
        self.borehole = borehole
        self.hole_depth = hole_depth
        # With both ends of every layer given, the order of the rows does not matter.
        if all({"top", "bottom"} <= set(entry.sizes) for entry in entries):
            entries = sorted(entries, key=lambda entry: (entry.sizes["top"], entry.sizes["bottom"]))
        self.entries = entries
        self.mouth = mouth
        if mouth is None:
            self.mouth = mouth_of(entries)

    def layers(self) -> list[Layer]:
        self._require_one_log()
        layers = []
        above = 0.0
        for entry, below in zip(self.entries, [*self.entries[1:], None], strict=True):
            if entry.sizes.get("thickness") == 0:
                continue
            self._require_joint(entry, above)
            foot = self._foot(entry, above, below)
            if not above < foot <= _DEEPEST:
                raise self._fault(entry, "not_deeper", foot=foot, above=above, most=_DEEPEST)
            layers.append(Layer(entry, foot))
            above = foot
        if not layers:
            raise self._fault(self.entries[0], "no_size")
        return layers

    def _require_one_log(self) -> None:
        """Thicknesses alone do not show where a second log has lost its name. Its first strata do."""
        if any(set(entry.sizes) != {"thickness"} for entry in self.entries[:2]):
            return
        pairs = list(pairwise((entry.number, entry.name) for entry in self.entries))
        for index in range(2, len(pairs)):
            if pairs[index] == pairs[0] and pairs[0][0][0]:
                raise self._fault(self.entries[index], "starts_again")

    def _fault(self, entry: Entry, key: str, /, **blanks: object) -> InputError:
        return _refusal(entry, key, borehole=self.borehole, layer=shown(entry.number or entry.name), **blanks)

    def _depths(self, entry: Entry, end: str) -> list[float]:
        """Of its "top" or its "bottom": as a depth, and from a level."""
        depths = []
        if end in entry.sizes:
            depths.append(entry.sizes[end])
        if f"{end}_level" in entry.sizes and self.mouth is not None:
            depths.append(round(self.mouth - entry.sizes[f"{end}_level"], 6))
        return depths

    def _require_joint(self, entry: Entry, above: float) -> None:
        for top in self._depths(entry, "top")[:1]:
            if top > above + _JOINT:
                raise self._fault(entry, "gap", top=top, above=above)
            if top < above - _JOINT:
                raise self._fault(entry, "overlap", top=top, above=above)

    def _foot(self, entry: Entry, above: float, below: Entry | None) -> float:
        feet = self._depths(entry, "bottom")
        if "thickness" in entry.sizes:
            feet.append(round(above + entry.sizes["thickness"], 6))
        if feet and max(feet) - min(feet) > ROUNDING:
            raise self._fault(entry, "disagree", feet=feet)
        if feet:
            return feet[0]
        if self.mouth is None and {"top_level", "bottom_level"} & set(entry.sizes):
            raise self._fault(entry, "no_mouth")
        if below and self._depths(below, "top"):
            return self._depths(below, "top")[0]
        if below is None and self.hole_depth is not None:
            return self.hole_depth
        raise self._fault(entry, "no_foot")


def mouth_of(entries: list[Entry]) -> float | None:
    """The level of the mouth, where the first layer gives it away."""
    sizes = entries[0].sizes
    if "top_level" in sizes:
        return round(sizes["top_level"] + sizes.get("top", 0.0), 6)
    depth = sizes.get("bottom", sizes.get("thickness"))
    if "bottom_level" in sizes and depth is not None:
        return round(sizes["bottom_level"] + depth, 6)
    return None
