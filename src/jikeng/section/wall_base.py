"""What every wall type has, and what every wall that is analysed as one beam has."""

from typing import Annotated, ClassVar

from jikeng.section.quantities import Choice, Depth, Quantity, WallDepth
from jikeng.section.table import Table
from jikeng.standards.materials import CONCRETE, STEEL_GRADES

ConcreteGrade = Annotated[str, Choice(CONCRETE)]
SteelGrade = Annotated[str, Choice(STEEL_GRADES)]


class WallBase(Table):
    # Names the module of checks/families/ that analyses and checks this type.
    family: ClassVar[str]
    # Stands with no supports, and has clauses in the 2012 edition only.
    self_standing: ClassVar[bool] = False
    # Keys besides the toe that `design` finds when they are left out, each with its step, least and most.
    sized: ClassVar[dict[str, tuple[float, float, float]]] = {}

    top: WallDepth = 0.0
    toe: Depth | None = None
    # Only other ways to type the toe. In a validated section they are None.
    embedment: Annotated[float, Quantity("m", 0.05, 140)] | None = None
    length: Annotated[float, Quantity("m", 0.1, 200)] | None = None

    @property
    def is_cut_face(self) -> bool:
        """An open or nailed face that is the whole support, with no wall under it."""
        return self.family == "slope"

    @property
    def breadth(self) -> float:
        """The wall's thickness in the plane of the section."""
        return 0.0

    @property
    def face(self) -> float:
        """Where the wall meets the pit, on an axis that runs back into the ground."""
        return -self.breadth

    @property
    def back(self) -> float:
        """Where the retained ground begins. Slopes and loads are measured from here."""
        return 0.0

    @property
    def overall_breadth(self) -> float:
        """From the pit to the retained ground, with both rows of a double row."""
        return self.back - self.face

    def solids(self, toe: float) -> list[tuple[float, float, float, float]]:
        """The wall in section, as rectangles: front, back, top, bottom."""
        return []

    @property
    def has_gaps(self) -> bool:
        """Whether water passes between its piles, so that it is no cut-off by itself."""
        return False

    @property
    def load_width(self) -> float:
        """The length of wall that one pile carries (ba); 1 m for a continuous wall."""
        return 1.0

    @property
    def per_pile(self) -> bool:
        return False


class BeamWall(WallBase):
    family: ClassVar[str] = "embedded"

    stiffness_factor: Annotated[float, Quantity("", 0.1, 2)] = 1.0

    def solids(self, toe: float) -> list[tuple[float, float, float, float]]:
        # A wall of unknown thickness still has to be seen.
        return [(min(self.face, -0.1), 0.0, self.top, toe)]

    @property
    def member_ei(self) -> float:
        """The unreduced bending stiffness of one pile, or of one metre of a continuous wall."""
        raise NotImplementedError

    @property
    def ei_per_metre(self) -> float:
        return self.stiffness_factor * self.member_ei / self.load_width

    @property
    def reaction_width(self) -> float:
        """The width b0 on which the soil in front of one pile reacts."""
        return self.load_width
