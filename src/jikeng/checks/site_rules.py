"""Rules on what the file describes, which need no analysis: the wall's type, water, and neighbours."""

from collections.abc import Iterator

from jikeng.checks.result import Finding
from jikeng.section.model import Section
from jikeng.standards.jgj120 import basis
from jikeng.words import Text


def checks(section: Section) -> Iterator[Finding]:
    yield _wall_type(section)


def _wall_type(section: Section) -> Finding:
    """Table 3.3.2."""
    severest = basis.SEVEREST_GRADE.get(section.wall.type)
    if severest is None:
        return basis.WALL_TYPE.not_applied(Text("verdict.skip.every_grade"))
    broken = section.grade < severest
    wall = Text(f"choice.{section.wall.type}")
    reason = Text("verdict.wall_type", wall=wall, severest=severest, grade=section.grade)
    return basis.WALL_TYPE.rule(broken, reason=reason if broken else None)
