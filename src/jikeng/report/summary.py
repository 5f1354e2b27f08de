"""What ``jikeng check`` prints: the verdict, the governing checks, the stages, then the small print."""

import math
from collections.abc import Iterable

from jikeng.checks.result import Result, label_of
from jikeng.records import Check
from jikeng.report.console import VERDICT_STYLES, Terminal
from jikeng.report.formula.digits import apart
from jikeng.report.movement import print_movement
from jikeng.section.supports import Anchor, Prop, Support
from jikeng.staged.results import Analysis
from jikeng.standards.jgj120 import NAME as JGJ120
from jikeng.words import Language, Text, Words

# Movements are read in mm.
_IN_MILLIMETRES = ("displacement", "settlement")


def verdict_of(result: Result) -> Text:
    binding = [check for check in result.governing if not check.advisory]
    failed = sum(check.verdict == "fail" for check in binding)
    unmade = sum(check.verdict == "not_made" for check in binding)
    key = "fails_both" if failed and unmade else "fails" if failed else "incomplete" if unmade else "passes"
    return Text(f"summary.{key}", failed=failed, unmade=unmade)


def clause_of(check: Check) -> str:
    return check.clause if check.standard == JGJ120 else f"{check.standard} {check.clause}".strip()


def is_detailing(check: Check) -> bool:
    return check.id in ("detailing", "detailing_advice")


def folded(result: Result) -> tuple[list[Check], list[Check]]:
    """The governing checks that need a row each, and those of detailing that are met, which share one."""
    rows: list[Check] = []
    met: list[Check] = []
    for check in result.governing:
        (met if is_detailing(check) and check.passed else rows).append(check)
    return rows, met


def is_per_metre(support: Support) -> bool:
    """A slab, or anything else that has no spacing, has no one member to carry an axial force."""
    return not (isinstance(support, Anchor | Prop) or support.gave("spacing"))


def comparison(check: Check) -> tuple[str, str, str]:
    """The value, the limit with its relation, and their unit, as they are shown."""
    if check.value is None or check.limit is None:
        return "–", "–", ""
    scale, unit = (
        (1000, "mm") if check.unit == "m" and check.id.endswith(_IN_MILLIMETRES) else (1, check.unit)
    )
    value, limit = apart(scale * check.value, scale * check.limit, check.passed)
    return value, f"{'≥' if check.relation == '>=' else '≤'} {limit}", unit


def utilisation_of(check: Check) -> str:
    used = check.utilisation
    if used is None or is_detailing(check):
        return "–"
    # A failure never rounds to 100%.
    return ">999%" if used > 9.99 else f"{round(100 * used) if check.passed else math.ceil(100 * used)}%"


def print_result(result: Result, lang: Language) -> None:
    out, section = Terminal(lang), result.section
    out.line(verdict_of(result), "bold green" if result.passed else "bold red")
    heading = Text("summary.heading", code=section.code, grade=section.grade, depth=section.pit.depth)
    out.line(f"{section.title}  {heading.say(lang)}".strip())
    if (level := section.pit.ground_level) is not None:
        out.line(Text("summary.levels", ground=level, bottom=level - section.pit.depth))
    governing, met = folded(result)
    columns = ("check", "clause", "stage", "value", "limit", "unit", "utilisation", "verdict")
    rows = [
        (label_of(c), clause_of(c), str(c.stage or "–"), *_figures(c), utilisation_of(c), _verdict(c))
        for c in governing
    ]
    styles = ["" if check.passed else VERDICT_STYLES[check.verdict] for check in governing]
    out.table([Text(f"summary.{column}") for column in columns], rows, "llrrrlrl", styles)
    if met:
        others = any(map(is_detailing, governing))
        out.line(Text("summary.other_detailing_met" if others else "summary.detailing_met"))
    reasons = [Text("summary.reason", title=label_of(c), reason=c.reason) for c in governing if c.reason]
    out.bullets(Text("summary.reasons"), reasons)
    if result.analysis is not None and result.analysis.stages:
        _print_stages(out, result, result.analysis, "front_row" if result.back_row else "stages")
        print_movement(out, result.section, result.back_row or result.analysis)
    if result.back_row is not None:
        _print_stages(out, result, result.back_row, "back_row")
    out.bullets(Text("summary.warnings"), result.warnings, "yellow")
    out.bullets(Text("summary.assumptions"), result.assumptions)


def _figures(check: Check) -> tuple[str, str, str]:
    return ("–", "–", "") if is_detailing(check) else comparison(check)


def _verdict(check: Check) -> Text:
    return Text(f"summary.{check.verdict}")


def _print_stages(out: Terminal, result: Result, analysis: Analysis, heading: str) -> None:
    out.line()
    out.line(Text(f"summary.{heading}"), "bold")
    names = list(analysis.stiffness)
    rows = [
        (
            str(stage.number),
            stage.name,
            f"{1000 * stage.max_displacement:.2f}",
            f"{stage.max_moment:.1f}",
            f"{stage.max_shear:.1f}",
            *(f"{stage.supports[name].horizontal:.1f}" if name in stage.supports else "" for name in names),
        )
        for stage in analysis.stages
    ]
    headings: list[Words] = [
        Text(f"summary.{key}") for key in ("stage", "action", "displacement", "moment", "shear")
    ]
    out.table([*headings, *(f"{name}\nkN/m" for name in names)], rows, "rlrrr" + "r" * len(names))
    wall, factor = result.section.wall, result.design_factor
    moment = result.moment_factor * wall.load_width * analysis.max_moment
    key = "summary.design_pile" if wall.per_pile else "summary.design_metre"
    out.line()
    out.line(Text(key, factor=factor, moment=moment, shear=factor * wall.load_width * analysis.max_shear))
    if (reduction := result.section.members.moment_reduction) != 1:
        out.line(Text("summary.reduced", reduction=reduction))
    members, strips = [], []
    for name in names:
        if stage := analysis.governing_stage(name):
            force = stage.supports[name]
            if is_per_metre(result.section.support_named(name)):
                strips.append(f"{name} {factor * force.horizontal:.1f} kN/m")
            else:
                members.append(f"{name} {factor * force.axial:.1f} kN")
    if members:
        out.line(Text("summary.design_supports", forces=members))
    if strips:
        out.line(Text("summary.design_per_metre", forces=strips))


def print_several(results: Iterable[tuple[str, Result]], lang: Language) -> None:
    rows: list[list[Words]] = []
    styles = []
    for name, result in results:
        worst = next((check for check in result.governing if not check.advisory), None)
        analysis = result.analysis
        peaks = ["–", "–"]
        if analysis is not None and analysis.stages:
            peaks = [f"{1000 * analysis.max_displacement:.1f}", f"{analysis.max_moment:.1f}"]
        governs: list[Words] = [label_of(worst), utilisation_of(worst)] if worst else ["–", "–"]
        verdict = _verdict(worst) if worst else Text("summary.pass")
        depth = f"{result.section.pit.depth:g}"
        rows.append([name, result.section.title, verdict, *governs, depth, *peaks, str(len(result.warnings))])
        styles.append("" if result.passed else VERDICT_STYLES["fail"])
    out, failing = Terminal(lang), sum(map(bool, styles))
    key = "summary.some_fail" if failing else "summary.all_pass"
    out.line(Text(key, failing=failing, count=len(rows)), "bold red" if failing else "bold green")
    columns = (
        "file",
        "title",
        "verdict",
        "governing",
        "utilisation",
        "depth",
        "displacement",
        "moment",
        "warnings",
    )
    out.table([Text(f"summary.{column}") for column in columns], rows, "llllrrrrr", styles)
