"""Reads the cells of layers in base units, and keeps account of every fault and judgement."""

from collections import defaultdict
from collections.abc import Iterator

from jikeng.errors import Fault
from jikeng.files.grids import shown
from jikeng.files.numerals import folded, is_blank
from jikeng.files.soil_table.cells import Value, halves, read_cell, state_of
from jikeng.files.soil_table.columns import Source
from jikeng.files.soil_table.rows import Stratum
from jikeng.files.soil_table.units import BASE_UNITS
from jikeng.section.naming import KeyName
from jikeng.section.quantities import Quantity, Refusal
from jikeng.section.soils import Soil
from jikeng.section.subgrade import Graded
from jikeng.section.table import keys_of
from jikeng.words import Text

# One answer settles these for a whole column, so each is asked once.
_OF_THE_COLUMN = ("soil.two_states", "soil.two_values")


class Ledger:
    def __init__(self, pair: str | None = None) -> None:
        self.pair = pair
        self.took_half = False
        self._asked: set[int] = set()
        self.faults: list[Fault] = []
        self.used: dict[int, Source] = {}
        self._judged: defaultdict[str, list[Text]] = defaultdict(list)

    def refuse(self, stratum: Stratum, source: Source, refusal: Refusal) -> None:
        if refusal.cause.key in _OF_THE_COLUMN:
            if source.number in self._asked:
                return
            self._asked.add(source.number)
        row = stratum.row
        cell = f'"{shown(row.text(source.number))}"'
        self.faults.append(Fault(source.named(row.place(source.number)), refusal.cause, refusal.mend, cell))

    def judge(self, kind: str, stratum: Stratum, source: Source, number: float | None = None) -> None:
        cell = shown(stratum.row.text(source.number))
        key = Text(f"soil.role.{source.role}")
        if source.role in keys_of(Soil):
            key = KeyName(Soil, source.role)
        entry = "soil.unread" if number is None else "soil.judged"
        self._judged[kind].append(Text(entry, layer=stratum.name, key=key, cell=cell, number=number))

    def notes(self) -> Iterator[Text]:
        """One note for each kind of judgement, listing the cells."""
        if self.took_half:
            yield Text(f"soil.half.{self.pair}")
        for kind, cells in self._judged.items():
            yield Text(f"soil.took.{kind}", cells=cells)

    def value(self, stratum: Stratum, source: Source) -> Value | None:
        """A cell in base units, or None for a blank. Raises Refusal."""
        row, base = stratum.row, BASE_UNITS[source.role]
        self.used.setdefault(source.number, source)
        value = read_cell(self._chosen_text(stratum, source), row.grid.decimal)
        if value is None:
            return None
        top, left = row.grid.origin(row.number, source.number)
        if left != source.number or (top != row.number and base == "m"):
            raise Refusal("soil.merged")
        unit = value.unit or source.unit
        if unit and unit.base != base:
            raise Refusal("soil.unit", unit=unit.name, base=base)
        size = unit.size if unit else 1.0
        ends = value.ends and (_tidy(value.ends[0] * size), _tidy(value.ends[1] * size))
        if (
            ends
            and ends[0] > ends[1]
            and "~" not in folded(row.text(source.number))
            and "level" not in source.role
        ):
            raise Refusal("soil.several_values", values=list(value.ends or ()))
        return value._replace(number=_tidy(value.number * size), unit=unit, ends=ends)

    def _chosen_text(self, stratum: Stratum, source: Source) -> str:
        """The cell, or the half of it that is wanted where it holds two values."""
        cell = stratum.row.text(source.number)
        order = source.column.heading.state.split("/")
        is_weight = source.role in ("gamma", "gamma_sat") and len(order) == 2
        if not is_weight and source.role not in ("c", "phi"):
            return cell
        wanted = source.half or self.pair
        if is_weight:
            wanted = "natural" if source.role == "gamma" else "saturated"
        two = halves(cell)
        if two is None:
            state, text = state_of(cell)
            if source.role == "gamma_sat" and state != "saturated":
                return ""
            if state and state != wanted:
                self.judge("one_state", stratum, source)
            return text
        states = [state_of(half)[0] for half in two]
        if set(states) == {"natural", "saturated"}:
            order = states
        if wanted in ("first", "second"):
            order = ["first", "second"]
        if len(order) != 2 or wanted not in order:
            key = "soil.two_states" if len(order) == 2 else "soil.two_values"
            raise Refusal(key, values=list(two))
        texts = [state_of(half)[1] for half in two]
        if wanted != order[0]:
            texts.reverse()
        if is_blank(texts[0]):
            self.judge("one_state", stratum, source)
            return texts[1]
        if not is_weight and not source.half:
            self.took_half = True
        return texts[0]

    def accept(self, stratum: Stratum, source: Source, value: Value) -> float:
        """Record what was judged in taking this value."""
        if value.how:
            kind = "mid_thickness" if value.how == "middle" and BASE_UNITS[source.role] == "m" else value.how
            self.judge(kind, stratum, source, value.number)
        if value.empirical:
            self.judge("empirical", stratum, source, value.number)
        if stratum.row.grid.decimal != "," and "," in folded(stratum.row.text(source.number)):
            self.judge("comma", stratum, source, value.number)
        return value.number

    def property_of(self, stratum: Stratum, source: Source, key: str) -> float | str | None:
        """The value of a key of ``[[soil]]``, as a section file would take it. Raises Refusal."""
        value = self.value(stratum, source)
        if value is None:
            return None
        if value.how == "at_least":
            raise Refusal("soil.open_ended")
        kind = keys_of(Soil)[key].kind
        if isinstance(kind, Graded):
            kind = kind.each
        assert isinstance(kind, Quantity)
        if value.number < 0:
            raise Refusal("soil.negative")
        if not all(kind.low <= number <= kind.high for number in (value.number, *(value.ends or ()))):
            limits = {"low": float(kind.low), "high": float(kind.high), "unit": kind.unit}
            raise Refusal("soil.out_of_range", number=value.number, **limits)
        is_unusual = 0 < value.number < kind.bare_from
        if is_unusual and not value.unit:
            raise Refusal("soil.no_unit")
        number = self.accept(stratum, source, value)
        return f"{number:g} {kind.unit}" if is_unusual else number


def _tidy(number: float) -> float:
    """Without the binary dust of a sum or a change of unit."""
    return round(number, 6) + 0.0
