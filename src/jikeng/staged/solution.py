"""What both spring models share: the wall with its supports, and the way from its solution to results."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from jikeng.beam.elements import Beam, Singular
from jikeng.beam.mesh import Array, at_ends
from jikeng.beam.props import Prop
from jikeng.beam.statics import extremes, shear_and_moment
from jikeng.beam.yielding import Unbalanced
from jikeng.ground.pressures import Pressures
from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.section.wall_base import BeamWall
from jikeng.staged.meshing import wall_mesh
from jikeng.staged.results import Analysis, Collapse, Profile, StageResult, SupportForce
from jikeng.staged.supports import Supports
from jikeng.words import Text


def reaction_share(section: Section) -> float:
    """b0/ba: active pressure acts on the pile spacing, and the whole reaction on b0 (4.1.3)."""
    assert isinstance(section.wall, BeamWall)
    return section.wall.reaction_width / section.wall.load_width


def stage_results(
    beam: Beam,
    stages: Iterable[tuple[State, Pressures, dict[str, SupportForce], float]],
    unknowns: Array,
    curves: Array,
) -> list[StageResult]:
    """Each of ``stages`` is a state with its pressures, its support forces and Psk.

    ``curves`` are the fields of the profile from ``displacement`` on, as (fields, stages, cells, 2).
    """
    mesh = beam.mesh
    slopes = np.array([at_ends(beam.slope(unknowns)), curves[2], curves[3] - curves[4]])
    least, greatest = extremes(beam.lengths, curves[:3], slopes)
    peaks, ranges = np.maximum(-least, greatest).tolist(), (least[1].tolist(), greatest[1].tolist())
    depth, profiles = mesh.profile(at_ends(mesh.stations)), mesh.profile(curves)
    return [
        StageResult(
            state,
            ground,
            Profile(depth, *profiles[:, index]),
            forces,
            reaction,
            max_displacement=peaks[0][index],
            max_shear=peaks[2][index],
            moment_range=(ranges[0][index], ranges[1][index]),
        )
        for index, (state, ground, forces, reaction) in enumerate(stages)
    ]


class SoilAction(NamedTuple):
    """What the soil does to the wall in one solved stage."""

    ground: Pressures
    # The pressure behind less that in front, at the Gauss points.
    net: Array
    # The fields of the profile from ``pressure_behind`` on, each at the ends of the cells.
    curves: Sequence[Array]
    # Psk, the resultant of the reaction below the dig.
    reaction: float


class Solution:
    """Collects the stages as they are solved. Arrays of several stages have the stage as their first axis."""

    def __init__(self, section: Section, boundaries: Iterable[float], stiffest_soil: float) -> None:
        assert isinstance(section.wall, BeamWall)
        self._ei, self._share = section.wall.ei_per_metre, reaction_share(section)
        self.beam = Beam(wall_mesh(section, self._ei, boundaries, stiffest_soil), self._ei)
        self._supports = Supports(section, self.beam)
        self._unknowns = [np.zeros(self.beam.size)]
        self._states: list[State] = []
        self._forces: list[dict[str, SupportForce]] = []
        self._collapse: Collapse | None = None

    @property
    def latest(self) -> Array:
        return self._unknowns[-1]

    def props(self, state: State) -> list[Prop]:
        return self._supports.props(state, self.latest)

    def stands(self, state: State, unknowns: Array, forces: Sequence[float]) -> None:
        self._states.append(state)
        self._unknowns.append(unknowns)
        self._forces.append(self._supports.finish(state, unknowns, forces))

    def falls(self, state: State, error: Singular) -> None:
        blanks = {"stage": state.number, "name": state.name}
        if isinstance(error, Unbalanced):
            found, stations = error.mechanism, self.beam.mesh.stations
            # A turn about the upper half of the wall is seen at the toe, and one about the lower at the head.
            part = "head" if found.pivot > (stations[0] + stations[-1]) / 2 else "toe"
            way = "in" if found.head_forward == (part == "head") else "out"
            how = Text(f"staged.{part}_{way}", pivot=found.pivot)
            self._collapse = Collapse(state.number, Text("staged.collapse", how=how, **blanks), found)
        else:
            self._collapse = Collapse(state.number, Text("staged.unheld", **blanks))

    def results(self, actions: Sequence[SoilAction]) -> list[StageResult]:
        """From the action of the soil in each stage that stands. Shear and moment follow by statics."""
        if not actions:
            return []
        beam = self.beam
        held = np.zeros((len(actions), len(beam.mesh.stations)))
        for index, forces in enumerate(self._forces):
            for name, force in forces.items():
                held[index, self._supports.station[name]] -= force.horizontal
        net = np.array([action.net for action in actions])
        shear, moment = shear_and_moment(beam.lengths, net, held)

        unknowns = np.array(self._unknowns[1:])
        displacement = at_ends(beam.displacement(unknowns))
        soil_curves = np.stack([action.curves for action in actions], axis=1)
        stages = [
            (state, action.ground, forces, action.reaction)
            for state, action, forces in zip(self._states, actions, self._forces, strict=True)
        ]
        return stage_results(beam, stages, unknowns, np.array([displacement, moment, shear, *soil_curves]))

    def analysis(self, stages: Iterable[StageResult], vb: float) -> Analysis:
        stiffness, elements = self._supports.stiffness, len(self.beam.mesh.nodes) - 1
        return Analysis(tuple(stages), self._ei, self._share, stiffness, elements, (), vb, self._collapse)
