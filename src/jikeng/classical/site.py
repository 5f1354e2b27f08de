"""The pressures that a hand method balances in one state of the pit, and where they cross."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from jikeng.classical.records import no_solution
from jikeng.classical.statics import Statics
from jikeng.errors import NoEquilibrium
from jikeng.ground.diagram import HAIR, Diagram
from jikeng.ground.pressures import pressures
from jikeng.ground.side import Side
from jikeng.records import Note, assumption, warning
from jikeng.section.model import Section
from jikeng.section.rules import faults_by
from jikeng.section.rules_supports import stiffness_known
from jikeng.section.sequence import deepest_state, support_levels
from jikeng.section.stages import State
from jikeng.section.supports import CappingBeam, Support
from jikeng.staged.stiffness import stiffness_of
from jikeng.standards.registry import CURRENT, SUPERSEDED

# The deepest toe that a section may have.
DEEPEST = 200.0
# A force or moment below this, in kN and m, is rounding.
NOTHING = 1e-6


def mobilised(side: Side, share: float) -> Diagram:
    """A share of the soil's passive pressure. Water presses in full whatever the wall does."""
    return side.passive if share == 1 else side.passive * share + side.water * (1 - share)


class Site:
    """At the deepest dig unless told otherwise. Only ``by_1999`` stops active pressure growing below the dig.

    ``share`` is the part of passive pressure that is used, where ``passive_factor`` is not to decide it.
    """

    def __init__(
        self, section: Section, state: State | None = None, share: float | None = None, by_1999: bool = False
    ) -> None:
        self.section, self.state = section, state or deepest_state(section)
        self.top, self.dig, self.bottom = section.wall.top, self.state.dig, min(section.base, DEEPEST)
        self.share = 1 / section.classical.passive_factor if share is None else share
        section = section.but(code=SUPERSEDED if by_1999 else CURRENT)
        self.pressures = pressures(section, self.state, self.bottom)
        self.active, self.passive = self.pressures.active, mobilised(self.pressures.front, self.share)
        self.net = self.active - self.passive
        self.levels = support_levels(section, self.state)

    @cached_property
    def unheld(self) -> Statics:
        return self.held({})

    def held(self, forces: Mapping[float, float]) -> Statics:
        return Statics(self.net, self.top, self.bottom, forces)

    @cached_property
    def reversed(self) -> Diagram:
        """The net pressure where the wall kicks back: passive behind, less active in front."""
        behind = mobilised(self.pressures.behind, self.share).between(self.dig, self.bottom)
        return behind - self.pressures.front.active.between(self.dig, self.bottom)

    @cached_property
    def _pushing(self) -> list[tuple[float, float]]:
        return list(self.net.between(self.dig, self.bottom).positive_stretches())

    @cached_property
    def zeros(self) -> list[float]:
        """Each depth at which passive pressure takes the lead; the dig itself if it leads there."""
        at_dig = [] if self._pushing and self._pushing[0][0] <= self.dig + HAIR else [self.dig]
        zeros = at_dig + [end for _, end in self._pushing if end < self.bottom - HAIR]
        if not zeros:
            key = "short_of_zero" if _improves(self.net) else "never_overtakes"
            raise no_solution(key, dig=self.dig, bottom=self.bottom)
        return zeros

    def require_push(self, depth: float) -> None:
        if self.unheld.moment.at(depth) < NOTHING:
            raise no_solution("stands")

    def unbalanced(self, net: Diagram | None = None) -> NoEquilibrium:
        """Why no toe within the profile balances the wall, under its own net pressure or another."""
        net = net or self.net
        weak = [top for top, end in net.positive_stretches() if end >= self.bottom - HAIR]
        if not weak or _improves(net):
            return no_solution("short_profile", bottom=self.bottom)
        return no_solution("weak_below", depth=max(weak[0], self.dig))

    def zero_notes(self, used: float, toe: float) -> Iterator[Note]:
        if len(self.zeros) > 1:
            kind = warning if self.zeros[1] < toe else assumption
            zeros = [round(zero, 2) for zero in self.zeros]
            yield kind("classical.note.several_zeros", dig=self.dig, zeros=zeros, used=used)

    def toe_notes(self, balanced: float, toe: float) -> Iterator[Note]:
        if toe > self.section.base:
            yield warning("classical.note.past_profile", base=self.section.base)
        for top, bottom in self._pushing:
            if top < toe and bottom > balanced:
                yield warning("classical.note.weak_toe", top=top, bottom=bottom)

    def supports_at(self, level: float) -> list[Support]:
        acting = (self.section.support_named(name) for name in self.state.supports)
        return [each for each in acting if each.depth == level and not isinstance(each, CappingBeam)]

    def by_name(self, forces: Mapping[float, float]) -> dict[str, float]:
        """Supports at one level share its force by their stiffness, or equally while that is unknown."""
        named: dict[str, float] = {}
        for level, force in forces.items():
            supports = self.supports_at(level)
            known = len(supports) > 1 and not lacking_stiffness(self.section, supports)
            weights = [stiffness_of(self.section, each).per_metre if known else 1.0 for each in supports]
            named |= {each.name: force * k / sum(weights) for each, k in zip(supports, weights, strict=True)}
        return named


def _improves(net: Diagram) -> bool:
    """Whether passive pressure is gaining where the profile ends."""
    return net.pieces[-1].at_bottom < net.pieces[-1].at_top - NOTHING


def lacking_stiffness(section: Section, supports: list[Support]) -> list[str]:
    return [each.name for each in supports if faults_by([stiffness_known], section.but(support=(each,)))]
