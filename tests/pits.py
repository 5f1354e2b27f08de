"""Projects for the tests: the shipped one, and a plain one to vary."""

import tomllib
from functools import cache

import pytest
import tomlkit

from jikeng.errors import InputError
from jikeng.files.project_file import project_document_from, project_of
from jikeng.files.templates import template
from jikeng.studies.pit_check import check_pit

RECTANGLE = [[0, 0], [64, 0], [64, 32], [0, 32]]


def shipped_data(lang="en"):
    return tomllib.loads(template("project", lang))


@cache
def shipped_result(lang="en"):
    return check_pit(pit_of(shipped_data(lang)))


def stratum(number, name, gamma=19, c=0, phi=30, **more):
    return {"number": number, "name": name, "gamma": gamma, "c": c, "phi": phi, **more}


def borehole(name="ZK1", foot=3, **more):
    return {"name": name, "log": [["①", foot], ["②", 40]], **more}


def plain_data(*sections, **tables):
    """A generic cantilever 5 m deep, in fill over sand. Any table may be replaced."""
    return {
        "format": 1,
        "stratum": [stratum("①", "fill", 18, 5, 15), stratum("②", "sand")],
        "borehole": [borehole()],
        "defaults": {"grade": 2, "pit": {"depth": 5}, "wall": {"type": "generic", "ei": 8e5, "toe": 14}},
        "section": [{"name": f"{n}-{n}"} | each for n, each in enumerate(sections or [{}], 1)],
        **tables,
    }


def on_plan(*sections, outline=RECTANGLE, **plan):
    return plain_data(*sections, plan={"outline": outline, **plan})


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def pit_of(data, folder=None):
    return project_of(project_document_from(tomlkit.dumps(data), "pit.toml", folder), "pit.toml")


def first_section(data):
    """The first section, in its first borehole."""
    return pit_of(data).sections[0].cases[0].section


def faults_of(data, folder=None):
    """Each in English. It must be possible to say each in Chinese too."""
    with pytest.raises(InputError) as raised:
        check_pit(pit_of(data, folder))
    assert all(fault.say("zh") for fault in raised.value.faults)
    return [fault.say("en") for fault in raised.value.faults]


def concerns_of(holder):
    return [(concern.id, concern.decides) for concern in holder.concerns]
