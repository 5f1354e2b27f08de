"""The settings of the slip-circle and Kranz checks."""

from typing import Annotated, Literal, get_args

from jikeng.section.quantities import Choice, Friction, Quantity
from jikeng.section.table import Table

Method = Literal["ordinary", "bishop"]
Pivot = Literal["inflection", "zero_shear", "toe"]
PIVOTS: tuple[Pivot, ...] = get_args(Pivot)


class StabilitySettings(Table):
    method: Annotated[Method, Choice(get_args(Method))] = "ordinary"
    overdig: Annotated[float, Quantity("m", 0, 2)] = 0.5
    eta_b: Annotated[float, Quantity("", 0.6, 1)] = 0.6

    def method_for(self, strutted: bool) -> Method:
        """GB 55003 names no method. The ordinary one is far too severe under a strutted wall."""
        if strutted and not self.gave("method"):
            return "bishop"
        return self.method


class KranzSettings(Table):
    pivot: Annotated[Pivot, Choice(PIVOTS)] = "inflection"
    required: Annotated[float, Quantity("", 1, 5)] = 1.5
    wall_friction: Friction = 0.0


RULES = ()
