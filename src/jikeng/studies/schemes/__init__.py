"""Compares the schemes (方案比选) that could hold one stretch of a pit, as GB 50007 9.1.3 asks."""

from collections.abc import Iterator, Sequence
from functools import partial

from jikeng.files.project_file import ProjectDocument
from jikeng.files.section_file import Document
from jikeng.studies.design.aims import usual_row
from jikeng.studies.running import ALONE, Pool, Progress, Runner
from jikeng.studies.schemes.in_project import subject_in_project
from jikeng.studies.schemes.layouts import LADDERS
from jikeng.studies.schemes.records import EXISTING, Scheme, SchemeComparison
from jikeng.studies.schemes.subject import Subject, subject_of_file
from jikeng.studies.schemes.trying import Cancel, rank_of, scheme_of
from jikeng.words import Text

__all__ = ["SCHEMES", "SchemeComparison", "compare_file", "compare_section"]

SCHEMES = (EXISTING, *LADDERS)


def compare_section(
    document: ProjectDocument,
    name: str | None,
    source: str = "",
    *,
    pool: Pool = ALONE,
    progress: Progress | None = None,
    cancelled: Cancel = None,
) -> SchemeComparison:
    """For one section of a project. ``cancelled`` is asked at every trial, unless the work is spread."""
    subject = subject_in_project(document, name, source)
    return _compared(subject, pool, progress, cancelled)


def compare_file(
    document: Document,
    source: str = "",
    *,
    land: float | None = None,
    pool: Pool = ALONE,
    progress: Progress | None = None,
) -> SchemeComparison:
    """For a section with a file of its own. ``land`` is the room behind the pit's edge, m."""
    subject = subject_of_file(document, source, land)
    return _compared(subject, pool, progress, None)


def _compared(subject: Subject, pool: Pool, progress: Progress | None, cancelled: Cancel) -> SchemeComparison:
    job = partial(scheme_of, subject, cancelled=cancelled if pool == ALONE else None)
    schemes = []
    with Runner(pool) as runner:
        for scheme in runner.map(job, SCHEMES, len(SCHEMES)):
            schemes.append(scheme)
            if progress is not None:
                progress(len(schemes), len(SCHEMES))
    schemes.sort(key=lambda scheme: rank_of(scheme.best))
    notes = (*subject.notes, *_notes(subject, schemes))
    length = subject.placement.length if subject.placement else None
    return SchemeComparison(subject.name, length, subject.land, tuple(schemes), notes)


def _notes(subject: Subject, schemes: Sequence[Scheme]) -> Iterator[Text]:
    section = subject.sections[0]
    passing = {scheme.id: scheme.best.figures for scheme in schemes if scheme.best.passed}
    bills = [figures.bill for figures in passing.values() if figures]
    yield Text("schemes.note.preliminary")
    if subject.land is None:
        yield Text("schemes.note.no_land")
    if usual_row(section) is not None:
        yield Text("schemes.note.usual_movement")
    yield Text("schemes.note.left_out")
    if any(figures and figures.extra_dig for figures in passing.values()):
        yield Text("schemes.note.earthworks")
    if section.highest_water < section.pit.depth or section.aquifer:
        yield Text("schemes.note.curtain")
    if "strutted" in passing:
        yield Text("schemes.note.struts", width=subject.room.width)
    placeholders = dict.fromkeys(line.item.title for bill in bills for line in bill.lines if line.placeholder)
    if placeholders:
        yield Text("schemes.note.placeholders", items=list(placeholders))
