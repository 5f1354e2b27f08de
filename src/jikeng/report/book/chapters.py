"""The order of the book: its cover, and the chapters of each section."""

from collections.abc import Sequence

from jikeng import __version__
from jikeng.checks.quantities import quantities, totals
from jikeng.checks.result import Result
from jikeng.records import Column
from jikeng.report.book import (
    checks,
    conclusions,
    forces,
    hand_methods,
    inputs,
    pictures,
    pressures,
    reinforcement,
)
from jikeng.report.book.fingerprint import fingerprint
from jikeng.report.document.blocks import Cover, Document
from jikeng.report.document.composer import Composer
from jikeng.report.formula.equation import unit_text
from jikeng.report.summary import headline_of, override_lines, sentences, verdict_of_several
from jikeng.words import Language, Text, Words, say

SIGNATURES = ("project", "firm", "calculated", "checked", "reviewed", "approved", "date")
# In characters.
LONGEST_ALARM = 320


def compose(
    results: Sequence[Result], lang: Language, classical: bool = False, full: bool = False
) -> Document:
    book = Composer(lang)
    names = [result.section.title or Text("book.section", number=n) for n, result in enumerate(results, 1)]
    if len(results) > 1:
        conclusions.of_several(book, names, results)
    for name, result in zip(names, results, strict=True):
        if len(results) > 1:
            book.depth = 0
            book.heading(1, name, new_page=True)
            book.depth = 1
        book.in_force = result.section.edition.name
        _section(book, result, full)
        if classical:
            hand_methods.write(book, result.section)
    mark = fingerprint(*(result.section for result in results))
    footer = Text("book.footer", version=__version__, fingerprint=mark)
    cover = _cover(names, results, mark, lang)
    return Document(lang, cover, say(Text("book.contents"), lang), say(footer, lang), book.finished())


def _cover(names: Sequence[Words], results: Sequence[Result], mark: str, lang: Language) -> Cover:
    subject: Words = results[0].section.title
    alarm = _alarm(results[0])
    is_well = all(result.passed and not result.relaxed for result in results)
    if len(results) > 1:
        subject = Text("book.sections", count=len(names))
        alarm = verdict_of_several(results)
    codes = list(dict.fromkeys(result.section.edition.name for result in results))
    facts = (
        Text("book.code", codes=codes),
        Text("book.program", version=__version__),
        Text("book.fingerprint", fingerprint=mark),
    )
    return Cover(
        say(Text("book.title"), lang),
        say(subject, lang),
        "" if is_well else say(alarm, lang),
        tuple(say(Text(f"book.sign.{line}"), lang) for line in SIGNATURES),
        tuple(say(fact, lang) for fact in facts),
    )


def _alarm(result: Result) -> Text:
    """The cover names the laxer overrides where it has room. The first page always does."""
    named = sentences([headline_of(result), *override_lines(result, laxer=True)])
    if not result.relaxed or len(named.say("en")) <= LONGEST_ALARM:
        return named
    return sentences([headline_of(result), Text("book.overrides_inside")])


def _section(book: Composer, result: Result, full: bool) -> None:
    conclusions.of_section(book, result)
    book.heading(1, Text("book.chapter.inputs"))
    pictures.section(book, result)
    inputs.write(book, result.section, () if full else reinforcement.places(result))
    inputs.stages(book, result.states)
    _basis(book, result, full)
    pressures.write(book, result, full)
    forces.write(book, result)
    checks.write(book, result, full)
    _quantities(book, result)


def _basis(book: Composer, result: Result, full: bool) -> None:
    book.heading(1, Text("book.chapter.basis"))
    book.paragraph(Text("book.basis.standards", standards=_standards(result), edition=book.in_force))
    book.paragraph(Text("book.basis.units"))
    book.paragraph(Text("book.basis.digits"))
    tabled = [cage.note.text for cage in result.cages]
    notes = [note for note in result.assumptions if full or note not in tabled]
    if len(notes) < len(result.assumptions):
        notes.append(Text("book.bars.listed"))
    book.items(Text("summary.assumptions"), notes)
    inputs.settings(book, result.section, has_beam=result.analysis is not None)


def _standards(result: Result) -> list[str]:
    """Those of the code's checks, and those that only a step of working or a rule of detailing cites."""
    clauses = [check.reference for check in result.checks if check.basis == "code"]
    clauses += [step.clause for check in result.checks for step in check.working]
    clauses += [rule.clause for check in result.checks for rule in check.rules]
    return sorted({clause.standard for clause in clauses if clause})


def _quantities(book: Composer, result: Result) -> None:
    items = quantities(result)
    if not items:
        return
    book.heading(1, Text("book.chapter.quantities"))
    rows = []
    for name, total in totals(items).items():
        parts = [item for item in items if item.id == name]
        shares = [Text("book.quantities.share", member=item.member, amount=item.amount) for item in parts]
        unit = Text("book.quantities.each") if parts[0].unit == "each" else unit_text(parts[0].unit)
        of = Text("book.as_typed", text=shares) if len(parts) > 1 else parts[0].member
        rows.append((parts[0].title, total, unit, of))
    headings = [Column(Text(f"book.quantities.{key}"), digits=3) for key in ("item", "amount", "unit", "of")]
    book.grid(Text("book.quantities.title"), headings, rows)
