"""Whether a drawing is in metres or millimetres.

A drawing's own statement, $INSUNITS, is often that of the template it was started from. So the pit's size
decides.
"""

from collections.abc import Sequence

from jikeng.errors import InputError
from jikeng.files.questions import Answer, Question
from jikeng.files.site_plan.curves import Curve, extent, joined
from jikeng.files.site_plan.options import METRES_IN
from jikeng.project.layout import LARGEST_PIT
from jikeng.words import Text

# No believable pit is shorter than this, m.
SHORTEST = 1.5
# The codes of $INSUNITS.
STATED = {4: "mm", 5: "cm", 6: "m"}


def unit_of(outlines: Sequence[Curve], stated: str | None, name: str) -> str:
    longest = max(map(extent, outlines))
    found = joined(outlines, 1e-3 * longest)
    size = max(map(extent, [*found.closed, *found.open]))
    # Centimetres are rare, and would fit almost any pit.
    units = [unit for unit in METRES_IN if unit != "cm" or stated == "cm"]
    believable = [unit for unit in units if SHORTEST <= size * METRES_IN[unit] <= LARGEST_PIT]
    if len(believable) == 1:
        return believable[0]
    answers = tuple(
        Answer(unit, Text("site.if_unit", unit=unit, length=size * METRES_IN[unit]))
        for unit in believable or units
    )
    cause = Text("site.which_unit", size=size, lengths=[answer.label for answer in answers])
    raise InputError([Question(name, cause, Text("site.which_unit_mend"), None, "unit", answers)])
