"""``jikeng report``: the calculation book, the drawing or the workbook."""

import gc
from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, expanded, language_option
from jikeng.words import Language, Text


@click.command("report", cls=Spoken, help="book.command.help")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="OUT", help="book.command.output")
@click.option("--classical", is_flag=True, help="book.command.classical")
@click.option("--full", is_flag=True, help="book.command.full")
@language_option()
def command(files: tuple[Path, ...], output: Path, classical: bool, full: bool, lang: Language) -> int:
    from jikeng.checks.run import check
    from jikeng.cli.sections import load_all
    from jikeng.files.disk import write_atomically
    from jikeng.files.sparing import spare_sections
    from jikeng.report import book
    from jikeng.report.console import Terminal
    from jikeng.report.printout import style_of
    from jikeng.report.summary import verdict_of

    # Figures make a great many small objects, and sweeping them so often costs a tenth of the run.
    gc.set_threshold(50_000)
    paths, ending = expanded(files), output.suffix.lower()
    book.require_writable(str(output), ending, len(paths))
    sections = load_all(paths)
    spare_sections(paths, output)
    results = [check(section) for section in sections]
    write_atomically(output, book.write(results, ending, lang, classical=classical, full=full))
    out = Terminal(lang)
    out.line(Text("book.command.written", path=str(output)))
    for path, result in zip(paths, results, strict=True):
        verdict = Text("summary.reason", title=str(path), reason=verdict_of(result))
        out.line(verdict, style_of(result))
    return 0 if all(result.passed for result in results) else 1
