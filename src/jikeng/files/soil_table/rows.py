"""Which rows of a table are layers, and whether their cells stand under the right headings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from jikeng.errors import Fault, InputError
from jikeng.files.grids import shown
from jikeng.files.grids.delimited import SPACES
from jikeng.files.numerals import folded, is_blank
from jikeng.files.soil_table.columns import Plan, soil_fault
from jikeng.files.soil_table.headings import plain
from jikeng.files.soil_table.layout import PROPERTIES, Found, Row, is_numeric
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.units import BASE_UNITS
from jikeng.project import numbers
from jikeng.section.model import MOST
from jikeng.section.table import fault
from jikeng.words import Text

ROCK = re.compile(r"岩|rock|stone|granite|shale", re.IGNORECASE)
ABSENT = ("缺失", "缺", "absent")
_DATE = re.compile(
    r"\d{4}[-/]\d\d?[-/]\d\d?(?:[ T].*)?|\d\d?月\d\d?日|\d\d?-[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d"
)
OCCURRENCE = re.compile(r"#([1-9]\d{0,2})$")
_MOST_REMARKS = 8


class Stratum(NamedTuple):
    row: Row
    name: str
    label: str
    # What the user gave in place of the table's cells, or beside them.
    given: dict[str, object]


def layer_key(name: str) -> str:
    """The same for ②1 and 2-1, and for 黏土 and 粘土."""
    return plain(numbers.folded(name)) or name


def ways_to_name(number: str, name: str) -> list[str]:
    """The keys under ``layer`` that reach a layer. The most particular comes last, and wins."""
    ways = [name, number, f"{number} {name}"] if number else [name]
    return list(dict.fromkeys(layer_key(way) for way in ways if way))


def tidy_label(text: str) -> str:
    # Chinese names are padded with spaces, and broken over lines, to fill their cells.
    text = re.sub(r"(?<=[\u4e00-\u9fff])\s+(?=[\u4e00-\u9fff])", "", " ".join(text.split()))
    return "" if is_blank(text) else text


def joined_number(main: str, sub: str) -> str:
    """From the columns 主层号 and 亚层号. A sub-layer of 0 is the main layer itself."""
    if main and sub not in ("", "0"):
        return f"{main}-{sub}"
    return main


def is_date(number: str) -> bool:
    return bool(_DATE.fullmatch(number))


def find_strata(table: Found, plan: Plan, options: Options, notes: list[Text]) -> list[Stratum]:
    values = [source.number for source in plan.all if source.role in BASE_UNITS]
    properties = [source.number for source in plan.all if source.role in PROPERTIES]
    given = [(layer_key(name), keys) for name, keys in options.layer.items() if not OCCURRENCE.search(name)]
    strata: list[Stratum] = []
    passed: list[Row] = []
    for row in _rows_of_borehole(table, plan, options):
        name = _label(row, plan, "name")
        label = joined_number(_label(row, plan, "id"), _label(row, plan, "sub_id"))
        is_empty = not any(row.cells[number] for number in values)
        # A banner across the table, or the lower half of a layer whose cells are merged downwards.
        is_merged = all((row.number, number) in row.grid.merged for number in values)
        is_new = bool(label and row.cells[plan.sources["id"].number])
        is_banner = sum(map(bool, row.cells)) == 1 and (is_merged or re.search("续|:", folded(row.line)))
        if (
            row.is_remark
            or row.is_total
            or is_banner
            or (is_empty and not is_new and (is_merged or not name))
        ):
            passed.append(row)
            continue
        added = [keys for way in ways_to_name(label, name) for key, keys in given if key == way]
        strata.append(Stratum(row, name or label, label, {k: v for keys in added for k, v in keys.items()}))
    # Rock at the bottom often has no values, and a footer has none. The profile only ends the sooner.
    while strata and not strata[-1].given:
        if _has_numbers(strata[-1].row, properties if ROCK.search(strata[-1].name) else values):
            break
        passed.append(strata.pop().row)
    # A table of many boreholes repeats its strata.
    count = len(strata) if options.is_profile else len({(s.label, s.name) for s in strata})
    if options.is_profile:
        _require_one_borehole(plan, strata)
    if not strata or count > MOST["soil"]:
        raise InputError([soil_fault(table.place, "too_many" if strata else "no_layers", most=MOST["soil"])])
    faults = list(_misplaced(table, strata, notes))
    if options.is_profile:
        faults += [*_mixed(plan, strata, notes), *_unmatched(options, strata)]
    else:
        # A project finds its strata by their numbers.
        faults += [soil_fault(s.row.place(), "dated_number") for s in strata if is_date(s.label)]
    if faults:
        raise InputError(faults)
    _note_passed(table, passed, notes)
    last = table.body[-1].grid
    if last.footnote:
        notes.append(Text("soil.remark", place=last.title, text=last.footnote[:200]))
    if hidden := [stratum.name for stratum in strata if stratum.row.number in stratum.row.grid.hidden_rows]:
        notes.append(Text("soil.hidden_rows", layers=hidden))
    return strata


def _rows_of_borehole(table: Found, plan: Plan, options: Options) -> list[Row]:
    """A borehole's name may stand in its first row alone."""
    if options.borehole is None:
        return table.body
    holes: dict[str, list[Row]] = {}
    name = ""
    for row in table.body:
        if not row.is_remark:
            name = _label(row, plan, "borehole") or name
            holes.setdefault(name, []).append(row)
    wanted = numbers.folded_name(options.borehole)
    rows = [row for name, own in holes.items() if numbers.folded_name(name) == wanted for row in own]
    if not rows:
        names = [shown(name) for name in holes if name][:30]
        key = "soil.no_borehole" if names else "soil.no_boreholes"
        raise InputError([fault(("borehole",), options.borehole, key, holes=names)])
    return rows


def _has_numbers(row: Row, columns: list[int]) -> bool:
    return any(is_numeric(row.cells[n]) for n in columns) or sum(map(is_numeric, row.cells)) > 3


def _label(row: Row, plan: Plan, role: str) -> str:
    text = row.text(plan.sources[role].number) if role in plan.sources else ""
    return tidy_label(text)


def _note_passed(table: Found, passed: list[Row], notes: list[Text]) -> None:
    rows = {id(row) for row in passed}
    passed = [row for row in table.body if id(row) in rows]
    for row in passed[:_MOST_REMARKS]:
        key = "soil.remark" if row.is_remark else "soil.passed_over"
        notes.append(Text(key, place=row.place(), text=row.line[:200]))
    if len(passed) > _MOST_REMARKS:
        notes.append(Text("soil.passed_more", places=[row.place() for row in passed[_MOST_REMARKS:][:50]]))


def _misplaced(table: Found, strata: list[Stratum], notes: list[Text]) -> Iterator[Fault]:
    """In text, one separator too many or too few moves every later value under the wrong heading."""
    grid = table.grid
    if not grid.counts:
        return
    width = max(grid.counts[row] for row in table.heading_rows or [table.top])
    titled = max((column.number + 1 for column in table.columns if column.title), default=width)
    # Numbers under no heading are a column of their own only if every layer has one.
    overhang = [any(map(is_numeric, stratum.row.cells[titled:])) for stratum in strata]
    for stratum, overhangs in zip(strata, overhang, strict=True):
        row, count = stratum.row, grid.counts[stratum.row.number]
        too_long = any(row.cells[width:]) or (overhangs and not all(overhang) and grid.separator == ",")
        if grid.separator == SPACES and count != width:
            yield soil_fault(row.place(), "spaced", count=count, width=width)
        elif too_long:
            yield soil_fault(row.place(), "long_row", count=count, width=titled)
        elif count < titled:
            notes.append(Text("soil.short_row", place=row.place(), count=count, width=titled))


def _require_one_borehole(plan: Plan, strata: list[Stratum]) -> None:
    names = [shown(_label(stratum.row, plan, "borehole")) for stratum in strata]
    holes = list({numbers.folded_name(name): name for name in names if name}.values())
    if len(holes) > 1:
        source = plan.sources["borehole"]
        place = source.named(strata[0].row.grid.place(None, source.number))
        raise InputError([soil_fault(place, "boreholes", holes=holes[:8], first=holes[0])])


def _mixed(plan: Plan, strata: list[Stratum], notes: list[Text]) -> Iterator[Fault]:
    """Rows that are not one profile from the top down."""
    seen: dict[tuple[str, str], int] = {}
    name = plan.sources["name"]
    for index, stratum in enumerate(strata):
        row = stratum.row
        shares_name = row.grid.origin(row.number, name.number)[0] != row.number and not stratum.label
        earlier = seen.get((stratum.label, stratum.name))
        seen[stratum.label, stratum.name] = index
        if not stratum.name:
            yield soil_fault(name.named(row.place(name.number)), "no_name")
        elif earlier is None or not (stratum.label or shares_name):
            continue
        elif _recurs(strata, earlier, index):
            notes.append(Text("soil.recurs", layer=shown(stratum.name), place=row.place()))
        else:
            place = strata[earlier].row.place()
            yield soil_fault(row.place(), "repeated", layer=shown(stratum.name), earlier=place)


def _recurs(strata: list[Stratum], earlier: int, later: int) -> bool:
    """Whether a stratum comes again under a lens.

    Straight after itself it is a second row of statistics. After the first layer, it starts another profile.
    """
    between = [layer_key(stratum.label) for stratum in strata[earlier + 1 : later]]
    main = layer_key(strata[earlier].label).partition("-")[0]
    return bool(between) and (earlier > 0 or all(number.partition("-")[0] == main for number in between))


def _in_full(stratum: Stratum) -> str:
    if stratum.label in ("", stratum.name):
        return stratum.name
    return f"{stratum.label} {stratum.name}"


def _unmatched(options: Options, strata: list[Stratum]) -> Iterator[Fault]:
    known = {way for stratum in strata for way in ways_to_name(stratum.label, stratum.name)}
    names = [f'"{shown(_in_full(stratum))}"' for stratum in strata[:30]]
    for name in options.layer:
        if layer_key(name) not in known and not OCCURRENCE.search(name):
            yield fault(("layer", name), None, "soil.no_layer", layers=names)
    if options.thickness and len(options.thickness) != len(strata):
        yield fault(
            ("thickness",), options.thickness, "soil.thickness_count", count=len(strata), layers=names
        )
