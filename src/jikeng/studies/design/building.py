"""Takes one section from its file, through the search, to a checked design with its bars."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from jikeng.checks import site_rules
from jikeng.checks.advisory.second_look import as_built
from jikeng.checks.members.designed import record_of
from jikeng.checks.result import Result, identity
from jikeng.errors import Place
from jikeng.files.editing import Set, changed
from jikeng.files.section_file import Document, section_of
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.section.rules import MISSING, faults_by
from jikeng.studies.design.aims import aimed, has_two_models, with_robust
from jikeng.studies.design.cages import usual_cages
from jikeng.studies.design.dimensions import OVERDIG
from jikeng.studies.design.effort import Effort
from jikeng.studies.design.groups import is_above_wall, whole
from jikeng.studies.design.misses import checked, frailties
from jikeng.studies.design.openings import Opening, grades
from jikeng.studies.design.site import BOUNDARY, PLAN, Site, in_each_borehole
from jikeng.studies.design.sizing import Sizing, grown, size
from jikeng.studies.design.trials import Trial, is_excused

# A check that stays the same with this many steps more of every size does not depend on them.
_PROBE_STEPS = 2
_MOST_ROUNDS = 5


class Draft(NamedTuple):
    """A file with one value of each choice. ``section`` has stand-ins for the members that are left out."""

    document: Document
    section: Section
    openings: Sequence[Opening]
    site: Site

    def changes(self, sizing: Sizing) -> list[Set]:
        """What writes these sizes and their bars into the file."""
        changes = [Set(place, _as_written(place, value)) for place, value in sizing.sizes.items()]
        return [*changes, *grades(self.document.data, self.openings), *_bars(sizing), *self._record(sizing)]

    def _record(self, sizing: Sizing) -> Iterator[Set]:
        """Of the bars that were chosen, now or by an earlier design."""
        records = [record_of(self.section, cage) for cage in sizing.cages or () if cage.chosen]
        if records:
            yield Set(
                ("design", "chosen_bars"), list(dict.fromkeys([*self.section.design.chosen_bars, *records]))
            )


class Built(NamedTuple):
    """There is a result for each borehole."""

    sizing: Sizing
    results: tuple[Result, ...]

    @property
    def checks(self) -> list[Check]:
        return [check for result in self.results for check in result.checks]


def designed(draft: Draft, afresh: bool, cancelled: Callable[[], bool] | None) -> Built:
    """A wall that comes out thicker stands nearer to its neighbours, and may need to be designed again."""
    for _ in range(_MOST_ROUNDS):
        built = _designed(draft, afresh, cancelled)
        finished = built.results[0].section
        beside = draft.section.but(load=finished.load, neighbour=finished.neighbour)
        if beside == draft.section or all(result.passed for result in built.results):
            break
        draft = draft._replace(section=beside)
    return built


def _designed(draft: Draft, afresh: bool, cancelled: Callable[[], bool] | None) -> Built:
    """A robust design is always grown from the ordinary one, so it is the one that the ordinary states."""
    section = with_robust(draft.section, False)
    effort = Effort(section, cancelled)
    built = _finished(draft, section, size(section, draft.openings, afresh, effort), effort)
    if draft.section.design.robust and frailties_of(draft, built.sizing):
        return made_robust(draft, built.sizing, cancelled)
    return built


def frailties_of(draft: Draft, sizing: Sizing) -> list[Check]:
    if not has_two_models(draft.section):
        return []
    return frailties(as_built(sizing.applied(draft.section), sizing.cages or ()))


def made_robust(draft: Draft, sizing: Sizing, cancelled: Callable[[], bool] | None) -> Built:
    section = with_robust(draft.section, True)
    effort = Effort(section, cancelled, after=sizing.work)
    if sizing.solved:
        sizing = grown(section, sizing, effort, thorough=False)
    return _finished(draft, section, sizing, effort)


def _finished(draft: Draft, section: Section, sizing: Sizing, effort: Effort) -> Built:
    """A check that the search did not make may fail the whole check. The search then goes on with it."""
    built = _built(draft, section, sizing, effort)
    failing = [
        each for each in built.checks if not (each.passed or each.advisory or each.id in (BOUNDARY, PLAN))
    ]
    excused = set(sizing.excused)
    for ground in in_each_borehole(section):
        excused |= {identity(each) for each in aimed(ground, site_rules.checks(ground))}
    unseen = [each for each in failing if not (is_excused(each, excused) or is_above_wall(section, each))]
    if sizing.solved and unseen and _moves_any(section, sizing, unseen, effort):
        return _built(draft, section, grown(section, sizing, effort, thorough=True), effort)
    return built


def _built(draft: Draft, section: Section, sizing: Sizing, effort: Effort) -> Built:
    sizing = sizing._replace(cages=usual_cages(sizing.applied(section), sizing.cages, effort))
    data = changed(draft.document.data, draft.changes(sizing))
    documents = draft.site.made_anew(draft.document._replace(data=data))
    wholes = [section_of(document, complete=True) for document in documents]
    results = [checked(each, sizing, section.design.robust) for each in wholes]
    return Built(sizing, tuple(map(draft.site.judged, results)))


def _moves_any(section: Section, sizing: Sizing, failing: Sequence[Check], effort: Effort) -> bool:
    """Whether larger sizes change any of these checks."""
    free = [d for d in sizing.dimensions if d.key != "preload" and d.place != OVERDIG]
    larger = {d.place: d.reaching(d.moved(sizing.steps[d.place], _PROBE_STEPS)) for d in free}
    probe = sizing._replace(steps=sizing.steps | larger).applied(section)
    if not free or any(faults_by(MISSING, each) for each in in_each_borehole(probe)):
        return bool(free)
    found = Trial(probe, {}, effort).verdict(whole(probe)).checks
    after = {(identity(each), each.stage, each.utilisation) for each in found}
    return any((identity(check), check.stage, check.utilisation) not in after for check in failing)


def _bars(sizing: Sizing) -> Iterator[Set]:
    """Grades and covers that the file leaves to their defaults stay so, and are printed as defaults."""
    for cage in sizing.cages or ():
        for key in cage.chosen:
            place = (*cage.place, key)
            yield Set(place, _as_written(place, cage.bars[key]))


def _as_written(place: Place, value: Any) -> Any:
    if str(place[-1]).endswith(("diameter", "spacing", "cover")):
        return f"{1000 * value:.6g} mm"
    return value
