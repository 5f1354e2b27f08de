"""Earth pressure and the elastic support method"""

import tomllib

import jikeng
from jikeng.files.templates import template
from jikeng.ground.coefficients import coulomb
from jikeng.ground.pressures import pressures
from jikeng.section.sequence import deepest_state
from jikeng.section.validate import section_from
from jikeng.staged.subgrade import m_of
from verification.case import Case, Figure

EXAM = "a registered geotechnical engineer's exam problem, from a public question bank."


def _section(depth, toe, soils, **tables):
    layers = [
        dict(zip(("name", "thickness", "gamma", "c", "phi", "water"), row, strict=False)) for row in soils
    ]
    wall = {"type": "generic", "ei": 4e5, "toe": toe}
    data = {"format": 1, "grade": 2, "pit": {"depth": depth}, "soil": layers, "wall": wall}
    return data | tables


def _check(data, check_id):
    return [check for check in jikeng.check(section_from(data)).checks if check.id == check_id][-1]


def _ground(data):
    section = section_from(data)
    return pressures(section, deepest_state(section), section.wall.toe)


def anchored_piles():
    result = jikeng.check(section_from(tomllib.loads(template("anchored-piles", "en"))))
    for name, stiffness in (("A1", 2685), ("A2", 6672), ("A3", 8644)):
        yield Figure(
            f"Stiffness of {name}, kN/m per m", stiffness, result.analysis.stiffness[name].per_metre, 0.005
        )
    published = (
        (3.62, 58.4),
        (5.87, 87.3, 67.1),
        (2.09, 130.3, 76.5),
        (14.36, 192.2, 49.3, 134.2),
        (12.34, 329.5, 57.5, 165.6),
        (15.49, 188.1, 47.5, 135.3, 167.8),
        (17.21, 409.5, 48.5, 161.9, 228.9),
    )
    for stage, (displacement, moment, *forces) in zip(result.analysis.stages, published, strict=True):
        yield Figure(
            f"Stage {stage.number} displacement, mm", displacement, 1000 * stage.max_displacement, 0.005
        )
        yield Figure(f"Stage {stage.number} moment", moment, stage.max_moment, 0.005)
        for (name, ours), force in zip(stage.supports.items(), forces, strict=True):
            yield Figure(f"Stage {stage.number} {name}", force, ours.horizontal, 0.005)
    yield Figure("Kb", 3.606, min(check.value for check in result.checks if check.id == "heave"), 0.005)


def _qimstar():
    soils = [
        ("fill", 1.1, 18, 10, 15, "separate"),
        ("clay", 0.7, 18, 14.85, 8.39, "combined"),
        ("mud", 5.2, 16.22, 5.55, 6.36, "combined"),
        ("weathered rock", 0.6, 21, 30, 30, "combined"),
        ("rock", 50, 22, 50, 30, "combined"),
    ]
    strut = {"name": "strut", "type": "strut", "depth": 1.625, "spacing": 10, "length": 14, "plan_angle": 45}
    strut |= {"width": 0.8, "height": 0.65, "concrete": "C30"}
    strut["waling"] = {"width": 0.9, "height": 0.65, "concrete": "C30"}
    data = _section(
        4.9,
        7.9,
        soils,
        wall={
            "type": "bored_piles",
            "top": 1.3,
            "toe": 7.9,
            "diameter": 0.7,
            "spacing": 0.9,
            "concrete": "C30",
        },
        water={"outside": 0.5},
        slope=[{"height": 1.3, "width": 1.3, "bench": 1.7}],
        load=[{"type": "rectangle", "q": 30, "distance": 4.3, "width": 12, "length": 65}],
        support=[
            {"name": "cap", "type": "capping_beam", "depth": 1.3, "stiffness_per_metre": 22700},
            strut,
            {"name": "slab", "type": "slab", "depth": 4.6},
        ],
        stage=[{"dig": 2.05}, {"install": "strut"}, {"dig": 4.9}, {"install": "slab"}, {"remove": "strut"}],
    )
    section = section_from(data)
    return section, jikeng.analyse(section)


def qimstar_inputs():
    section, analysis = _qimstar()
    for soil, m in zip(section.soil, (4, 2.05, 0.73, 18, 20), strict=True):
        yield Figure(f"m of {soil.name}, MN/m⁴", m, m_of(soil, 0.01) / 1000, 0.003)
    for stage, passive, initial in ((analysis.stages[0], 666.4, 186.1), (analysis.stages[2], 302.7, 41.7)):
        yield Figure(f"Epk, dig {stage.dig} m", passive, stage.pressures.passive.force(), 0.003)
        yield Figure(
            f"Resultant of ps0, dig {stage.dig} m", initial, stage.pressures.front.initial.force(), 0.003
        )
    yield Figure(
        "Strut in series with its waling, kN/m per m", 32300, analysis.stiffness["strut"].per_metre, 0.003
    )


def qimstar_results():
    section, analysis = _qimstar()
    for stage, moment, moved in zip(analysis.stages[::2], (87.7, 206.7, 176.9), (2.6, 6.0, 6.0), strict=True):
        yield Figure(
            f"Stage {stage.number} moment per pile", moment, section.wall.spacing * stage.max_moment, None
        )
        yield Figure(f"Stage {stage.number} displacement, mm", moved, 1000 * stage.max_displacement, None)
    yield Figure("Strut force", 37.2, analysis.stages[2].supports["strut"].horizontal, None)
    yield Figure("Slab force", 27, analysis.stages[4].supports["slab"].horizontal, None)


def _anchor_lengths():
    # The problem states a2 = 2 m. A given Kp puts the point of equal pressures there.
    ka = 0.49029
    data = _section(15, 25, [("clay", 60, 19, 0, 20)])
    data["soil"][0] |= {"qsk": 50, "ka": ka, "kp": ka * 17 / 2}
    anchor = {"name": "A", "type": "anchor", "depth": 4, "angle": 15, "spacing": 1, "hole_diameter": 0.15}
    data["support"] = [anchor | {"free_length": 10, "bond_length": 10, "strands": 4}]
    free = _check(data, "anchor_free_length").limit
    per_metre = _check(data, "anchor_pullout").details["capacity"] / 10
    bond = 1.4 * 250 / section_from(data).support[0].horizontal_share / per_metre
    return free, bond


def anchor_length():
    yield Figure("Whole length, m", 24.84, sum(_anchor_lengths()), 0.002)


def separate_water():
    ground = _ground(_section(8, 14, [("sand", 30, 20, 0, 30, "separate")], water={"outside": 6}))
    soil = ground.active - ground.behind.water
    yield Figure("Soil's share at 6 m, kPa", 40, soil.below(6), 0.001)
    yield Figure("Soil's share at 10 m, kPa", 53.3, soil.below(10), 0.001)


def uplift():
    soils = [("clay", 12, 19, 30, 18, "combined"), ("sand", 20, 20, 0, 32, "separate")]
    check = _check(_section(8, 11, soils, aquifer=[{"top": 12, "bottom": 32, "level": 3}]), "uplift")
    # Kh is inversely proportional to the head of 9 m, and the problem asks for 1.2.
    yield Figure("Drawdown for a factor of 1.2, m", 2.7, 9 - 9 * check.value / 1.2, 0.0, rounding=0.05)


def uplift_limit():
    soils = [("clay", 10, 19, 30, 18, "combined"), ("sand", 20, 20, 0, 32, "separate")]
    # The problem needs only the clay's weight. The wall and the strengths play no part.
    data = _section(6.53, 9, soils, aquifer=[{"top": 10, "bottom": 30, "level": 4}])
    yield Figure("Kh at a dig of 6.53 m", 1.1, _check(data, "uplift").value, 0.002)


def heave_limit():
    # A cantilever is exempt from this check. The strut brings it in, and plays no other part.
    strut = {"name": "S", "type": "strut", "depth": 2, "spacing": 3, "length": 12, "section": "P609x16"}
    data = _section(9, 10.12, [("clay", 30, 19, 15, 18)], support=[strut])
    yield Figure("Kb at an embedment of 1.12 m", 1.6, _check(data, "heave").value, 0.005)


def _exam_cantilever(code):
    return _check(_section(5, 8, [("clay", 30, 19, 10, 20)], code=code), "embedment")


def exams_reworked():
    free, bond = _anchor_lengths()
    yield Figure("The anchor's free length, m", 9.44, free, 0.001)
    yield Figure("Its bond length, m", 15.38, bond, 0.001)
    yield Figure("The cantilever's Ke by the 2012 code", 0.712, _exam_cantilever("JGJ120-2012").value, 0.005)


def cantilever_1999():
    check = _exam_cantilever("JGJ120-99")
    yield Figure("Ea", 154.6, check.details["active"], 0.005)
    yield Figure("Ep", 260, check.details["passive"], 0.005)
    yield Figure("Moment ratio", 0.79, check.value, 0.0, rounding=0.005)


def wet_sand_1999():
    soils = [("dry", 4, 18, 0, 35), ("wet", 20, 18.5, 0, 35, "separate")]
    ground = _ground(_section(4, 7, soils, code="JGJ120-99", water={"outside": 4, "below_dig": 0}))
    yield Figure("Ea", 142, ground.active.force(), 0.005)
    yield Figure("Its height above the toe, m", 2.11, -ground.active.moment(7) / ground.active.force(), 0.005)
    yield Figure("Ep", 186, ground.passive.force(), 0.005)


def coulomb_coefficients():
    ka, kp = coulomb(17, 11)
    yield Figure("Ka", 0.48446, ka, 0.001)
    yield Figure("Kp", 2.33323, kp, 0.001)


OWN = [
    Case(
        "Anchored piles, 12 m deep",
        "two independent solvers, one of them OpenSees, on our own model of the `anchored-piles` template.",
        anchored_piles,
    ),
    Case("Further figures of two exam problems", "our own working of the problems above.", exams_reworked),
]
OUTSIDE = [
    Case(
        "Strutted piles: pressures and springs",
        "a printout of Qimstar FRWS 9.0, as transcribed in the GitHub repository "
        "`QiQiWan/excavation-design`.",
        qimstar_inputs,
    ),
    Case(
        "Strutted piles: forces and displacement",
        "the same printout.",
        qimstar_results,
        "That program works to the Zhejiang code, and how it turns the slope and the 30 kPa load into "
        "pressure is "
        "not known. Plausible treatments give a stage 3 moment from 176 to 241. Ours follows 3.4.7 and "
        "3.4.8, under "
        "which the slope begins to load the wall only 1.7 m below its top and the load 4.3 m below the "
        "ground. "
        "Our moments are 6 to 12% lower than that program's, and our displacements 1 to 1.3 mm smaller.",
    ),
    Case("Anchor length (4.7.4, 4.7.5)", EXAM, anchor_length),
    Case("Separate water pressure (3.4.2)", EXAM, separate_water),
    Case("Uplift (C.0.1)", EXAM, uplift),
    Case("The deepest dig over an aquifer (C.0.1)", EXAM, uplift_limit),
    Case("The least embedment against heave (4.2.4)", EXAM, heave_limit),
    Case("Cantilever by the 1999 code", EXAM, cantilever_1999),
    Case("Wet sand by the 1999 code", EXAM, wet_sand_1999),
    Case("Coulomb's coefficients, φ 17° and δ 11°", "D-Sheet Piling 24.1, tutorial 3.", coulomb_coefficients),
]
