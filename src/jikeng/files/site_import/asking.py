"""The options that say how to read the tables, and the tables' faults that one of them answers."""

from collections.abc import Mapping, Sequence
from typing import Any

from jikeng.errors import Fault
from jikeng.files.grids import read_grids
from jikeng.files.questions import Answer, Question
from jikeng.files.site_import.revision import SiteFile
from jikeng.files.site_tables.labels import SIZES
from jikeng.words import Text

_OF_STRATA = ("sheet", "row", "strength", "pair")
NAMES = (*_OF_STRATA, "column", "logs")
_PAIRS = {"soil.two_states": ("natural", "saturated"), "soil.two_values": ("first", "second")}


def link_options(kind: str, given: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """As keys of the table's link, whose reader says what is wrong with them."""
    if kind == "stratum":
        typed = [f"{name}={value}" for name in _OF_STRATA for value in given.get(name, ())]
        typed += [f"columns.{column}" for column in given.get("column", ())]
    else:
        typed = list(given.get("logs", ()))
    options: dict[str, Any] = {}
    columns = {}
    for each in typed:
        key, _, value = each.partition("=")
        if key.startswith("columns."):
            columns[key.removeprefix("columns.")] = value
        elif key != "file":
            options[key] = value
    if columns:
        options["columns"] = columns
    return options


def asked(fault: Fault, files: Sequence[SiteFile]) -> Fault:
    """The fault as a question, if an option answers it."""
    key = fault.cause.key
    if key == "site_tables.which_north":
        answers = [Answer(f"north={axis}", Text(f"site.north.{axis}")) for axis in ("x", "y", "none")]
        return _question(fault, Text("site.north_mend"), "logs", answers)
    if key == "site_tables.which_values":
        answers = [Answer(f"values={size}", Text(f"soil.role.{size}")) for size in SIZES]
        return _question(fault, Text("site.values_mend", sizes=list(SIZES)), "logs", answers)
    if key in _PAIRS:
        answers = [Answer(which, Text(f"site.pair.{which}")) for which in _PAIRS[key]]
        return _question(fault, Text("site.pair_mend", pairs=list(_PAIRS[key])), "pair", answers)
    if key == "soil.several_tables":
        named = [file for file in files if fault.place == file.name]
        grids = [grid for file in named for grid in read_grids(file.content, file.name)]
        if len(grids) > 1:
            answers = [Answer(_sheet(grid.name, n), grid.title) for n, grid in enumerate(grids, 1)]
            return _question(fault, fault.mend, "sheet", answers)
        return _question(fault, fault.mend, "row", [])
    return fault


def _sheet(name: object, number: int) -> str:
    """By its name where it has one, since a revised workbook may have its sheets in another order."""
    return name if isinstance(name, str) else str(number)


def _question(fault: Fault, mend: Text, option: str, answers: list[Answer]) -> Question:
    return Question(fault.place, fault.cause, mend, fault.value, option, tuple(answers))
