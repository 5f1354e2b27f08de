"""Compares strata and boreholes with those that a project has, and writes them into it."""

from collections.abc import Iterator
from typing import Any

from jikeng.files.editing import Change, Set
from jikeng.files.site_import.revision import Entry, Revision
from jikeng.files.site_plan.sheet import few
from jikeng.project.numbers import folded, folded_name
from jikeng.words import Text


def label_of(entry: Entry) -> str:
    return str(entry.get("number", entry.get("name", "")))


def by_identity(kind: str, entries: list[Entry]) -> dict[str, Entry]:
    """``kind`` is "stratum" or "borehole"."""
    fold = folded if kind == "stratum" else folded_name
    return {fold(label_of(entry)): entry for entry in entries}


def _differences(kind: str, old: Entry, new: Entry) -> Entry:
    """The way that its own number or name is spelt is no difference."""
    identity = "number" if kind == "stratum" else "name"
    return {key: value for key, value in new.items() if key != identity and old.get(key) != value}


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(" ".join(map(str, each)) if isinstance(each, list) else str(each) for each in value)
    return "–" if value is None else str(value)


def changes_between(kind: str, before: list[Entry], after: list[Entry]) -> Iterator[Text]:
    old, new = by_identity(kind, before), by_identity(kind, after)
    added = [label_of(entry) for identity, entry in new.items() if identity not in old]
    if added:
        yield Text(f"site.change.new_{kind}", count=len(added), names=few(added))
    gone = [label_of(entry) for identity, entry in old.items() if identity not in new]
    if gone:
        yield Text(f"site.change.gone_{kind}", names=gone)
    for identity, entry in new.items():
        was = old.get(identity, entry)
        keys = _differences(kind, was, dict.fromkeys(was) | entry)
        if keys:
            figures = [f"{key} {_shown(was.get(key))} → {_shown(value)}" for key, value in keys.items()]
            yield Text(f"site.change.{kind}", name=label_of(entry), figures="; ".join(figures))


def write_rows(revision: Revision, kind: str, rows: list[Entry]) -> None:
    """Keys that the rows do not have stay as they are, and so do entries that they do not have."""
    own = revision.entries(kind)
    new = by_identity(kind, rows)
    changes: list[Change] = []
    for index, entry in enumerate(own):
        (identity,) = by_identity(kind, [entry])
        row = new.pop(identity, {})
        keys = _differences(kind, entry, row)
        kept = [key for key in entry if key not in row]
        if kind == "stratum" and "name" in keys and kept:
            names = {"before": entry.get("name", ""), "after": keys["name"]}
            revision.warnings.append(Text("site.other_soil", number=label_of(entry), keys=kept, **names))
        if "test" in entry and "test" in keys:
            tests = {"before": entry["test"], "after": keys["test"]}
            revision.warnings.append(Text("site.other_test", number=label_of(entry), **tests))
        changes += [Set((kind, index, key), value) for key, value in keys.items()]
    revision.make(changes)
    revision.append((kind,), list(new.values()))
