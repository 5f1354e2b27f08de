"""One ordinary section of each family of wall, and ways to read its result from outside.

The sand has Ka = 1/3 and Kp = 3, so that every figure can be worked by hand.
"""

import json
from functools import cache

from sections import found, plain_data, soil

import jikeng
from jikeng.section.validate import section_from

GRADES = (1, 2, 3)
NEW, OLD = "JGJ120-2012", "JGJ120-99"


def sand(thickness=60, **more):
    return soil("sand", thickness, 19, 0, 30, water="separate", qsk=60, qsk_nail=50, es=20000) | more


def clay(thickness=60, **more):
    return soil("clay", thickness, 19, 20, 18, water="combined", qsk=60, qsk_nail=50, es=9000) | more


def mucky(thickness=60, **more):
    """淤泥质土."""
    return soil("淤泥质黏土", thickness, 17, 12, 9, water="combined", qsk=18, qsk_nail=15, es=2500) | more


def muck(thickness=60, **more):
    """淤泥."""
    return soil("淤泥", thickness, 16, 8, 5, water="combined", qsk=16, qsk_nail=12, es=1800) | more


def strut(name="S1", depth=1.5, **more):
    sizes = {"spacing": 3, "length": 12, "section": "P609x16"}
    return {"name": name, "type": "strut", "depth": depth, **sizes, **more}


def anchor(name="A1", depth=1.5, **more):
    sizes = {"free_length": 9, "bond_length": 14, "hole_diameter": 0.15, "strands": 4}
    return {"name": name, "type": "anchor", "depth": depth, "spacing": 1.6, "angle": 20, **sizes, **more}


def nail(depth, **more):
    sizes = {"length": 7, "hole_diameter": 0.1, "bar_diameter": 0.02}
    return {"depth": depth, "spacing": 1.5, "angle": 15, **sizes, **more}


def piles(toe=14, **more):
    return {"type": "bored_piles", "diameter": 0.8, "spacing": 1.2, "concrete": "C30", "toe": toe, **more}


def cantilever(depth=6, toe=14, **tables):
    return plain_data(depth, toe, soil=[sand()]) | tables


def one_support(depth=6, toe=14, **tables):
    return cantilever(depth, toe, support=[strut()]) | tables


def several_supports(depth=8, toe=14, **tables):
    return cantilever(depth, toe, support=[strut(), strut("S2", 4.8)]) | tables


def anchored(depth=6, toe=14, **tables):
    return cantilever(depth, toe, wall=piles(toe), support=[anchor()]) | tables


def double_row(depth=6, toe=14, wall=None, **tables):
    frame = {"type": "double_row", "row_spacing": 3, "cap": {"width": 0.8, "height": 0.8}}
    return cantilever(depth, toe, wall=piles(toe, spacing=1.6) | frame | (wall or {})) | tables


def gravity(depth=5, toe=10, wall=None, **tables):
    block = {"type": "gravity", "gamma": 19, "strength": 900, "width": 4, "toe": toe}
    return cantilever(depth, toe, wall=block | (wall or {})) | tables


def open_slope(depth=4, width=4, **tables):
    face = {"wall": {"type": "open_slope"}, "slope": [{"height": depth, "width": width}]}
    return cantilever(depth, grade=3, soil=[clay()], **face) | tables


def nailed(depth=4, width=1.2, **tables):
    rows = [nail(1.2), nail(2.8)]
    return open_slope(depth, width, grade=2, wall={"type": "soil_nails"}, nail=rows) | tables


def slope_above_piles(**tables):
    face = [{"height": 3, "width": 1.5, "bench": 1}]
    return cantilever(7, 16, soil=[clay()], wall=piles(16, top=3), slope=face) | tables


def nailed_above_piles(**tables):
    return slope_above_piles(nail=[nail(1), nail(2.2)]) | tables


@cache
def _checked(text):
    return jikeng.check(section_from(json.loads(text)))


def checked(data):
    """The result of a section. Tests that ask for the same section share one."""
    return _checked(json.dumps(data, sort_keys=True))


def last(data, check_id, **fields):
    """The check in the last stage that has it."""
    return found(checked(data), check_id, **fields)[-1]


def made(data, check_id, **fields):
    return found(checked(data), check_id, **fields)


def worked(check):
    """The result of each line of a check's working, by its symbol."""
    return {step.symbol: step.result for step in check.working}


def warned(data, key):
    """The blanks of each warning that has this key in the catalogue of words."""
    return [text.blanks for text in checked(data).warnings if text.key == key]


def rules(data, member):
    """A member's detailing rules as printed: (rule, "shall" or "should", limit) to (value, is it met)."""
    printed = {}
    for check_id, force in (("detailing", "shall"), ("detailing_advice", "should")):
        for check in made(data, check_id):
            if getattr(check.member, "key", check.member) != member:
                continue
            rows = check.tables[0].rows
            for name, _, value, limit, unit, verdict in rows:
                rule = name.key.rpartition(".")[2], force, f"{limit} {unit}".strip()
                printed[rule] = float(value), verdict.key == "members.met"
            assert check.advisory == (force == "should")
            assert check.passed == all(row[-1].key == "members.met" for row in rows)
    return printed
