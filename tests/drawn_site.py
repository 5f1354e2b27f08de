"""An L-shaped site with an arc, for the tests of the pit's drawings."""

import io

import ezdxf

from jikeng.project.whole import pit_from
from jikeng.report.dxf import write_pit_dxf
from jikeng.studies.pit_check import check_pit

# Anticlockwise. D is the inner corner, and the side from F to A bows out by 0.3 × 50 / 2 = 7.5 m.
OUTLINE = [[0, 0], [70, 0], [70, 28], [42, 28], [42, 50], [0, 50, 0.3]]
BOND = {"qsk": 70, "qsk_nail": 60}
STRATA = [
    {"number": "①", "name": "填土", "gamma": 18, "c": 12, "phi": 15, **BOND},
    {"number": "②", "name": "粉质黏土", "gamma": 19.2, "c": 26, "phi": 18, **BOND},
    {"number": "②1", "name": "粉土", "gamma": 19.4, "c": 14, "phi": 24, **BOND},
    {"number": "③", "name": "黏土", "gamma": 19.5, "c": 34, "phi": 17, **BOND},
    {"number": "④", "name": "卵石", "gamma": 21, "c": 5, "phi": 38, **BOND},
]
LOGS = {
    "ZK1": (10, -4, 20.3, [["①", 1.8], ["②", 9.0], ["③", 19], ["④", 32]]),
    "ZK2": (55, -3, 20.0, [["①", 3.0], ["②", 5.0], ["②1", 7.5], ["②", 11], ["③", 32]]),
    "ZK3": (60, 33, 20.4, [["②", 8.0], ["③", 14], ["④", 32]]),
    "ZK4": (12, 53, 20.1, [["①", 1.5], ["②", 6.0], ["②1", 8.0], ["③", 16], ["④", 32]]),
}
PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.4, "concrete": "C30", "toe": 13}
ANCHOR = {"type": "anchor", "name": "A1", "depth": 2.0, "spacing": 2.8, "angle": 20, "preload": 120}
ANCHOR |= {"free_length": 7, "bond_length": 12, "hole_diameter": 0.15, "strands": 3}
NAIL = {"spacing": 1.5, "angle": 15, "length": 7, "hole_diameter": 0.11, "bar_diameter": 0.022}


def moved(points, east, north):
    return [[x + east, y + north, *bulge] for x, y, *bulge in points]


def rectangle(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north]]


def anchored(name, stretch, borehole="ZK1", **keys):
    ties = {"name": name, "stretch": stretch, "borehole": borehole}
    return ties | {"wall": PILES, "support": [ANCHOR]} | keys


def site(east=0, north=0):
    """The ground is at +20.000, and the floor at +13.000."""

    def at(points):
        return moved(points, east, north)

    nails = [NAIL | {"depth": depth} for depth in (1.2, 2.7, 4.2, 5.7)]
    return {
        "format": 1,
        "project": {"name": "示例基坑"},
        "stratum": STRATA,
        "borehole": [
            {"name": name, "x": x + east, "y": y + north, "ground_level": level, "log": log}
            for name, (x, y, level, log) in LOGS.items()
        ],
        "defaults": {"grade": 2, "pit": {"ground_level": 20}, "load": [{"type": "uniform", "q": 20}]},
        "plan": {
            "outline": at(OUTLINE),
            "floor_level": 13,
            "boundary": at(rectangle(-30, -24, 92, 70)),
            "floor": [{"name": "电梯井", "outline": at(rectangle(18, 20, 26, 28)), "level": 11.5}],
            "neighbour": [
                {"name": "住宅楼", "outline": at(rectangle(20, -22, 50, -9)), "q": 60, "depth": 2},
                {"name": "给水管", "line": at([[76, -200], [76, 40]]), "depth": 1.2},
            ],
            "road": [{"name": "规划路", "line": at([[-500, 66], [500, 66]]), "width": 12, "q": 20}],
        },
        "section": [
            anchored("1-1", "A-B", ["ZK1", "ZK2"]),
            anchored("2-2", "B-C", "ZK2"),
            {
                "name": "3-3",
                "stretch": "C-D-E",
                "borehole": "ZK3",
                "wall": {"type": "soil_nails"},
                "slope": [{"height": 7, "width": 3.5}],
                "nail": nails,
            },
            anchored("4-4", "E-F", "ZK4", wall=PILES | {"top": 2}, slope=[{"height": 2, "width": 2}])
            | {"support": [ANCHOR | {"depth": 3}]},
            anchored("5-5", "F-A"),
        ],
    }


def checked(data):
    return check_pit(pit_from(data, {}))


def drawn_pit(result, lang="en"):
    return ezdxf.read(io.StringIO(write_pit_dxf(result, lang).decode("utf-8"), newline=None))
