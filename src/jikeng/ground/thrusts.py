"""The resultants of earth pressure, written down so that a reviewer can add them up."""

from jikeng.ground.diagram import Diagram
from jikeng.records import Column, Table, Working
from jikeng.words import Text

# A moment or a force below this, per metre of wall, is rounding.
NO_MOMENT = 1e-6

_COLUMNS = (
    Column(Text("check.thrust.top"), "m"),
    Column(Text("check.thrust.bottom"), "m"),
    Column(Text("check.thrust.at_top"), "kPa"),
    Column(Text("check.thrust.at_bottom"), "kPa"),
    Column(Text("check.thrust.force"), "kN/m"),
    Column(Text("check.thrust.arm"), "m", 3),
    Column(Text("check.thrust.moment"), "kN·m/m", 1),
)


def resultant(w: Working, side: str, diagram: Diagram, pivot: float, sense: int) -> tuple[float, Table]:
    """Writes E and its arm for the ``side`` "a" or "p", and returns their product with its table.

    ``sense`` is 1 where arms count downward from the pivot, and −1 where they count upward.
    """
    parts = [(piece, piece.force, sense * piece.moment(pivot)) for piece in diagram.pieces if piece.force > 0]
    force, moment = sum(part[1] for part in parts), sum(part[2] for part in parts)
    w.given(f"E_{side}k", force, "kN/m", Text(f"check.thrust.{side}"))
    w.given(f"a_{side}", moment / force if force else 0.0, "m", Text(f"check.thrust.arm_{side}"))
    rows = [(*piece, share, turning / share, turning) for piece, share, turning in parts]
    return moment, Table(Text(f"check.thrust.table_{side}", pivot=pivot), _COLUMNS, rows)
