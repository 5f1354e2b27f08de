"""The chapter of assumptions: every default and convention that moved a number."""

from jikeng.checks.result import Result
from jikeng.report.book import inputs
from jikeng.report.book.relevance import idle_settings
from jikeng.report.document.composer import Composer
from jikeng.section.model import Section
from jikeng.section.table import keys_of
from jikeng.words import Text


def write(book: Composer, result: Result, full: bool) -> None:
    book.heading(1, Text("book.chapter.basis"))
    clauses = Text("book.basis.clauses", edition=book.in_force)
    book.paragraph(book.joined([clauses, *conventions(full)]), "small")
    for note in assumptions_of(result, full):
        book.paragraph(note, "item")
    settings(book, result, full)


def conventions(full: bool) -> list[Text]:
    keys = ["units", "digits"]
    if not full:
        keys.append("brief")
    return [Text(f"book.basis.{key}") for key in keys]


def assumptions_of(result: Result, full: bool) -> list[Text]:
    # The conclusions give the bars.
    tabled = [cage.note.text for cage in result.cages]
    return [note for note in result.assumptions if full or note not in tabled]


def settings(book: Composer, result: Result, full: bool) -> None:
    inputs.group(book, Text("book.input.settings"), _settings(book, result), full)


def _settings(book: Composer, result: Result) -> list[inputs.Entry]:
    """Without those that bear on nothing in this section."""
    idle = set(idle_settings(result.section, has_beam=result.analysis is not None))
    apart = {*inputs.LEFT_OUT, "pit", "water", "wall"}
    tables = [key for key in keys_of(Section).values() if key.tables and not key.many]
    names = [key.name for key in tables if key.name not in apart]
    return [
        each
        for each in inputs.entries(result.section, book.lang, names)
        if each.given or idle.isdisjoint((each.key, each.key.partition(".")[0]))
    ]
