"""The first page: the verdict, and how much of each check is used."""

from collections import Counter
from collections.abc import Sequence

from jikeng.checks.result import Result, label_of
from jikeng.records import Column
from jikeng.report.book import verdicts
from jikeng.report.book.checks import topic_of
from jikeng.report.book.fingerprint import fingerprint
from jikeng.report.book.inputs import type_name
from jikeng.report.document.composer import Composer, Value
from jikeng.report.sketch.structure import curtain_of
from jikeng.report.summary import clause_of, verdict_of
from jikeng.section.nails import NailedWall
from jikeng.words import Text, Words


def of_section(book: Composer, result: Result) -> None:
    section = result.section
    book.heading(1, Text("book.chapter.conclusions"))
    book.banner(verdict_of(result), "pass" if result.passed else "fail", large=True)
    grade = Text(f"book.grade.{section.grade}")
    facts = [Text("book.summary.pit", system=_system(result), depth=section.pit.depth, grade=grade)]
    if section.wall.toe is not None:
        facts.append(
            Text("book.summary.toe", toe=section.wall.toe, embedded=section.wall.toe - section.pit.depth)
        )
    displacement, moment = _peaks(result)
    if moment is not None:
        facts.append(Text("book.summary.peaks", displacement=displacement, moment=moment))
    book.paragraph(book.joined(facts))
    book.paragraph(Text("book.summary.used"), "note")

    headings = [Column(Text(f"summary.{key}"), digits=0) for key in ("check", "clause", "stage")]
    governing, met = result.governing, list(result.checks[:0])
    lines: list[list[Value]] = [
        [
            label_of(check),
            clause_of(check),
            check.stage,
            *verdicts.cells(book, check),
            book.reference(topic_of(result, check)),
        ]
        for check in governing
    ]
    if met:
        label = Text("book.summary.detailing", count=len(met))
        lines.append(
            [label, None, None, *verdicts.cells(book, met[0]), book.reference(topic_of(result, met[0]))]
        )
    book.grid(
        Text("book.summary.table"), [*headings, *verdicts.COLUMNS, Column(Text("book.summary.see"))], lines
    )
    troubled = (check for check in result.governing if check.reason and not check.passed)
    reasons = [Text("summary.reason", title=label_of(check), reason=check.reason) for check in troubled]
    book.items(Text("summary.reasons"), reasons)
    book.items(Text("summary.warnings"), result.warnings)


def _system(result: Result) -> Words:
    """The wall, what stands above it, and all that holds it."""
    section, wall = result.section, type_name(result.section.wall.type)
    if section.wall.top:
        above = "nailed_above" if section.nail else "slope_above"
        wall = Text(f"book.system.{above}", wall=wall, height=section.wall.top)
    counts = Counter(["nail"] * len(section.nail) + [support.type for support in section.support])
    capped = counts.pop("capping_beam", 0)
    parts = [Text(f"book.system.{kind}.{'one' if n == 1 else 'many'}", count=n) for kind, n in counts.items()]
    if capped:
        parts.append(Text("book.system.capping_beam"))
    if isinstance(section.wall, NailedWall) and section.wall.piles is not None:
        parts.append(Text(f"book.system.{section.wall.piles.kind}"))
    if (curtain := curtain_of(result)) is not None:
        parts.append(Text("book.system.curtain", depth=curtain))
    if len(parts) > 1:
        parts = [Text("book.system.and", first=parts[:-1], last=parts[-1])]
    return Text("book.system.with", wall=wall, parts=parts) if parts else wall


def of_several(book: Composer, names: Sequence[Words], results: Sequence[Result]) -> None:
    failing = sum(not result.passed for result in results)
    book.heading(1, Text("book.chapter.sections"))
    verdict = Text(f"summary.{'some_fail' if failing else 'all_pass'}", failing=failing, count=len(results))
    book.banner(verdict, "fail" if failing else "pass", large=True)
    headings = [
        Column(Text("book.summary.chapter"), digits=0),
        Column(Text("summary.title")),
        Column(Text("book.summary.depth"), "m"),
        Column(Text("book.forces.displacement"), "mm", 1),
        Column(Text("book.forces.moment"), "kN·m/m", 1),
        Column(Text("summary.governing")),
        *verdicts.COLUMNS[-2:],
    ]
    rows: list[list[Value]] = []
    for chapter, (name, result) in enumerate(zip(names, results, strict=True), 2):
        worst = next(check for check in result.governing if not check.advisory)
        outcome: list[Value] = [label_of(worst), verdicts.gauge(worst), verdicts.word(book, worst)]
        rows.append([chapter, name, result.section.pit.depth, *_peaks(result), *outcome])
    book.grid(Text("book.chapter.sections"), headings, rows)
    marks = [(name, fingerprint(result.section)) for name, result in zip(names, results, strict=True)]
    book.grid(
        Text("book.summary.fingerprints"), [headings[1], Column(Text("book.summary.fingerprint"))], marks
    )


def _peaks(result: Result) -> tuple[float, float] | tuple[None, None]:
    """Displacement in mm, and moment. Those of a wall that did not stand to the end would mislead."""
    beams = [row for row in (result.analysis, result.back_row) if row is not None]
    if not beams or len(beams[0].stages) < len(result.states):
        return None, None
    return 1000 * max(row.max_displacement for row in beams), max(row.max_moment for row in beams)
