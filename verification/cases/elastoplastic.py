"""Elasto-plastic springs."""

import numpy as np

import jikeng
from jikeng.beam.elements import Beam
from jikeng.beam.mesh import build_mesh
from jikeng.beam.props import Prop
from jikeng.beam.statics import shear_and_moment
from jikeng.beam.yielding import Ramps, solve_yielding
from jikeng.section.validate import section_from
from verification.case import Case, Figure

_KEYS = ("name", "thickness", "gamma", "gamma_sat", "c", "phi", "ka", "k0", "kp", "k")
_LAYERS = (
    ("clay", 4, 15, 16, 10, 17, 0.48446, 0.70763, 2.33323, 2000),
    ("peat", 2, 10, 11, 2, 20, 0.49029, 0.65798, 2.03961, 800),
    ("clay", 7, 15, 16, 10, 17, 0.48446, 0.70763, 2.33323, 2000),
    ("sand", 20, 17, 19, 0, 35, 0.22456, 0.42642, 6.83958, 10000),
)
TUTORIAL = {
    "format": 1,
    "grade": 2,
    "pit": {"depth": 7},
    "water": {"outside": 2, "unit_weight": 9.81},
    "soil": [dict(zip(_KEYS, layer, strict=True), water="separate") for layer in _LAYERS],
    "wall": {"type": "generic", "ei": 41370, "toe": 16},
    "support": [{"name": "A", "type": "spring", "depth": 1.5, "stiffness_per_metre": 3360, "preload": 80}],
    "stage": [{"dig": 2, "water_inside": 2}, {"install": "A"}, {"dig": 7, "water_inside": 7}],
    "analysis": {"model": "elastoplastic"},
}
# Span moment, opposite moment, largest movement toward the pit, that of the head, and the anchor's force.
_PUBLISHED = (
    (10.47, 11.78, 7.04, 6.46, None),
    (35.28, 25.68, 6.63, -6.08, 80.0),
    (345.98, 156.31, 109.02, -22.97, 147.22),
)
_QUANTITIES = (
    "span moment, kN·m/m",
    "opposite moment, kN·m/m",
    "largest movement toward the pit, mm",
    "movement of the head, mm",
    "anchor force, kN/m",
)


def tutorial():
    for stage, published in zip(jikeng.analyse(section_from(TUTORIAL)).stages, _PUBLISHED, strict=True):
        moved, force = 1000 * stage.profile.displacement, sum(f.horizontal for f in stage.supports.values())
        ours = -stage.moment_range[0], stage.moment_range[1], moved.max(), moved[0], force
        for quantity, theirs, value in zip(_QUANTITIES, published, ours, strict=True):
            if theirs is not None:
                yield Figure(f"Stage {stage.number}: {quantity}", theirs, float(value), 0.01)


def free_beam():
    beam = Beam(build_mesh(0, 20, [10], [], 0.1, 0.025), 1042)
    ones, middle = np.ones((2, len(beam.lengths), 3)), beam.mesh.station_at(10)
    # Half of the modulus on each side, far from its limits. A jack applies the load.
    ramps, jack = Ramps(0 * ones, 5 * ones, -100 * ones, 100 * ones), Prop(middle, 0, 0, -10, False)
    balance = solve_yielding(beam, 0 * ones[0], ramps, [jack])
    forces = 10.0 * (np.arange(len(beam.mesh.stations)) == middle)
    _, moment = shear_and_moment(beam.lengths, -balance.resistance, forces)
    yield Figure("Displacement, mm", 117.94, 1000 * beam.at_station(balance.unknowns, middle), 1e-3)
    yield Figure("Moment, kN·m", 11.64, float(np.abs(moment).max()), 1e-3)


OUTSIDE = [
    Case(
        "An anchored sheet-pile wall in three stages",
        "D-Sheet Piling 24.1, tutorial 3, from the result file in the GitHub repository Deltares/GEOLib",
        tutorial,
    ),
    Case(
        "A free beam on springs, loaded at its middle",
        "Hetényi's closed form: 20 m, EI 1,042 kN·m², 10 kN/m³ in all, 10 kN",
        free_beam,
    ),
]
