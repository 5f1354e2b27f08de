"""The records that carry a calculation to every renderer: steps of working, tables, checks and notes."""

import inspect
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, Generic, Literal, NamedTuple, ParamSpec

from jikeng.words import Text, Words

# How sure we are of a clause. "derived" is our own method for a check that the clause only names.
Source = Literal["read", "reconstructed", "second hand", "recalled", "derived"]
# Whether a standard in force asks for a check, or jikeng adds it.
Basis = Literal["code", "further"]
Verdict = Literal["pass", "accepted", "fail", "advice", "not_made"]

_Arguments = ParamSpec("_Arguments")


class Clause(NamedTuple):
    """A place in one edition of a standard."""

    standard: str
    number: str
    source: Source = "read"

    def cited(self, in_force: str = "") -> str:
        """Only a clause of the standard ``in_force`` goes by its number alone."""
        if self.standard == in_force:
            return self.number
        return f"{self.standard} {self.number}"


@dataclass(frozen=True)
class Formula(Generic[_Arguments]):
    """A clause's function, with the expression that is printed for it. Both use the same symbols."""

    clause: Clause
    printed: str
    function: Callable[_Arguments, float]

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.function).parameters)

    def __call__(self, *values: _Arguments.args, **named: _Arguments.kwargs) -> float:
        return self.function(*values, **named)


def formula(clause: Clause, printed: str) -> Callable[[Callable[_Arguments, float]], Formula[_Arguments]]:
    """Written above a function, this makes it a ``Formula``."""
    return lambda function: Formula(clause, printed, function)


class Printed(NamedTuple):
    """A printed line whose function stands beside it, but has other units or several results."""

    clause: Clause
    text: str


class Step(NamedTuple):
    """One line of working: ``symbol = expression = the same with numbers = result unit``.

    ``expression`` is arithmetic in Python's syntax (+ - * / **, pi, and sqrt, exp, ln, abs, min, max, sin,
    cos, tan, asin, acos, atan, with angles in degrees). It is empty for a quantity that is simply stated.
    In a symbol, what follows the first underscore is the subscript, Greek letters are spelt out, and a
    final ``_prime`` is a prime: ``E_pk``, ``gamma_m1``, ``Delta_h``, ``gamma_prime``.
    """

    symbol: str
    label: Words
    result: float
    unit: str = ""
    expression: str = ""
    values: Mapping[str, float] = {}
    clause: Clause | None = None


@cache
def _names(expression: str) -> frozenset[str]:
    return frozenset(re.findall(r"[A-Za-z]\w*", expression))


class Working:
    """Writes down the steps of a calculation. A later step may name any earlier one."""

    def __init__(self) -> None:
        self._steps: list[Step] = []
        self._values: dict[str, float] = {}

    def given(self, symbol: str, value: float, unit: str, label: Words) -> float:
        self._values[symbol] = value = float(value)
        self._steps.append(Step(symbol, label, value, unit))
        return value

    def step(
        self,
        symbol: str,
        expression: str,
        result: float,
        unit: str,
        label: Words,
        clause: Clause | None = None,
    ) -> float:
        values = {name: self._values[name] for name in _names(expression) if name in self._values}
        self._values[symbol] = result = float(result)
        self._steps.append(Step(symbol, label, result, unit, expression, values, clause))
        return result

    def apply(self, symbol: str, formula: Formula[...], unit: str, label: Words, **renamed: str) -> float:
        """Works a formula out from the earlier steps. ``l_d="D"`` takes its symbol l_d from the step D."""
        values = [self._values[renamed.get(name, name)] for name in formula.symbols]
        printed = formula.printed
        for old, new in renamed.items():
            printed = re.sub(rf"\b{old}\b", new, printed)
        return self.step(symbol, printed, formula(*values), unit, label, formula.clause)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)


class Column(NamedTuple):
    heading: Words
    unit: str = ""
    digits: int = 2


@dataclass(frozen=True)
class Table:
    """Numbers behind a sum: slices, layers, lengths of bond."""

    title: Words
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[Words | float | None]]


class Rule(NamedTuple):
    """A limit of detailing, applied to one member. ``value`` and ``limit`` are shown in ``unit``."""

    id: str
    clause: Clause
    value: float
    relation: Literal["≥", "≤"]
    limit: float
    unit: str
    advisory: bool

    @property
    def met(self) -> bool:
        margin = self.value - self.limit if self.relation == "≥" else self.limit - self.value
        return margin >= -1e-9 * abs(self.limit)

    @staticmethod
    def in_unit(figure: float, unit: str) -> float:
        """Lengths are held in m, and ratios as plain numbers."""
        return round(figure * {"mm": 1000, "%": 100}.get(unit, 1), 2)


@dataclass(frozen=True)
class Note:
    """A warning, or a default or convention that moved a number."""

    kind: Literal["warning", "assumption"]
    text: Text


def warning(key: str, /, **blanks: object) -> Note:
    return Note("warning", Text(key, **blanks))


def assumption(key: str, /, **blanks: object) -> Note:
    return Note("assumption", Text(key, **blanks))


@dataclass(frozen=True)
class NotApplied:
    """A requirement that does not apply, and why. It may speak of one stage or one member only."""

    id: str
    title: Text
    reference: Clause | None
    basis: Basis
    reason: Text
    stage: int | None = None
    member: Words | None = None


class Overridden(NamedTuple):
    """What an ``[[override]]`` did to a check. One that ``accepts`` it has set no limit of its own."""

    code_limit: float | None
    reason: str
    laxer: bool
    accepts: bool = False


class Geometry:
    """The surface or the block behind a check. Each kind of check has a subclass."""


@dataclass(frozen=True, kw_only=True)
class Check:
    """One requirement, applied once. With no value or no limit it was not made, and ``reason`` says why.

    ``value`` and ``limit`` are in ``unit``. A ``reason`` beside a value explains the verdict.
    ``details`` is for JSON, and holds only what JSON can carry. Drawings read ``geometry``.
    """

    id: str
    title: Text
    reference: Clause | None
    basis: Basis = "code"
    stage: int | None = None
    member: Words | None = None
    # The anchors or nails whose sizes decide it, where it is about some of them only.
    rows: tuple[str, ...] = ()
    value: float | None = None
    relation: Literal[">=", "<="] = ">="
    limit: float | None = None
    unit: str = ""
    advisory: bool = False
    # A rule is kept or broken. Its value only counts the breaches, and is not shown.
    is_rule: bool = False
    # Whether the value is a factor of safety that means collapse below 1.
    balance: bool = False
    # What a check that was not made would give on a cautious presumption. It tells which stage is the worst.
    presumed_factor: float | None = None
    override: Overridden | None = None
    reason: Text | None = None
    working: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    # The limits that a check of detailing has judged.
    rules: tuple[Rule, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    geometry: Geometry | None = None

    @property
    def clause(self) -> str:
        return self.reference.number if self.reference else ""

    @property
    def standard(self) -> str:
        return self.reference.standard if self.reference else ""

    @property
    def made(self) -> bool:
        return self.value is not None and self.limit is not None

    @property
    def passed(self) -> bool:
        if self.override and self.override.accepts:
            return True
        return self.meets(self.limit)

    @property
    def passed_unaided(self) -> bool:
        """At the limit that it would have with no override."""
        if self.override:
            return self.meets(self.override.code_limit)
        return self.passed

    def meets(self, limit: float | None) -> bool:
        if self.value is None or limit is None:
            return False
        margin = self.value - limit if self.relation == ">=" else limit - self.value
        # A value set exactly on its limit passes, whatever the last binary digit does. NaN never does.
        return bool(margin >= -1e-9 * abs(limit))

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity: above 1 fails. Infinite where there is no capacity at all."""
        if self.value is None or self.limit is None:
            return None
        capacity = self.value if self.relation == ">=" else self.limit
        demand = self.limit if self.relation == ">=" else self.value
        if capacity > 0:
            return float(max(demand, 0.0) / capacity)
        return 0.0 if self.meets(self.limit) else math.inf

    @property
    def verdict(self) -> Verdict:
        """It is "accepted" where it passes only by the engineer's override."""
        if self.passed:
            return "pass" if self.passed_unaided else "accepted"
        if not self.made:
            return "not_made"
        return "advice" if self.advisory else "fail"
