"""Which column gives each quantity, and in what unit."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jikeng.errors import Fault, InputError
from jikeng.files.soil_table.cells import read_cell
from jikeng.files.soil_table.headings import STATISTICS, TESTS, UNLABELLED
from jikeng.files.soil_table.layout import DEPTHS, LABELS, Column, Found, is_numeric
from jikeng.files.soil_table.options import ROLES, SKIP, Options
from jikeng.files.soil_table.units import (
    BASE_UNITS,
    DENSITY,
    GRAVITY,
    MEGAPASCAL,
    METRIC_DENSITY,
    Unit,
    with_power,
)
from jikeng.section.quantities import Refusal
from jikeng.section.table import fault
from jikeng.words import Mark, Text, Words

EXTRAS = ("gamma_sat", "qsk", "qsk_nail", "m", "k", "es", "k0")

# The columns that may give "c" and "phi".
Group = dict[str, list[Column]]


class Source(NamedTuple):
    """A column that is read, with the size of its unit."""

    column: Column
    role: str
    unit: Unit | None = None
    # "natural" or "saturated", where each cell holds both and both are used.
    half: str = ""

    @property
    def number(self) -> int:
        return self.column.number

    def named(self, place: Text) -> Text:
        return Text("soil.place", place=place, role=Text(f"soil.role.{self.role}"), title=self.column.title)


class Pair(NamedTuple):
    test: str
    c: Source
    phi: Source
    # The same test's strength when saturated or under water.
    wet: "Pair | None" = None


@dataclass
class Plan:
    sources: dict[str, Source]
    # The preferred first.
    pairs: list[Pair]
    notes: list[Text]

    @property
    def all(self) -> list[Source]:
        pairs = [*self.pairs, *(pair.wet for pair in self.pairs if pair.wet)]
        return [*self.sources.values(), *(source for pair in pairs for source in (pair.c, pair.phi))]


def soil_fault(place: Words, key: str, value: str | None = None, /, **blanks: object) -> Fault:
    return Fault(place, Text(f"soil.{key}", **blanks), Text(f"soil.{key}_mend", **blanks), value)


def plan_columns(table: Found, options: Options) -> Plan:
    planner = _Planner(table, options)
    plan = planner.plan()
    if planner.faults:
        raise InputError(planner.faults)
    return plan


class _Planner:
    def __init__(self, table: Found, options: Options) -> None:
        self.table, self.options = table, options
        self.faults: list[Fault] = []
        self.notes: list[Text] = []
        self.named = self._named_by_user()
        taken = {column.number for column in self.named.values()}
        self.free = [
            column
            for column in table.columns
            if column.number not in taken and column.heading.role not in options.columns
        ]

    def _named_by_user(self) -> dict[str, Column]:
        by_label = {self.table.grid.label(column.number): column for column in self.table.columns}
        named: dict[str, Column] = {}
        for role, label in self.options.columns.items():
            if label in by_label and by_label[label] not in named.values():
                named[role] = by_label[label]
            elif label != SKIP:
                self.faults.append(fault(("columns", role), label, "soil.no_column", last=[*by_label][-1]))
        if self.faults:
            raise InputError(self.faults)
        return named

    def plan(self) -> Plan:
        sources = self._labels()
        # A user who names one column of depths, or gives the thicknesses, has set the others aside.
        depths = tuple(role for role in DEPTHS if role in self.named) or DEPTHS
        if self.options.thickness or not self.options.is_profile:
            depths = ()
        for role in (*depths, "gamma", *EXTRAS, "water", "borehole"):
            if (column := self._best(role, self._offered(role))) and (source := self._source(column, role)):
                sources[role] = source
        if "gamma" not in sources and "gamma_sat" in sources and not self._offered("gamma"):
            sources["gamma"] = sources.pop("gamma_sat")
            self.notes.append(Text("soil.saturated_only"))
        if "gamma" in sources and "/" in sources["gamma"].column.heading.state:
            sources.setdefault("gamma_sat", sources["gamma"]._replace(role="gamma_sat"))
        pairs = self._pairs()
        for role in ("name", "gamma"):
            if role not in sources and not self._offered(role):
                self._lacks(role)
        return Plan(sources, pairs, self.notes)

    def _lacks(self, role: str) -> None:
        titles = [f'"{column.title}"' for column in self.table.columns if column.title][:20]
        what = Text(f"soil.role.{role}")
        self.faults.append(soil_fault(self.table.place, "lacks", what=what, role=role, titles=titles))

    def _offered(self, role: str) -> list[Column]:
        if role in self.named:
            return [self.named[role]]
        return [c for c in self.free if c.heading.role == role and c.heading.statistic in STATISTICS]

    def _labels(self) -> dict[str, Source]:
        """The column of names and the column of layer numbers. "Layer" may head either."""
        labels = [column for role in LABELS for column in self.free if column.heading.role == role]
        rows = [row for row in self.table.body if sum(map(is_numeric, row.cells)) >= 2]

        def has_words(column: Column) -> bool:
            return 2 * sum(
                bool(re.search(r"[\u4e00-\u9fff]|[A-Za-z]{3}", r.text(column.number))) for r in rows
            ) > len(rows)

        labels.sort(key=lambda column: not re.search("名|name", column.title, re.IGNORECASE))
        name = self.named.get("name") or next(filter(has_words, labels), labels[0] if labels else None)
        if name and rows and not has_words(name) and name.heading.role == "id":
            self.notes.append(Text("soil.named_by_number"))
        numbers = [column for column in labels if column != name and not has_words(column)]
        # 序号 only counts the rows.
        number = min(numbers, key=lambda column: column.title == "序号", default=None)
        if number and number.title == "序号" and not self.options.is_profile:
            self.notes.append(Text("soil.counted_rows"))
        sub_number = next((column for column in self.free if column.heading.role == "sub_id"), None)
        found = {"name": name, "id": number or sub_number, "sub_id": number and sub_number}
        return {role: Source(column, role) for role, column in found.items() if column}

    def _best(self, role: str, columns: Sequence[Column]) -> Column | None:
        if len(columns) < 2:
            return columns[0] if columns else None

        def rank(column: Column) -> tuple[int, bool]:
            # A unit weight is better than a density that must be turned into one.
            is_density = "密度" in column.title or column.heading.unit in (DENSITY, METRIC_DENSITY)
            return STATISTICS.index(column.heading.statistic), is_density

        best = [column for column in columns if rank(column) == min(map(rank, columns))]
        what = Text(f"soil.role.{role}")
        if len(best) == 1:
            others = [self._quoted(column) for column in columns if column != best[0]]
            self.notes.append(Text("soil.chosen", what=what, column=self._quoted(best[0]), others=others))
        elif role in EXTRAS or role not in ROLES:
            self.notes.append(
                Text("soil.rivals_left", what=what, role=role, columns=[*map(self._quoted, best)])
            )
            return None
        else:
            blanks = {"what": what, "role": role, "label": self.table.grid.label(best[0].number)}
            self.faults.append(
                soil_fault(self.table.place, "rivals", columns=[*map(self._quoted, best)], **blanks)
            )
        return best[0]

    def _quoted(self, column: Column) -> Text:
        return Text("soil.quoted", label=self.table.grid.label(column.number), title=column.title)

    def _pairs(self) -> list[Pair]:
        """Cohesion and friction go together: one test's c with another's φ is no strength at all."""
        offered = {role: self._offered(role) for role in ("c", "phi")}
        for role in offered:
            if not offered[role]:
                self._lacks(role)
        if not all(offered.values()):
            return []
        tests = {role: {column.heading.test for column in offered[role]} for role in offered}
        stated = (tests["c"] | tests["phi"]) - {UNLABELLED}
        single = all(len(columns) == 1 for columns in offered.values())
        if single and (len(stated) < 2 or {"c", "phi"} <= set(self.named)):
            groups = {min(stated, key=TESTS.index, default=UNLABELLED): offered}
        else:
            if tests["c"] != tests["phi"] and not {"c", "phi"} & set(self.named):
                listed = [self._quoted(column) for column in sorted(offered["c"] + offered["phi"])]
                self.faults.append(soil_fault(self.table.place, "unpaired", columns=listed))
                return []
            groups = {
                test: {role: [c for c in offered[role] if c.heading.test == test] for role in offered}
                for test in TESTS
                if test in tests["c"] & tests["phi"]
            }
        wanted = self.options.strength
        if not groups:
            listed = [self._quoted(column) for column in sorted(offered["c"] + offered["phi"])]
            self.faults.append(soil_fault(self.table.place, "unpaired", columns=listed))
        elif wanted and wanted not in groups:
            self.faults.append(
                fault(
                    ("strength",), wanted, "soil.no_test", tests=[Mark(f"{test}@choice") for test in groups]
                )
            )
        pairs = []
        for test, group in groups.items():
            dry, wet = _by_state(group, self.options)
            pair = self._pair(test, dry)
            if pair and self.options.water_depth is not None and "/" in pair.c.column.heading.state:
                pairs.append(_half(pair, "natural")._replace(wet=_half(pair, "saturated")))
            elif pair:
                pairs.append(pair._replace(wet=self._pair(test, wet)))

        def rank(pair: Pair) -> tuple[bool, bool]:
            advised = pair.test == UNLABELLED and pair.c.column.heading.statistic == "recommended"
            return pair.test != wanted, not advised

        pairs.sort(key=rank)
        self._require_wet(pairs)
        return pairs

    def _require_wet(self, pairs: list[Pair]) -> None:
        """A wish for the wet strength must not pass unmet because another test comes first."""
        options = self.options
        wants_wet = options.pair == "saturated" or options.water_depth is not None
        wet = [pair for pair in pairs if pair.wet or pair.c.column.heading.state]
        if wants_wet and wet and wet[0] != pairs[0] and not options.strength:
            blanks = {"column": self._quoted(wet[0].c.column), "test": wet[0].test, "first": pairs[0].test}
            self.faults.append(soil_fault(self.table.place, "wet_elsewhere", **blanks))

    def _pair(self, test: str, group: Group) -> Pair | None:
        columns = {role: self._best(role, group[role]) for role in group}
        sources = [self._source(column, role) for role, column in columns.items() if column]
        if len(sources) == 2 and sources[0] and sources[1]:
            return Pair(test, sources[0], sources[1])
        return None

    def _source(self, column: Column, role: str) -> Source | None:
        source, unit = Source(column, role), column.heading.unit
        if role not in BASE_UNITS:
            return source
        place = source.named(self.table.grid.place(None, column.number))
        if unit and with_power(unit, role) != unit:
            unit = with_power(unit, role)
            self.notes.append(Text("soil.lost_power", place=place, unit=unit.name))
        if role == "k" and unit is None:
            unit = Unit("", "?")
        if unit and unit.base != BASE_UNITS[role]:
            if role in EXTRAS and role not in self.named:
                self.notes.append(Text("soil.unit_left", place=place, unit=unit.name))
            else:
                self.faults.append(soil_fault(place, "unit", unit=unit.name, base=BASE_UNITS[role]))
            return None
        if unit is None:
            numbers = self._bare_numbers(column)
            if role in ("c", "phi") and numbers and max(numbers) < 1:
                self.faults.append(soil_fault(place, "no_unit"))
            elif unit := _unit_by_size(role, numbers):
                self.notes.append(Text("soil.unit_by_size", place=place, unit=unit.name))
        if unit in (DENSITY, METRIC_DENSITY):
            self.notes.append(Text("soil.density", place=place, gravity=GRAVITY))
        return source._replace(unit=unit)

    def _bare_numbers(self, column: Column) -> list[float]:
        numbers = []
        for row in self.table.body:
            with contextlib.suppress(Refusal):
                value = read_cell(row.cells[column.number], row.grid.decimal)
                if value and value.number > 0 and not value.unit and not row.is_total:
                    numbers.append(value.number)
        return numbers


def _by_state(group: Group, options: Options) -> tuple[Group, Group]:
    """The natural strength and the wet one of one test. Unless the user chooses, a higher rank decides."""
    is_chosen = options.pair in ("natural", "saturated") or options.water_depth is not None
    dry: Group = {}
    wet: Group = {}
    for role, columns in group.items():
        wet[role] = [column for column in columns if column.heading.state in ("saturated", "submerged")]
        dry[role] = [column for column in columns if column not in wet[role]]
        if not wet[role] or not dry[role]:
            return group, {}
        if not is_chosen and _best_statistic(wet[role]) != _best_statistic(dry[role]):
            return group, {}
    return dry, wet


def _half(pair: Pair, state: str) -> Pair:
    return Pair(pair.test, pair.c._replace(half=state), pair.phi._replace(half=state))


def _best_statistic(columns: list[Column]) -> int:
    return min(STATISTICS.index(column.heading.statistic) for column in columns)


def _unit_by_size(role: str, numbers: list[float]) -> Unit | None:
    """The unit of a column that names none, where its numbers can be in only one."""
    if numbers and role in ("gamma", "gamma_sat"):
        return DENSITY if max(numbers) < 3.2 else METRIC_DENSITY if min(numbers) > 500 else None
    return MEGAPASCAL if numbers and role == "es" and max(numbers) < 500 else None


def describe_columns(table: Found, used: Sequence[Source]) -> list[Text]:
    """How each column was read, from left to right."""
    sources = {source.number: source for source in used}
    lines = []
    for column in table.columns:
        quoted = Text("soil.quoted", label=table.grid.label(column.number), title=column.title)
        if source := sources.get(column.number):
            base = BASE_UNITS.get(source.role)
            kind = "read" if not base else "read_in" if source.unit else "read_as"
            unit = source.unit.name if source.unit else (base or "").replace("3", "³").replace("4", "⁴")
            lines.append(
                Text(f"soil.{kind}", column=quoted, what=Text(f"soil.role.{source.role}"), unit=unit)
            )
        elif column.title or any(is_numeric(row.cells[column.number]) for row in table.body):
            lines.append(Text("soil.not_read", column=quoted))
    return lines
