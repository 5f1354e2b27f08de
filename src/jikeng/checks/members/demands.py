"""What a member must carry, and the working that turns it into design values."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from jikeng.errors import Place
from jikeng.records import Check, Clause, Note, Step, Working, assumption
from jikeng.section.model import Section
from jikeng.standards.jgj120 import NAME as JGJ120
from jikeng.words import Text, Words

GB50010 = "GB 50010-2010"
GB50017 = "GB 50017-2017"
# The working is in N and mm, as the codes of materials are. These turn m and m² into its units.
MM, MM2 = 1e3, 1e6


def clause_from(cited: str | Clause) -> Clause:
    if isinstance(cited, Clause):
        return cited
    for name in (GB50010, GB50017, "GB 55003-2021"):
        if cited.startswith(name[:8]):
            return Clause(name, cited[9:])
    return Clause(JGJ120, cited)


class Demand(NamedTuple):
    """Characteristic forces on one member. Compression, and tension on the retained face, are positive."""

    stage: int | None
    axial: float
    moment: float
    shear: float
    depth: float | None = None


class Factors(NamedTuple):
    importance: float
    gamma_f: float
    moment_reduction: float = 1.0

    @property
    def force(self) -> float:
        """3.1.7: γ0·γF."""
        return self.importance * self.gamma_f

    @property
    def moment(self) -> float:
        return self.moment_reduction * self.force


def support_factors(section: Section) -> Factors:
    return Factors(section.gamma_0, section.gamma_f)


def wall_factors(section: Section) -> Factors:
    return support_factors(section)._replace(moment_reduction=section.members.moment_reduction)


def factor_note(section: Section) -> Note:
    factors = wall_factors(section)
    key = "members.factors" if factors.moment_reduction == 1 else "members.factors_reduced"
    return assumption(key, **factors._asdict())


class Member(NamedTuple):
    """``place`` is the way to the member's table of reinforcement in the section file."""

    name: Words
    place: Place
    factors: Factors


class Labelled:
    """Working in which a symbol's label stands in the catalogue under its name."""

    def __init__(self) -> None:
        self._working = Working()

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._working.steps

    def given(self, symbol: str, value: float, unit: str = "", label: str = "") -> float:
        return self._working.given(symbol, value, unit, Text(f"members.label.{label or symbol}"))

    def step(
        self, symbol: str, expression: str, result: float, unit: str = "", clause: str = "", label: str = ""
    ) -> float:
        words = Text(f"members.label.{label or symbol}")
        return self._working.step(
            symbol, expression, result, unit, words, clause_from(clause) if clause else None
        )


class Sheet(Labelled):
    """The working of one check on a member."""

    def __init__(self, member: Member, demand: Demand) -> None:
        super().__init__()
        self.member, self.demand = member, demand
        self.given("gamma_0", member.factors.importance)
        self.given("gamma_F", member.factors.gamma_f)

    def design_moment(self) -> float:
        factors = self.member.factors
        moment = self._characteristic("M_k", self.demand.moment, "kN·m") * factors.moment
        if factors.moment_reduction == 1:
            return self.step("M", "gamma_0 * gamma_F * M_k", moment, "kN·m", "3.1.7")
        self.given("psi_M", factors.moment_reduction)
        return self.step("M", "psi_M * gamma_0 * gamma_F * M_k", moment, "kN·m", "3.1.7")

    def design_shear(self) -> float:
        shear = self._characteristic("V_k", self.demand.shear, "kN") * self.member.factors.force
        return self.step("V", "gamma_0 * gamma_F * V_k", shear, "kN", "3.1.7")

    def design_axial(self, factored: bool = True) -> float:
        """Its magnitude. Compression that helps a section is not ``factored``."""
        label = "N_k" if self.demand.axial >= 0 else "N_k_tension"
        axial = self.given("N_k", abs(self.demand.axial), "kN", label)
        if factored:
            return self.step("N", "gamma_0 * gamma_F * N_k", axial * self.member.factors.force, "kN", "3.1.7")
        return self.step("N", "N_k", axial, "kN", label="N_helping")

    def _characteristic(self, symbol: str, force: float, unit: str) -> float:
        if self.demand.depth is not None:
            self.given("z", self.demand.depth, "m")
        return self.given(symbol, abs(force), unit)

    def check(
        self,
        name: str,
        clause: str,
        value: float,
        limit: float,
        unit: str,
        *,
        standard: str = JGJ120,
        title: str = "",
        reason: Text | None = None,
        details: Mapping[str, Any] | None = None,
    ) -> Check:
        return Check(
            id=name,
            title=Text(f"members.title.{title or name}"),
            reference=Clause(standard, clause),
            stage=self.demand.stage,
            member=self.member.name,
            value=value,
            relation="<=",
            limit=limit,
            unit=unit,
            reason=reason,
            working=self.steps,
            details={"depth": self.demand.depth, **(details or {})},
        )


def not_made(name: str, clause: str, member: Member, reason: Text, standard: str = JGJ120) -> Check:
    title = Text(f"members.title.{name}")
    return Check(
        id=name,
        title=title,
        reference=Clause(standard, clause),
        member=member.name,
        relation="<=",
        reason=reason,
    )


def named(kind: str, action: str) -> str:
    """A check's id: ``bending`` for the wall, ``waling_bending`` for a waling."""
    return f"{kind}_{action}" if kind else action


class Loading(NamedTuple):
    """A demand's design values, with the moment as a magnitude."""

    axial: float
    moment: float
    demand: Demand
    factored: bool = True


def loadings(member: Member, demands: Iterable[Demand]) -> list[Loading]:
    """The pairs of N and M that may govern. Compression can help, so it is also tried with no factor."""
    factors, worst = member.factors, dict[float, Demand]()
    for demand in demands:
        if demand.axial not in worst or abs(demand.moment) > abs(worst[demand.axial].moment):
            worst[demand.axial] = demand
    found = [Loading(factors.force * n, factors.moment * abs(d.moment), d) for n, d in worst.items()]
    found += [each._replace(axial=each.demand.axial, factored=False) for each in found if each.axial > 0]
    return sorted(found, key=lambda each: -each.moment)


def utilisation(demand: float, capacity: float) -> float:
    return demand / max(capacity, 1e-9)


def worst_on_faces(demands: Sequence[Demand]) -> tuple[Demand, Demand]:
    """The demands that most stretch the pit face and the soil face. A face never stretched gets no moment."""
    inner, outer = min(demands, key=lambda d: d.moment), max(demands, key=lambda d: d.moment)
    nothing = Demand(None, 0.0, 0.0, 0.0)
    return inner if inner.moment < -1e-3 else nothing, outer if outer.moment > 1e-3 else nothing
