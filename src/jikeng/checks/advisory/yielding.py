"""Every limit again, with soil that yields.

4.1.4 compares resultants alone, so the code's linear springs may push harder than the soil can.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from jikeng.checks.advisory import second_look
from jikeng.checks.case import Case
from jikeng.checks.forces import support_demands
from jikeng.checks.result import Finding
from jikeng.records import Note, Working, warning
from jikeng.section.supports import CappingBeam, Slab, Spring
from jikeng.section.walls import Generic
from jikeng.staged.results import Analysis
from jikeng.standards import further
from jikeng.words import Text

# The force in a member that has no check of its own is mentioned where it rises by this factor.
NOTABLE = 1.1


def checks(
    case: Case, findings: Sequence[Finding], redo: Callable[[Case], Iterable[Finding]]
) -> Iterator[Finding]:
    """``redo`` makes the checks that depend on the analysis."""
    requirement = further.YIELDING
    if case.section.analysis.yields:
        yield requirement.not_applied(Text("verdict.skip.already_yields"))
        return
    if case.analysis.collapse:
        yield requirement.not_applied(Text("verdict.skip.collapsed"))
        return
    if case.yielding is None:
        yield requirement.check(reason=Text("verdict.yielding.no_springs"))
        return

    after = case.yielding.analysis
    section = second_look.as_built(case.yielding.section, findings)
    again = Case(section, case.states, case.yielding.pressures, after)
    pairs = second_look.pairs(case.section, findings, redo(again))
    w = Working()
    w.given("M_1", case.analysis.max_moment, "kN·m/m", Text("verdict.yielding.moment_code"))
    w.given("v_1", 1000 * case.analysis.max_displacement, "mm", Text("verdict.yielding.moved_code"))
    if not after.collapse:
        w.given("M_2", after.max_moment, "kN·m/m", Text("verdict.yielding.moment"))
        w.given("v_2", 1000 * after.max_displacement, "mm", Text("verdict.yielding.moved"))
    used = pairs[0].after
    yield requirement.check(
        value=used,
        relation="<=",
        limit=1.0,
        reason=_reason(case.analysis, after, pairs),
        working=w.steps,
        tables=(second_look.table_of(Text("verdict.yielding.table"), pairs),),
        details={
            "moment": after.max_moment,
            "displacement": after.max_displacement,
            "checks": second_look.details_of(pairs),
        },
    )
    if not after.collapse:
        yield from _unchecked_members(case, after)


def _reason(before: Analysis, after: Analysis, pairs: Sequence[second_look.Pair]) -> Text | None:
    if after.collapse:
        return Text("verdict.yielding.collapse", stage=after.collapse.stage)
    exceeded = second_look.exceeded(pairs)
    if not exceeded:
        return None
    return Text(
        "verdict.yielding.exceeded", checks=exceeded, before=before.max_moment, after=after.max_moment
    )


def _unchecked_members(case: Case, after: Analysis) -> Iterator[Note]:
    section = case.section
    before = case.analysis
    if isinstance(section.wall, Generic) and after.max_moment > NOTABLE * before.max_moment:
        yield warning("verdict.yielding.wall", before=before.max_moment, after=after.max_moment)
    first = support_demands(section, before)
    second = support_demands(section, after)
    for support in section.support:
        bare_beam = isinstance(support, CappingBeam) and support.ea is None
        if bare_beam or isinstance(support, Slab | Spring):
            was = first[support.name].characteristic * support.horizontal_share
            now = second[support.name].characteristic * support.horizontal_share
            if now > NOTABLE * was + 1:
                yield warning("verdict.yielding.support", name=support.name, before=was, after=now)
