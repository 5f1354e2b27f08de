"""Carries out ``jikeng check`` of a project."""

from pathlib import Path
from typing import NamedTuple

from jikeng.checks.pit.result import PitResult
from jikeng.cli.kit import print_json
from jikeng.cli.projects import checked, loaded, refusal
from jikeng.files.sparing import spare_sections
from jikeng.words import Language


class Request(NamedTuple):
    file: Path
    section: str | None
    as_json: bool
    full: bool
    lizheng: bool
    plot: Path | None
    stage: int | None
    lang: Language


def check_project(asked: Request) -> int:
    if asked.stage is not None and asked.section is None:
        raise refusal("--stage", "project.cli.needs_section")
    spare_sections([asked.file], asked.plot)
    result = checked(loaded(asked.file, asked.section), asked.lang)
    if asked.plot is not None:
        _plot(result, asked, asked.plot)
    if asked.as_json:
        _print_json(result, asked)
    else:
        _print(result, asked)
    return 0 if result.passed else 1


def _plot(result: PitResult, asked: Request, target: Path) -> None:
    from jikeng.report.figures.overview import overview
    from jikeng.report.figures.plan import plan_figure
    from jikeng.report.figures.saving import save

    if asked.section is not None:
        save(overview(result.sections[0].result, asked.lang, asked.stage), target)
        return
    figure = plan_figure(result, asked.lang)
    if figure is None:
        raise refusal("--plot", "project.cli.no_plan")
    save(figure, target)


def _print_json(result: PitResult, asked: Request) -> None:
    from jikeng.report.pit.json import pit_json

    document = pit_json(result, asked.lang)
    document["file"] = str(asked.file)
    if asked.lizheng:
        from jikeng.report.lizheng import as_json

        for entry, section in zip(document["sections"], result.sections, strict=True):
            entry["lizheng"] = as_json(section.result, asked.lang)
    print_json(document)


def _print(result: PitResult, asked: Request) -> None:
    from jikeng.report.pit.printout import print_pit, print_section

    if asked.section is None:
        print_pit(result, asked.lang, asked.full)
    else:
        print_section(result.sections[0], asked.lang, asked.full)
    if asked.lizheng:
        from jikeng.report.lizheng.printout import print_tables

        for section in result.sections:
            print_tables(section.name, section.result, asked.lang)
