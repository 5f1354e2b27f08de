"""Carries out ``jikeng study``: picks the study, runs its rows, and shows what was finished."""

import math
from collections.abc import Callable, Generator
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import click

from jikeng.cli.kit import print_json
from jikeng.cli.projects import one_section
from jikeng.cli.running import interrupt_held, progress_shown
from jikeng.cli.targets import require_figure, require_folder
from jikeng.files.rows import RowFile
from jikeng.files.section_file import section_of
from jikeng.files.sparing import spare_sections
from jikeng.report import study as shown
from jikeng.report.json import RESULT_FORMAT
from jikeng.studies.outputs import EVERYTHING, measure
from jikeng.studies.reliability import Sample, Tally, reliability_of
from jikeng.studies.running import Pool, Runner
from jikeng.studies.sweep import Row, refusal, sensitivity_of, sweep_of
from jikeng.words import Language, Text

Run = TypeVar("Run", Row, Sample)
INTERRUPTED = 130
_USUAL_CHANGE = 10.0
# The option that asks for each study, and the others that belong to it.
_STUDIES = {
    "samples": ("cov", "seed"),
    "sensitivity": ("vary", "change"),
    "vary": ("together",),
    "list_results": (),
}
_SHOWN: dict[str, tuple[Callable[..., dict[str, Any]], Callable[..., None]]] = {
    "sweep": (shown.sweep_json, shown.print_sweep),
    "sensitivity": (shown.sensitivity_json, shown.print_sensitivity),
    "reliability": (shown.reliability_json, shown.print_reliability),
}


class Request(NamedTuple):
    file: Path
    vary: tuple[str, ...]
    together: bool
    sensitivity: bool
    change: float | None
    samples: int | None
    cov: tuple[str, ...]
    seed: int | None
    results: tuple[str, ...]
    list_results: bool
    output: Path | None
    plot: Path | None
    as_json: bool
    workers: int | None
    scheduler: str | None
    section: str | None
    borehole: str | None
    lang: Language


def _kind_of(asked: Request) -> str:
    names = [name for study, own in _STUDIES.items() for name in (study, *own)]
    given = [name for name in names if getattr(asked, name) or (name == "seed" and asked.seed == 0)]
    if (kind := next((study for study in _STUDIES if study in given), None)) is None:
        raise refusal("jikeng study", None, "study.no_study")
    for name in (name for name in given if name not in (kind, *_STUDIES[kind])):
        raise refusal(f"--{name.replace('_', '-')}", None, "study.misplaced", mode=f"--{kind}")
    if asked.change is not None and math.isnan(asked.change):
        raise refusal("--change", None, "input.not_finite")
    if asked.output is not None and asked.output.suffix.lower() != ".csv":
        raise refusal(str(asked.output), None, "study.not_csv")
    return kind


def run(asked: Request) -> int:
    kind, source, lang = _kind_of(asked), str(asked.file), asked.lang
    document = one_section(asked.file, asked.section, asked.borehole, lang)
    section_of(document, source)
    require_folder(asked.output)
    require_figure(asked.plot)
    spare_sections([asked.file], asked.output)
    spare_sections([asked.file], asked.plot)
    data, results, rows = document.data, asked.results, list[Row]()
    if kind == "list_results":
        outputs = measure(data, EVERYTHING).outputs
        print_json(shown.results_json(outputs, lang)) if asked.as_json else shown.print_results(outputs, lang)
        return 0
    parts: tuple[Any, ...]
    if asked.samples:
        tally = Tally(reliability_of(data, asked.cov, asked.samples, asked.seed or 0, results, source))
        kind, parts, count = "reliability", (tally,), asked.samples
        done = _run_rows(asked, tally.study.samples, count, tally.add)
    else:
        change = (asked.change or _USUAL_CHANGE) / 100
        study = (
            sensitivity_of(data, asked.vary, change, results, source)
            if asked.sensitivity
            else sweep_of(data, asked.vary, asked.together, results, source)
        )
        kind, parts, count = "sensitivity" if asked.sensitivity else "sweep", (study, rows), study.count
        done = _run_rows(asked, study.rows, count, rows.append)
    if done:
        _show(asked, kind, parts, done == count)
    if asked.output is not None and done:
        click.echo(Text("study.written", path=str(asked.output), count=done).say(lang), err=True)
    if done < count:
        click.echo(Text("study.interrupted", done=done, total=count).say(lang), err=True)
    return 0 if done == count else INTERRUPTED


def _run_rows(
    asked: Request,
    start: Callable[[Runner], Generator[Run, None, None]],
    count: int,
    keep: Callable[[Run], None],
) -> int:
    """The number that were finished."""
    file, done = None if asked.output is None else RowFile(asked.output), 0
    try:
        with (
            progress_shown(Text("study.progress"), asked.lang) as progress,
            Runner(Pool(asked.workers, asked.scheduler)) as runner,
            closing(start(runner)) as runs,
            interrupt_held() as interrupted,
        ):
            for found in runs:
                if file is not None:
                    file.add(shown.flat(found.row if isinstance(found, Sample) else found, asked.lang))
                keep(found)
                done += 1
                progress(done, count)
                if interrupted.is_set():
                    break
    except KeyboardInterrupt:
        pass
    return done


def _show(asked: Request, kind: str, parts: tuple[Any, ...], complete: bool) -> None:
    as_json, print_ = _SHOWN[kind]
    if asked.as_json:
        heading = {"format": RESULT_FORMAT, "study": kind, "complete": complete}
        print_json(heading | as_json(*parts, asked.lang))
    else:
        print_(*parts, asked.lang)
    if asked.plot is not None:
        from jikeng.report.figures.saving import save
        from jikeng.report.figures.study import FIGURES

        save(FIGURES[kind](*parts, asked.lang), asked.plot)
