"""4.3 to 4.9: the member checks that JGJ 120 asks for. Their formulas are in the codes of materials."""

from jikeng.standards.jgj120 import clause
from jikeng.standards.requirement import Requirement

_WALL = clause("4.3.2")
STRUTS = clause("4.9.7")
_WALINGS = clause("4.9.5")
_FRAME = clause("4.12.8")

BENDING = Requirement("bending", "members.title.bending", _WALL, needs="known_wall")
SHEAR = Requirement("shear", "members.title.shear", _WALL, needs="known_wall")
WEB_STRESS = Requirement("web_stress", "members.title.web_stress", _WALL, needs="h_piles")
CEMENT_SOIL = Requirement("cement_soil_shear", "members.title.cement_soil_shear", _WALL, needs="cement_soil")

STRUT = Requirement("strut", "members.title.strut", STRUTS, needs="struts")
STRUT_BENDING = Requirement("strut_bending", "members.title.strut_bending", STRUTS, needs="concrete_struts")
STRUT_SHEAR = Requirement("strut_shear", "members.title.strut_shear", STRUTS, needs="concrete_struts")

WALING_BENDING = Requirement("waling_bending", "members.title.waling_bending", _WALINGS, needs="walings")
WALING_SHEAR = Requirement("waling_shear", "members.title.waling_shear", _WALINGS, needs="walings")
WALING_STRESS = Requirement("waling_stress", "verdict.title.waling_stress", _WALINGS, needs="steel_walings")

CAP_BENDING = Requirement("cap_beam_bending", "members.title.cap_beam_bending", _FRAME)
CAP_SHEAR = Requirement("cap_beam_shear", "members.title.cap_beam_shear", _FRAME)

DETAILING = Requirement("detailing", "members.title.detailing", clause("4.3.5"), needs="detailed_members")
DETAILING_ADVICE = Requirement(
    "detailing_advice",
    "members.title.detailing_advice",
    clause("4.3.5"),
    advisory=True,
    needs="advised_members",
)

OF_WALL = (BENDING, SHEAR, WEB_STRESS, CEMENT_SOIL)
OF_STRUTS = (STRUT, STRUT_BENDING, STRUT_SHEAR)
OF_WALINGS = (WALING_BENDING, WALING_SHEAR, WALING_STRESS)
OF_DETAILS = (DETAILING, DETAILING_ADVICE)
