"""What must hold of the verdict on any section. ``python -m verification.properties 10000`` tries that many.

A trial checks two sections that differ in one way. A change that means nothing must remove no failing
check. A change for the worse must not turn a failure into a pass, unless an advisory check says why.
"""

import copy
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import accumulate
from typing import NamedTuple

import jikeng
from jikeng.checks.result import Result
from jikeng.records import Check
from jikeng.section.validate import section_from
from verification.generated import Data, Dice, section

HALF_MILLIMETRE = 0.0005
# A change of a millimetre may carry a check across its limit if it was this near.
MARGINAL = 1.01

# Each change is given two copies of a section. It returns False if the section has nothing to change.
Change = Callable[[Dice, Data, Data], bool]


def renamed(dice: Dice, first: Data, second: Data) -> bool:
    name = dice.choice(["layer", "灰色黏土", "粉土", "填土"])
    for number, layer in enumerate(second["soil"], 1):
        layer["name"] = f"{name} {number}"
    return True


def negligible_spring(dice: Dice, first: Data, second: Data) -> bool:
    if not _takes_supports(first):
        return False
    depth = dice.between(first["wall"].get("top", 0), first["pit"]["depth"] - 0.1)
    spring = {"name": "limp", "type": "spring", "depth": depth, "stiffness_per_metre": "1 kN/m/m"}
    second["support"] = [*second.get("support", []), spring]
    return True


def toe_across_a_boundary(dice: Dice, first: Data, second: Data) -> bool:
    toe = first["wall"].get("toe")
    boundaries = [z for z in _boundaries(first) if z > first["pit"]["depth"] + 0.5]
    if toe is None or not boundaries:
        return False
    nearest = min(boundaries, key=lambda z: abs(z - toe))
    first["wall"]["toe"], second["wall"]["toe"] = _either_side(dice, nearest)
    return True


def boundary_across_the_dig(dice: Dice, first: Data, second: Data) -> bool:
    depth = first["pit"]["depth"]
    above = [z for z in _boundaries(first) if z < depth]
    if not above:
        return False
    index = len(above) - 1
    for data, boundary in zip((first, second), _either_side(dice, depth), strict=True):
        data["soil"][index]["thickness"] += boundary - above[-1]
        data["aquifer"] = []
    return True


def water_across_the_dig(dice: Dice, first: Data, second: Data) -> bool:
    if "water" not in first:
        return False
    first["water"]["outside"], second["water"]["outside"] = _either_side(dice, first["pit"]["depth"])
    return True


def rows_part(dice: Dice, first: Data, second: Data) -> bool:
    """One row becomes two at twice the spacing, with a gap at which they might count as two levels."""
    if len(first.get("support", [])) != 1:
        return False
    gaps = _either_side(dice, dice.choice([HALF_MILLIMETRE, 1.0]))
    for data, gap in zip((first, second), gaps, strict=True):
        upper = data["support"][0]
        upper["spacing"] *= 2
        data["support"].append(upper | {"name": "lower", "depth": upper["depth"] + gap})
    return second["support"][1]["depth"] < first["pit"]["depth"] - 0.01


def heavier_surcharge(dice: Dice, first: Data, second: Data) -> bool:
    dice.choice(second["load"])["q"] += dice.between(2, 30)
    return True


def new_load(dice: Dice, first: Data, second: Data) -> bool:
    place = {"distance": dice.between(0, 4), "width": dice.between(1, 8)}
    second["load"].append({"type": "strip", "q": dice.between(10, 80), **place})
    return True


def nearer_load(dice: Dice, first: Data, second: Data) -> bool:
    if len(first["load"]) < 2:
        return False
    second["load"][1]["distance"] *= dice.uniform(0, 0.8)
    return True


def weaker_soil(dice: Dice, first: Data, second: Data) -> bool:
    layer = dice.choice(second["soil"])
    layer[dice.choice(["c", "phi"])] *= dice.uniform(0.7, 0.95)
    return True


def higher_water(dice: Dice, first: Data, second: Data) -> bool:
    if "water" not in first:
        return False
    second["water"]["outside"] *= dice.uniform(0.3, 0.9)
    return True


def shorter_wall(dice: Dice, first: Data, second: Data) -> bool:
    if "toe" not in first["wall"]:
        return False
    depth = first["pit"]["depth"]
    second["wall"]["toe"] = depth + (first["wall"]["toe"] - depth) * dice.uniform(0.6, 0.95)
    return True


def shorter_bond(dice: Dice, first: Data, second: Data) -> bool:
    anchors = [each for each in second.get("support", []) if each["type"] == "anchor"]
    rows = [*anchors, *second.get("nail", [])]
    if not rows:
        return False
    row = dice.choice(rows)
    row["length" if "length" in row else "bond_length"] *= dice.uniform(0.6, 0.95)
    return True


def stricter_grade(dice: Dice, first: Data, second: Data) -> bool:
    second["grade"] -= 1
    return second["grade"] > 0


NEUTRAL: tuple[Change, ...] = (
    renamed,
    negligible_spring,
    toe_across_a_boundary,
    boundary_across_the_dig,
    water_across_the_dig,
    rows_part,
)
WORSE: tuple[Change, ...] = (
    heavier_surcharge,
    new_load,
    nearer_load,
    weaker_soil,
    higher_water,
    shorter_wall,
    shorter_bond,
    stricter_grade,
)


def _takes_supports(data: Data) -> bool:
    return data["wall"]["type"] in ("bored_piles", "diaphragm", "sheet_piles", "smw")


def _boundaries(data: Data) -> list[float]:
    return list(accumulate(layer["thickness"] for layer in data["soil"][:-1]))


def _either_side(dice: Dice, depth: float) -> list[float]:
    return dice.sample([depth - HALF_MILLIMETRE, depth + HALF_MILLIMETRE], 2)


class Trial(NamedTuple):
    """``outcome`` is "held", "explained", "broken" or "refused". ``checks`` are the ids that it concerns."""

    seed: int
    change: str
    outcome: str
    checks: tuple[str, ...] = ()
    first_failed: bool = False


def pair(seed: int) -> tuple[Change, Data, Data]:
    dice = Dice(f"change {seed}")
    data = section(seed)
    while True:
        change = dice.choice([*NEUTRAL, *WORSE])
        first = copy.deepcopy(data)
        second = copy.deepcopy(data)
        if change(dice, first, second):
            return change, first, second


def trial(seed: int) -> Trial:
    change, first, second = pair(seed)
    try:
        before = jikeng.check(section_from(first))
        # A section that passes has no failure to lose.
        after = before if before.passed else jikeng.check(section_from(second))
    except jikeng.InputError:
        return Trial(seed, change.__name__, "refused")
    judge = _after_neutral if change in NEUTRAL else _after_worse
    outcome, ids = judge(before, after)
    silent = [check.id for check in (*before.checks, *after.checks) if _is_unaccounted(check)]
    if silent:
        outcome, ids = "broken", silent
    return Trial(seed, change.__name__, outcome, tuple(sorted(set(ids))), not before.passed)


def _is_unaccounted(check: Check) -> bool:
    return check.reason is not None and check.reason.key == "verdict.unaccounted"


def _failing(result: Result) -> list[str]:
    return [check.id for check in result.checks if not (check.passed or check.advisory)]


def _advice(result: Result) -> set[str]:
    return {check.id for check in result.checks if check.advisory and not check.passed}


def _after_neutral(before: Result, after: Result) -> tuple[str, list[str]]:
    """A failing check may become advice, as when only a guess is left to bring it in. It may not go."""
    clear = [c for c in before.checks if not (c.passed or c.advisory) and (c.utilisation or 9) > MARGINAL]
    present = {check.id for check in after.checks}
    gone = [check.id for check in clear if check.id not in present]
    if gone:
        return "broken", gone
    advised = [
        c.id for c in clear if {c.id, f"{c.id}_advice"} & _advice(after) and c.id not in _failing(after)
    ]
    return ("explained", advised) if advised else ("held", [])


def _after_worse(before: Result, after: Result) -> tuple[str, list[str]]:
    if before.passed or not after.passed:
        return "held", []
    failed = _failing(before)
    # Advice explains a check if it is of that check, or if it finds that check over its limit.
    named = _advice(after)
    for check in after.checks:
        named |= {each["id"] for each in check.details.get("checks", ()) if not each["passed"]}
    unexplained = [id for id in failed if id not in named]
    return ("broken", unexplained) if unexplained else ("explained", failed)


def main(count: int, workers: int | None = None) -> None:
    tally: Counter[tuple[str, str]] = Counter()
    with ProcessPoolExecutor(workers) as pool:
        for found in pool.map(trial, range(count), chunksize=10):
            tally[found.change, found.outcome] += 1
            tally["all", "first section failed"] += found.first_failed
            if found.outcome in ("broken", "explained"):
                print(found.seed, found.change, found.outcome, *found.checks, flush=True)
    for (change, outcome), number in sorted(tally.items()):
        print(f"{change:25} {outcome:22} {number}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
