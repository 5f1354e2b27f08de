"""The keys that tie a ``[[section]]`` to its project, and those of ``[[alike]]``."""

from typing import Annotated

from jikeng.project.plan import Stretches
from jikeng.section.quantities import Choice, Label, Name, Several, YesNo
from jikeng.section.table import Table

MOST_SECTIONS = 200
MOST_BOREHOLES_OF_A_SECTION = 20
HOLDS = ("pile_size", "support_levels")

Names = Annotated[tuple[str, ...], Several(Label(), most=MOST_SECTIONS)]


class Ties(Table):
    """A ``[[section]]`` may also have ``layer``, and any key of a section file."""

    name: Annotated[str, Label(longest=60)]
    file: Annotated[str, Label(longest=500)] | None = None
    borehole: Annotated[tuple[str, ...], Several(Label(), most=MOST_BOREHOLES_OF_A_SECTION)] = ()
    stretch: Stretches = ()
    made_ground: Name | None = None
    ground_is_cut: YesNo = False
    without: Names = ()
    unchecked: Names = ()
    beyond_boundary: Name | None = None
    struts_bear_on: Name | None = None
    compare: YesNo = False


class Alike(Table):
    sections: Names
    hold: Annotated[tuple[str, ...], Several(Choice(HOLDS))] = HOLDS
