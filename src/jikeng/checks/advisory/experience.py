"""The computed movement beside what real pits have done. docs/verification.md gives the sources."""

from collections.abc import Iterator
from typing import NamedTuple

from jikeng.checks.result import Finding
from jikeng.ground.strata import layers_between
from jikeng.records import Working
from jikeng.section.model import Section
from jikeng.staged.results import Analysis
from jikeng.standards import further
from jikeng.words import Text


class Measured(NamedTuple):
    """The greatest movement, in % of the pit's depth."""

    ground: str
    least: float
    mean: float
    most: float


# Settlement beside 35 Shanghai pits (Wang, Xu and Wang 2011). The walls moved about as much.
SOFT = Measured("soft", 0.1, 0.38, 0.8)
# The least is that of 67 Beijing pits. The others are Clough and O'Rourke's (1990), for stiff clay and sand.
FIRM = Measured("firm", 0.04, 0.2, 0.5)
# The ground counts as soft where the wall passes this much soft soil, as a share of the pit's depth.
SOFT_SHARE = 0.25


def checks(section: Section, analysis: Analysis) -> Iterator[Finding]:
    requirement = further.EXPERIENCE
    if analysis.collapse:
        yield requirement.not_applied(Text("verdict.skip.collapsed"))
        return
    measured = _measured(section)
    stage = max(analysis.stages, key=lambda stage: stage.toward_pit)
    w = Working()
    moved = w.given("delta", 1000 * stage.toward_pit, "mm", Text("settlement.deflection"))
    depth = w.given("H", section.pit.depth, "m", Text("check.dig"))
    source = Text(f"verdict.experience.{measured.ground}")
    w.given("r_min", measured.least, "%", Text("verdict.experience.least", source=source))
    w.given("r_m", measured.mean, "%", Text("verdict.experience.mean"))
    w.given("r_max", measured.most, "%", Text("verdict.experience.most"))
    usual = w.step("delta_m", "10*r_m*H", 10 * measured.mean * depth, "mm", Text("verdict.experience.usual"))
    share = w.step("r", "delta/(10*H)", moved / (10 * depth), "%", Text("verdict.experience.share"))

    # It is held against the nearer end of the range.
    low = share < measured.mean
    blanks = {"share": share, "least": measured.least, "most": measured.most, "source": source}
    reason = None
    if share < measured.least:
        reason = Text("verdict.experience.too_little", usual=usual, **blanks)
    elif share > measured.most:
        reason = Text("verdict.experience.too_much", **blanks)
    yield requirement.check(
        stage=stage.number,
        value=share,
        relation=">=" if low else "<=",
        limit=measured.least if low else measured.most,
        unit="%",
        reason=reason,
        working=w.steps,
        details=measured._asdict(),
    )


def _measured(section: Section) -> Measured:
    layers = layers_between(section, 0.0, section.wall.toe or section.base)
    soft = sum(layer.bottom - layer.top for layer in layers if layer.soil.is_soft)
    return SOFT if soft >= SOFT_SHARE * section.pit.depth else FIRM
