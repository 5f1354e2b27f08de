"""The files named on the command line: the only ones that the server ever reads or writes."""

import contextlib
import hashlib
import math
import os
import re
import threading
from pathlib import Path
from typing import Any

from jikeng.errors import InputError, JikengError
from jikeng.files import disk, grids
from jikeng.files.project_file import inputs_of
from jikeng.files.redirected import decode_parts
from jikeng.files.section_file import LARGEST, encoded_like, is_project, parse, table_named, table_path
from jikeng.web.spelling import for_form
from jikeng.words import Text

_PROJECT_HEADING = re.compile(r"^\[\[(section|stratum)\]\]", re.MULTILINE)


class ChangedOnDisk(JikengError):
    """A file is no longer the one that the page has seen."""


def stamp_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def plain(value: Any) -> Any:
    """What JSON cannot carry to a browser (a date, nan, a huge integer) goes as text, to be refused there."""
    if isinstance(value, dict):
        return {key: plain(inner) for key, inner in value.items() if inner is not None}
    if isinstance(value, list | tuple):
        return [plain(inner) for inner in value]
    if isinstance(value, int):
        return value if abs(value) <= 2**53 else hex(value)
    return value if isinstance(value, float) and math.isfinite(value) else str(value)


def data_of(text: str) -> dict[str, Any]:
    typed = for_form(parse(text))
    if isinstance(typed.get("defaults"), dict):
        typed["defaults"] = for_form(typed["defaults"])
    data: dict[str, Any] = plain(typed)
    return data


def parsed(text: str) -> dict[str, Any]:
    """A file as the page holds it. Text that is not TOML has no data."""
    with contextlib.suppress(InputError):
        data = data_of(text)
        return {"text": text, "data": data, "is_project": is_project(data)}
    return {"text": text, "data": None, "is_project": bool(_PROJECT_HEADING.search(text))}


def contents(content: bytes, name: str) -> dict[str, Any]:
    return parsed(decode_parts(content, name)) | {"name": name, "stamp": stamp_of(content)}


class OpenedFile:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        # The same file has the same id after a restart, so that the browser finds its unsaved edits again.
        self.id = stamp_of(os.fsencode(self.path))
        file = self.read()
        self.is_project: bool = file["is_project"]
        self.table = table_named(file["data"])
        # The files that it pointed at when the user opened it. No request can name another.
        self.inputs: list[Path] = []
        if self.is_project:
            self.inputs = list(dict.fromkeys(inputs_of(self.path)))
        elif isinstance(self.table, str):
            self.inputs = [table_path(self.path.parent, self.table)]
        self._writing = threading.Lock()

    def read(self) -> dict[str, Any]:
        return contents(disk.read_bytes(self.path, LARGEST), self.path.name)

    def spared_from(self, saved: "OpenedFile") -> list[Path]:
        """Its inputs that ``saved`` must not be. A project's section file may be saved as what it is."""
        if self.is_project and not saved.is_project:
            return [path for path in self.inputs if path.suffix.lower() != ".toml"]
        return self.inputs

    def table_stamp(self) -> str:
        """Tells one version of its inputs from another. With none that can be read, the stamp is ""."""
        stamps = list(map(_stamp_on_disk, self.inputs))
        return stamp_of(",".join(stamps).encode()) if any(stamps) else ""

    def require_table(self, stamp: str) -> None:
        if stamp != self.table_stamp():
            name = Text("page.pit_linked_file") if self.is_project else str(self.table)
            raise ChangedOnDisk(Text("page.changed_on_disk", name=name))

    def save(self, text: str, stamp: str | None) -> str:
        """``stamp`` is that of the version which the user saw; None overwrites. Gives the new stamp."""
        with self._writing:
            earlier = disk.read_bytes(self.path, LARGEST) if self.path.exists() else b""
            if stamp not in (None, stamp_of(earlier)):
                raise ChangedOnDisk(Text("page.changed_on_disk", name=self.path.name))
            content = encoded_like(earlier, text)
            if content != earlier:
                disk.write_atomically(self.path, content)
            return stamp_of(content)


def _stamp_on_disk(path: Path) -> str:
    with contextlib.suppress(InputError, ValueError):
        return stamp_of(disk.read_bytes(path, grids.LARGEST))
    return ""
