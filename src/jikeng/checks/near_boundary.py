"""A wall that stands on its base must not owe its safety to the last centimetres of a borehole log.

The code takes the strength and the water under the base from one layer. A boundary near the base is
therefore also tried on the other side of it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from jikeng.checks.result import Finding
from jikeng.ground.strata import NEAR
from jikeng.records import Check
from jikeng.section.model import Section
from jikeng.words import Text

# A boundary is moved this far past the base, m.
_PAST = 0.01
# A factor that keeps this share of its value has not jumped, and is not judged again.
_SAME = 0.95


def checks(
    section: Section, findings: Sequence[Finding], on_base: Callable[[Section], Iterable[Finding]]
) -> Iterator[Check]:
    """``on_base`` gives the checks that the soil under the base decides. Only failures are reported."""
    own = {(each.title, each.stage): each for each in findings if isinstance(each, Check) and not each.member}
    for depth in _boundaries(section):
        for found in on_base(_moved(section, depth)):
            if not isinstance(found, Check) or found.passed or found.value is None:
                continue
            before = own.get((found.title, found.stage))
            if before is None or before.value is None:
                continue
            if found.value < _SAME * before.value:
                title = Text("verdict.boundary.title", check=found.title)
                reason = Text("verdict.boundary.reason", depth=depth, near=NEAR)
                yield replace(found, title=title, reference=None, basis="further", reason=reason)


def _boundaries(section: Section) -> list[float]:
    toe = section.wall.toe
    assert toe is not None
    depths = {layer.bottom for layer in section.layers[:-1]} | {each.top for each in section.aquifer}
    return sorted(depth for depth in depths if abs(depth - toe) < NEAR - 1e-9)


def _moved(section: Section, depth: float) -> Section:
    """With the boundary at ``depth`` on the other side of the base. It pushes any in its way along."""
    toe = section.wall.toe
    assert toe is not None
    target = toe + _PAST if depth <= toe else toe - _PAST
    low, high = sorted((depth, target))

    def place(z: float) -> float:
        return target if low <= z <= high else z

    soils = []
    for layer in section.layers:
        thickness = place(layer.bottom) - place(layer.top)
        if thickness > 0:
            soils.append(layer.soil.but(thickness=thickness))
    aquifers = [each.but(top=place(each.top)) for each in section.aquifer]
    return section.but(soil=tuple(soils), aquifer=tuple(aquifers))
