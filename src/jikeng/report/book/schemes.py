"""The chapter that compares schemes (方案比选), for each section that asks for it."""

from collections.abc import Sequence

from jikeng.report.document.composer import Composer
from jikeng.report.schemes import account_of, changes_of, ranking, setting_of, verdict_of
from jikeng.studies.schemes.records import SchemeComparison
from jikeng.words import Text


def write(book: Composer, comparisons: Sequence[SchemeComparison]) -> None:
    if not comparisons:
        return
    book.heading(1, Text("schemes.title"))
    book.paragraph(Text("schemes.method"))
    shared = [note for note in comparisons[0].notes if all(note in each.notes for each in comparisons)]
    book.items(Text("schemes.notes"), shared)
    for found in comparisons:
        book.heading(2, Text("schemes.of_section", section=found.section))
        book.paragraph(book.joined([*setting_of(found), verdict_of(found)]))
        book.table(ranking(found))
        book.items(Text("schemes.accounts"), [account_of(scheme) for scheme in found.schemes])
        book.items(Text("schemes.changes"), list(changes_of(found)))
        book.items(Text("schemes.notes"), [note for note in found.notes if note not in shared])
