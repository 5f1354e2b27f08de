"""What a request about a project carries, and how it becomes a ``ProjectDocument``."""

import json
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import Field

from jikeng.errors import Fault, InputError
from jikeng.files.editing import changed, differences
from jikeng.files.project_editing import with_section_data
from jikeng.files.project_file import ProjectDocument, draft_of, inputs_named, project_document_from
from jikeng.files.section_file import parse
from jikeng.project.records import WholePit
from jikeng.web.bodies import Body
from jikeng.web.drafts import Draft
from jikeng.web.opened import OpenedFile, plain
from jikeng.web.spelling import for_form
from jikeng.words import Text

# The page asks several things about one text, and about the text before its last edit.
_REMEMBERED = 4


class Part(Body):
    """An edit in a section's view. ``before`` is the data of one of its cases, and ``after`` the form's."""

    index: int = Field(ge=0)
    before: dict[str, Any]
    after: dict[str, Any]


class PitSource(Draft):
    """A project with the page's edits. ``pitBodyOf`` in static/pit/project.js makes one.

    ``file`` is the id of the opened file that it came from, whose links it may follow.
    ``table`` is the stamp of those linked files that the page's other results are for.
    """

    data: dict[str, Any] | None = None
    origins: dict[str, list[int | None]] = Field(default_factory=dict)
    part: Part | None = None
    file: str | None = None
    table: str | None = None

    def whole_text(self, files: Mapping[str, OpenedFile]) -> str:
        """With every edit written into it."""
        text = _written(self.model_dump_json(include={"text", "data", "origins"}))
        if self.part is None:
            return text
        document = _document(text, *self._links(files))
        require_section(document, self.part.index)
        before = self.part.before
        # What the form did not change keeps the file's spelling.
        after = changed(before, differences((), plain(for_form(before)), self.part.after))
        return with_section_data(text, document, self.part.index, before, after)

    def document(self, files: Mapping[str, OpenedFile]) -> ProjectDocument:
        """It is shared between requests, so its data must not be changed."""
        return _document(self.whole_text(files), *self._links(files))

    def pit(self, files: Mapping[str, OpenedFile]) -> WholePit:
        """Its sections may still have faults."""
        return _pit(self.whole_text(files), *self._links(files))

    def stamp(self, files: Mapping[str, OpenedFile]) -> str:
        """Raises ``ChangedOnDisk`` if the linked files are not those that the page has seen."""
        opened = files.get(self.file or "")
        if opened is None:
            return ""
        if self.table is None:
            return opened.table_stamp()
        opened.require_table(self.table)
        return self.table

    def _links(self, files: Mapping[str, OpenedFile]) -> tuple[OpenedFile | None, str]:
        return files.get(self.file or ""), self.stamp(files)


def require_section(document: ProjectDocument, index: int) -> None:
    if index >= len(document.data.get("section", [])):
        raise InputError([Fault(("section", index), Text("page.pit_gone"), Text("page.pit_gone_mend"))])


@lru_cache(maxsize=_REMEMBERED)
def _written(draft: str) -> str:
    return Draft(**json.loads(draft)).written()


@lru_cache(maxsize=_REMEMBERED)
def _document(text: str, opened: OpenedFile | None, stamp: str) -> ProjectDocument:
    if opened is None:
        linked = next(inputs_named(parse(text), Path()), None)
        if linked is not None:
            raise InputError(
                [Fault(linked.name, Text("page.pit_no_folder"), Text("page.pit_no_folder_mend"))]
            )
        return project_document_from(text)
    folder = opened.path.parent
    # Each path comes before its file is read, so a file that was not named is never opened.
    for path in inputs_named(parse(text), folder):
        if path not in opened.inputs:
            raise InputError(
                [Fault(path.name, Text("page.pit_not_served"), Text("page.pit_not_served_mend"))]
            )
    document = project_document_from(text, folder=folder)
    # After the reading, so that nothing is remembered under the stamp of an older version.
    opened.require_table(stamp)
    return document


@lru_cache(maxsize=_REMEMBERED)
def _pit(text: str, opened: OpenedFile | None, stamp: str) -> WholePit:
    return draft_of(_document(text, opened, stamp))
