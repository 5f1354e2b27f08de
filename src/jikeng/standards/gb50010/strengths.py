"""Chapter 4 and 6.2: what concrete and bars can carry. Strengths are in kPa."""

from jikeng.standards.gb50010 import clause
from jikeng.standards.materials import MPA, Concrete, Rebar

# The tables that standards/materials.py holds.
CONCRETE_STRENGTHS = clause("4.1.4", "second hand")
CONCRETE_MODULI = clause("4.1.5", "second hand")
BAR_GRADES = clause("4.2.2", "second hand")
BAR_STRENGTHS = clause("4.2.3", "second hand")
BAR_MODULI = clause("4.2.5", "second hand")

STRENGTH_CAPS = clause("4.2.3", "recalled")
STRESS_BLOCK = clause("6.2.6", "recalled")
BALANCED_DEPTH = clause("6.2.7", "second hand")


def above_c50(concrete: Concrete) -> float:
    """0 up to C50, and 1 at C80. Several factors fall in a straight line between the two."""
    return max(concrete.grade - 50, 0) / 30


def block_strength(concrete: Concrete) -> float:
    """α1·fc of 6.2.6, the stress in the rectangular block (等效矩形应力图), kPa."""
    return (1 - 0.06 * above_c50(concrete)) * concrete.fc


def block_depth(concrete: Concrete) -> float:
    """β1 of 6.2.6: the depth of the block over that of the neutral axis (中和轴高度)."""
    return 0.8 - 0.06 * above_c50(concrete)


def balanced_depth(concrete: Concrete, steel: Rebar) -> float:
    """ξb (相对界限受压区高度) of 6.2.7-1, with εcu of 6.2.1-5."""
    crushing = 0.0033 - 0.0003 * above_c50(concrete)
    return block_depth(concrete) / (1 + steel.fy / (steel.modulus * crushing))


def axial_strength(steel: Rebar) -> float:
    """f′y (抗压强度设计值) of 4.2.3 in axial compression, kPa: the concrete crushes at a strain of 0.002."""
    return min(steel.fy, 400 * MPA)


def hoop_strength(steel: Rebar) -> float:
    """fyv (箍筋抗拉强度设计值) of 4.2.3, kPa."""
    return min(steel.fy, 360 * MPA)
