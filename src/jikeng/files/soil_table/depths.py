"""Each layer's thickness, from thicknesses, depths or levels. Where a table gives two, they must agree."""

from collections.abc import Sequence
from itertools import pairwise

from jikeng.errors import InputError
from jikeng.files.soil_table.cells import Value
from jikeng.files.soil_table.columns import Plan, Source, soil_fault
from jikeng.files.soil_table.layout import DEPTHS, Found
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.rows import ABSENT, Stratum
from jikeng.files.soil_table.values import Ledger
from jikeng.section.notation import OPEN_ENDED, is_open_ended
from jikeng.section.quantities import Refusal
from jikeng.section.worked_out import OPEN_MARGIN, OPEN_PIT_DEPTHS
from jikeng.words import Text

# Depths are printed to 0.1 m at worst, so two of them may differ from a thickness by this much.
_ROUNDING = 0.101
_THICKEST = 500.0


def thicknesses(
    table: Found, plan: Plan, strata: list[Stratum], options: Options, ledger: Ledger, notes: list[Text]
) -> Sequence[float | str | None]:
    """Zero for a layer that is absent. None where the user gave it, or a fault was recorded."""
    if not options.is_profile:
        return [None] * len(strata)
    if options.thickness:
        notes.append(Text("soil.thickness_given"))
        return list(options.thickness)
    if all("thickness" in stratum.given for stratum in strata):
        return [None] * len(strata)
    sources = {role: plan.sources[role] for role in DEPTHS if role in plan.sources}
    if not sources:
        names = [stratum.name for stratum in strata[:30]]
        raise InputError([soil_fault(table.place, "no_thickness", count=len(strata), layers=names)])
    last = strata[-1]
    leading = sources.get("thickness") or next(iter(sources.values()))
    if "thickness" in last.given or not is_open_ended(last.row.text(leading.number)):
        return _Profile(strata, last, sources, ledger).thicknesses(options.ground_level, notes)
    # The table does not know the pit, so the section works out how deep this layer is taken.
    notes.append(Text("soil.no_foot", layer=last.name, margin=OPEN_MARGIN, times=OPEN_PIT_DEPTHS))
    if len(strata) == 1:
        return [OPEN_ENDED]
    return [
        *_Profile(strata[:-1], last, sources, ledger).thicknesses(options.ground_level, notes),
        OPEN_ENDED,
    ]


class _Profile:
    def __init__(
        self, strata: list[Stratum], last: Stratum, sources: dict[str, Source], ledger: Ledger
    ) -> None:
        self.strata, self.sources, self.ledger = strata, sources, ledger
        self.last = last

    def thicknesses(self, ground_level: float | None, notes: list[Text]) -> list[float | None]:
        if "thickness" in self.sources:
            return self.stated()
        found = self.between_boundaries(ground_level, notes)
        notes.append(Text("soil.from_depths", what=Text(f"soil.role.{next(iter(self.sources))}")))
        return found

    def _cell(self, stratum: Stratum, role: str) -> Value | None:
        source = self.sources[role]
        if stratum.row.text(source.number).lower() in ABSENT and role == "thickness":
            return Value(0.0)
        if is_open_ended(stratum.row.text(source.number)) and stratum is not self.last:
            raise Refusal("shorthand.open_not_last")
        value = self.ledger.value(stratum, source)
        if value and value.how == "at_least" and stratum is not self.last:
            raise Refusal("soil.open_ended")
        return value

    def stated(self) -> list[float | None]:
        source = self.sources["thickness"]
        values: list[Value | None] = []
        for stratum in self.strata:
            value = None
            try:
                if "thickness" not in stratum.given:
                    if (value := self._cell(stratum, "thickness")) is None:
                        raise Refusal("soil.no_depth")
                    _plausible(self.ledger.accept(stratum, source, value))
            except Refusal as refusal:
                self.ledger.refuse(stratum, source, refusal)
            values.append(value)
        for role in ("bottom", "bottom_level"):
            if role in self.sources and not self.ledger.faults:
                self._compare(values, role)
        return [value and value.number for value in values]

    def _compare(self, values: list[Value | None], role: str) -> None:
        above = 0.0 if role == "bottom" else None
        for stratum, thickness in zip(self.strata, values, strict=True):
            try:
                bottom = self._cell(stratum, role)
            except Refusal:
                bottom = None
            depth = None if not bottom or bottom.how else bottom.number * (1 if role == "bottom" else -1)
            is_exact = thickness and not thickness.how
            if thickness and is_exact and depth is not None and above is not None:
                gap = round(depth - above, 6)
                if abs(gap - thickness.number) > _ROUNDING:
                    label = stratum.row.grid.label
                    letters = {"own": label(self.sources["thickness"].number), "role": role}
                    refusal = Refusal(
                        "soil.disagree", gap=gap, other=label(self.sources[role].number), **letters
                    )
                    self.ledger.refuse(stratum, self.sources["thickness"], refusal)
            above = depth

    def between_boundaries(self, ground_level: float | None, notes: list[Text]) -> list[float | None]:
        role = next(iter(self.sources))
        source, is_level = self.sources[role], role.endswith("level")
        cells = self._column(role)
        sign = -1 if is_level else 1
        spans = [(sign * cell.ends[0], sign * cell.ends[1]) for cell in cells if cell.ends]
        # 0~1.8, 1.8~6.3: each layer's own top and bottom, and not the scatter of one boundary.
        joined = len(spans) == len(cells) and all(a[1] == b[0] for a, b in pairwise(spans))
        if joined and (spans[0][0] == 0 if not is_level else len(spans) > 1 and ground_level is None):
            return self._gaps([spans[0][0], *(span[1] for span in spans)], source)
        if role == "depth":
            column = self.strata[0].row.grid
            place = source.named(column.place(None, source.number))
            raise InputError([soil_fault(place, "which_depth", label=column.label(source.number))])
        depths = [sign * self.ledger.accept(s, source, c) for s, c in zip(self.strata, cells, strict=True)]
        if role.startswith("top"):
            if not is_level and depths[0] != 0:
                self.ledger.refuse(self.strata[0], source, Refusal("soil.gap", depth=0.0))
            if "thickness" not in self.strata[-1].given:
                self.ledger.refuse(self.strata[-1], source, Refusal("soil.no_base"))
            return [*self._gaps(depths, source), None]
        tops = self._tops("top_level" if is_level else "top", sign)
        surface = 0.0 if not is_level else tops[0] if ground_level is None else -ground_level
        if surface is None:
            place = source.named(self.strata[0].row.grid.place(None, source.number))
            raise InputError([soil_fault(place, "no_ground_level")])
        for index, (top, above) in enumerate(zip(tops, [surface, *depths], strict=False)):
            if top is not None and abs(top - above) > _ROUNDING and (index or not is_level):
                top_source = self.sources["top_level" if is_level else "top"]
                self.ledger.refuse(self.strata[index], top_source, Refusal("soil.gap", depth=sign * above))
        if is_level:
            notes.append(Text("soil.surface", level=0.0 - surface))
        return self._gaps([surface, *depths], source)

    def _column(self, role: str) -> list[Value]:
        """A column of boundaries. One that cannot be read spoils the layers on both sides."""
        cells: list[Value] = []
        for stratum in self.strata:
            try:
                if (cell := self._cell(stratum, role)) is None:
                    if stratum is not self.last or "thickness" not in stratum.given:
                        raise Refusal("soil.no_depth")
                    cell = cells[-1] if cells else Value(0.0)
                cells.append(cell)
            except Refusal as refusal:
                self.ledger.refuse(stratum, self.sources[role], refusal)
        if len(cells) < len(self.strata):
            raise InputError(self.ledger.faults)
        return cells

    def _tops(self, role: str, sign: int) -> list[float | None]:
        if role not in self.sources:
            return [None]
        return [None if cell.how else sign * cell.number for cell in self._column(role)]

    def _gaps(self, boundaries: list[float], source: Source) -> list[float | None]:
        gaps = [round(bottom - top, 6) for top, bottom in pairwise(boundaries)]
        for stratum, gap in zip(self.strata, gaps, strict=False):
            try:
                _plausible(gap)
            except Refusal as refusal:
                self.ledger.refuse(stratum, source, refusal)
        return list(gaps)


def _plausible(thickness: float) -> None:
    if not (thickness == 0 or 0.001 <= thickness <= _THICKEST):
        raise Refusal("soil.bad_thickness", thickness=thickness, most=_THICKEST)
