"""What a design says of the robust one: how it stands, and what would change."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from jikeng.checks.result import label_of
from jikeng.errors import name_of_place
from jikeng.records import Check
from jikeng.report.summary import sentences, utilisation_of
from jikeng.studies.design import Design
from jikeng.studies.design.choices import Alternative
from jikeng.studies.design.dimensions import keys_of_sizes
from jikeng.studies.design.sizes import choice_label, label_of_key, unit_of
from jikeng.studies.wording import one_after_another
from jikeng.words import Language, Text, Words, say

_MOST_NAMED = 3


class Change(NamedTuple):
    """``key`` names it in the file. For bars, the two values are their wordings."""

    key: str
    label: Text
    before: Any
    after: Any
    unit: str = ""


def robust_statement(design: Design) -> Text:
    standing, frailties, found, untried = design.robustness
    if found is None:
        return Text(f"design.robust.{standing}")
    parts = [Text("design.robust.frail", checks=_named(frailties))]
    if standing == "differs":
        assert found.cost is not None
        extra = found.cost - design.bill.total
        share = extra / design.bill.total if design.bill.total else 0.0
        parts.append(Text("design.robust.differs", cost=found.cost, extra=extra, share=share))
    else:
        parts.append(Text("design.robust.none", checks=_named(found.blocking)))
        if found.sizing and found.sizing.cut_short:
            parts.append(Text("design.cut_short.mending"))
    if untried:
        parts.append(Text("design.robust.untried", count=untried))
    return sentences(parts)


def _named(checks: Sequence[Check]) -> Text:
    # A collapse leaves many checks unmade, and is the cause of them all.
    named = [check for check in checks if check.made or check.id == "collapse"] or checks
    figures_first = sorted(named, key=lambda check: check.is_rule and check.id != "collapse")
    return one_after_another([_with_use(check) for check in figures_first[:_MOST_NAMED]])


def _with_use(check: Check) -> Text:
    if check.made and not check.is_rule:
        return Text("design.robust.used", title=label_of(check), used=utilisation_of(check))
    return label_of(check)


def robust_changes(design: Design) -> list[Change]:
    found = design.robustness.found
    if found is None or not found.passed:
        return []
    changes = [*_choices(design, found), *_sizes(design, found), *_bars(design, found)]
    return [change for change in changes if change.before != change.after]


def _choices(design: Design, robust: Alternative) -> Iterator[Change]:
    for axis, before, after in zip(design.axes, design.alternatives[0].values, robust.values, strict=True):
        yield Change(axis.name, choice_label(design.result.section, axis), before, after, axis.unit)


def _sizes(design: Design, robust: Alternative) -> Iterator[Change]:
    assert robust.sizing is not None
    now = keys_of_sizes(design.sizing.dimensions, design.sizing.steps)
    for d in robust.sizing.dimensions:
        for place, after in d.keys_at(robust.sizing.steps[d.place]).items():
            # A steel section goes by its name.
            values = [getattr(value, "name", value) for value in (now.get(place), after)]
            yield Change(name_of_place(place), label_of_key(d, place), values[0], values[1], unit_of(place))


def _bars(design: Design, robust: Alternative) -> Iterator[Change]:
    assert robust.sizing is not None
    now = {cage.place: cage.wording for cage in design.sizing.cages or ()}
    for cage in robust.sizing.cages or ():
        label = Text("design.robust.bars", member=cage.member)
        yield Change(name_of_place(cage.place), label, now.get(cage.place), cage.wording)


def change_rows(design: Design) -> list[tuple[Words, Words, Words]]:
    return [(c.label, _cell(c.before, c.unit), _cell(c.after, c.unit)) for c in robust_changes(design)]


def _cell(value: object, unit: str) -> Words:
    if isinstance(value, Text):
        return value
    if isinstance(value, float):
        value = f"{value:g}"
    return "–" if value is None else f"{value} {unit}".strip()


def robust_cost(design: Design) -> float | None:
    standing, _, found, _ = design.robustness
    if standing == "robust":
        return design.bill.total
    if standing == "differs" and found:
        return found.cost
    return None


def robust_json(design: Design, lang: Language) -> dict[str, Any]:
    standing, frailties, found, _ = design.robustness
    cost = robust_cost(design)

    def plain(value: Any) -> Any:
        return say(value, lang) if isinstance(value, Text) else value

    return {
        "standing": standing,
        "statement": robust_statement(design).say(lang),
        "cost": cost,
        "extra_cost": None if cost is None else cost - design.bill.total,
        "fails": list(dict.fromkeys(check.id for check in frailties)),
        "blocked_by": list(dict.fromkeys(check.id for check in found.blocking)) if found else [],
        "changes": [
            {name: plain(value) for name, value in change._asdict().items()}
            for change in robust_changes(design)
        ],
    }
