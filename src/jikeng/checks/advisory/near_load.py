"""Local loads again, with no lower edge to their band.

3.4.7 ends a load's band at the depth d + 3a + b. So a load that moves closer can leave the lower wall,
and a section can pass with it at the edge and fail with it farther away.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from jikeng.checks.advisory import second_look
from jikeng.checks.result import Finding
from jikeng.section.loads import Local
from jikeng.section.model import Section
from jikeng.standards import further
from jikeng.words import Text

# A check counts as changed where its use grows by this factor.
CHANGED = 1.001


def checks(
    section: Section, findings: Sequence[Finding], redo: Callable[[Section], Iterable[Finding]]
) -> Iterator[Finding]:
    """``redo`` makes the checks that the band can change."""
    if not any(isinstance(load, Local) for load in section.loads):
        return
    spread = second_look.as_built(section, findings).with_loads_spread()
    pairs = second_look.pairs(section, findings, redo(spread))
    worse = [pair for pair in pairs if pair.before is None or pair.after > CHANGED * pair.before]
    if not worse:
        yield further.NEAR_LOAD.not_applied(Text("verdict.skip.band_deep_enough"))
        return
    exceeded = second_look.exceeded(worse)
    yield further.NEAR_LOAD.check(
        value=worse[0].after,
        relation="<=",
        limit=1.0,
        reason=Text("verdict.near_load.exceeded", checks=exceeded) if exceeded else None,
        tables=(second_look.table_of(Text("verdict.near_load.table"), worse),),
        details={"checks": second_look.details_of(worse)},
    )
