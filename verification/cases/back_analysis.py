"""Back-analysis."""

import tomllib

import numpy as np

import jikeng
from jikeng.files.readings import Readings, Survey
from jikeng.files.templates import template
from jikeng.section.validate import section_from
from jikeng.staged.subgrade import m_of
from jikeng.studies.fit import fit
from verification.case import Case, Figure

# The true m of each layer of the example over its starting value.
FACTORS = (1.5, 0.4, 0.2, 0.3)
NOISE = 0.0003
STAGES_READ = (1, 2, 3, 4, 5)


def sections(model="code", **settings):
    """The example as its designer knows it, and as the ground really is."""
    data = tomllib.loads(template("anchored-piles", "en")) | {"analysis": {"model": model}, "fit": settings}
    start = section_from(data)
    layers = zip(start.soil, FACTORS, strict=True)
    return start, start.but(soil=tuple(soil.but(m=factor * m_of(soil, 0.01)) for soil, factor in layers))


def readings_of(section, stages=STAGES_READ, noise=NOISE, seed=1):
    """Every half metre down the wall."""
    rng, depth = np.random.default_rng(seed), np.arange(0, section.wall.toe + 0.01, 0.5)
    read = (stage for stage in jikeng.analyse(section).stages if stage.number in stages)
    return Readings(
        tuple(
            Survey(s.number, depth, np.interp(depth, *s.profile[:2]) + rng.normal(0, noise, len(depth)))
            for s in read
        )
    )


def recovered():
    for model in ("code", "elastoplastic"):
        start, true = sections(model)
        found = fit(start, readings_of(true))
        for layer, soil in zip(found.layers, true.soil, strict=True):
            if layer.status == "determined":
                # Each must lie within the range that the fit itself states.
                tolerance = layer.range[1] / layer.value - 1
                yield Figure(f"{model}: m of {soil.name}, kN/m⁴", soil.m, layer.value, round(tolerance, 3))
        last, before = (1000 * jikeng.analyse(each).stages[-1].max_displacement for each in (true, start))
        yield Figure(f"{model}: last stage before the fit, mm", last, before, None)
        yield Figure(f"{model}: last stage forecast, mm", last, 1000 * found.forecasts[-1].peak, 0.1)


SYNTHETIC = [
    Case(
        "Moduli recovered from noisy readings of five stages, and the forecast of the seventh",
        "A synthetic test: the example with m × 1.5, 0.4, 0.2 and 0.3, read every 0.5 m with 0.3 mm of noise",
        recovered,
        "The readings come from the very model that is fitted, so this tests the fitting and says nothing of "
        "real ground. The tolerance of each m is the 95% range that the fit states for it; layers that it "
        "calls undetermined are not listed.",
    )
]
