"""``jikeng design``: the cheapest wall that passes."""

from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option, print_json
from jikeng.cli.running import pool_options, progress_shown
from jikeng.cli.targets import require_figure, require_folder
from jikeng.words import Language, Text


@click.command("design", cls=Spoken, help="design.cli.help")
@click.argument("file", type=PATH)
@click.option("-o", "--output", type=PATH, metavar="OUT", help="design.cli.output")
@click.option("--afresh", is_flag=True, help="design.cli.afresh")
@click.option("--plot", type=PATH, metavar="OUT", help="design.cli.plot")
@json_option
@pool_options
@language_option()
def command(
    file: Path,
    output: Path | None,
    afresh: bool,
    plot: Path | None,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
    lang: Language,
) -> int:
    from jikeng.files.disk import write_atomically
    from jikeng.files.editing import moved
    from jikeng.files.section_file import read_document
    from jikeng.files.sparing import soil_tables_of, spare, spare_other_kinds, spare_sections
    from jikeng.report.design import design_json, print_design
    from jikeng.studies.design import design
    from jikeng.studies.running import Pool

    document = read_document(file)
    require_folder(output)
    require_figure(plot)
    # The design may replace its own section file.
    spare(soil_tables_of([file]), output)
    spare_other_kinds(output)
    spare_sections([file], plot)
    with progress_shown(Text("design.progress"), lang) as progress:
        found = design(document, str(file), afresh=afresh, progress=progress, pool=Pool(workers, scheduler))
    if output is not None and found.passed:
        write_atomically(output, moved(found.text, file.parent, output.parent).encode("utf-8"))
    if plot is not None:
        from jikeng.report.figures.alternatives import alternatives
        from jikeng.report.figures.saving import save

        save(alternatives(found, lang), plot)
    if as_json:
        print_json(design_json(found, lang))
    else:
        print_design(found, lang, None if output is None else str(output))
    return 0 if found.passed else 1
