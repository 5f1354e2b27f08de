"""A project's text while files are brought into it, with the account of what was done."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jikeng.errors import Place
from jikeng.files.editing import Change, Insert, Set, value_at
from jikeng.files.project_editing import edit_project
from jikeng.words import Text

Entry = dict[str, Any]


class SiteFile(NamedTuple):
    """``name`` is its path from the project's folder."""

    name: str
    content: bytes


@dataclass
class Revision:
    text: str
    changes: list[Text] = field(default_factory=list)
    # Judgements made in reading.
    notes: list[Text] = field(default_factory=list)
    # What was left out, or is in doubt.
    warnings: list[Text] = field(default_factory=list)
    data: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        self.data = tomllib.loads(self.text)

    def make(self, changes: Iterable[Change]) -> None:
        self.text = edit_project(self.text, changes)
        self.data = tomllib.loads(self.text)

    def entries(self, *place: str) -> list[Entry]:
        found: list[Entry] = value_at(self.data, place) or []
        return found

    def append(self, place: Place, entries: list[Entry]) -> None:
        count = len(value_at(self.data, place) or [])
        if entries and not count:
            self.make([Set(place, entries)])
        elif entries:
            self.make(Insert((*place, count + offset), entry) for offset, entry in enumerate(entries))
