"""``jikeng report``: the calculation book, the drawing or the workbook."""

import gc
from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, expanded, language_option
from jikeng.cli.projects import project_among, section_option
from jikeng.errors import Fault, InputError
from jikeng.words import Language, Text


@click.command("report", cls=Spoken, help="book.command.help")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="OUT", help="book.command.output")
@click.option("--classical", is_flag=True, help="book.command.classical")
@click.option("--full", is_flag=True, help="book.command.full")
@click.option("--styles", type=PATH, metavar="WORD", help="book.command.styles")
@section_option
@language_option()
def command(
    files: tuple[Path, ...],
    output: Path,
    classical: bool,
    full: bool,
    styles: Path | None,
    section: str | None,
    lang: Language,
) -> int:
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
    own_styles = None if styles is None else _styles(styles, output)
    project = project_among(paths, section)
    if project is not None:
        from jikeng.cli.reporting import Request, report_project

        return report_project(Request(project, section, output, classical, full, own_styles, lang))
    sections = load_all(paths)
    spare_sections(paths, output)
    results = [check(each) for each in sections]
    write_atomically(
        output, book.write(results, ending, lang, classical=classical, full=full, styles=own_styles)
    )
    out = Terminal(lang)
    out.line(Text("book.command.written", path=str(output)))
    for path, result in zip(paths, results, strict=True):
        verdict = Text("summary.reason", title=str(path), reason=verdict_of(result))
        out.line(verdict, style_of(result))
    return 0 if all(result.passed for result in results) else 1


def _styles(path: Path, output: Path) -> bytes:
    from jikeng.files.disk import read_bytes
    from jikeng.files.sparing import spare
    from jikeng.report.book import LARGEST_STYLES
    from jikeng.report.writers.word import read_styles

    if output.suffix.lower() != ".docx":
        raise InputError(
            [Fault(str(output), Text("book.styles.only_word"), Text("book.styles.only_word_mend"))]
        )
    spare([path], output)
    content = read_bytes(path, LARGEST_STYLES)
    # Read here too, so that a fault names the file and comes before the sections are checked.
    read_styles(content, str(path))
    return content
