"""A pit 40 m by 20 m and 5 m deep, whose figures can be worked by hand."""

import json
from functools import cache

from families import anchor, nail, piles, strut

from jikeng.project.whole import pit_from
from jikeng.studies.pit_check import check_pit

CLAY = {"gamma": 19, "c": 20, "phi": 18, "water": "combined", "qsk": 60, "qsk_nail": 50, "es": 9000}
SAND = {"gamma": 19, "c": 0, "phi": 30, "water": "separate", "qsk": 90, "qsk_nail": 70, "es": 20000}
SITE = {
    "format": 1,
    "stratum": [{"number": "①", "name": "clay", **CLAY}, {"number": "②", "name": "sand", **SAND}],
    "borehole": [
        {"name": "ZK1", "x": 0, "y": -2, "ground_level": 10, "log": [["①", 25], ["②", 40]]},
        {"name": "ZK2", "x": 40, "y": -2, "ground_level": 10, "log": [["①", 0.5], ["②", 40]]},
    ],
    "defaults": {"grade": 2, "borehole": "ZK1", "pit": {"ground_level": 10}},
}
PLAN = {"outline": [[0, 0], [40, 0], [40, 20], [0, 20]], "floor_level": 5}
_KNOWN = {}


def anchored(name, stretch, **keys):
    return {"name": name, "stretch": stretch, "wall": piles(10), "support": [anchor(angle=25)], **keys}


def strutted(name, stretch):
    return {"name": name, "stretch": stretch, "wall": piles(10), "support": [strut(length=20, spacing=4)]}


def nailed(name, stretch):
    face = {"wall": {"type": "soil_nails"}, "slope": [{"height": 5, "width": 3}]}
    return {"name": name, "stretch": stretch, **face, "nail": [nail(1), nail(2.5), nail(4)]}


def pit_of(*sections, plan=None, **tables):
    """Checked. The outline's corners are A to D."""
    plan = {key: value for key, value in (PLAN | (plan or {})).items() if value is not None}
    return _checked(json.dumps(SITE | {"section": sections, "plan": plan} | tables))


@cache
def _checked(text):
    return check_pit(pit_from(json.loads(text), {}), known=_KNOWN)
