"""``jikeng check``: the staged analysis and every check."""

from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, expanded, json_option, language_option, print_json
from jikeng.cli.projects import project_among, section_option
from jikeng.cli.targets import require_figure
from jikeng.words import Language


@click.command("check", cls=Spoken, help="cli.check.help")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@json_option
@click.option("--full", is_flag=True, help="cli.check.full")
@click.option("--lizheng", is_flag=True, help="lizheng.help")
@click.option("--plot", type=PATH, metavar="OUT", help="cli.check.plot")
@click.option("--stage", type=click.IntRange(1), metavar="N", help="cli.check.stage")
@section_option
@language_option()
def command(
    files: tuple[Path, ...],
    as_json: bool,
    full: bool,
    lizheng: bool,
    plot: Path | None,
    stage: int | None,
    section: str | None,
    lang: Language,
) -> int:
    from jikeng.checks.run import check
    from jikeng.cli.sections import load_all

    paths = expanded(files)
    require_figure(plot)
    project = project_among(paths, section)
    if project is not None:
        from jikeng.cli.checking import Request, check_project

        return check_project(Request(project, section, as_json, full, lizheng, plot, stage, lang))
    results = [check(each) for each in load_all(paths)]
    if plot is not None:
        from jikeng.files.sparing import spare_sections
        from jikeng.report.figures.overview import overview
        from jikeng.report.figures.saving import save

        for number, result in enumerate(results, 1):
            target = plot if len(results) == 1 else plot.parent / f"{plot.stem}-{number}{plot.suffix}"
            spare_sections(paths, target)
            save(overview(result, lang, stage), target)
    if as_json:
        from jikeng.report import json

        documents = [
            json.as_json(result, lang) | {"file": str(p)} for p, result in zip(paths, results, strict=True)
        ]
        if lizheng:
            from jikeng.report.lizheng import as_json as lizheng_json

            for document, result in zip(documents, results, strict=True):
                document["lizheng"] = lizheng_json(result, lang)
        print_json(documents[0] if len(documents) == 1 else documents)
    else:
        from jikeng.report import printout

        if len(results) == 1:
            printout.print_result(results[0], lang, full)
        else:
            printout.print_several(list(zip(map(str, paths), results, strict=True)), lang, full)
        if lizheng:
            from jikeng.report.lizheng.printout import print_tables

            for path, result in zip(paths, results, strict=True):
                print_tables(str(path), result, lang)
    return 0 if all(result.passed for result in results) else 1
