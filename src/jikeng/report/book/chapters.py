"""The order of the book, which is that of a Chinese calculation book."""

from collections.abc import Sequence

from jikeng import __version__
from jikeng.checks.result import Result
from jikeng.report.book import (
    basis,
    checks,
    conclusions,
    forces,
    layout,
    overview,
    pressures,
    quantities,
    several,
    site,
)
from jikeng.report.book.cover import cover_of
from jikeng.report.book.fingerprint import fingerprint
from jikeng.report.document.blocks import Document
from jikeng.report.document.composer import Composer
from jikeng.report.summary import wall_named_for
from jikeng.words import Language, Text, say, speaking


def compose(
    results: Sequence[Result], lang: Language, classical: bool = False, full: bool = False
) -> Document:
    """The book that is signed, or with ``full`` the one that works every check in every stage."""
    with speaking("book"), wall_named_for(results):
        book = Composer(lang)
        overview.write(book, results, full)
        if len(results) == 1:
            _section(book, results[0], classical, full)
        else:
            _sections(book, results, classical, full)
        mark = fingerprint(*(result.section for result in results))
        footer = say(Text("book.footer", version=__version__, fingerprint=mark), lang)
        cover = cover_of(results, mark, lang)
        return Document(lang, cover, say(Text("book.contents"), lang), footer, book.finished())


def _sections(book: Composer, results: Sequence[Result], classical: bool, full: bool) -> None:
    names = [result.section.title or Text("book.section", number=n) for n, result in enumerate(results, 1)]
    several.write(book, names, results)
    for name, result in zip(names, results, strict=True):
        book.depth = 0
        book.heading(1, name, new_page=True, known_as=id(result))
        book.depth = 1
        with wall_named_for([result]):
            overview.of_section(book, result, results, full)
            _section(book, result, classical, full)


def _section(book: Composer, result: Result, classical: bool, full: bool) -> None:
    book.in_force = result.section.edition.name
    site.write(book, result.section, full)
    layout.write(book, result, full)
    conclusions.write(book, result, full)
    basis.write(book, result, full)
    working(book, result, classical, full)


def working(book: Composer, result: Result, classical: bool, full: bool) -> None:
    pressures.write(book, result, full)
    forces.write(book, result, full)
    checks.write(book, result, full)
    if full:
        quantities.write(book, result)
    if classical:
        # Imported here, as the hand methods are slow to load.
        from jikeng.report.book import hand_methods

        hand_methods.write(book, result.section)
