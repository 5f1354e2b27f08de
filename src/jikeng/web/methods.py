"""The hand methods side by side, as the page shows them."""

from jikeng.report.comparison.table import notes_of, reasons_of, tables_of
from jikeng.studies.comparison import Comparison
from jikeng.web.markup import bullets, phrase, picture, steps, table
from jikeng.words import Language, Text

_ROOM = 44


def tables(comparison: Comparison, lang: Language) -> str:
    found = "".join(table(each, lang) for each in tables_of(comparison))
    return found + bullets(Text("classical.table.reasons"), reasons_of(comparison), lang)


def details(comparison: Comparison, lang: Language) -> str:
    """The slower half: the diagrams overlaid, each method's working, and the small print."""
    from jikeng.report.comparison.figure import figure_of

    parts = []
    if comparison.solved:
        parts += [picture(lambda: figure_of(comparison, lang, 230), Text("page.pane_methods"), lang)]
        parts += [f"<h4>{phrase(Text('page.working'), lang)}</h4>"]
    for solution, _ in comparison.solved:
        working = "".join(
            f"<h4>{phrase(part.title, lang)}</h4>{''.join(table(each, lang) for each in part.tables)}"
            + steps(part.steps, _ROOM, lang, comparison.section.edition.name)
            for part in solution.parts
        )
        parts.append(f"<details><summary>{phrase(solution.title, lang)}</summary>{working}</details>")
    parts += [
        bullets(Text("summary.warnings"), notes_of(comparison, "warning"), lang),
        bullets(Text("summary.assumptions"), notes_of(comparison, "assumption"), lang),
    ]
    return "".join(parts)
