"""jikeng's own checks. No standard in force asks for them, so they cite no clause."""

from dataclasses import replace
from functools import partial

from jikeng.records import Check, Clause
from jikeng.standards.gb50007 import UNDRAINED_HEAVE
from jikeng.standards.requirement import Requirement, every_grade
from jikeng.standards.standard import Standard
from jikeng.words import Text

_further = partial(Requirement, clause=None, basis="further")

# These decide the verdict.
KRANZ = _further(
    "kranz", "kranz.title", clause=Clause("CECS 22:2005", "Kranz", "recalled"), balance=True, needs="anchors"
)
TOE_KICKS_BACK = _further("embedment", "check.embedment.backward", balance=True)
WEAK_LEVELS = _further("embedment", "check.embedment.weak_levels", balance=True)
DEEPER_ARCS = _further("heave_circle", "slip.title.deeper_arcs", balance=True)
HEAVE_BELOW_TOE = _further(
    "undrained_heave", "verdict.title.heave_below_toe", factors=UNDRAINED_HEAVE.factors, balance=True
)
MOVEMENT_AWAY = _further("displacement", "check.displacement.away")
HUGE_MOVEMENT = _further("displacement", "check.displacement.title")
COLLAPSE = _further("collapse", "verdict.title.collapse")
SUPPORT_CAPACITY = _further("support_capacity", "staged.capacity.title", needs="capacities")

# These only advise.
KICKOUT = _further("kickout", "verdict.title.kickout", factors=every_grade(1.3), advisory=True)
YIELDING = _further("yielding", "verdict.title.yielding", advisory=True)
EXPERIENCE = _further("experience", "verdict.title.experience", advisory=True)
TENSION_ZONE = _further("tension_zone", "verdict.title.tension_zone", advisory=True)
NEAR_LOAD = _further("near_load", "verdict.title.near_load", advisory=True, needs="local_loads")

# Of the pit's depth. Near collapse the springs still balance, at a displacement that no wall survives.
HUGE = 1 / 20
# Of the pit's depth. A wall that moves this far has fallen, though a limp spring may still balance it.
FALLEN = 1 / 5


def as_advice(check: Check, reason: Text) -> Check:
    """A check that only just does not apply. Its figure is kept, so that a millimetre hides nothing."""
    return replace(check, reference=None, basis="further", advisory=True, reason=reason)


STANDARD = Standard(
    name="",
    asks={
        "embedded": (
            KRANZ,
            COLLAPSE,
            SUPPORT_CAPACITY,
            KICKOUT,
            YIELDING,
            EXPERIENCE,
            TENSION_ZONE,
            NEAR_LOAD,
        ),
        "double_row": (EXPERIENCE, TENSION_ZONE, NEAR_LOAD),
        "gravity": (TENSION_ZONE, NEAR_LOAD),
        "slope": (SUPPORT_CAPACITY, NEAR_LOAD),
    },
)
