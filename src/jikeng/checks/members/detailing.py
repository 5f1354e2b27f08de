"""The detailing rules of a member, gathered into one check for "shall" (应) and one for "should" (宜)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jikeng.checks.members.demands import MM, clause_from
from jikeng.records import Check, Clause, Column, Table
from jikeng.words import Text, Words

_SCALE = {"mm": MM, "%": 100.0}
_COLUMNS = tuple(
    Column(Text(f"members.column.{name}")) for name in ("rule", "clause", "value", "limit", "unit", "met")
)


class Rule(NamedTuple):
    """``value`` and ``limit`` are in base units, and are shown in ``unit``."""

    id: str
    clause: str | Clause
    value: float
    relation: str
    limit: float
    unit: str = "mm"
    advisory: bool = False

    @property
    def met(self) -> bool:
        margin = self.value - self.limit if self.relation == "≥" else self.limit - self.value
        return margin >= -1e-9 * abs(self.limit)

    def row(self) -> tuple[Words, ...]:
        value, limit = self._shown()
        verdict = Text("members.met" if self.met else "members.unmet")
        return (
            Text(f"members.rule.{self.id}"),
            clause_from(self.clause).cited(),
            value,
            limit,
            self.unit,
            verdict,
        )

    def complaint(self) -> Text:
        value, limit = (f"{number} {self.unit}".strip().replace(" °", "°") for number in self._shown())
        return Text("members.complaint", rule=Text(f"members.rule.{self.id}"), value=value, limit=limit)

    def _shown(self) -> tuple[str, str]:
        scale = _SCALE.get(self.unit, 1.0)
        return f"{round(self.value * scale, 2):g}", f"{self.relation} {round(self.limit * scale, 2):g}"


def shall(
    name: str, clause: str | Clause, value: float, relation: str, limit: float, unit: str = "mm"
) -> Rule:
    return Rule(name, clause, value, relation, limit, unit)


def should(
    name: str, clause: str | Clause, value: float, relation: str, limit: float, unit: str = "mm"
) -> Rule:
    return Rule(name, clause, value, relation, limit, unit, advisory=True)


def detailing(member: Words, clause: str | Clause, rules: Sequence[Rule]) -> Iterator[Check]:
    """The value of each check is the number of its rules that are not met."""
    for name, advisory in (("detailing", False), ("detailing_advice", True)):
        if applying := [rule for rule in rules if rule.advisory == advisory]:
            unmet, title = [rule for rule in applying if not rule.met], Text(f"members.title.{name}")
            yield Check(
                id=name,
                title=title,
                reference=clause_from(clause),
                is_rule=True,
                member=member,
                value=float(len(unmet)),
                relation="<=",
                limit=0.0,
                advisory=advisory,
                reason=Text("members.not_met", rules=[rule.complaint() for rule in unmet]) if unmet else None,
                tables=(Table(title, _COLUMNS, [rule.row() for rule in applying]),),
                details={"unmet": [rule.id for rule in unmet]},
            )
