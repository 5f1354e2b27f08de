"""Ground settlement, and the neighbours that it may harm."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from jikeng.errors import Fault
from jikeng.section.loads import Strip
from jikeng.section.quantities import Choice, Depth, Distance, Name, Quantity
from jikeng.section.table import Table, fault

if TYPE_CHECKING:
    from jikeng.section.model import Section

# A lighter load is less than one storey, kPa.
LIGHTEST_BUILDING = 15.0

Movement = Annotated[float, Quantity("m", 0.0001, 0.5)]


class SettlementSettings(Table):
    shape: Annotated[str, Choice(("auto", "triangular", "trough"))] = "auto"
    ratio: Annotated[float, Quantity("", 0.2, 2)] | None = None
    limit: Movement | None = None


class Neighbour(Table):
    """A building or a pipe. ``distance`` runs from the wall's back to its near side."""

    name: Name
    distance: Distance
    width: Distance = 0.0
    q: Annotated[float, Quantity("kPa", 0, 2000)] | None = None
    depth: Depth = 0.0
    settlement_limit: Movement | None = None
    tilt_limit: Annotated[float, Quantity("", 1e-5, 0.02)] | None = None

    @property
    def weight(self) -> Strip | None:
        """As a load that runs the whole length of the wall."""
        if not self.q:
            return None
        return Strip.model_construct(
            type="strip", name=self.name, q=self.q, distance=self.distance, width=self.width, depth=self.depth
        )


def neighbours_can_be_checked(section: "Section") -> Iterator[Fault]:
    for index, neighbour in enumerate(section.neighbour):
        if any(other.name == neighbour.name for other in section.neighbour[:index]):
            yield fault(("neighbour", index, "name"), neighbour.name, "settlement.name_twice")
        if neighbour.tilt_limit is not None and neighbour.width < 0.1:
            yield fault(("neighbour", index, "width"), neighbour.width or None, "settlement.no_width")
        elif neighbour.q and not neighbour.width:
            yield fault(("neighbour", index, "width"), None, "settlement.weight_no_width")


def wall_deflects(section: "Section") -> Iterator[Fault]:
    """A limit that nothing would check must not be accepted in silence."""
    if section.wall.family in ("slope", "gravity"):
        for index, neighbour in enumerate(section.neighbour):
            for key in ("settlement_limit", "tilt_limit"):
                if getattr(neighbour, key) is not None:
                    yield fault(
                        ("neighbour", index, key), getattr(neighbour, key), "settlement.no_deflection"
                    )
        if section.settlement.limit is not None:
            yield fault(("settlement", "limit"), section.settlement.limit, "settlement.no_deflection")


RULES = (neighbours_can_be_checked, wall_deflects)
