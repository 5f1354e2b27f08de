"""``jikeng design``: the cheapest wall that passes."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from jikeng.cli.kit import PATH, Spoken, expanded, json_option, language_option, print_json
from jikeng.cli.projects import project_among
from jikeng.cli.running import pool_options, progress_shown
from jikeng.cli.targets import design_outputs, figure_targets
from jikeng.words import Language, Text

if TYPE_CHECKING:
    from jikeng.report.design import Job
    from jikeng.studies.design import Design


@click.command("design", cls=Spoken, help="design.cli.help")
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option("-o", "--output", type=PATH, metavar="OUT", help="design.cli.output")
@click.option("--anyway", is_flag=True, help="design.cli.anyway")
@click.option("--afresh", is_flag=True, help="design.cli.afresh")
@click.option("--plot", type=PATH, metavar="OUT", help="design.cli.plot")
@click.option("--section", metavar="NAME", help="pit_design.cli.section")
@json_option
@pool_options
@language_option()
def command(
    files: tuple[Path, ...],
    output: Path | None,
    anyway: bool,
    afresh: bool,
    plot: Path | None,
    section: str | None,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
    lang: Language,
) -> int:
    from jikeng.cli.sections import for_each
    from jikeng.files.section_file import Document, read_document
    from jikeng.report.design import Job
    from jikeng.studies.design import brief_of, design
    from jikeng.studies.running import Pool

    def read(path: Path) -> Document:
        document = read_document(path)
        # A slip in the last file is told before the first is designed.
        brief_of(document, str(path), afresh)
        return document

    def designed(path: Path) -> "Design":
        pool = Pool(workers, scheduler)
        with progress_shown(Text("design.progress"), lang) as progress:
            return design(documents[path], str(path), afresh=afresh, progress=progress, pool=pool)

    paths = list(dict.fromkeys(expanded(files)))
    project = project_among(paths, section)
    if project is not None:
        from jikeng.cli.designing import Request, design_project

        pool = Pool(workers, scheduler)
        return design_project(Request(project, section, output, anyway, afresh, plot, as_json, pool, lang))
    documents = dict(zip(paths, for_each(paths, read), strict=True))
    # A wildcard may match one file today and two tomorrow, so it always writes into a folder.
    outputs = design_outputs(paths, output, several=len(files) > 1 or paths != list(files))
    figures = figure_targets(paths, plot)
    designs = for_each(paths, designed)
    jobs = []
    for path, found, target, figure in zip(paths, designs, outputs, figures, strict=True):
        written = target is not None and (found.passed or anyway)
        _write(found, path, target if written else None, figure, lang)
        jobs.append(Job(str(path), found, None if target is None else str(target), written))
    _print(jobs, as_json, lang)
    return 0 if all(found.passed for found in designs) else 1


def _write(found: "Design", source: Path, output: Path | None, figure: Path | None, lang: Language) -> None:
    from jikeng.files.disk import write_atomically
    from jikeng.files.editing import moved

    if output is not None:
        write_atomically(output, moved(found.text, source.parent, output.parent).encode("utf-8"))
    if figure is not None:
        from jikeng.report.figures.alternatives import alternatives
        from jikeng.report.figures.saving import save

        save(alternatives(found, lang), figure)


def _print(jobs: list["Job"], as_json: bool, lang: Language) -> None:
    from jikeng.report.design import design_json, job_json, print_design, print_designs

    if len(jobs) > 1 and as_json:
        print_json([job_json(job, lang) for job in jobs])
    elif len(jobs) > 1:
        print_designs(jobs, lang)
    elif as_json:
        print_json(design_json(jobs[0].design, lang))
    else:
        print_design(jobs[0].design, lang, jobs[0].output, jobs[0].written)
