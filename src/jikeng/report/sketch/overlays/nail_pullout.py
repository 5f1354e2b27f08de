"""The slip plane of 5.2.5 and the length of each nail that lies beyond it."""

from collections.abc import Iterator

from jikeng.records import Check
from jikeng.report.sketch.shapes import Line, Shape
from jikeng.section.model import Section
from jikeng.section.nails import Nail
from jikeng.stability.face import face_x
from jikeng.stability.nailing import nailing_of
from jikeng.standards.angles import cos, sin, tan


def shapes(section: Section, check: Check) -> Iterator[Shape]:
    """One drawing serves every row, so it comes with the first."""
    rows = [(row, row.member) for row in nailing_of(section).rows if isinstance(row.member, Nail)]
    if check.member != rows[0][0].name:
        return
    planes = set()
    for row, nail in rows:
        x = face_x(section, nail.depth) + section.wall.back
        planes.add((round(x - row.behind, 6), round(nail.depth + row.above, 6), row.plane))
        ends = (row.in_wedge, max(nail.length or 0.0, row.in_wedge))
        yield Line("bond", tuple((x + s * cos(nail.angle), nail.depth + s * sin(nail.angle)) for s in ends))
    for x, z, angle in sorted(planes):
        yield Line("slip", ((x, z), (x + z / tan(angle), 0.0)))
