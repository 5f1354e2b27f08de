"""What a design would have to change, and what it would cost, to pass under both spring models."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from jikeng.records import Check
from jikeng.studies.design.aims import has_two_models
from jikeng.studies.design.building import frailties_of, made_robust
from jikeng.studies.design.choices import Alternative, Brief, alternative_of

# Where there are choices, no more of the cheapest alternatives than this are made robust.
_MOST_TRIED = 6

Standing = Literal["robust", "differs", "none", "no_design", "one_model"]


class Robustness(NamedTuple):
    """``frailties`` are what the design fails under the other model.

    ``found`` is the robust design where it differs, and the nearest miss where there is none.
    ``untried`` counts the alternatives that might have given a cheaper one.
    """

    standing: Standing
    frailties: Sequence[Check] = ()
    found: Alternative | None = None
    untried: int = 0


def robustness_of(
    brief: Brief, alternatives: Sequence[Alternative], cancelled: Callable[[], bool] | None
) -> Robustness:
    best = alternatives[0]
    draft = brief.draft(best.values)
    assert best.sizing is not None
    if not has_two_models(draft.section):
        return Robustness("one_model")
    if not best.passed:
        return Robustness("no_design")
    frailties = [] if draft.section.design.robust else frailties_of(draft, best.sizing)
    if not frailties:
        return Robustness("robust")

    passing = [each for each in alternatives if each.passed]
    found = alternative_of(best.values, made_robust(draft, best.sizing, cancelled))
    untried = 0
    for number, other in enumerate(passing[1:], 1):
        # To be made robust, an alternative can only cost more.
        if other.rank >= found.rank:
            break
        if number == _MOST_TRIED:
            untried = sum(each.rank < found.rank for each in passing[number:])
            break
        found = min(found, _robust(brief, other, cancelled), key=lambda each: each.rank)
    return Robustness("differs" if found.passed else "none", frailties, found, untried)


def _robust(brief: Brief, ordinary: Alternative, cancelled: Callable[[], bool] | None) -> Alternative:
    draft = brief.draft(ordinary.values)
    assert ordinary.sizing is not None
    if not frailties_of(draft, ordinary.sizing):
        return ordinary
    return alternative_of(ordinary.values, made_robust(draft, ordinary.sizing, cancelled))
