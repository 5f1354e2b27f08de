"""4.1.4 compares resultants alone, so linear springs may push harder than the soil under the dig can."""

import math
from collections.abc import Iterator

import numpy as np

from jikeng.checks.case import Case
from jikeng.ground.diagram import on_cells
from jikeng.records import Note, warning
from jikeng.section.analysis import stiff_behind
from jikeng.section.model import Section
from jikeng.staged.elastoplastic import analyse_elastoplastic
from jikeng.staged.results import Analysis, StageResult
from jikeng.words import Text

# With this share of Psk above passive pressure, the wall is analysed again with soil that yields.
_OVERSTRESS = 0.05
# The user is warned where that raises a force by this factor.
_NOTABLE = 1.1


def notes(case: Case) -> Iterator[Note]:
    section, linear = case.section, case.analysis
    if section.analysis.yields or not section.edition.allows_yielding or linear.collapse:
        return
    if all(_excess(stage, linear.reaction_share) <= _OVERSTRESS * stage.reaction for stage in linear.stages):
        return
    section = section.but(analysis=section.analysis.but(model="elastoplastic"))
    if any(stiff_behind(section)):
        yield warning("check.overstress.unknown")
        return
    yielding = analyse_elastoplastic(section, case.states, linear.vb)
    if yielding.collapse:
        yield warning("check.overstress.collapse", stage=yielding.collapse.stage)
    elif worse := list(_worse(section, linear, yielding)):
        yield warning("check.overstress.understated", worse=worse)


def _worse(section: Section, linear: Analysis, yielding: Analysis) -> Iterator[Text]:
    if yielding.max_moment > _NOTABLE * linear.max_moment:
        yield Text("check.overstress.moment", before=linear.max_moment, after=yielding.max_moment)
    before, after = linear.max_displacement, yielding.max_displacement
    if before <= (section.pit.displacement_limit or math.inf) < after:
        yield Text("check.overstress.displacement", before=1000 * before, after=1000 * after)
    for name in (support.name for support in section.support):
        before, after = (
            max(abs(stage.supports[name].horizontal) for stage in each.stages if name in stage.supports)
            for each in (linear, yielding)
        )
        if after > _NOTABLE * before + 1:
            yield Text("check.overstress.support", name=name, before=before, after=after)


def _excess(stage: StageResult, share: float) -> float:
    """The force of the reaction that lies above passive pressure."""
    depth, pushed = stage.profile.depth, stage.profile.pressure_front
    passive = share * on_cells([stage.pressures.passive], depth)[0].mean(axis=1)
    over = np.maximum((pushed[:-1] + pushed[1:]) / 2 - passive, 0) * (depth[1:] > stage.dig)
    return float(over @ np.diff(depth))
