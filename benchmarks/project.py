"""A whole pit from a cold start, against a cold `check` of the example section."""

import os
import random
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path
from statistics import median
from typing import NamedTuple

import tomlkit

from benchmarks.timing import Figure
from jikeng.files.templates import template

MOST_TO_CHECK = 5
MOST_TO_WRITE_UP = 80
# Ten times the sections may take this many times the time and memory.
MOST_GROWTH = 12
STRETCH = 25
FOUND = ("toe", "free_length", "bond_length", "strands", "preload", "length")


class Run(NamedTuple):
    seconds: float
    megabytes: float


def site(count: int, to_design: bool = False) -> str:
    """A long pit in the example's strata, whose sections take turns with its three kinds of wall.

    A borehole stands at each end of each stretch, so every section is checked in two. No logs are alike.
    """
    example = tomllib.loads(template("project", "zh"))
    drawn = random.Random(count)
    side = STRETCH * count // 2
    walls = [example["section"][index] for index in (2, 4, 0, 3)]
    boreholes = []
    for y in (-3, 55):
        for x in range(0, side + 1, STRETCH):
            feet = (drawn.uniform(1.3, 2), drawn.uniform(10, 12), drawn.uniform(13, 15), 30)
            log = [[number, round(foot, 2)] for number, foot in zip("①②③④", feet, strict=True)]
            boreholes.append({"name": f"ZK{len(boreholes) + 1}", "x": x, "y": y, "log": log})
    sections = []
    for corner in "AC":
        for start in range(0, side, STRETCH):
            wall = {key: value for key, value in walls[len(sections) % 4].items() if key != "borehole"}
            ties = {
                "name": f"S{len(sections) + 1}",
                "stretch": f"{corner}+{start}-{corner}+{start + STRETCH}",
            }
            sections.append((_left_open(wall) if to_design else wall) | ties)
    plan = {
        "outline": [[0, 0], [side, 0], [side, 52], [0, 52]],
        "floor_level": 34,
        "open": [{"stretch": ["B-C", "D-A"], "reason": "the next phase"}],
    }
    shared = {key: example[key] for key in ("format", "project", "stratum", "defaults")}
    return tomlkit.dumps(shared | {"borehole": boreholes, "plan": plan, "section": sections})


def _left_open(data):
    if isinstance(data, list):
        return [_left_open(each) for each in data]
    if isinstance(data, dict):
        return {key: _left_open(value) for key, value in data.items() if key not in FOUND}
    return data


def _run(folder: str, *arguments: str) -> Run:
    """The memory is that of the largest process. Windows does not tell it."""
    command = [sys.executable, "-m", "jikeng", *arguments, "--lang", "zh"]
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    megabytes = float("nan")
    if hasattr(os, "wait4"):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        megabytes = usage.ru_maxrss / 1024
    if process.wait() not in (0, 1):
        raise RuntimeError(f"jikeng {' '.join(arguments)} was refused")
    return Run(time.perf_counter() - start, megabytes)


def _written_up(folder: str, count: int) -> Run:
    design = _run(folder, "design", f"open-{count}.toml", "-o", "designed.toml", "--anyway")
    book = _run(folder, "report", "designed.toml", "-o", "book.docx")
    return Run(design.seconds + book.seconds, max(design.megabytes, book.megabytes))


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "one.toml").write_text(template("anchored-piles", "zh"), encoding="utf-8")
        for count in (20, 200):
            Path(folder, f"site-{count}.toml").write_text(site(count), encoding="utf-8")
            Path(folder, f"open-{count}.toml").write_text(site(count, to_design=True), encoding="utf-8")
        rounds = [
            (_run(folder, "check", "one.toml"), _run(folder, "check", "site-20.toml")) for _ in range(5)
        ]
        one = median(each.seconds for each, _ in rounds)
        checked = sorted(each for _, each in rounds)[2]
        written = _written_up(folder, 20)
        many_checked = _run(folder, "check", "site-200.toml")
        many_written = _written_up(folder, 200)
    return [
        _ratio("20 sections, each in two boreholes, checked", checked, one, MOST_TO_CHECK),
        _ratio("The same designed, and written up in Word", written, one, MOST_TO_WRITE_UP),
        _growth("200 sections checked", many_checked, checked),
        _growth("200 sections designed and written up", many_written, written),
    ]


def _ratio(what: str, run: Run, one: float, most: int) -> Figure:
    measured = f"{run.seconds / one:.1f}× ({run.seconds:.1f} s against {one:.2f} s)"
    return Figure(
        f"Project: {what}, against a cold `check`", measured, f"≤ {most}×", run.seconds <= most * one
    )


def _growth(what: str, many: Run, few: Run) -> Figure:
    slower = many.seconds / few.seconds
    larger = many.megabytes / few.megabytes
    measured = (
        f"{slower:.1f}× the time ({many.seconds:.0f} s), {larger:.1f}× the memory ({many.megabytes:.0f} MB)"
    )
    is_linear = slower <= MOST_GROWTH and not larger > MOST_GROWTH
    return Figure(f"Project: {what}, against 20", measured, f"≤ {MOST_GROWTH}×", is_linear)
