"""Names every result, as in ``max_moment``, ``check.overall`` or ``classical.blum.embedment``."""

import difflib
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from jikeng.checks.cage import reinforcement_of
from jikeng.checks.result import Result, label_of
from jikeng.checks.run import analyse, check
from jikeng.classical.methods import METHODS, solve
from jikeng.classical.records import Solution
from jikeng.errors import Fault, InputError, NoEquilibrium
from jikeng.files.editing import Set, changed
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import MISSING, faults_by
from jikeng.section.validate import section_from
from jikeng.staged.results import Analysis, StageResult
from jikeng.studies.design.costs import bill_of
from jikeng.studies.wording import Said, one_after_another
from jikeng.words import Text, Words

EVERYTHING = ("**",)
_PEAKS = {"max_displacement": "m", "max_moment": "kN·m/m", "max_shear": "kN/m"}
_OF_METHOD = {"theoretical_embedment": "m", "embedment": "m", **_PEAKS}
_MOVEMENTS = ("displacement", "settlement")


class Output(NamedTuple):
    """Results that differ only in their ``subject``, such as the method, can be set side by side."""

    value: float | bool
    what: Words
    unit: str = ""
    subject: Words | None = None
    is_movement: bool = False

    @property
    def label(self) -> Words:
        return (
            self.what
            if self.subject is None
            else Text("study.result.of", subject=self.subject, what=self.what)
        )


class Measured(NamedTuple):
    """A run that ``collapsed``, or was ``refused``, gives no number that could be taken for a safe one."""

    outputs: dict[str, Output]
    notes: tuple[Text, ...] = ()
    checks: tuple[Check, ...] = ()
    collapsed: bool = False
    refused: InputError | None = None


def matches(pattern: str, name: str) -> bool:
    """A star stands for one part of a name. A method may be named without ``classical.``."""
    pattern = f"classical.{pattern}" if pattern.partition(".")[0] in METHODS else pattern
    form = re.escape(pattern).replace(r"\*\*", ".+").replace(r"\*", "[^.]*")
    return re.fullmatch(form, name) is not None


def usual_results(data: Mapping[str, Any]) -> tuple[str, ...]:
    """The hand methods for a file with no toe, since only they can run on it."""
    section = section_from(data)
    if section.wall.family == "embedded" and section.wall.toe is None:
        return ("classical.*.embedment", "classical.*.max_moment")
    if section.wall.family in ("embedded", "double_row"):
        return ("max_displacement", "max_moment")
    return ("utilisation",)


def measure(data: Mapping[str, Any], patterns: Sequence[str], keep_checks: bool = False) -> Measured:
    """Makes only the calculations that the patterns call for."""
    by_hand = [p for p in patterns if p.partition(".")[0] in ("classical", *METHODS)]
    heads = {pattern.partition(".")[0] for pattern in patterns if pattern not in by_hand}
    found: dict[str, Output] = {}
    notes: list[Text] = []
    checks: tuple[Check, ...] = ()
    collapsed, refused = False, None
    try:
        section = section_from(data)
        found |= _by_hand(section, patterns if patterns == EVERYTHING else by_hand, notes)
        if patterns == EVERYTHING and faults_by(MISSING, section):
            heads = set()
        if (
            keep_checks
            or heads - {*_PEAKS, "support", "stage"}
            or (heads and section.wall.family != "embedded")
        ):
            result = check(section)
            if result.analysis and (result.analysis.collapse or result.analysis.runaway):
                analyse(section)  # raises, with the reason
            found |= _of_result(result)
            checks = tuple(result.governing) if keep_checks else ()
            if failed := [label_of(c) for c in result.governing if not (c.passed or c.advisory)]:
                notes.append(Text("study.fails", titles=one_after_another(failed)))
            if accepted := [label_of(c) for c in result.checks if c.verdict == "accepted"]:
                notes.append(Text("study.accepted", titles=one_after_another(list(dict.fromkeys(accepted)))))
        elif heads:
            found |= _of_analyses([analyse(section)])
    except (InputError, NoEquilibrium) as error:
        collapsed, refused = (
            isinstance(error, NoEquilibrium),
            error if isinstance(error, InputError) else None,
        )
        found["passed"] = Output(False, Text("study.result.passed"))
        notes.append(Said(error))
    finite = {name: output for name, output in found.items() if math.isfinite(output.value)}
    outputs = {name: output for p in patterns for name, output in finite.items() if matches(p, name)}
    return Measured(outputs, tuple(notes), checks, collapsed, refused)


def require_results(samples: Iterable[Mapping[str, Any]], patterns: Sequence[str], source: str) -> None:
    """Tries a few runs first, so that a slip in a name or a file is told before a long study."""
    samples = list(samples)
    runs: list[Measured] = []
    for data in samples:
        runs.append(measure(data, patterns))
        names = [name for run in runs if not run.refused for name in run.outputs]
        absent = [p for p in patterns if not any(matches(p, name) for name in names)]
        if not absent:
            return
    if all(run.refused for run in runs) and runs[0].refused:
        raise InputError(runs[0].refused.faults, source)
    if any(run.collapsed for run in runs):
        return
    # A method that finds no solution for these values may find one for others.
    section = next(section_from(data) for data, run in zip(samples, runs, strict=True) if not run.refused)
    applying = [id for id in METHODS if getattr(solve(section, id), "applies", True)]
    known = [f"classical.{id}.{key}" for id in applying for key in _OF_METHOD]
    if absent := [p for p in absent if not any(matches(p, name) for name in known)]:
        known += measure(samples[0], EVERYTHING).outputs
        faults = []
        for pattern in absent:
            likely = difflib.get_close_matches(pattern[:100], sorted(set(known)), 3, 0.0)
            faults.append(
                Fault(
                    "--result", Text("study.no_result"), Text("study.no_result_mend", likely=likely), pattern
                )
            )
        raise InputError(faults)


def with_bars_held(data: Mapping[str, Any]) -> dict[str, Any]:
    """Bars that were chosen anew for each run would never be seen to fail."""
    section = section_from(data)
    try:
        cages = {} if faults_by(MISSING, section) else reinforcement_of(check(section).cages)
    except NoEquilibrium:
        cages = {}
    return changed(data, [Set(place, bars) for place, bars in cages.items()])


def _peak(key: str, value: float, unit: str, subject: Words | None = None) -> Output:
    return Output(float(value), Text(f"study.result.{key}"), unit, subject, key == "max_displacement")


def _by_hand(section: Section, patterns: Sequence[str], notes: list[Text]) -> Iterator[tuple[str, Output]]:
    keys = [*_OF_METHOD, *(f"support.{support.name}" for support in section.support)]
    for id in METHODS:
        if not any(matches(pattern, f"classical.{id}.{key}") for pattern in patterns for key in keys):
            continue
        outcome = solve(section, id)
        if not isinstance(outcome, Solution):
            notes += [Text("study.result.of", subject=outcome.title, what=outcome.reason)] * outcome.applies
            continue
        for key, unit in _OF_METHOD.items():
            if (value := getattr(outcome, key)) is not None:
                yield f"classical.{id}.{key}", _peak(key, value, unit, outcome.title)
        for name, force in outcome.supports.items():
            what = Text("study.result.of", subject=name, what=Text("study.result.horizontal"))
            yield f"classical.{id}.support.{name}", Output(float(force), what, "kN/m", outcome.title)


def _of_stages(stages: Sequence[StageResult], subject: Words | None) -> Iterator[tuple[str, Output]]:
    for key, unit in _PEAKS.items():
        yield key, _peak(key, max(getattr(stage, key) for stage in stages), unit, subject)


def _of_analyses(analyses: Sequence[Analysis]) -> Iterator[tuple[str, Output]]:
    """Of two rows of piles, the greater."""
    stages = [stage for analysis in analyses for stage in analysis.stages]
    yield from _of_stages(stages, None)
    for name in analyses[0].stiffness:
        if stage := analyses[0].governing_stage(name):
            for key, unit in (("horizontal", "kN/m"), ("axial", "kN")):
                yield f"support.{name}.{key}", _peak(key, getattr(stage.supports[name], key), unit, name)
    for number in range(1, len(analyses[0].stages) + 1):
        own = [stage for stage in stages if stage.number == number]
        for key, output in _of_stages(own, Text("study.result.stage", number=number)):
            yield f"stage.{number}.{key}", output


def _of_result(result: Result) -> Iterator[tuple[str, Output]]:
    governing = result.governing
    yield "passed", Output(result.passed, Text("study.result.passed"))
    used = [check.utilisation for check in governing if not check.advisory]
    if used and None not in used:
        yield "utilisation", _peak("utilisation", max(filter(None, used), default=0.0), "")
    yield "cost", _peak("cost", bill_of(result).total, "")
    if result.analysis is not None:
        yield from _of_analyses([each for each in (result.analysis, result.back_row) if each is not None])
    seen: set[str] = set()
    for found in governing:  # the worst first
        named: dict[str, Words | None] = {found.id: None}
        named |= {f"{found.id}.{found.member}": found.member} if isinstance(found.member, str) else {}
        for name, member in named.items():
            if name not in seen and found.value is not None and found.utilisation is not None:
                moves = found.id.endswith(_MOVEMENTS)
                yield f"check.{name}", Output(float(found.value), found.title, found.unit, member, moves)
                subject = found.title if member is None else label_of(found)
                yield f"utilisation.{name}", _peak("used", found.utilisation, "", subject)
            seen.add(name)
