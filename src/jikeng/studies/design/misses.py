"""The whole check of a finished design, with a failure added for each of design's own aims that it misses."""

from collections.abc import Iterator
from dataclasses import replace

from jikeng.checks.result import Result, identity, worst_of_each
from jikeng.checks.run import check
from jikeng.errors import NoEquilibrium
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.supports import Anchor
from jikeng.studies.design.aims import as_decided, movement_checks, unanalysed, with_margin, with_robust
from jikeng.studies.design.dimensions import REACH
from jikeng.studies.design.effort import Effort
from jikeng.studies.design.groups import wall_groups
from jikeng.studies.design.sizing import Sizing
from jikeng.studies.design.trials import Trial
from jikeng.words import Text


def checked(section: Section, sizing: Sizing, robust: bool) -> Result:
    try:
        result = check(section)
    except NoEquilibrium as error:
        return Result(section, (unanalysed(error.text),), (), ())
    aims = [with_margin(section, as_decided(each)) for each in result.checks if each.passed]
    aims += movement_checks(section, result.analysis, result.back_row)
    aims += _anchor_lengths(section, sizing)
    if robust:
        aims += frailties(section)
    return replace(result, checks=(*result.checks, *(aim for aim in aims if not aim.passed)))


def frailties(section: Section) -> list[Check]:
    """What a section fails under the other spring model, the worst first. Its bars must all be given."""
    robust = with_robust(section, True)
    trial = Trial(robust, {}, Effort(section))
    failing = []
    for group in wall_groups(robust).every:
        if group.both_models:
            failing += [each for each in trial.under_other_model(group) if not each.passed]
    return worst_of_each(failing, identity)


def _anchor_lengths(section: Section, sizing: Sizing) -> Iterator[Check]:
    for index, anchor in enumerate(section.support):
        if isinstance(anchor, Anchor) and any(("support", index, key) in sizing.steps for key in REACH):
            yield Check(
                id="anchor_length",
                title=Text("design.anchor_length"),
                reference=None,
                basis="further",
                member=anchor.name,
                value=(anchor.free_length or 0.0) + (anchor.bond_length or 0.0),
                relation="<=",
                limit=section.design.longest_anchor,
                unit="m",
            )
