"""`[[alike]]`, against brute force: each section's own file is designed with every size in turn."""

from functools import cache
from itertools import product

import pytest
from design_pits import ANCHOR, OUTLINE, designed_pit, entries, own_file, section
from designs import designed

from jikeng.errors import InputError
from jikeng.project.ties import HOLDS, Alike
from jikeng.report.pit_design import statement_of
from jikeng.studies.pit_design.shared_sizes import groups_of

SIZES = {"choice": [{"key": "wall.diameter", "values": [0.7, 0.8, 1.0]}]}


def depths(*values):
    return {"choice": [{"key": "support.A1.depth", "values": list(values)}]}


@cache
def own_cost(pit, diameter, depth):
    entry = section("any", "sand", pit, wall={"diameter": diameter}, support=[ANCHOR | {"depth": depth}])
    found = designed(own_file(entry, "sand"))
    return found.bill.total if found.passed else float("inf")


@pytest.mark.parametrize(("shallow_length", "row"), [(2, 3.5), (58, 1.5)])
def test_the_shared_sizes_are_the_cheapest_over_both_stretches(shallow_length, row):
    """The deep pit wants its anchors low and the shallow one high, so the longer stretch has its way."""
    choices = {"choice": [{"key": "wall.diameter", "values": [0.7, 0.8]}, *depths(1.5, 3.5)["choice"]]}
    found = designed_pit(
        section("shallow", "sand", 5.0, stretch=f"A-A+{shallow_length}", support=[ANCHOR], design=choices),
        section("deep", "sand", 7.0, stretch=f"A+{shallow_length}-B", support=[ANCHOR], design=choices),
        plan={"outline": OUTLINE},
        alike=[{"sections": ["shallow", "deep"]}],
    )
    walls = list(product((0.7, 0.8), (1.5, 3.5)))
    totals = {
        (shallow, deep): shallow_length * own_cost(5.0, *shallow)
        + (60 - shallow_length) * own_cost(7.0, *deep)
        for shallow, deep in product(walls, repeat=2)
    }
    best = min(walls, key=lambda wall: totals[wall, wall])
    assert best[1] == row
    for entry in entries(found).values():
        assert (entry.get("wall", {}).get("diameter", 0.8), entry["support"][0]["depth"]) == best
    (holding,) = found.holdings
    assert holding.cost == found.total == pytest.approx(totals[best, best])
    assert holding.free_cost == pytest.approx(min(totals.values()))
    assert holding.cost > holding.free_cost
    assert f"{holding.cost - holding.free_cost:+,.0f}" in statement_of(holding).say("en")


def test_supports_lie_at_one_elevation_where_the_ground_differs():
    high = section("high", "clay", 7.0, pit={"ground_level": 20.4}, support=[ANCHOR], design=depths(2.0, 3.0))
    low = section("low", "clay", 6.6, pit={"ground_level": 20.0}, support=[ANCHOR], design=depths(2.0, 3.0))
    found = designed_pit(
        high, low, alike=[{"sections": ["high", "low"], "hold": ["support_levels"]}], only=["low"]
    )

    def cost(entry, level):
        depth = round(entry["pit"]["ground_level"] - level, 3)
        return designed(
            own_file(entry | {"support": [ANCHOR | {"depth": depth}], "design": {}}, "clay")
        ).bill.total

    # Both may have their anchors from level 17.4 up to 18.0.
    totals = {level: cost(high, level) + cost(low, level) for level in (18.0, 17.4)}
    best = min(totals, key=totals.get)
    levels = [each["pit"]["ground_level"] - each["support"][0]["depth"] for each in entries(found).values()]
    assert levels == pytest.approx([best, best])
    assert found.holdings[0].cost == pytest.approx(totals[best])


def test_a_size_that_is_given_binds_the_others_and_a_failure_is_put_down_to_it():
    thin = section("thin", "clay", 3.0, wall={"diameter": 0.7})
    deep = section("deep", "clay", 6.0, pit={"displacement_limit": 0.03}, design=SIZES)
    found = designed_pit(thin, deep, alike=[{"sections": ["thin", "deep"]}])
    assert entries(found)["deep"]["wall"]["diameter"] == 0.7
    assert not found.passed and found.holdings[0].spoilt == ("deep",)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"wall": {"diameter": 1.0}}, r"a \(800 mm\), b \(1000 mm\)"),
        ({"wall": {"type": "diaphragm", "thickness": 0.8, "concrete": "C30"}}, "different kinds"),
        ({"support": [ANCHOR | {"depth": 3.0}]}, r"row 1 .* a \(2.500 m\), b \(3.000 m\)"),
        ({"support": [ANCHOR], "pit": {"ground_level": 5.0}}, "not known for a"),
    ],
)
def test_sections_that_can_have_nothing_in_common_are_refused(keys, said):
    sections = section("a", "clay", 6.0, support=[ANCHOR]), section("b", "clay", 6.0, **keys)
    with pytest.raises(InputError, match=rf"alike\[1\].*{said}"):
        designed_pit(*sections, alike=[{"sections": ["a", "b"]}])


def test_more_shared_sizes_than_trials_are_refused():
    sections = [section(name, "clay", 4.0, design=SIZES | {"most_trials": 2}) for name in "ab"]
    with pytest.raises(InputError, match="3 combinations"):
        designed_pit(*sections, alike=[{"sections": ["a", "b"]}])


def test_lists_that_share_a_section_are_one():
    lists = [("ab", HOLDS), ("cd", HOLDS), ("ef", HOLDS), ("bc", ("pile_size",))]
    alike = [Alike(sections=tuple(names), hold=hold) for names, hold in lists]
    assert groups_of(alike, ["pile_size"]) == [(0, list("abcd")), (2, list("ef"))]
    assert len(groups_of(alike, ["support_levels"])) == 3
