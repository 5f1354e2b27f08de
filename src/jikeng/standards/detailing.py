"""A limit of detailing (构造要求), before it is applied to any member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from jikeng.records import Clause, Rule
from jikeng.words import Text


@dataclass(frozen=True)
class DetailingLimit:
    """``force`` is the standard's own word: "shall" (应) or "should" (宜).

    ``bound`` is in m, or a plain ratio, where it is shown in mm or %. Otherwise it is in ``unit``.
    A bound that depends on the member is a function, and ``printed`` then states it in ``unit``.
    """

    id: str
    clause: Clause
    force: Literal["shall", "should"]
    relation: Literal["≥", "≤"]
    bound: float | Callable[..., float]
    unit: str = "mm"
    printed: str = ""

    @property
    def title(self) -> Text:
        return Text(f"members.rule.{self.id}")

    @property
    def stated(self) -> str:
        """Such as "≥ 60 mm" or "≤ 2*d mm"."""
        figure = self.printed or f"{Rule.in_unit(self.at(), self.unit):g}"
        return f"{self.relation} {figure} {self.unit}".strip()

    def at(self, *member: object) -> float:
        """The bound. ``member`` is what its function takes, if it is one."""
        if callable(self.bound):
            return self.bound(*member)
        return self.bound

    def on(self, value: float, *member: object, named: str = "") -> Rule:
        """Judges a value. ``named`` gives the rule another id, as for one face of a wall."""
        advisory = self.force == "should"
        return Rule(
            named or self.id, self.clause, value, self.relation, self.at(*member), self.unit, advisory
        )
