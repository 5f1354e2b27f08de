"""The ``[[soil]]`` entries of one table."""

import re
from collections import defaultdict
from typing import Any

from jikeng.errors import InputError
from jikeng.files.numerals import is_blank
from jikeng.files.soil_table.columns import (
    EXTRAS,
    Pair,
    Plan,
    Source,
    describe_columns,
    plan_columns,
    soil_fault,
)
from jikeng.files.soil_table.depths import thicknesses
from jikeng.files.soil_table.layout import Found
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.reading import Reading
from jikeng.files.soil_table.rows import ROCK, Stratum, find_strata
from jikeng.files.soil_table.values import Ledger
from jikeng.section.naming import KeyName
from jikeng.section.quantities import Label, Refusal
from jikeng.section.soils import Soil
from jikeng.words import Text

MOST_FAULTS = 30

# The last word names the soil: 砂质黏土 is a clay, and 粉质砂土 a sand. 夹 (with) brings a minor part.
_MINOR = re.compile(r"(?<=.)(?:夹|混|\(|（|,|\bwith\b).*")
_GRANULAR = re.compile(
    r"(?:[砂沙砾]|[卵碎砾漂块]石|砂质粉)土?层?[^\u4e00-\u9fff]*$"
    r"|\b(?:sand|gravel|cobble)s?\W*\d*$"
)
_FILL = re.compile(r"填|\bfill\b|made ground")
_WATER = {
    "separate": re.compile("(?:水土)?分算?|separate"),
    "combined": re.compile("(?:水土)?合算?|combined"),
}
# Beyond these a soil is possible, but a slip of the keyboard is likelier.
_USUAL = {"gamma": (12.0, 24.0), "c": (0.0, 150.0), "phi": (0.0, 45.0)}


def read_layers(table: Found, options: Options) -> Reading:
    plan = plan_columns(table, options)
    notes = [*table.notes, *plan.notes]
    strata = find_strata(table, plan, options, notes)
    ledger = Ledger()
    soil = []
    absent = []
    by_test: defaultdict[str, list[str]] = defaultdict(list)
    for stratum, thickness in zip(
        strata, thicknesses(table, plan, strata, options, ledger, notes), strict=True
    ):
        if thickness == 0 and "thickness" not in stratum.given:
            absent.append(stratum.name)
            continue
        pair = _pair(stratum, plan, options)
        if not {"c", "phi"} <= set(stratum.given):
            by_test[pair.test].append(stratum.name)
        layer: dict[str, Any] = {"name": stratum.name, **_number(stratum)}
        if options.is_profile:
            layer["thickness"] = thickness
        soil.append(layer | _keys(stratum, plan, pair, ledger) | stratum.given)
    if ledger.faults:
        raise InputError(ledger.faults[:MOST_FAULTS])
    if not soil:
        raise InputError([soil_fault(table.place, "no_layers")])
    if absent:
        notes.append(Text("soil.absent", layers=absent))
    notes += [*_strength_notes(plan, by_test, options), *ledger.notes()]
    for stratum in strata:
        if stratum.given:
            keys = [KeyName(Soil, key) for key in stratum.given]
            notes.append(Text("soil.given", layer=stratum.name, keys=keys))
    labels = [plan.sources[role] for role in ("name", "id", "sub_id", "water") if role in plan.sources]
    return Reading(soil, table.place, describe_columns(table, [*labels, *ledger.used.values()]), notes)


def _number(stratum: Stratum) -> dict[str, str]:
    """The layer's number in the site report. It is only printed, so one that cannot be is left out."""
    if stratum.label in ("", stratum.name):
        return {}
    try:
        return {"number": Label(longest=20).read(stratum.label)}
    except Refusal:
        return {}


def _is_granular(name: str) -> bool:
    return bool(_GRANULAR.search(_MINOR.sub("", name.lower())))


def _pair(stratum: Stratum, plan: Plan, options: Options) -> Pair:
    """The most preferred test that has anything to say of this layer."""
    pairs = plan.pairs
    if _is_granular(stratum.name):
        pairs = sorted(pairs, key=lambda pair: (pair.test != options.strength, pair.test != "effective"))
    filled = (p for p in pairs if not all(is_blank(stratum.row.text(s.number)) for s in (p.c, p.phi)))
    return next(filled, pairs[0])


def _keys(stratum: Stratum, plan: Plan, pair: Pair, ledger: Ledger) -> dict[str, Any]:
    sources = {"gamma": plan.sources["gamma"], "c": pair.c, "phi": pair.phi}
    sources |= {key: plan.sources[key] for key in ("water", *EXTRAS) if key in plan.sources}
    keys: dict[str, Any] = {}
    try:
        Label().read(stratum.name)
    except Refusal as refusal:
        ledger.refuse(stratum, plan.sources["name"], refusal)
    for key, source in sources.items():
        # A layer has m or k, so the user's k sets the table's m aside.
        if key in stratum.given or (key == "m" and "k" in stratum.given):
            continue
        try:
            if (value := _value(stratum, source, key, ledger)) is not None:
                keys[key] = value
        except Refusal as refusal:
            if key in ("es", "k0"):
                ledger.judge("left_out", stratum, source)
            else:
                ledger.refuse(stratum, source, refusal)
    return keys


def _value(stratum: Stratum, source: Source, key: str, ledger: Ledger) -> float | str | None:
    if key == "water":
        cell = "".join(stratum.row.text(source.number).lower().split())
        method = next((method for method, pattern in _WATER.items() if pattern.fullmatch(cell)), None)
        if method is None and not is_blank(cell):
            raise Refusal("soil.not_water")
        return method
    value = ledger.property_of(stratum, source, key)
    if key not in _USUAL:
        return value
    name = stratum.name.lower()
    if value is None:
        if key != "c" or not (_is_granular(name) or _FILL.search(name)):
            raise Refusal("soil.no_value", layer=stratum.name, key=key)
        ledger.judge("no_cohesion", stratum, source, 0.0)
        return 0.0
    if isinstance(value, float) and not _USUAL[key][0] <= value <= _USUAL[key][1] and not ROCK.search(name):
        ledger.judge("unusual", stratum, source, value)
    return value


def _strength_notes(plan: Plan, by_test: dict[str, list[str]], options: Options) -> list[Text]:
    notes = []
    first = plan.pairs[0].test
    for test, layers in by_test.items():
        blanks = {"test": Text(f"soil.test.{test}"), "layers": layers, "first": Text(f"soil.test.{first}")}
        if test == first and len(plan.pairs) > 1:
            others = [
                Text("soil.other_test", test=Text(f"soil.test.{p.test}"), key=p.test) for p in plan.pairs[1:]
            ]
            by_code = not options.strength and test in ("consolidated_quick", "cu")
            key = "soil.strength_by_code" if by_code else "soil.strength_taken"
            notes.append(Text(key, others=others, key=plan.pairs[1].test, **blanks))
        elif test != first:
            is_sand = test == "effective" and all(map(_is_granular, layers))
            notes.append(Text("soil.strength_of_sand" if is_sand else "soil.strength_instead", **blanks))
        if test in ("quick", "uu"):
            notes.append(Text("soil.strength_unconsolidated", **blanks))
        elif test in ("effective", "slow"):
            notes.append(Text("soil.strength_drained", **blanks))
    return notes
