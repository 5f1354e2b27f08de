"""The groups LOCA and GEOL of an AGS4 file, which is CSV with a keyword at the start of each line."""

from jikeng.files.grids import Grid
from jikeng.files.site_tables.labels import unit_of
from jikeng.files.site_tables.survey import Cell, Part, Survey
from jikeng.files.soil_table.rows import tidy_label
from jikeng.words import Text

_SIZES = {"GEOL_BASE": "bottom", "GEOL_TOP": "top"}
# The national grid, or else the local one. Both say which way is north.
_GRIDS = ({"LOCA_NATE": "east", "LOCA_NATN": "north"}, {"LOCA_LOCX": "east", "LOCA_LOCY": "north"})
_FACTS = {"LOCA_GL": "ground_level", "LOCA_FDEP": "hole_depth"}
# The fields that may identify a stratum, the likeliest first. GEOL_STAT is a letter of one trial pit.
_CODES = ("GEOL_GEOL", "GEOL_GEO2", "GEOL_FORM")

Record = dict[str, Cell]


def read_ags(grid: Grid, survey: Survey) -> None:
    places, units = _group(grid, "LOCA")
    coordinates = next((names for names in _GRIDS if all(_is_filled(places, name) for name in names)), {})
    for record in places:
        for name, key in (_FACTS | coordinates).items():
            if name in record:
                survey.add_fact(_text(record, "LOCA_ID"), key, record[name], unit_of(units.get(name, "")))
    layers, units = _group(grid, "GEOL")
    code = next((name for name in _CODES if layers and all(_text(r, name) for r in layers)), "")
    parts: dict[str, Part] = {}
    for record in layers:
        borehole = _text(record, "LOCA_ID")
        stratum = (_text(record, code), _text(record, "GEOL_DESC"))
        cells = {key: (record[n], unit_of(units.get(n, ""))) for n, key in _SIZES.items() if _text(record, n)}
        place = grid.place(record["LOCA_ID"].row)
        if not cells:
            survey.ask(place, "no_size", borehole=borehole)
        elif not any(stratum):
            survey.ask(place, "no_stratum", borehole=borehole)
        else:
            parts.setdefault(borehole, Part(borehole, [], grid)).entries.append(survey.entry(*stratum, cells))
    survey.parts += parts.values()
    if layers:
        survey.notes.append(Text("site_tables.ags", field=code or "GEOL_DESC"))


def _text(record: Record, name: str) -> str:
    if name not in record:
        return ""
    return tidy_label(record[name].text)


def _is_filled(records: list[Record], name: str) -> bool:
    return any(_text(record, name) for record in records)


def _group(grid: Grid, wanted: str) -> tuple[list[Record], dict[str, str]]:
    """The rows of one group that name a borehole, and the unit of each field."""
    records = []
    units: dict[str, str] = {}
    names: list[str] = []
    group = ""
    for number, row in enumerate(grid.rows):
        keyword = row[0].upper()
        if keyword == "GROUP" and len(row) > 1:
            group = row[1].upper()
        elif group == wanted and keyword == "HEADING":
            names = [name.upper() for name in row]
        elif group == wanted and keyword == "UNIT":
            units = dict(zip(names, row, strict=False))
        elif group == wanted and keyword == "DATA":
            records.append({name: Cell(grid, number, column) for column, name in enumerate(names) if name})
    return [record for record in records if _text(record, "LOCA_ID")], units
