"""Checks a section as the designed project makes it, and gives the account of its design."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from jikeng.checks.pit.bars import checked_alike
from jikeng.checks.pit.land import reaches_of
from jikeng.checks.pit.run import gathered
from jikeng.checks.result import Result
from jikeng.errors import InputError
from jikeng.files.editing import rewrite
from jikeng.files.section_file import Document
from jikeng.project.records import PitSection
from jikeng.studies.design import Design, design_of
from jikeng.studies.design.aims import has_two_models
from jikeng.studies.design.choices import Alternative, Brief
from jikeng.studies.design.dimensions import REACH
from jikeng.studies.design.misses import checked
from jikeng.studies.design.stock import NAIL_STEP
from jikeng.studies.pit_design.records import SectionDesign
from jikeng.words import Text


class Written(NamedTuple):
    """``placed`` is made from the text that is handed back. ``found`` has the best alternative first."""

    placed: PitSection
    brief: Brief
    found: Sequence[Alternative]
    was_open: bool


def finished(cancelled: Callable[[], bool] | None, written: Written) -> SectionDesign:
    """Its faults have their places in the section's own data."""
    placed = written.placed
    if written.found[0].sizing is None:
        return SectionDesign(placed, faults=written.found[0].faults)
    try:
        whole = gathered(placed, _results(written))
        case = placed.cases[[each is whole.governing for each in whole.cases].index(True)]
        text = rewrite(Document("", {}), case.data)
        design = design_of(written.brief, written.found, text, whole.result, cancelled)
    except InputError as error:
        return SectionDesign(placed, faults=error.faults)
    notes = (*_land_notes(design, written.brief.site.land), *design.notes)
    return SectionDesign(placed, replace(design, notes=notes), whole, written.was_open)


def _results(written: Written) -> list[Result]:
    sections = [case.section for case in written.placed.cases]
    best = written.found[0]
    site = written.brief.site
    assert best.sizing is not None
    if not written.was_open:
        return [site.judged(result) for result in checked_alike(sections)]
    results = list(best.results)
    robust = sections[0].design.robust and has_two_models(sections[0])
    if [result.section for result in results] != sections:
        results = [site.judged(checked(each, best.sizing, robust)) for each in sections]
    if len(results) > 1 and any(cage.chosen for result in results for cage in result.cages):
        # Bars that the search never came to are made the same in all boreholes, as `check` makes them.
        results = [
            site.judged(checked(each.section, best.sizing, robust)) for each in checked_alike(sections)
        ]
    return results


def _land_notes(design: Design, land: float) -> Iterator[Text]:
    """Where the boundary, and no check, may have stopped a length."""
    lengths = (*REACH, "length")
    sized = {d.member for d in design.sizing.dimensions if d.key in lengths}
    reach = max(each.distance for each in reaches_of(design.result.section))
    if sized and reach > land - NAIL_STEP:
        yield Text("pit_design.at_boundary", land=land)
