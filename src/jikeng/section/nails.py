"""Soil nails, nailed walls and open slopes."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal

from jikeng.errors import Fault
from jikeng.section.quantities import Choice, Depth, Name, Quantity
from jikeng.section.table import Table, fault
from jikeng.section.wall_base import WallBase
from jikeng.standards.jgj120.nails import NAIL_STEEL
from jikeng.standards.materials import REBAR, Rebar

if TYPE_CHECKING:
    from jikeng.section.model import Section

FacePileKind = Literal["micropiles", "cement_soil"]


class Nail(Table):
    """One row: a bar grouted into a hole, or a driven pipe."""

    name: Name | None = None
    depth: Depth
    spacing: Annotated[float, Quantity("m", 0.3, 5)]
    angle: Annotated[float, Quantity("°", 0, 45)]
    length: Annotated[float, Quantity("m", 0.5, 40)] | None = None
    hole_diameter: Annotated[float, Quantity("m", 0.03, 0.4)] | None = None
    bar_diameter: Annotated[float, Quantity("m", 0.006, 0.05)] | None = None
    pipe_diameter: Annotated[float, Quantity("m", 0.02, 0.2)] | None = None
    pipe_thickness: Annotated[float, Quantity("m", 0.001, 0.016)] | None = None
    steel: Annotated[str, Choice(NAIL_STEEL)] | None = None

    @property
    def grade(self) -> str:
        return self.steel or ("HRB400" if self.pipe_diameter is None else "Q235")

    @property
    def material(self) -> Rebar:
        return NAIL_STEEL[self.grade]

    @property
    def bond_diameter(self) -> float:
        return self.hole_diameter or self.pipe_diameter or 0.0

    @property
    def area(self) -> float:
        if self.pipe_diameter is not None and self.pipe_thickness is not None:
            return math.pi * (self.pipe_diameter - self.pipe_thickness) * self.pipe_thickness
        return math.pi * (self.bar_diameter or 0.0) ** 2 / 4


def nail_names(section: "Section") -> list[str]:
    """Each row's name, in the order of the file. A row without one is N1, N2 and so on."""
    return [nail.name or f"N{number}" for number, nail in enumerate(section.nail, 1)]


class FacePiles(Table):
    """The micropiles or cement-soil piles of a composite wall. They reach down to the wall's ``toe``."""

    kind: Annotated[FacePileKind, Choice(("micropiles", "cement_soil"))]
    diameter: Annotated[float, Quantity("m", 0.04, 2)]
    spacing: Annotated[float, Quantity("m", 0.1, 5)]
    shear: Annotated[float, Quantity("kN", 0, 2000)] = 0.0


class NailedWall(WallBase):
    family: ClassVar[str] = "slope"

    type: Literal["soil_nails"]
    piles: FacePiles | None = None


class OpenSlope(WallBase):
    family: ClassVar[str] = "slope"

    type: Literal["open_slope"]


def steel_given(section: "Section") -> Iterator[Fault]:
    for index, nail in enumerate(section.nail):
        pipe = nail.pipe_diameter is not None or nail.pipe_thickness is not None
        if pipe and nail.bar_diameter is not None:
            yield fault(("nail", index, "bar_diameter"), nail.bar_diameter, "nails.bar_and_pipe")
            continue
        for key in ("pipe_diameter", "pipe_thickness") if pipe else ("hole_diameter", "bar_diameter"):
            if getattr(nail, key) is None:
                yield fault(("nail", index, key), None, "nails.no_size")
        if nail.steel is not None and (nail.steel in REBAR) == pipe:
            grades = [grade for grade in NAIL_STEEL if (grade in REBAR) != pipe]
            yield fault(("nail", index, "steel"), nail.steel, "nails.wrong_steel", grades=grades)
        inner = nail.bar_diameter or nail.pipe_diameter
        if inner and nail.hole_diameter and nail.hole_diameter <= inner:
            yield fault(("nail", index, "hole_diameter"), nail.hole_diameter, "nails.tight_hole", inner=inner)
        if nail.pipe_diameter and nail.pipe_thickness and 2 * nail.pipe_thickness >= nail.pipe_diameter:
            yield fault(("nail", index, "pipe_thickness"), nail.pipe_thickness, "nails.solid_pipe")


def nails_on_face(section: "Section") -> Iterator[Fault]:
    if section.wall.type == "open_slope" and section.nail:
        yield fault(("wall", "type"), "open_slope", "nails.open_with_nails")
    if section.wall.type == "soil_nails" and not section.nail:
        yield fault(("nail",), None, "nails.none")
    foot = section.pit.depth if section.wall.is_cut_face else section.wall.top
    for index, nail in enumerate(section.nail):
        if not foot:
            yield fault(("nail", index, "depth"), nail.depth, "nails.no_face")
        elif not 0 < nail.depth < foot:
            yield fault(("nail", index, "depth"), nail.depth, "nails.off_face", foot=foot)


def distinct_names(section: "Section") -> Iterator[Fault]:
    taken = {support.name for support in section.support}
    for index, name in enumerate(nail_names(section)):
        if name in taken:
            yield fault(("nail", index, "name"), name, "nails.same_name")
        taken.add(name)


def slope_wall(section: "Section") -> Iterator[Fault]:
    wall = section.wall
    if not wall.is_cut_face:
        return
    if wall.top:
        yield fault(("wall", "top"), wall.top, "nails.has_top")
    height = sum(tier.height for tier in section.slope)
    if section.slope and not math.isclose(height, section.pit.depth, abs_tol=1e-6):
        yield fault(("pit", "depth"), section.pit.depth, "nails.face_height", height=height)
    piled = isinstance(wall, NailedWall) and wall.piles is not None
    if wall.toe is not None and not piled:
        yield fault(("wall", "toe"), wall.toe, "nails.has_toe")
    if piled and any(tier.width or tier.bench for tier in section.slope[-1:]):
        yield fault(("slope", len(section.slope) - 1), None, "nails.piles_battered")
    if section.stage:
        yield fault(("stage",), None, "nails.has_stages")
    if wall.type == "open_slope" and not section.slope:
        yield fault(("slope",), None, "nails.no_slope")
    for index, support in enumerate(section.support):
        if support.type != "anchor" or wall.type == "open_slope":
            yield fault(("support", index, "type"), support.type, "nails.wrong_support")
        elif not 0 < support.depth < section.pit.depth:
            yield fault(("support", index, "depth"), support.depth, "nails.off_face", foot=section.pit.depth)


def lengths_given(section: "Section") -> Iterator[Fault]:
    for index, nail in enumerate(section.nail):
        if nail.length is None:
            yield fault(("nail", index, "length"), None, "nails.no_length")
    if isinstance(section.wall, NailedWall) and section.wall.piles is not None and section.wall.toe is None:
        yield fault(("wall", "toe"), None, "nails.no_pile_toe")


RULES = (steel_given, nails_on_face, distinct_names, slope_wall)
# What `design` may leave out, but `check` needs.
MISSING = (lengths_given,)
