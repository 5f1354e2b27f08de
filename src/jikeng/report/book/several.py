"""The summary of a book that holds several sections."""

from collections.abc import Sequence

from jikeng.checks.result import Result, label_of
from jikeng.records import Column
from jikeng.report import summary
from jikeng.report.book import verdicts
from jikeng.report.book.fingerprint import fingerprint
from jikeng.report.document.composer import Composer, Value
from jikeng.report.summary import peaks_of
from jikeng.words import Text, Words


def write(book: Composer, names: Sequence[Words], results: Sequence[Result]) -> None:
    book.heading(1, Text("book.chapter.sections"))
    book.banner(summary.verdict_of_several(results), verdicts.tone_of(results), large=True)
    title = Column(Text("summary.title"))
    headings = [
        Column(Text("book.summary.chapter")),
        title,
        Column(Text("book.summary.depth"), "m"),
        Column(Text("book.forces.displacement"), "mm", 1),
        Column(Text("book.forces.moment"), "kN·m/m", 1),
        Column(Text("summary.governing")),
        *verdicts.columns(full=False),
    ]
    rows: list[list[Value]] = []
    for name, result in zip(names, results, strict=True):
        worst = summary.deciding_check(result)
        outcome = [label_of(worst), *verdicts.cells(book, worst, full=False)]
        rows.append([book.reference(id(result)), name, result.section.pit.depth, *peaks_of(result), *outcome])
    book.grid(Text("book.chapter.sections"), headings, rows)
    each_verdict = [
        Text("summary.reason", title=name, reason=summary.verdict_of(result))
        for name, result in zip(names, results, strict=True)
    ]
    book.items(Text("book.summary.verdicts"), each_verdict)
    marks = [(name, fingerprint(result.section)) for name, result in zip(names, results, strict=True)]
    book.grid(Text("book.summary.fingerprints"), [title, Column(Text("book.summary.fingerprint"))], marks)
