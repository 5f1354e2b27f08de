"""The lines that an entity draws, in the model's coordinates. Arcs stay arcs where they can."""

import math

from ezdxf import path
from ezdxf.entities.arc import Arc
from ezdxf.entities.circle import Circle
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.hatch import Hatch
from ezdxf.entities.line import Line
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.mline import MLine
from ezdxf.entities.polyline import Polyline
from ezdxf.math import X_AXIS, Y_AXIS, Matrix44, Vec3, arc_angle_span_deg

from jikeng.files.site_plan.curves import Curve
from jikeng.project.plan import Vertex

# A spline or an ellipse becomes chords that stray from it by this share of its size.
_STRAY = 2e-4


def curves_of(entity: DXFEntity, matrix: Matrix44) -> list[Curve]:
    """Empty for an entity that draws no line. A closed curve ends with its first point."""
    if isinstance(entity, Line):
        return [_through([matrix.transform(entity.dxf.start), matrix.transform(entity.dxf.end)])]
    if isinstance(entity, MLine):
        return [curve for part in entity.virtual_entities() for curve in curves_of(part, matrix)]
    if isinstance(entity, Hatch):
        return [_chords(each.transform(matrix)) for each in path.from_hatch(entity) if len(each)]
    if isinstance(entity, Circle | LWPolyline) or (isinstance(entity, Polyline) and entity.is_2d_polyline):
        return _flat(entity, matrix)
    if isinstance(entity, Polyline) and not entity.is_3d_polyline:
        return []
    if entity.dxftype() in ("SPLINE", "ELLIPSE", "POLYLINE"):
        return _as_chords(entity, matrix)
    return []


def _through(points: list[Vec3]) -> Curve:
    return tuple(Vertex(point.x, point.y) for point in points)


def _as_chords(entity: DXFEntity, matrix: Matrix44) -> list[Curve]:
    whole = path.make_path(entity)
    return [_chords(whole.transform(matrix))] if len(whole) else []


def _chords(whole: path.Path) -> Curve:
    size = path.bbox([whole], fast=True).size.magnitude
    if not 0 < size < math.inf:
        return _through([whole.start, whole.end])
    return _through(list(whole.flattening(_STRAY * size, segments=1)))


def _flat(entity: Circle | LWPolyline | Polyline, matrix: Matrix44) -> list[Curve]:
    """These are stored in a plane of their own (the OCS), which mirroring turns over."""
    ocs = entity.ocs()
    across = matrix.transform_direction(ocs.to_wcs(X_AXIS)).vec2
    up = matrix.transform_direction(ocs.to_wcs(Y_AXIS)).vec2
    sense = math.copysign(1, across.det(up))
    # A block that is scaled more one way than the other makes ellipses of its arcs.
    is_stretched = (across.orthogonal() * sense - up).magnitude > 1e-6 * up.magnitude
    vertices = _own_vertices(entity)
    if is_stretched and any(vertex.bulge for vertex in vertices):
        return _as_chords(entity, matrix)
    curve = []
    for x, y, bulge in vertices:
        point = matrix.transform(ocs.to_wcs(Vec3(x, y)))
        curve.append(Vertex(point.x, point.y, sense * bulge))
    return [tuple(curve)] if curve else []


def _own_vertices(entity: Circle | LWPolyline | Polyline) -> list[Vertex]:
    if isinstance(entity, Circle):
        return _arc_vertices(entity)
    if isinstance(entity, LWPolyline):
        vertices = [Vertex(*map(float, point)) for point in entity.get_points("xyb")]
    else:
        # A smoothed polyline keeps the frame that it was made from.
        drawn = [each for each in entity.vertices if not each.dxf.flags & each.SPLINE_FRAME_CONTROL_POINT]
        vertices = [Vertex(each.dxf.location.x, each.dxf.location.y, each.dxf.bulge) for each in drawn]
    if entity.is_closed:
        vertices += vertices[:1]
    return vertices


def _arc_vertices(circle: Circle) -> list[Vertex]:
    start, span = 0.0, 360.0
    if isinstance(circle, Arc):
        start = circle.dxf.start_angle
        span = arc_angle_span_deg(start, circle.dxf.end_angle)
    # A whole circle is cut into quarters, so that it has corners to measure from.
    count = 4 if span > 300 else 1
    bulge = math.tan(math.radians(span / count / 4))
    vertices = []
    for step in range(count + 1):
        point = circle.dxf.center + Vec3.from_deg_angle(start + span * step / count, circle.dxf.radius)
        vertices.append(Vertex(point.x, point.y, bulge))
    return vertices
