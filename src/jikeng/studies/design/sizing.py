"""Finds the sizes of one section: first the face above the wall, and then the wall."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from jikeng.checks.cage import Cage
from jikeng.errors import Place
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import require_complete
from jikeng.section.shapes import Shape
from jikeng.studies.design.dimensions import (
    OVERDIG,
    TOE,
    Dimension,
    Sizes,
    dimensions_of,
    first_guess,
    keys_of_sizes,
    with_sizes,
)
from jikeng.studies.design.effort import Effort
from jikeng.studies.design.groups import Groups, face_groups, groups_of_bars, wall_groups
from jikeng.studies.design.lifts import LEAST_OVERDIG, OVERDIG_STEP, lifts_for
from jikeng.studies.design.openings import Opening
from jikeng.studies.design.site import in_each_borehole
from jikeng.studies.design.solving import Search
from jikeng.studies.design.stock import LENGTH_STEP
from jikeng.studies.design.trials import Bench, in_its_stage


class Sizing(NamedTuple):
    """``governing`` holds, for each size, the check that fails with one step less of it.

    It is ``solved`` where it meets every check that the search saw, but for those ``excused``.
    ``plan`` holds the least of each size that the search asked for.
    """

    dimensions: tuple[Dimension, ...]
    steps: Sizes
    plan: Sizes
    governing: dict[Place, Check]
    excused: frozenset[Hashable] = frozenset()
    solved: bool = True
    work: float = 0.0
    cut_short: bool = False
    uneven: bool = False
    # None until the wall has been searched.
    cages: tuple[Cage, ...] | None = None

    @property
    def sizes(self) -> dict[Place, Any]:
        """As the keys of the file. A single section or bar has no need of a count."""
        sizes = {}
        for place, value in keys_of_sizes(self.dimensions, self.steps).items():
            if isinstance(value, Shape):
                sizes[place] = value.name
            elif value != 1 or place[-1] not in ("count", "bars"):
                sizes[place] = value
        return sizes

    def applied(self, section: Section) -> Section:
        return with_sizes(section, self.dimensions, self.steps)


def _size(
    section: Section, openings: Iterable[Opening], afresh: bool, effort: Effort, toe_in_stock: bool
) -> Sizing:
    dimensions = dimensions_of(section, openings, toe_in_stock)
    guess = {d.place: first_guess(d) for d in dimensions}
    sizing = Sizing(tuple(dimensions), guess, {d.place: d.least for d in dimensions}, {})
    for each in in_each_borehole(sizing.applied(section)):
        require_complete(each)
    if section.nail:
        sizing = _with_lifts(section, sizing, afresh or not section.stability.gave("overdig"), effort)
    # The nails of a face above a wall owe nothing to the wall.
    above = [d for d in dimensions if d.place[0] == "nail" and not section.wall.is_cut_face]
    sizing = _searched(section, sizing, above, face_groups, effort)._replace(cages=None)
    return _searched(section, sizing, [d for d in dimensions if d not in above], wall_groups, effort)


def size(section: Section, openings: Sequence[Opening], afresh: bool, effort: Effort) -> Sizing:
    """The sizes that pass, or else those that come nearest."""
    sizing = _size(section, openings, afresh, effort, section.design.stock_lengths)
    if sizing.solved or not any(d.place == TOE and d.step > LENGTH_STEP for d in sizing.dimensions):
        return sizing
    # The only toe that suits the layers may lie between two stock lengths.
    cut = _size(section, openings, afresh, effort, toe_in_stock=False)
    return cut if cut.solved else sizing


def grown(section: Section, sizing: Sizing, effort: Effort, thorough: bool) -> Sizing:
    """For a stricter aim, from the sizes found so far. A ``thorough`` search watches every check there is."""

    free = [d for d in sizing.dimensions if d.place != OVERDIG]
    if not (thorough or section.wall.is_cut_face):
        free = [d for d in free if d.place[0] != "nail"]
    floors = [_from(d, sizing) for d in free]
    return _searched(
        section, sizing._replace(cages=None), floors, partial(wall_groups, thorough=thorough), effort
    )


def _from(d: Dimension, sizing: Sizing) -> Dimension:
    """What the plan has asked for is not given back."""
    if d.key == "preload":
        return d._replace(least=sizing.plan[d.place])
    return d._replace(least=min(sizing.plan[d.place], sizing.steps[d.place]))


def _with_lifts(section: Section, sizing: Sizing, may_lessen: bool, effort: Effort) -> Sizing:
    lifts = lifts_for(sizing.applied(section), sizing.dimensions, may_lessen, effort)
    sizing = sizing._replace(excused=frozenset(map(in_its_stage, lifts.hopeless)))
    if lifts.governed_by is None:
        return sizing
    overdig = Dimension(OVERDIG, OVERDIG_STEP, LEAST_OVERDIG, section.stability.overdig)
    return sizing._replace(
        dimensions=(*sizing.dimensions, overdig),
        steps=sizing.steps | {OVERDIG: lifts.overdig},
        governing={OVERDIG: lifts.governed_by},
    )


def _searched(
    section: Section,
    sizing: Sizing,
    part: Sequence[Dimension],
    groups_of: Callable[[Section], Groups],
    effort: Effort,
) -> Sizing:
    if not part:
        return sizing
    sized = sizing.applied(section)
    bench = Bench(sized, part, groups_of(sized), effort)
    bench.excused |= sizing.excused
    search = Search(bench, {d.place: sizing.steps[d.place] for d in part})
    plan, trial = search.run()
    # The reason for a size holds only while that size does.
    steps = sizing.steps | trial.sizes
    governing = {
        place: check for place, check in sizing.governing.items() if steps[place] == sizing.steps[place]
    }
    return sizing._replace(
        steps=steps,
        cages=tuple(trial.cages(groups_of_bars(bench.groups))),
        plan=sizing.plan | plan,
        governing=governing | search.governing(trial),
        excused=frozenset(bench.excused),
        solved=sizing.solved and bench.passes(trial),
        work=effort.spent,
        cut_short=sizing.cut_short or effort.cut_short,
        uneven=search.uneven or sizing.uneven,
    )
