"""Checks a section in all its boreholes with the same bars, since only one wall is built."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from jikeng.checks.advisory.second_look import as_built
from jikeng.checks.cage import Cage, reinforcement_of
from jikeng.checks.families import family_of
from jikeng.checks.members.designed import record_of
from jikeng.checks.result import Result
from jikeng.checks.run import check
from jikeng.errors import NoEquilibrium, Place
from jikeng.section.model import Section

# The keys that describe one set of bars: its diameter, its counts and its spacing.
_SETS = (
    ("bar_diameter", ("bars", "second_row"), None),
    ("inner_diameter", ("inner_bars",), "inner_spacing"),
    ("outer_diameter", ("outer_bars",), "outer_spacing"),
    ("filler_diameter", ("filler_bars",), None),
    ("hoop_diameter", ("hoop_legs",), "hoop_spacing"),
    ("tie_diameter", (), "tie_spacing"),
)


def checked_alike(sections: Sequence[Section]) -> list[Result]:
    """Bars that are left out are chosen where the wall bends most, and made heavier if another needs it."""
    if len(sections) == 1:
        return [check(sections[0])]
    hardest = max(sections, key=_greatest_moment)
    first = check(hardest)
    results = [first if each is hardest else check(_with_bars(each, first.cages)) for each in sections]
    wanting = [
        section
        for section, result in zip(sections, results, strict=True)
        if result is not first and _may_want_bars(result, first.cages)
    ]
    if not wanting:
        return results
    alone = [first, *map(check, wanting)]
    cages = _heaviest(alone)
    fitting = [each for each in alone if reinforcement_of(each.cages) == reinforcement_of(cages)]
    return [_checked_with(section, cages, fitting) for section in sections]


def _checked_with(section: Section, cages: Sequence[Cage], fitting: Sequence[Result]) -> Result:
    """``fitting`` are the results of those sections that chose these very bars by themselves."""
    for result in fitting:
        if result.section == section:
            return result
    return check(_with_bars(section, cages))


def _greatest_moment(section: Section) -> float:
    try:
        analysis = family_of(section).analyse(section)
    except NoEquilibrium:
        # Its check reports the collapse. The bars are chosen where the wall stands.
        return 0.0
    if analysis is None or not analysis.stages:
        return 0.0
    return analysis.max_moment


def _with_bars(section: Section, cages: Sequence[Cage]) -> Section:
    """They are recorded as chosen, so that no result calls them inputs."""
    chosen = [cage for cage in cages if cage.chosen]
    if not chosen:
        return section
    records = (*section.design.chosen_bars, *(record_of(section, cage) for cage in chosen))
    return as_built(section, chosen).but(design=section.design.but(chosen_bars=records))


def _may_want_bars(result: Result, given: Sequence[Cage]) -> bool:
    """A member fails with the bars that were chosen for it elsewhere, or had none chosen there."""
    members = [cage.member for cage in given if cage.chosen]
    fails = any(not each.passed and not each.advisory and each.member in members for each in result.checks)
    return fails or any(cage.chosen for cage in result.cages)


def _heaviest(results: Sequence[Result]) -> list[Cage]:
    """For each member, the heaviest of each set of bars."""
    by_place: dict[Place, list[Cage]] = {}
    for result in results:
        for cage in result.cages:
            by_place.setdefault(cage.place, []).append(cage)
    return [_envelope(cages) for cages in by_place.values()]


def _envelope(cages: Sequence[Cage]) -> Cage:
    heaviest = max(cages, key=lambda cage: cage.mass)
    bars = dict(heaviest.bars)
    for diameter, counts, spacing in _SETS:
        most = max((cage.bars for cage in cages), key=lambda each: _steel(each, diameter, counts, spacing))
        if _steel(most, diameter, counts, spacing) > _steel(bars, diameter, counts, spacing):
            bars |= {
                key: most[key] for key in (diameter, *counts, spacing) if key is not None and key in most
            }
    chosen = dict.fromkeys(key for cage in cages for key in cage.chosen if key in bars)
    return replace(heaviest, bars=bars, chosen=tuple(chosen))


def _steel(bars: Mapping[str, Any], diameter: str, counts: Sequence[str], spacing: str | None) -> float:
    """In proportion to the area of a set of bars."""
    count = sum(bars.get(key) or 0 for key in counts) or 1
    return float((bars.get(diameter) or 0.0) ** 2 * count / (bars.get(spacing or "") or 1.0))
