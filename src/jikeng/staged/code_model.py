"""The elastic support method (弹性支点法) of 4.1, and of appendix B of the 1999 code."""

from collections.abc import Sequence
from typing import NamedTuple

from jikeng.beam.elements import TO_GAUSS, WEIGHTS, Singular
from jikeng.beam.mesh import at_ends
from jikeng.beam.props import solve_propped
from jikeng.ground.diagram import Diagram, on_cells
from jikeng.ground.pressures import Pressures, pressures_of
from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.staged.results import Analysis
from jikeng.staged.solution import Solution, reaction_share
from jikeng.staged.subgrade import modulus_of, stiffest


class Loading(NamedTuple):
    """Per metre of wall. In front, pressure is ``resting`` + ``modulus``·v."""

    behind: Diagram
    resting: Diagram
    modulus: Diagram


def loading_of(section: Section, pressures: Pressures, share: float, vb: float) -> Loading:
    """Active pressure acts on the pile spacing, and the whole reaction on b0 (4.1.3)."""
    front = pressures.front
    # The 1999 code has no ps0: its active pressure stops growing at the dig instead.
    resting = front.initial if section.edition.has_initial_reaction else front.free_water
    modulus = modulus_of(front, pressures.dig, vb)
    if share != 1:
        buried = resting.between(pressures.dig, pressures.bottom) * share
        resting, modulus = Diagram([*front.free_water.pieces, *buried.pieces]), modulus * share
    return Loading(pressures.active, resting, modulus)


def analyse_linear(section: Section, states: Sequence[State], vb: float) -> Analysis:
    assert section.wall.toe is not None
    grounds, share = pressures_of(section, states, section.wall.toe), reaction_share(section)
    distinct = {id(ground): ground for ground in grounds}
    loadings = [loading_of(section, ground, share, vb) for ground in distinct.values()]
    order = {key: index for index, key in enumerate(distinct)}
    which = [order[id(ground)] for ground in grounds]

    boundaries = {depth for loading in loadings for diagram in loading[:2] for depth in diagram.depths}
    boundaries.update(band.top for ground in distinct.values() for band in ground.front.bands)
    solution = Solution(section, boundaries, stiffest(*(loading.modulus for loading in loadings)))
    beam = solution.beam
    sampled = on_cells([loading[part] for part in range(3) for loading in loadings], beam.mesh.stations)
    behind, resting, modulus = sampled.reshape(3, len(loadings), -1, 2)
    load, bed = (behind - resting) @ TO_GAUSS, modulus @ TO_GAUSS
    systems = [(beam.stiffness(k), beam.forces(q)) for k, q in zip(bed, load, strict=True)]

    for index, state in enumerate(states):
        try:
            solution.stands(state, *solve_propped(beam, *systems[which[index]], solution.props(state)))
        except Singular as error:
            solution.falls(state, error)
            del which[index:]
            break
    if not which:
        return solution.analysis((), vb)

    unknowns = solution.unknowns
    springs = bed[which] * beam.at_gauss(unknowns)
    moved, modulus = at_ends(beam.displacement(unknowns)), modulus[which]
    at_rest = [
        sum(piece.force for piece in loading.resting.pieces if piece.top >= ground.dig)
        for loading, ground in zip(loadings, distinct.values(), strict=True)
    ]
    reactions = springs @ WEIGHTS @ beam.lengths + [at_rest[index] for index in which]
    soil = behind[which], resting[which] + modulus * moved, modulus
    return solution.analysis(solution.results(grounds, moved, load[which] - springs, soil, reactions), vb)
