"""E.0.4 and 6.2.25: what an axial force adds to the moment on a round section.

The section's own capacity is that of JGJ 120 B.0.1. Lengths are in m, and in mm in the printed lines.
"""

from jikeng.records import Printed, formula
from jikeng.standards.gb50010 import clause
from jikeng.standards.gb50010.columns import ADDED, added_eccentricity

IN_COMPRESSION = clause("E.0.4", "second hand")
IN_TENSION = clause("6.2.25", "recalled")

ADDED_ECCENTRICITY = Printed(ADDED, "max(20, r / 15)")
WITH_COMPRESSION = Printed(IN_COMPRESSION, "M + N * e_a / 1000")


def with_compression(moment: float, axial: float, radius: float) -> float:
    """N·ei, kN·m: the moment, and the compression at its added eccentricity (附加偏心距)."""
    return moment + axial * added_eccentricity(2 * radius)


@formula(IN_TENSION, "M + N * M_u / N_u0")
def with_tension(M: float, N: float, M_u: float, N_u0: float) -> float:
    """The moment to set against M_u, kN·m. N_u0: the capacity in pure tension (轴心受拉承载力), kN."""
    return M + N * M_u / N_u0
