"""The staged analysis against OpenSeesPy, a cold start, and how time grows with size."""

import compileall
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import jikeng
from benchmarks.timing import Figure, seconds
from jikeng.files.templates import template
from jikeng.section.validate import section_from
from verification import opensees

EXAMPLE = template("anchored-piles", "en")
IMPORTS = "import numpy, scipy.linalg, pydantic"
# Runs a command, and prints the most memory that it held, in kB.
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def race():
    data = tomllib.loads(EXAMPLE)
    section = section_from(data)
    analysis = jikeng.analyse(section)
    stiffness = {name: k.per_metre for name, k in analysis.stiffness.items()}
    for stage, (_, moment) in zip(analysis.stages, opensees.anchored_wall(data, stiffness), strict=True):
        assert abs(moment / stage.max_moment - 1) < 0.005, "the two must solve the same model"
    return seconds(
        lambda: jikeng.analyse(section), lambda: opensees.anchored_wall(data, stiffness), rounds=40
    )


def cold_start():
    compileall.compile_dir(Path(jikeng.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "example.toml"
        path.write_text(EXAMPLE, encoding="utf-8")
        check = [sys.executable, "-m", "jikeng", "check", str(path)]
        ours, imports = seconds(
            lambda: subprocess.run(check, capture_output=True, check=True),
            lambda: subprocess.run([sys.executable, "-c", IMPORTS], check=True),
            rounds=9,
        )
        measured = f"{ours / imports:.2f}× ({1000 * ours:.0f} ms against {1000 * imports:.0f} ms)"
        yield Figure(
            "Cold `jikeng check`, against importing numpy, scipy.linalg and pydantic",
            measured,
            "≤ 2.5×",
            ours <= 2.5 * imports,
        )
        if sys.platform == "linux":
            megabytes = int(subprocess.check_output([sys.executable, "-c", PEAK, *check])) / 1024
            yield Figure("Its peak memory", f"{megabytes:.0f} MB", "< 200 MB", megabytes < 200)


def growth():
    data = tomllib.loads(EXAMPLE)
    digs = [round(0.2 * step, 1) for step in range(1, 61)] + [11.85, 11.9, 11.95, 11.7, 11.5, 11.3, 11.1]
    installs = {anchor["depth"] + 0.6: anchor["name"] for anchor in data["support"]}
    stages = []
    for dig in sorted(digs):
        stages.append({"dig": dig})
        stages += [{"install": installs.pop(depth)} for depth in list(installs) if depth <= dig]
    usual, fine, slow = (
        section_from(data | change)
        for change in ({}, {"analysis": {"element_size": 0.01}}, {"stage": stages})
    )
    base, *larger = seconds(*(lambda s=section: jikeng.analyse(s) for section in (usual, fine, slow)))
    for what, taken in zip(("cells (2,000)", "stages (70)"), larger, strict=True):
        yield Figure(
            f"`jikeng.analyse` with ten times the {what}",
            f"{taken / base:.1f}× the time",
            "≤ 12×",
            taken <= 12 * base,
        )


def measure():
    ours, peer = opensees.in_child("benchmarks.main_job", "race")
    measured = f"{peer / ours:.1f}× faster ({1000 * ours:.2f} ms against {1000 * peer:.1f} ms)"
    against = Figure(
        "`jikeng.analyse` of the example, against OpenSeesPy", measured, "≥ 10×", peer >= 10 * ours
    )
    return [against, *cold_start(), *growth()]
