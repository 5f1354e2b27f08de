"""The section that a request of the page is about: a file of its own, or one in a project."""

from collections.abc import Mapping
from typing import Any

from pydantic import Field

from jikeng.checks.result import Result
from jikeng.files.section_file import Document
from jikeng.web import solving
from jikeng.web.bodies import Body, FileText, Source
from jikeng.web.opened import OpenedFile
from jikeng.web.pit.source import Part, PitSource
from jikeng.web.pit.within import Viewed, viewed


class Within(Body):
    """Which case of a project a section is. ``before`` is its data in ``text``, before the form's edits."""

    text: FileText
    index: int = Field(ge=0)
    borehole: str | None
    before: dict[str, Any]


class PageSource(Source):
    """The page also says which opened file the section came from, for the files that it may point at."""

    file: str | None = None
    # The stamp of those files that the page's other results are for.
    table: str | None = None
    within: Within | None = None

    def document(self, files: Mapping[str, OpenedFile]) -> Document:
        view = self.viewed(files)
        if view is not None:
            return view.document
        document = super().document(files)
        opened = self.opened(files)
        # After the reading, so that a change in the meantime is caught too.
        if opened is not None and self.table is not None:
            opened.require_table(self.table)
        return document

    def checked(self, files: Mapping[str, OpenedFile]) -> Result:
        view = self.viewed(files)
        if view is not None:
            return view.checked()
        return solving.checked(self.document(files))

    def viewed(self, files: Mapping[str, OpenedFile]) -> Viewed | None:
        """The form's edits go into the project first, since what the plan gives may follow from them."""
        if self.within is None:
            return None
        index = self.within.index
        part = Part(index=index, before=self.within.before, after=self.section or {})
        source = PitSource(text=self.within.text, part=part, file=self.file, table=self.table)
        return viewed(source.pit(files), index, self.within.borehole)

    def opened(self, files: Mapping[str, OpenedFile]) -> OpenedFile | None:
        return files.get(self.file or "")
