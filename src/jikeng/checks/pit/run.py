"""Checks one section of a pit: in each of its boreholes, and against the plan."""

from collections.abc import Sequence

from jikeng.checks.pit import land, surroundings
from jikeng.checks.pit.bars import checked_alike
from jikeng.checks.pit.result import InBorehole, SectionResult
from jikeng.checks.result import Result
from jikeng.project.records import PitSection
from jikeng.words import Text


def check_section(section: PitSection) -> SectionResult:
    return gathered(section, checked_alike([case.section for case in section.cases]))


def gathered(section: PitSection, results: Sequence[Result]) -> SectionResult:
    """``results`` go with the section's cases."""
    cases = tuple(InBorehole(case.borehole, each) for case, each in zip(section.cases, results, strict=True))
    concerns = list(section.concerns)
    for result in results:
        concerns += land.concerns_of(section, result.section)
        concerns += surroundings.concerns_of(section, result.section)
    notes = [*section.notes, *(note for case in section.cases for note in case.notes)]
    if any(
        result.section.design != case.section.design
        for case, result in zip(section.cases, results, strict=True)
    ):
        notes.append(Text("project.note.same_bars"))
    deciding_first = sorted(dict.fromkeys(concerns), key=lambda concern: not concern.decides)
    return SectionResult(section, cases, tuple(deciding_first), tuple(notes))
