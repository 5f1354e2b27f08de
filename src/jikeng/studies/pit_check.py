"""Checks every section of a pit, across the cores where that is worth while."""

from collections.abc import MutableMapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from jikeng.checks.pit.bars import checked_alike
from jikeng.checks.pit.result import PitResult
from jikeng.checks.pit.run import gathered
from jikeng.checks.result import Result
from jikeng.checks.run import check
from jikeng.errors import InputError
from jikeng.project.blame import blamed, require_valid
from jikeng.project.records import Case, PitSection, WholePit
from jikeng.section.model import Section
from jikeng.studies.running import ALONE, Pool, Progress, Runner

Known: TypeAlias = MutableMapping[str, list[Result]]
# These keys enter no calculation.
_LABELS = ("project", "title")


def check_pit(
    pit: WholePit, *, pool: Pool = ALONE, progress: Progress | None = None, known: Known | None = None
) -> PitResult:
    """The caller may keep ``known`` between calls. Then only the sections that changed are checked again."""
    require_valid(pit, complete=True)
    if known is None:
        known = {}
    keys = [key_of(section) for section in pit.sections]
    found = {key: known[key] for key in keys if key in known}
    waiting = {key: section for key, section in zip(keys, pit.sections, strict=True) if key not in found}
    tasks = ([case.section for case in section.cases] for section in waiting.values())
    with Runner(pool) as runner:
        outcomes = runner.map(_checked, tasks, len(waiting))
        for done, ((key, section), outcome) in enumerate(zip(waiting.items(), outcomes, strict=True), 1):
            if isinstance(outcome, InputError):
                raise _blamed(pit, section, outcome)
            found[key] = outcome
            known[key] = outcome
            if progress is not None:
                progress(done, len(waiting))
    sections = (
        gathered(section, list(map(_labelled, found[key], section.cases)))
        for key, section in zip(keys, pit.sections, strict=True)
    )
    return PitResult(pit, tuple(sections))


def key_of(section: PitSection) -> str:
    """Equal for two sections that must give the same results."""
    return repr(
        [
            ({key: value for key, value in case.data.items() if key not in _LABELS}, case.table_notes)
            for case in section.cases
        ]
    )


def _checked(sections: Sequence[Section]) -> list[Result] | InputError:
    try:
        return checked_alike(sections)
    except InputError as error:
        return error


def _blamed(pit: WholePit, section: PitSection, error: InputError) -> InputError:
    """Names the borehole in which the checks met a fault."""
    for case in section.cases:
        try:
            check(case.section)
        except InputError as own:
            return InputError([blamed(pit, section, case, each) for each in own.faults])
    return InputError([blamed(pit, section, section.cases[0], each) for each in error.faults])


def _labelled(result: Result, case: Case) -> Result:
    labels = {key: getattr(case.section, key) for key in _LABELS}
    if all(getattr(result.section, key) == value for key, value in labels.items()):
        return result
    return replace(result, section=result.section.but(**labels))
