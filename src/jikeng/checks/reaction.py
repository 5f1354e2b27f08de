"""The soil's reaction in front of the wall against its passive resistance (4.1.4)."""

from collections.abc import Iterator

from jikeng.checks.case import Case
from jikeng.checks.result import Finding
from jikeng.records import Column, Table, Working, assumption
from jikeng.staged.results import StageResult
from jikeng.standards.jgj120 import springs
from jikeng.words import Text

_ZONE_COLUMNS = (
    Column(Text("staged.zones.state")),
    Column(Text("check.thrust.top"), "m"),
    Column(Text("check.thrust.bottom"), "m"),
)


def checks(case: Case) -> Iterator[Finding]:
    share = case.analysis.reaction_share
    allowed = case.section.analysis.passive_limit
    for stage in case.analysis.stages:
        w = Working()
        w.given("P_sk", stage.reaction, "kN/m", Text("check.soil_reaction.reaction"))
        w.given("E_p", stage.pressures.passive.force(stage.dig), "kN/m", Text("check.thrust.p"))
        w.given("eta", share, "", Text("check.soil_reaction.share"))
        limit = w.apply("E_pk", springs.passive_on_reaction_width, "kN/m", Text("check.soil_reaction.limit"))
        details = {}
        if stage.passive_used is not None:
            yield assumption("staged.passive.rule", share=allowed)
            details["passive_used"] = stage.passive_used
            if limit > 0:
                w.step("mu", "P_sk/E_pk", stage.passive_used, "", Text("staged.passive.used"))
            w.given("mu_lim", allowed, "", Text("staged.passive.share"))
            limit = w.step("P_lim", "mu_lim*E_pk", allowed * limit, "kN/m", Text("staged.passive.limit"))
        yield case.section.edition.soil_reaction.check(
            stage=stage.number,
            value=stage.reaction,
            relation="<=",
            limit=limit,
            unit="kN/m",
            working=w.steps,
            tables=(_zones(stage),) if stage.yielded else (),
            details=details,
        )


def _zones(stage: StageResult) -> Table:
    rows = [(Text(f"staged.zones.{side}_{limit}"), top, bottom) for side, limit, top, bottom in stage.yielded]
    return Table(Text("staged.zones.title"), _ZONE_COLUMNS, rows)
