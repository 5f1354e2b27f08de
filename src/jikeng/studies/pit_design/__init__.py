"""Designs the sections of a project: for each, one wall that passes in all of its boreholes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from jikeng.errors import InputError
from jikeng.files.editing import Change, changed, respelt
from jikeng.files.project_editing import edit_project, section_changes
from jikeng.files.project_file import ProjectDocument, draft_of, with_sections_of
from jikeng.project.blame import blamed
from jikeng.project.records import PitSection, WholePit
from jikeng.project.ties import HOLDS
from jikeng.section.table import fault
from jikeng.studies.design.choices import Alternative, Brief
from jikeng.studies.pit_design.alike import Agreement
from jikeng.studies.pit_design.finishing import Written, case_at_fault, finished
from jikeng.studies.pit_design.members import Member, members_of
from jikeng.studies.pit_design.records import PitDesign, SectionDesign
from jikeng.studies.pit_design.searching import Searches
from jikeng.studies.pit_design.shared_sizes import groups_of, sharings_of
from jikeng.studies.running import ALONE, Pool, Progress, Runner

__all__ = ["PitDesign", "SectionDesign", "design_pit"]


def design_pit(
    document: ProjectDocument,
    source: str = "",
    *,
    only: Sequence[str] = (),
    afresh: bool = False,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    pool: Pool = ALONE,
) -> PitDesign:
    """All sections, or ``only`` those of these names and any that are held alike with them.

    Raises ``InputError`` for a fault that design cannot fill in, and ``Cancelled``.
    """
    pit = draft_of(document, source)
    try:
        members = members_of(document, pit, _wanted(pit, only), afresh)
        agreement = Agreement(list(sharings_of(pit.alike, members)), members)
    except InputError as error:
        raise InputError(error.faults, source) from None
    briefs = {name: member.brief for name, member in members.items()}
    with Runner(pool) as runner:
        searches = Searches(runner, progress or (lambda *_: None), cancelled, pool == ALONE)
        searches.total += len(members)
        searches.run([*briefs.items(), *agreement.trials])
        narrowed, holdings = agreement.settled(searches)
        briefs |= narrowed
        found = {name: searches.found(name, brief) for name, brief in briefs.items()}

        changes = {name: _changes(document, members[name], briefs[name], found[name][0]) for name in members}
        text = edit_project(document.text, [change for own in changes.values() for change in own])
        designed = draft_of(with_sections_of(document, text), source)
        tasks = [
            Written(
                designed.sections[member.placed.index], briefs[name], found[name], _is_open(found[name][0])
            )
            for name, member in members.items()
        ]
        outcomes = searches.map(partial(finished, searches.in_trials), tasks)
        sections = [_blamed(designed, *each) for each in zip(tasks, outcomes, strict=True)]
    return PitDesign(text, tuple(sections), tuple(holdings), () if only else designed.concerns)


def _wanted(pit: WholePit, only: Sequence[str]) -> list[PitSection]:
    known = [section.name for section in pit.sections]
    for name in only:
        if name not in known:
            raise InputError([fault(("section",), name, "project.no_section", known=known)])
    names = set(only)
    for _, group in groups_of(pit.alike, HOLDS):
        if names.intersection(group):
            names.update(group)
    return [section for section in pit.sections if not only or section.name in names]


def _is_open(best: Alternative) -> bool:
    """Whether there was a choice to make, or a size or a bar to find."""
    if best.sizing is None or best.values or best.sizing.dimensions:
        return True
    return any(cage.chosen for cage in best.sizing.cages or ())


def _changes(document: ProjectDocument, member: Member, brief: Brief, best: Alternative) -> list[Change]:
    if best.sizing is None:
        return []
    before = member.placed.cases[0].data
    after = changed(before, respelt(before, brief.changes(best)))
    return section_changes(document, member.placed.index, before, after)


def _blamed(pit: WholePit, written: Written, found: SectionDesign) -> SectionDesign:
    """With its faults at their places in the project."""
    if not found.faults:
        return found
    case = case_at_fault(written)
    return replace(found, faults=tuple(blamed(pit, found.section, case, each) for each in found.faults))
