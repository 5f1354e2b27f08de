"""A section of a project, as the subject of a comparison."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from jikeng.checks.pit.run import check_section
from jikeng.errors import InputError
from jikeng.files.project_editing import with_section_data
from jikeng.files.project_file import ProjectDocument, draft_of, project_of, with_sections_of
from jikeng.project.numbers import folded_name
from jikeng.project.records import PitSection, WholePit
from jikeng.project.struts import in_place_of
from jikeng.section.table import fault
from jikeng.studies.pit_design.members import members_of
from jikeng.studies.schemes.subject import Judged, Subject, sections_of
from jikeng.words import Text

# The concerns of a project that depend on the wall.
_OF_THE_WALL = ("boundary", "in_the_way", "deeper_floor", "unchecked", "no_far_wall")


class _Project(NamedTuple):
    document: ProjectDocument
    pit: WholePit
    placed: PitSection

    @property
    def text(self) -> str:
        return self.document.text

    def text_with(self, data: Mapping[str, Any]) -> str:
        before = self.placed.cases[0].data
        return with_section_data(self.text, self.document, self.placed.index, before, data)

    def judged(self, text: str) -> Judged:
        """The tables that the project links are not read again, and nor are its other sections."""
        index = self.placed.index
        entry = with_sections_of(self.document, text).data["section"][index]
        alone = self.document._replace(data=self.document.data | {"section": [entry], "alike": []})
        made = project_of(alone, complete=True).sections[0]
        checked = check_section(in_place_of(self.pit, index, made))
        return Judged(
            tuple(case.result for case in checked.cases),
            tuple(each.text for each in checked.concerns if each.decides),
            tuple(each.text for each in checked.concerns if not each.decides and each.id in _OF_THE_WALL),
        )


def subject_in_project(document: ProjectDocument, name: str | None, source: str) -> Subject:
    """Raises ``InputError``. Another section's faults do not stop it."""
    pit = draft_of(document, source)
    placed = _named(pit, name, source)
    try:
        brief = members_of(document, pit, [placed], afresh=False)[placed.name].brief
    except InputError as error:
        raise InputError(error.faults, source) from None
    placement = placed.placement
    return Subject(
        name=placed.name,
        home=_Project(document, pit, placed),
        data=placed.cases[0].data,
        sections=sections_of(brief),
        site=brief.site,
        own=placed.cases[0].own,
        land=placement.land if placement else None,
        placement=placement,
        unchecked=placed.ties.unchecked,
        notes=tuple(_notes(pit, placed)),
    )


def _named(pit: WholePit, name: str | None, source: str) -> PitSection:
    if name is None and len(pit.sections) == 1:
        return pit.sections[0]
    for placed in pit.sections:
        if name is not None and folded_name(placed.name) == folded_name(name):
            return placed
    names = [placed.name for placed in pit.sections]
    raise InputError([fault(("section",), name, "schemes.which", names=names)], source)


def _notes(pit: WholePit, placed: PitSection) -> Iterator[Text]:
    boreholes = [case.borehole for case in placed.cases if case.borehole]
    if boreholes:
        yield Text("schemes.note.boreholes", names=boreholes)
    if placed.ties.unchecked:
        yield Text("schemes.note.unchecked", names=placed.ties.unchecked)
    if placed.ties.beyond_boundary is not None:
        yield Text("schemes.note.beyond", reason=placed.ties.beyond_boundary)
    if any(placed.name in group.sections for group in pit.alike):
        yield Text("schemes.note.alike")
