"""4.4: the strengths of steel (钢材的设计用强度指标), in kPa."""

import math
from typing import NamedTuple

from jikeng.standards.gb50017 import clause
from jikeng.standards.materials import MPA

STRENGTHS = clause("4.4.1", "recalled")
# standards/materials.py holds it.
MODULUS = clause("4.4.8", "recalled")

# Table 4.4.1: fy, then f and fv for plates up to 16, 40, 63, 80 and 100 mm, in MPa.
_PLATES = (0.016, 0.040, 0.063, 0.080)
_Q345 = (305, 295, 290, 280, 270), (175, 170, 165, 160, 155)
_STRENGTHS = {
    "Q235": (235, (215, 205, 200, 200, 200), (125, 120, 115, 115, 115)),
    "Q345": (345, *_Q345),
    "Q355": (355, *_Q345),
    "Q390": (390, (345, 330, 310, 295, 295), (200, 190, 180, 170, 170)),
}


class Steel(NamedTuple):
    """The yield strength (屈服强度), and the design strengths in bending and in shear (强度设计值)."""

    fy: float
    f: float
    fv: float

    @property
    def epsilon(self) -> float:
        """εk (钢号修正系数)."""
        return math.sqrt(235 * MPA / self.fy)


def steel(grade: str, thickness: float) -> Steel:
    """Table 4.4.1, by the thickest plate of the section."""
    fy, f, fv = _STRENGTHS[grade]
    row = sum(thickness > limit + 1e-9 for limit in _PLATES)
    return Steel(fy * MPA, f[row] * MPA, fv[row] * MPA)
