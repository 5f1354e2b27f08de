"""One cross-section of a pit."""

import math
from collections.abc import Iterable
from typing import Annotated, NamedTuple

from pydantic import Field, PrivateAttr

from jikeng.section.analysis import AnalysisSettings
from jikeng.section.classical import ClassicalSettings, Experience
from jikeng.section.design import DesignSettings
from jikeng.section.double_row import DoubleRow
from jikeng.section.facing import Facing
from jikeng.section.floor import Fill, InnerPit, Shoulder
from jikeng.section.gravity import GravityWall
from jikeng.section.loads import AnyLoad, Horizontal, Load
from jikeng.section.members import Members
from jikeng.section.monitoring import FitSettings
from jikeng.section.nails import Nail, NailedWall, OpenSlope
from jikeng.section.overrides import Override
from jikeng.section.project import Project
from jikeng.section.quantities import Choice, Label, Name, PitDepth, Quantity, Several
from jikeng.section.rock import RockSocket
from jikeng.section.settlement import Neighbour, SettlementSettings
from jikeng.section.slopes import Slope
from jikeng.section.soils import Aquifer, Improvement, Layer, Pressure, Soil, Water
from jikeng.section.stability import KranzSettings, StabilitySettings
from jikeng.section.stages import Stage, State
from jikeng.section.study import StudySettings
from jikeng.section.supports import Support
from jikeng.section.table import Table
from jikeng.section.walls import BoredPiles, Diaphragm, Generic, SheetPiles, Smw, SteelPiles
from jikeng.standards.registry import ALWAYS, CURRENT, EDITIONS, OTHERS
from jikeng.standards.requirement import Requirement
from jikeng.standards.standard import Edition, Standard
from jikeng.words import Text

FORMAT = 1
# The most tables of each kind that a section may list.
MOST = {"soil": 500, "stage": 200, "support": 100, "load": 100, "nail": 50}
MOST_OTHERS = 50

Wall = Annotated[
    BoredPiles
    | Diaphragm
    | SheetPiles
    | SteelPiles
    | Smw
    | Generic
    | DoubleRow
    | GravityWall
    | NailedWall
    | OpenSlope,
    Field(discriminator="type"),
]


class Pit(Table):
    depth: PitDepth
    width: Annotated[float, Quantity("m", 0.5, 2000)] | None = None
    ground_level: Annotated[float, Quantity("m", -500, 6000)] | None = None
    displacement_limit: Annotated[float, Quantity("m", 0.0001, 1)] | None = None
    inner_pit: InnerPit | None = None
    shoulder: Shoulder | None = None
    fill: Fill | None = None


class Tier(NamedTuple):
    """A tier of the cut face in place: depths of its crest and foot, and their distances behind the wall."""

    top: float
    bottom: float
    crest: float
    foot: float


class Section(Table):
    """The whole input. It caches nothing, so a copy made by ``but`` is never stale."""

    format: Annotated[int, Choice((FORMAT,))]
    title: Annotated[str, Label(may_be_empty=True)] = ""
    code: Annotated[str, Choice(EDITIONS)] = CURRENT
    also: Annotated[tuple[str, ...], Several(Choice(OTHERS))] = ()
    grade: Annotated[int, Choice((1, 2, 3))]
    gamma_f: Annotated[float, Quantity("", 1.25, 2)] = 1.25
    borehole: Name | None = None
    project: Project = Field(default_factory=Project.model_construct)
    pit: Pit
    water: Water | None = None
    soil: tuple[Soil, ...]
    aquifer: tuple[Aquifer, ...] = ()
    improvement: tuple[Improvement, ...] = ()
    pressure: Pressure = Field(default_factory=Pressure.model_construct)
    wall: Wall
    slope: tuple[Slope, ...] = ()
    nail: tuple[Nail, ...] = ()
    facing: Facing | None = None
    load: tuple[AnyLoad, ...] = ()
    support: tuple[Support, ...] = ()
    stage: tuple[Stage, ...] = ()
    analysis: AnalysisSettings = Field(default_factory=AnalysisSettings.model_construct)
    stability: StabilitySettings = Field(default_factory=StabilitySettings.model_construct)
    socket: RockSocket = Field(default_factory=RockSocket.model_construct)
    kranz: KranzSettings = Field(default_factory=KranzSettings.model_construct)
    members: Members = Field(default_factory=Members.model_construct)
    settlement: SettlementSettings = Field(default_factory=SettlementSettings.model_construct)
    neighbour: tuple[Neighbour, ...] = ()
    override: tuple[Override, ...] = ()
    classical: ClassicalSettings = Field(default_factory=ClassicalSettings.model_construct)
    experience: Experience | None = None
    design: DesignSettings = Field(default_factory=DesignSettings.model_construct)
    study: StudySettings = Field(default_factory=StudySettings.model_construct)
    fit: FitSettings = Field(default_factory=FitSettings.model_construct)

    _notes: tuple[Text, ...] = PrivateAttr(())
    _loads_spread: bool = PrivateAttr(False)

    @property
    def notes(self) -> tuple[Text, ...]:
        """The judgements made in reading a soil table that the file points at."""
        return self._notes

    def with_notes(self, notes: tuple[Text, ...]) -> "Section":
        noted = self.but()
        noted._notes = notes
        return noted

    @property
    def layers(self) -> list[Layer]:
        layers, top = [], 0.0
        for soil in self.soil:
            # Rounded, so that 1.1 + 0.7 meets a depth typed as 1.8.
            bottom = round(top + soil.thickness, 9)
            layers.append(Layer(top, bottom, soil))
            top = bottom
        return layers

    @property
    def base(self) -> float:
        """The depth at which the soil profile ends."""
        return round(sum(soil.thickness for soil in self.soil), 9)

    @property
    def retained_from(self) -> float:
        """The depth at which the soil behind meets the wall. A wall may stand above the ground."""
        return max(self.wall.top, 0.0)

    @property
    def tiers(self) -> list[Tier]:
        """The cut face from the top down. A lowered wall with no ``[[slope]]`` has a vertical face."""
        if not self.slope:
            height = self.pit.depth if self.wall.is_cut_face else self.retained_from
            return [Tier(0.0, height, 0.0, 0.0)] if height else []
        tiers, top, crest = [], 0.0, sum(tier.width + tier.bench for tier in self.slope)
        for tier in self.slope:
            bottom = round(top + tier.height, 9)
            tiers.append(Tier(top, bottom, round(crest, 9), abs(round(crest - tier.width, 9))))
            top, crest = bottom, crest - tier.width - tier.bench
        return tiers

    @property
    def uniform_load(self) -> float:
        """Of all stages together, wherever each begins."""
        return sum((load.q for load in self.loads if load.type == "uniform"), 0.0)

    @property
    def gamma_w(self) -> float:
        return self.water.unit_weight if self.water else 10.0

    @property
    def below_dig(self) -> float:
        """How far below the dig the pit's water is pumped."""
        return self.water.below_dig if self.water else 0.5

    @property
    def water_table(self) -> float:
        return self.water.outside if self.water else math.inf

    @property
    def highest_water(self) -> float:
        """The shallowest water behind the wall in any stage."""
        return min([self.water_table, *(s.water_outside for s in self.stage if s.water_outside is not None)])

    @property
    def loads(self) -> tuple[Load, ...]:
        """Every load on the ground, with the neighbours' weights last."""
        weights = [neighbour.weight for neighbour in self.neighbour]
        own = [load for load in self.load if not isinstance(load, Horizontal)]
        return (*own, *(weight for weight in weights if weight is not None))

    @property
    def horizontal_loads(self) -> tuple[Horizontal, ...]:
        return tuple(load for load in self.load if isinstance(load, Horizontal))

    def loads_in(self, state: State) -> tuple[Load, ...]:
        return tuple(load for load in self.loads if load.acts_in(state.period))

    def with_loads(self, loads: Iterable[Load]) -> "Section":
        """A copy with no loads on the ground but these."""
        weightless = tuple(neighbour.but(q=0.0) for neighbour in self.neighbour)
        return self.but(load=(*loads, *self.horizontal_loads), neighbour=weightless)

    @property
    def loads_spread(self) -> bool:
        """Whether local loads act below the band of 3.4.7 too. No file can ask for this."""
        return self._loads_spread

    def with_loads_spread(self) -> "Section":
        spread = self.but()
        spread._loads_spread = True
        return spread

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.code]

    @property
    def standards(self) -> list[Standard]:
        """All that are in force, with jikeng's further checks last."""
        return [self.edition, *(OTHERS[name] for name in dict.fromkeys(self.also)), *ALWAYS]

    @property
    def requirements(self) -> list[Requirement]:
        """What the standards ask of this family of wall."""
        return [each for standard in self.standards for each in standard.asks.get(self.wall.family, ())]

    def asks(self, requirement: Requirement) -> bool:
        return requirement in self.requirements

    @property
    def gamma_0(self) -> float:
        return self.edition.importance.of(self.grade)

    @property
    def axial_gamma_f(self) -> float:
        """γF on struts, anchors and nails."""
        return max(self.gamma_f, *(standard.axial_gamma_f for standard in self.standards))

    def support_named(self, name: str) -> Support:
        return next(support for support in self.support if support.name == name)
