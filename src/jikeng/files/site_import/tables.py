"""Brings in the tables of strata and logs: as links, or written into the project."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from jikeng.errors import Fault, InputError
from jikeng.files.editing import Delete, Set
from jikeng.files.site_import.asking import asked, link_options
from jikeng.files.site_import.revision import Entry, Revision, SiteFile
from jikeng.files.site_import.rows import by_identity, label_of, write_rows
from jikeng.files.site_tables import contents_of, expand
from jikeng.words import Text

LINKS = {"stratum": "strata_table", "borehole": "log_table"}


class Tables(NamedTuple):
    """The files that were handed over, and the answers about them. With no ``folder`` none can be linked."""

    files: Sequence[SiteFile]
    given: Mapping[str, Sequence[str]]
    folder: Path | None
    copy: bool

    def expanded(self, data: dict[str, Any]) -> tuple[dict[str, Any], list[Text]]:
        try:
            return expand(data, self.folder, dict(self.files))
        except InputError as error:
            raise InputError([asked(fault, self.files) for fault in error.faults]) from None


def bring_tables(revision: Revision, tables: Tables) -> None:
    for kind, names in _sorted(revision, tables.files).items():
        if not names:
            continue
        link = _link(revision, kind, names, link_options(kind, tables.given))
        # A link would be hidden by what is written in, since a project's own entries win.
        if tables.copy or tables.folder is None or _is_written_in(revision, kind):
            _write_in(revision, kind, link, tables)
        else:
            linked = Text("site.change.linked", names=names)
            # One workbook may hold both the strata and the logs.
            if link != revision.data.get(LINKS[kind]) and linked not in revision.changes:
                revision.changes.append(linked)
            revision.make([Set((LINKS[kind],), link)])
            revision.notes += tables.expanded(_only(revision.data, kind))[1]
            _tell_of_own_figures(revision, kind)


def _sorted(revision: Revision, files: Sequence[SiteFile]) -> dict[str, list[str]]:
    contents = {file.name: contents_of(file.content, file.name) for file in files}
    unknown = [name for name, held in contents.items() if not held]
    if unknown:
        raise InputError(Fault(name, Text("site.no_table"), Text("site.no_table_mend")) for name in unknown)
    both = [name for name, held in contents.items() if "strata" in held]
    # A file of logs may repeat some properties beside its layers.
    strata = [name for name in both if "logs" not in contents[name]] or both
    if len(strata) > 1:
        raise InputError(
            [Fault(strata[1], Text("site.two_strata", names=strata), Text("site.two_strata_mend"))]
        )
    for name in both:
        if name not in strata:
            revision.notes.append(Text("site.strata_elsewhere", file=name, other=strata[0]))
    return {"stratum": strata, "borehole": [name for name, held in contents.items() if "logs" in held]}


def _link(revision: Revision, kind: str, names: list[str], options: Entry) -> Any:
    """The choices that were made for the old table, such as its strength test, hold for the new."""
    old = revision.data.get(LINKS[kind], [])
    earlier = old if isinstance(old, list) else [old]
    links: list[Any] = []
    for name in names:
        same = [
            each
            for each in earlier
            if isinstance(each, dict) and (len(earlier) == 1 or each.get("file") == name)
        ]
        link = next(iter(same), {}) | {"file": name} | options
        links.append(link if len(link) > 1 else name)
    return links if len(links) > 1 else links[0]


def _is_written_in(revision: Revision, kind: str) -> bool:
    """Boreholes that have only a position do not count."""
    entries = [entry for entry in revision.entries(kind) if kind == "stratum" or "log" in entry]
    return bool(entries) and LINKS[kind] not in revision.data


def _only(data: dict[str, Any], kind: str) -> dict[str, Any]:
    """Without the link that reading this kind does not need."""
    return {key: value for key, value in data.items() if kind == "borehole" or key != LINKS["borehole"]}


def _tell_of_own_figures(revision: Revision, kind: str) -> None:
    """The logs' reader tells of a borehole's own figures."""
    if kind == "stratum" and revision.entries(kind):
        revision.warnings.append(Text("site.own_strata", names=list(map(label_of, revision.entries(kind)))))


def _write_in(revision: Revision, kind: str, link: Any, tables: Tables) -> None:
    own = revision.entries(kind)
    if LINKS[kind] in revision.data:
        # Beside a link, the project's entries are the user's own figures, which go on winning.
        winning = own
        revision.changes.append(Text("site.change.unlinked"))
        _tell_of_own_figures(revision, kind)
    else:
        placed = [entry for entry in own if "x" in entry and "y" in entry]
        winning = [{key: entry.get(key) for key in ("name", "x", "y")} for entry in placed]
    data, notes = tables.expanded(_only(revision.data, kind) | {LINKS[kind]: link, kind: winning})
    revision.notes += notes
    read = [row for row in data[kind] if kind == "stratum" or "log" in row]
    found = by_identity(kind, read)
    for identity, entry in by_identity(kind, own).items():
        if identity not in found and (kind == "stratum" or "log" in entry):
            revision.warnings.append(Text("site.not_in_table", name=label_of(entry)))
    revision.make([Delete((LINKS[kind],))])
    write_rows(revision, kind, data[kind])
