"""Real pits: the movement that we predict, over the movement that was measured or computed by others."""

import tomllib
from dataclasses import dataclass

import jikeng
from jikeng.files.templates import template
from jikeng.section.validate import section_from


@dataclass(frozen=True)
class Pit:
    """``reference`` is the wall's greatest movement toward the pit at the last dig, in mm."""

    name: str
    section: dict
    reference: float
    measured: bool
    source: str
    read: str
    assumed: str

    def predicted(self, model: str, iterate_m: bool = False) -> float:
        settings = {"model": model, "iterate_m": iterate_m}
        analysis = jikeng.analyse(section_from(self.section | {"analysis": settings}))
        return 1000 * float(analysis.stages[-1].profile.displacement.max())


def _soils(*rows: tuple) -> list[dict]:
    keys = ("name", "thickness", "gamma", "c", "phi", "water")
    return [dict(zip(keys, row, strict=True)) for row in rows]


def _stages(supports: list[dict], digs: list[float]) -> list[dict]:
    """Each dig but the last is followed by its support."""
    stages: list[dict] = []
    for dig, support in zip(digs[:-1], supports, strict=True):
        stages += [{"dig": dig}, {"install": support["name"]}]
    return [*stages, {"dig": digs[-1]}]


def _berlin() -> dict:
    anchors = [
        {
            "name": name,
            "type": "anchor",
            "depth": depth,
            "spacing": spacing,
            "angle": 27,
            "free_length": free,
            "bond_length": 8,
            "hole_diameter": 0.15,
            "strands": 11,
            "preload": preload,
        }
        for name, depth, spacing, free, preload in (
            ("A1", 4.3, 2.3, 11.8, 768),
            ("A2", 8.8, 1.35, 15.3, 945),
            ("A3", 13.85, 1.35, 15.8, 980),
        )
    ]
    sands = _soils(("upper sand", 20, 19, 1, 35, "separate"), ("lower sand", 40, 19, 1, 38, "separate"))
    return {
        "format": 1,
        "grade": 1,
        "pit": {"depth": 16.8},
        "water": {"outside": 3, "below_dig": 1.1},
        "soil": [sand | {"gamma_sat": 20} for sand in sands],
        "wall": {"type": "diaphragm", "thickness": 0.8, "concrete": "C30", "toe": 32},
        "support": anchors,
        "stage": _stages(anchors, [4.8, 9.3, 14.35, 16.8]),
    }


def _shanghai_piles(
    soils: list[dict], toe: float, levels: list[float], span: float, digs: list[float]
) -> dict:
    """The structure that is assumed for a Shanghai basement: piles under two levels of concrete struts."""
    strut = {"type": "strut", "spacing": 9, "length": span, "concrete": "C30"}
    struts = [
        strut | {"name": "S1", "depth": levels[0], "width": 0.8, "height": 0.7},
        strut | {"name": "S2", "depth": levels[1], "width": 1.0, "height": 0.8},
    ]
    return {
        "format": 1,
        "grade": 1,
        "pit": {"depth": digs[-1]},
        "water": {"outside": 1},
        "soil": soils,
        "wall": {"type": "bored_piles", "diameter": 0.85, "spacing": 1.05, "concrete": "C30", "toe": toe},
        "load": [{"type": "uniform", "q": 20}],
        "support": struts,
        "stage": _stages(struts, digs),
    }


_HOTEL_SOILS = _soils(
    ("fill", 1.5, 18, 2, 18, "combined"),
    ("brown clay", 1, 19, 32, 15.5, "combined"),
    ("grey-yellow clay", 1, 17.8, 18, 15, "combined"),
    ("mucky silty clay", 4.5, 17.3, 12, 15.5, "combined"),
    ("mucky clay", 9, 17, 12, 12, "combined"),
    ("grey clay", 7, 17.5, 15, 12.5, "combined"),
    ("silty sand", 4, 18.4, 3, 32.5, "separate"),
    ("silty clay", 32, 18, 14, 21.5, "combined"),
)
_JIADING_SOILS = _soils(
    ("fill", 2, 18, 2, 18, "combined"),
    ("silty clay", 6.4, 18.9, 5, 25, "combined"),
    ("mucky silty clay", 5.6, 17.4, 12.5, 10, "combined"),
    ("upper fine sand", 4.4, 19, 5, 30, "separate"),
    ("silty sand", 9.7, 18.7, 6, 28, "separate"),
    ("lower fine sand", 8.4, 18.5, 6, 27.5, "separate"),
)
_UNCITED = "A case history whose citation was not kept"

PITS = [
    Pit(
        "Berlin, three rows of anchors in sand",
        _berlin(),
        reference=34,
        measured=False,
        source="ZSoil's example `BerlinSand`, in the GitHub repository `ZSoil-FEM/zsoil-output-examples`",
        read="Strengths, water, wall, anchors, preloads and digs. The reference is read from a plot",
        assumed="γ 19 above the water. Eleven strands stand for each tendon of 15 cm²",
    ),
    Pit(
        "Shanghai, a hotel in mucky clay",
        _shanghai_piles(_HOTEL_SOILS, toe=19, levels=[0.7, 4.8], span=100, digs=[1, 5.2, 8.6]),
        reference=14.7,
        measured=True,
        source=_UNCITED,
        read="Strengths and digs",
        assumed="All else: the layers' thickness and weight, piles, struts, water and surcharge",
    ),
    Pit(
        "Jiading, clay over sand",
        _shanghai_piles(_JIADING_SOILS, toe=20, levels=[1.2, 5.8], span=70, digs=[1.6, 6.2, 9.7]),
        reference=8.9,
        measured=True,
        source=_UNCITED,
        read="Soils and the pit's depth",
        assumed="Piles, struts, the order of digging, water and surcharge",
    ),
    Pit(
        "Ningbo, one strut in mucky clay",
        tomllib.loads(template("ningbo", "en")),
        reference=60,
        measured=True,
        source="The case history of the simplified m-method, as the template `ningbo`",
        read="Soils and the pit's depth",
        assumed="Piles, strut, water and surcharge",
    ),
]

# The ground, then the wall's movement and the settlement as shares of the pit's depth, then the source.
_CLOUGH = "Clough and O'Rourke 1990, as quoted in NAVFAC DM 7.2"
RANGES = [
    ("Stiff clay, sand, residual soil", "Mean 0.2%, up to 0.5%", "Mean 0.15%, up to 0.5%", _CLOUGH),
    ("Soft clay", "–", "1% at a heave factor near 2; 2% for flexible walls below 1.5", _CLOUGH),
    (
        "Shanghai, 35 pits",
        "Settlement is 0.4 to 2.0 times it, mean 0.84",
        "0.1 to 0.8%, mean 0.38%",
        "Wang, Xu and Wang 2011, Chinese Journal of Geotechnical Engineering",
    ),
    ("Shanghai, a top-down station", "0.25 to 0.45%", "–", "doi 10.3785/j.issn.1008-973X.2017.08.007"),
    ("Nanjing, 35 pits", "0.05 to 0.69%, mean 0.24%", "–", "doi 10.11779/CJGE2019S1022"),
    ("Suzhou, 15 pits", "Mean 0.10%", "–", "doi 10.3389/feart.2022.828354"),
    (
        "Beijing, 67 strutted pits",
        "0.04 to 0.218%, mean 0.103%",
        "0.034 to 0.316%, mean 0.1%",
        "The thesis 基于变形控制的北京地铁车站深基坑设计方法研究",
    ),
]
