"""What the sheets of one section show and say."""

from collections.abc import Mapping
from typing import NamedTuple

from jikeng.checks.forces import SupportDemand
from jikeng.checks.result import Result
from jikeng.checks.schedules import AnchorRow, NailRow, anchor_rows, nail_rows
from jikeng.report.dxf.notes import section_notes, verdict_note
from jikeng.report.summary import headline_of
from jikeng.words import Language, Text, Words


class Subject(NamedTuple):
    """In a project, ``result`` is that of the governing borehole, and the forces are the greatest of all.

    ``alarm`` stands in red under the section's title, and ``stamp`` over the title block of each sheet.
    """

    result: Result
    title: Words
    notes: list[Words]
    anchors: list[AnchorRow]
    nails: list[NailRow]
    demands: Mapping[str, SupportDemand]
    alarm: Text | None
    stamp: Text | None


def has_collapsed(result: Result) -> bool:
    return result.analysis is not None and bool(result.analysis.collapse)


def subject_of(result: Result, lang: Language) -> Subject:
    """A section by itself. It has an alarm if it fails, or passes by an override."""
    alarm = None if result.passed and not result.relaxed else headline_of(result)
    return Subject(
        result,
        result.section.title or Text("dxf.untitled"),
        list(section_notes(result, verdict_note(result), lang)),
        anchor_rows(result),
        nail_rows(result),
        {} if has_collapsed(result) else result.support_demands,
        alarm,
        alarm,
    )
