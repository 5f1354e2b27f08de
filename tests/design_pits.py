"""Small projects that leave things to design, and the same sections written out as files of their own."""

import copy
import tomllib

import tomlkit

from jikeng.files.project_file import project_document_from
from jikeng.studies.pit_design import design_pit

STRATA = {
    "①": {"name": "fill", "gamma": 18.0, "c": 8.0, "phi": 14.0, "qsk": 30.0},
    "②": {"name": "clay", "gamma": 19.2, "c": 24.0, "phi": 17.0, "qsk": 60.0},
    "③": {"name": "sand", "gamma": 20.0, "c": 0.0, "phi": 32.0, "qsk": 110.0},
}
LOGS = {
    "clay": [["①", 1.0], ["②", 40.0]],
    "sand": [["①", 3.0], ["③", 40.0]],
    "sand_on_clay": [["③", 7.0], ["②", 40.0]],
    "short": [["①", 1.0], ["②", 6.2]],
}
PILES = {"type": "bored_piles", "diameter": 0.8, "spacing": 1.4, "concrete": "C30"}
ANCHOR = {"name": "A1", "type": "anchor", "depth": 2.5, "spacing": 2.8, "angle": 20.0, "hole_diameter": 0.15}
LOAD = [{"type": "uniform", "q": 20.0}]
OUTLINE = [[0, 0], [60, 0], [60, 30], [0, 30]]


def section(name, boreholes, depth, **keys):
    pit = {"depth": depth, "displacement_limit": 0.06} | keys.pop("pit", {})
    return {"name": name, "borehole": boreholes, "pit": pit, **keys}


def project_text(*sections, **keys):
    data = {
        "format": 1,
        "stratum": [{"number": number, **keys} for number, keys in STRATA.items()],
        "borehole": [{"name": name, "log": log} for name, log in LOGS.items()],
        "defaults": {"grade": 2, "wall": PILES, "load": LOAD},
        "section": list(sections),
    }
    return tomlkit.dumps(data | keys)


def designed_pit(*sections, only=(), **keys):
    return design_pit(project_document_from(project_text(*sections, **keys)), only=only)


def entries(found):
    return {entry["name"]: entry for entry in tomllib.loads(found.text)["section"]}


def own_file(entry, borehole):
    """Put together by hand, with none of the code that makes a project's sections. It has no plan."""
    tops = [0.0, *(foot for _, foot in LOGS[borehole])]
    soil = [
        {"number": number, **STRATA[number], "thickness": round(foot - top, 9)}
        for (number, foot), top in zip(LOGS[borehole], tops, strict=False)
    ]
    own = {key: value for key, value in entry.items() if key not in ("name", "stretch")}
    data = {"format": 1, "title": entry["name"], "grade": 2, "load": LOAD, "soil": soil}
    return copy.deepcopy(data | own | {"borehole": borehole, "wall": PILES | entry.get("wall", {})})
