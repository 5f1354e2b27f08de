"""The choice of spring model, and its settings."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from jikeng.errors import Fault
from jikeng.section.quantities import Choice, Quantity, YesNo
from jikeng.section.table import Table, fault
from jikeng.standards.jgj120.springs import m_value

if TYPE_CHECKING:
    from jikeng.section.model import Section

LARGEST_VB = 0.5


class AnalysisSettings(Table):
    model: Annotated[str, Choice(("code", "elastoplastic"))] = "code"
    preload_reference: Annotated[str, Choice(("after", "before"))] = "after"
    element_size: Annotated[float, Quantity("m", 0.005, 0.5)] | None = None
    vb: Annotated[float, Quantity("m", 0.01, LARGEST_VB)] = 0.01
    iterate_m: YesNo = False
    passive_limit: Annotated[float, Quantity("", 0.2, 1)] = 0.95

    @property
    def yields(self) -> bool:
        return self.model == "elastoplastic"


def model_applies(section: "Section") -> Iterator[Fault]:
    settings = section.analysis
    if settings.yields and not section.edition.allows_yielding:
        yield fault(("analysis", "model"), settings.model, "staged.not_1999")
    if section.wall.family != "embedded":
        if settings.yields:
            yield fault(("analysis", "model"), settings.model, "staged.single_wall")
        if settings.iterate_m:
            yield fault(("analysis", "iterate_m"), True, "staged.single_wall")


def stiff_behind(section: "Section") -> Iterator[Fault]:
    """The elasto-plastic model has springs above the first dig too."""
    wall = section.wall
    if section.analysis.yields and wall.toe is not None:
        for index, (top, bottom, soil) in enumerate(section.layers):
            limp = soil.by_formula and m_value(soil.c, soil.phi, 0.01) < 1
            if limp and top < wall.toe and bottom > wall.top:
                yield fault(("soil", index, "m"), None, "input.m_not_positive")


RULES = (model_applies,)
MISSING = (stiff_behind,)
