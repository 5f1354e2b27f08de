"""The chapter of methods, and of the assumptions that several sections share."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import TypeAlias

from jikeng.checks.pit.result import PitResult, SectionResult
from jikeng.checks.result import Result
from jikeng.report.book import basis
from jikeng.report.document.composer import Composer
from jikeng.words import ANY_WALL, Text, naming_the_wall

# The number of each shared assumption, by its wording.
Shared: TypeAlias = Mapping[str, int]


def write(book: Composer, result: PitResult, full: bool) -> Shared:
    book.heading(1, Text("pit_book.chapter.basis"))
    results = [section.result for section in result.sections]
    methods = dict.fromkeys(map(_method, results))
    book.paragraph(book.joined([*methods, Text("pit_book.method.boreholes")]))
    book.paragraph(book.joined(basis.conventions(full)), "small")
    notes = [note for each in results for note in basis.assumptions_of(each, full)]
    wordings = [_wording(book, note) for note in notes]
    counts = Counter(wordings)
    shared: dict[str, int] = {}
    for note, wording in zip(notes, wordings, strict=True):
        if counts[wording] == 1 or wording in shared:
            continue
        if not shared:
            book.paragraph(Text("pit_book.shared_lead"), "lead")
        shared[wording] = len(shared) + 1
        book.paragraph(Text("pit_book.numbered", number=shared[wording], text=note), "small")
    return shared


def of_section(book: Composer, checked: SectionResult, shared: Shared, full: bool) -> None:
    """The numbers of the shared assumptions that hold here, and then the section's own."""
    book.heading(1, Text("book.chapter.basis"))
    numbers, own = [], []
    for note in basis.assumptions_of(checked.result, full):
        number = shared.get(_wording(book, note))
        if number is None:
            own.append(note)
        else:
            numbers.append(number)
    opening = [Text("book.basis.clauses", edition=book.in_force)]
    if numbers:
        opening.append(Text("pit_book.shared_hold", numbers=_ranges(sorted(numbers))))
    book.paragraph(book.joined(opening), "small")
    for note in own:
        book.paragraph(note, "item")
    basis.settings(book, checked.result, full)


def _method(result: Result) -> Text:
    wall = result.section.wall
    if wall.is_cut_face:
        return Text("pit_book.method.face")
    if wall.family == "gravity":
        return Text("pit_book.method.block")
    return Text("pit_book.method.beam")


def _wording(book: Composer, note: Text) -> str:
    """The same in the chapter of a row of piles as in that of a wall."""
    with naming_the_wall(ANY_WALL):
        return note.say(book.lang)


def _ranges(numbers: Sequence[int]) -> list[str]:
    """Such as 1–4, 7."""
    ranges = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [number for _, number in pairs]
        ranges.append(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]))
    return ranges
