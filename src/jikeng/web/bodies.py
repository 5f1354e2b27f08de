"""What requests carry, and how it becomes a section."""

import base64
from collections.abc import Mapping
from typing import Annotated, Any, Self

from fastapi import Depends, Request
from pydantic import BaseModel, ConfigDict, Field, model_validator

from jikeng.files import soil_table
from jikeng.files.disk import MEGABYTE
from jikeng.files.section_file import LARGEST, Document, parse, table_named
from jikeng.web.opened import OpenedFile
from jikeng.words import Language

# Leaves room for base64 and a section within the largest request.
LARGEST_UPLOAD = 10 * MEGABYTE
LARGEST_STYLES = 5 * MEGABYTE


def language_of(request: Request, lang: Language | None = None) -> Language:
    chosen: Language = lang or request.app.state.lang
    request.state.lang = chosen
    return chosen


def _opened(request: Request) -> Mapping[str, OpenedFile]:
    files: Mapping[str, OpenedFile] = request.app.state.files
    return files


Lang = Annotated[Language, Depends(language_of)]
Opened = Annotated[Mapping[str, OpenedFile], Depends(_opened)]
FileText = Annotated[str, Field(max_length=LARGEST)]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Upload(Body):
    """A file: its text, or its bytes in base64."""

    name: str = Field("table", max_length=255)
    text: str | None = None
    base64: str | None = None

    @model_validator(mode="after")
    def _one(self) -> Self:
        if (self.text is None) == (self.base64 is None):
            raise ValueError("give either text or base64")
        base64.b64decode(self.base64 or "")  # raises a ValueError if it is damaged
        return self

    @property
    def content(self) -> bytes:
        if self.base64 is None:
            return (self.text or "").encode("utf-8-sig", errors="replace")
        return base64.b64decode(self.base64)


class Styles(Upload):
    """An office's Word file, whose styles the book takes."""

    @model_validator(mode="after")
    def _small(self) -> Self:
        if len(self.content) > LARGEST_STYLES:
            raise ValueError(f"the file is larger than {LARGEST_STYLES // MEGABYTE} MB")
        return self


class Source(Body):
    """A section: the text of its file, or the same keys as JSON."""

    text: FileText | None = None
    section: dict[str, Any] | None = None

    @model_validator(mode="after")
    def _one(self) -> Self:
        if (self.text is None) == (self.section is None):
            raise ValueError("give either text or section")
        return self

    def document(self, files: Mapping[str, OpenedFile]) -> Document:
        data = self.section
        text = self.plain_text
        return expanded(text, parse(text) if data is None else data, self.opened(files))

    @property
    def plain_text(self) -> str:
        return (self.text or "").lstrip("\ufeff").replace("\r\n", "\n")

    def opened(self, files: Mapping[str, OpenedFile]) -> OpenedFile | None:
        return None


def expanded(text: str, data: dict[str, Any], opened: OpenedFile | None) -> Document:
    if "soil_table" not in data:
        return Document(text, data)
    folder = opened.path.parent if opened and opened.table == table_named(data) else None
    data, notes = soil_table.expand(data, folder)
    return Document(text, data, tuple(notes))
