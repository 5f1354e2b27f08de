"""Soil layers, strengthened soil and groundwater."""

import re
from typing import Annotated, Literal, NamedTuple

from jikeng.section.quantities import (
    Choice,
    Cohesion,
    Depth,
    Friction,
    Length,
    Name,
    Quantity,
    UnitWeight,
    YesNo,
)
from jikeng.section.subgrade import Subgrade
from jikeng.section.table import Table

_SOFT_NAMES = re.compile(r"淤|软[黏粘]?土|流塑|泥炭|\bmud(dy)?\b|muck|peat|\bsoft\b", re.IGNORECASE)
_ROCK_NAMES = re.compile(r"岩$|rock$|stone$", re.IGNORECASE)
_MUCK_NAMES = re.compile(r"淤泥(?!质)|泥炭|\bmud\b|\bmuck\b|peat", re.IGNORECASE)
Level = Annotated[float, Quantity("m", -50, 200)]


class Soil(Subgrade):
    name: Name
    thickness: Length
    gamma: UnitWeight
    c: Cohesion
    phi: Friction
    water: Annotated[Literal["separate", "combined"], Choice(("separate", "combined"))] | None = None
    gamma_sat: UnitWeight | None = None
    qsk: Annotated[float, Quantity("kPa", 0, 3000, bare_from=3)] | None = None
    qsk_nail: Annotated[float, Quantity("kPa", 0, 3000, bare_from=3)] | None = None
    es: Annotated[float, Quantity("kPa", 100, 1e7, bare_from=500)] | None = None
    ka: Annotated[float, Quantity("", 0.01, 1.5)] | None = None
    k0: Annotated[float, Quantity("", 0.05, 4)] | None = None
    kp: Annotated[float, Quantity("", 0.5, 40)] | None = None
    wall_friction: Friction | None = None
    soft: YesNo | None = None
    permeable: YesNo | None = None

    @property
    def wet_gamma(self) -> float:
        return self.gamma if self.gamma_sat is None else self.gamma_sat

    @property
    def is_soft(self) -> bool:
        """Soft soil (软土): as stated, else by its name or by strengths that only soft soil has."""
        if self.soft is not None:
            return self.soft
        named = _SOFT_NAMES.search(self.name) and not _ROCK_NAMES.search(self.name)
        return bool(named) or (self.phi <= 10 and self.c <= 20)

    @property
    def is_known_soft(self) -> bool:
        return self.is_soft

    @property
    def is_muck(self) -> bool:
        """Muck (淤泥), as against mucky soil (淤泥质土). Only the name can tell them apart."""
        return self.is_soft and bool(_MUCK_NAMES.search(self.name))

    @property
    def is_permeable(self) -> bool:
        return self.water == "separate" if self.permeable is None else self.permeable


class Layer(NamedTuple):
    top: float
    bottom: float
    soil: Soil


class Improvement(Subgrade):
    """Strengthened soil in front of the wall (坑内加固)."""

    name: Name | None = None
    top: Depth
    bottom: Depth
    c: Cohesion
    phi: Friction
    gamma: UnitWeight | None = None
    width: Length | None = None


class Water(Table):
    outside: Depth
    below_dig: Annotated[float, Quantity("m", 0, 50)] = 0.5
    unit_weight: Annotated[float, Quantity("kN/m3", 9, 12)] = 10.0
    cutoff_toe: Depth | None = None


class Aquifer(Table):
    """Confined water (承压水). Levels are depths of the piezometric surface; above ground is negative."""

    top: Depth
    bottom: Depth
    level: Level
    level_inside: Level | None = None

    @property
    def level_under_pit(self) -> float:
        """The head after any relief."""
        return self.level if self.level_inside is None else self.level_inside


class Pressure(Table):
    theory: Annotated[str, Choice(("rankine", "coulomb", "at_rest"))] = "rankine"
    wall_friction: Friction | None = None
