"""The working, tables and details of one Kranz block."""

from collections.abc import Mapping, Sequence
from typing import Any

from jikeng.records import Column, Step, Table, Working
from jikeng.section.stability import Pivot
from jikeng.stability.geometry import KranzBlock
from jikeng.stability.polygon import LEAST_DIVISOR, Polygon
from jikeng.words import Text, Words


def working_of(polygon: Polygon, pivot: Pivot, left_out: Sequence[Words]) -> tuple[Step, ...]:
    """``left_out`` names the loads without which the block is less safe."""
    w, legs = Working(), polygon.legs
    w.given("z_b", legs[0].start[1], "m", Text("kranz.z_b", pivot=Text(f"kranz.pivot.{pivot}")))
    w.given("x_c", legs[-1].end[0], "m", Text("kranz.x_c"))
    w.given("z_c", legs[-1].end[1], "m", Text("kranz.z_c"))
    if len(legs) == 1:
        w.step("theta", "atan((z_b - z_c)/x_c)", legs[0].theta, "°", Text("kranz.theta"))
    thrust = Text("kranz.E_ah_without", names=list(left_out)) if left_out else Text("kranz.E_ah")
    w.given("E_ah", polygon.wall.horizontal, "kN/m", thrust)
    w.given("E_1h", polygon.back.horizontal, "kN/m", Text("kranz.E_1h"))
    holding = sum(leg.holding for leg in legs)
    if polygon.wall.vertical or polygon.back.vertical:
        w.given("H", holding, "kN/m", Text("kranz.H"))
        w.given("E_av", polygon.wall.vertical, "kN/m", Text("kranz.E_av"))
        w.given("E_1v", polygon.back.vertical, "kN/m", Text("kranz.E_1v"))
        w.given("t_a", legs[0].tilt, "", Text("kranz.t_a"))
        w.given("t_1", legs[-1].tilt, "", Text("kranz.t_1"))
        w.step("E_rh", "H - E_av*t_a + E_1v*t_1", polygon.reaction, "kN/m", Text("kranz.E_rh"))
    else:
        w.given("E_rh", holding, "kN/m", Text("kranz.H"))
    w.given("kappa", polygon.lift, "", Text("kranz.kappa"))
    divisor = "(1 + kappa)" if 1 + polygon.lift >= LEAST_DIVISOR else f"max(1 + kappa, {LEAST_DIVISOR})"
    formula, label = f"(E_ah - E_1h + E_rh)/{divisor}", Text("kranz.capacity")
    if polygon.unanchored:
        formula, label = f"min({formula}, 0)", Text("kranz.in_wedge")
    w.step("R_hmax", formula, polygon.capacity, "kN/m", label)
    w.given("T_h", polygon.force, "kN/m", Text("kranz.force", names=[pull.name for pull in polygon.pulls]))
    w.step("K", "R_hmax/T_h", polygon.factor, "", Text("kranz.factor"))
    return w.steps


def tables_of(polygons: Mapping[Pivot, Polygon], chosen: Pivot, required: float) -> tuple[Table, ...]:
    slices = [each for leg in polygons[chosen].legs for each in leg.slices]
    forces = (Column(symbol, "kN/m", 1) for symbol in ("W", "P", "C", "U", "H"))
    columns = (Column("j", "", 0), Column("b", "m"), Column("θ", "°", 1), Column("φ", "°", 1), *forces)
    rows = [[number, *each, each.holding] for number, each in enumerate(slices, 1)]
    compared: list[list[Words | float]] = [
        [
            Text(f"kranz.pivot.{pivot}"),
            *(p.legs[0].start[1], p.wall.horizontal, p.reaction, p.capacity, p.force, p.factor),
            Text("kranz.met" if p.factor >= required else "kranz.not_met"),
        ]
        for pivot, p in polygons.items()
    ]
    thrusts = (Column(symbol, "kN/m", 1) for symbol in ("E_ah", "E_rh", "R_hmax", "T_h"))
    headings = (Column(Text("kranz.pivot_column")), Column("z_b", "m"), *thrusts, Column("K"))
    return (
        Table(Text("kranz.slices"), columns, rows),
        Table(Text("kranz.pivots"), (*headings, Column(f"K ≥ {required:g}")), compared),
    )


def details_of(block: KranzBlock) -> dict[str, Any]:
    """Points are [x behind the wall, depth]. ``capacity`` and ``force`` total the rows of ``acting``."""
    polygon = block.polygon
    return {
        "pivot": block.chosen,
        "capacity": {pivot: each.capacity for pivot, each in block.polygons.items()},
        "factor": {pivot: each.factor for pivot, each in block.polygons.items()},
        "pivot_depth": {pivot: each.pivot_depth for pivot, each in block.polygons.items()},
        "force": polygon.force,
        "acting": [pull.name for pull in polygon.pulls],
        "plane": [list(point) for point in polygon.plane],
        "ground": [list(point) for point in block.ground],
        "polygon": {name: list(vector) for name, vector in polygon.vectors.items()},
    }
