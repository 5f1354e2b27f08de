"""Carries out ``jikeng design`` of a project."""

from pathlib import Path
from typing import NamedTuple

from jikeng.cli.kit import print_json
from jikeng.cli.projects import refusal, section_named
from jikeng.cli.running import progress_shown
from jikeng.cli.targets import design_outputs, figure_targets
from jikeng.files.disk import write_atomically
from jikeng.files.project_editing import moved
from jikeng.files.project_file import draft_of, read_project
from jikeng.report.pit_design import pit_design_json, print_pit_design
from jikeng.studies.pit_design import PitDesign, design_pit
from jikeng.studies.running import Pool
from jikeng.words import Language, Text


class Request(NamedTuple):
    file: Path
    section: str | None
    output: Path | None
    anyway: bool
    afresh: bool
    plot: Path | None
    as_json: bool
    pool: Pool
    lang: Language


def design_project(asked: Request) -> int:
    if asked.plot is not None and asked.section is None:
        raise refusal("--plot", "project.cli.needs_section")
    source = str(asked.file)
    document = read_project(asked.file)
    name = None
    if asked.section is not None:
        name = section_named(draft_of(document, source), asked.section).name
    design_outputs([asked.file], asked.output, several=False)
    figure_targets([asked.file], asked.plot)
    with progress_shown(Text("design.progress"), asked.lang) as progress:
        only = [] if name is None else [name]
        found = design_pit(
            document, source, only=only, afresh=asked.afresh, progress=progress, pool=asked.pool
        )

    written = None
    if asked.output is not None and (found.all_designed or asked.anyway):
        written = str(asked.output)
        write_atomically(
            asked.output, moved(found.text, asked.file.parent, asked.output.parent).encode("utf-8")
        )
    if asked.plot is not None:
        _plot(found, name, asked.plot, asked.lang)
    if asked.as_json:
        print_json(pit_design_json(found, asked.lang) | {"file": source, "output": written})
    else:
        output = None if asked.output is None else str(asked.output)
        print_pit_design(found, asked.lang, name, output, written is not None)
    return 0 if found.passed else 1


def _plot(found: PitDesign, name: str | None, target: Path, lang: Language) -> None:
    from jikeng.report.figures.alternatives import alternatives
    from jikeng.report.figures.saving import save

    for section in found.sections:
        if section.name == name and section.design is not None:
            save(alternatives(section.design, lang), target)
