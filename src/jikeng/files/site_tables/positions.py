"""Each borehole's level and its place on the plan, where x is east and y is north."""

import math
import statistics
from collections.abc import Collection

from jikeng.errors import Fault
from jikeng.files.grids import shown
from jikeng.files.site_tables.survey import Fact, Survey
from jikeng.project.numbers import folded_name
from jikeng.words import Text

Point = tuple[float, float]

# Two tables may print one figure to different digits.
_AGREEMENT = 0.051
# Boreholes lie within this distance of their pit, in m. The other reading must put them far further off.
_NEAR = 1000.0
_FAR = 10_000.0


def settle_axes(survey: Survey, north: str | None, pit: Point | None, placed: Collection[str]) -> None:
    """Turns X and Y into east and north. The ``placed`` boreholes have a position from elsewhere."""
    doubtful = [fact for fact in survey.facts if fact.key in ("x", "y")]
    survey.facts = [fact for fact in survey.facts if fact.key not in ("x", "y")]
    if north == "none" or all(folded_name(fact.borehole) in placed for fact in doubtful):
        return
    if north is None:
        north = _north_by_distance(doubtful, pit)
        if north is None:
            survey.faults.append(_question(doubtful[0]))
            return
        survey.notes.append(Text("site_tables.north_by_pit", north=north.upper()))
    else:
        survey.notes.append(Text("site_tables.north_given", north=north.upper()))
    survey.facts += [fact._replace(key="north" if fact.key == north else "east") for fact in doubtful]


def _question(fact: Fact) -> Fault:
    return Fault(fact.place, Text("site_tables.which_north"), Text("site_tables.which_north_mend"))


def _north_by_distance(facts: list[Fact], pit: Point | None) -> str | None:
    xs = [fact.value for fact in facts if fact.key == "x"]
    ys = [fact.value for fact in facts if fact.key == "y"]
    if pit is None or not xs or not ys:
        return None
    x = statistics.median(xs)
    y = statistics.median(ys)
    distances = {"x": math.dist((y, x), pit), "y": math.dist((x, y), pit)}
    if min(distances.values()) > _NEAR or max(distances.values()) < _FAR:
        return None
    return min(distances, key=distances.__getitem__)


def facts_by_borehole(surveys: list[Survey], faults: list[Fault]) -> dict[str, dict[str, Fact]]:
    """By the folded name. A figure that is given twice must be the same."""
    found: dict[str, dict[str, Fact]] = {}
    for survey in surveys:
        for fact in survey.facts:
            first = found.setdefault(folded_name(fact.borehole), {}).setdefault(fact.key, fact)
            if abs(first.value - fact.value) > _AGREEMENT:
                blanks = {
                    "borehole": shown(fact.borehole),
                    "what": Text(f"site_tables.label.{fact.key}"),
                    "value": fact.value,
                    "other": first.value,
                    "earlier": first.place,
                }
                cause = Text("site_tables.two_values", **blanks)
                faults.append(Fault(fact.place, cause, Text("site_tables.two_values_mend")))
    return found
