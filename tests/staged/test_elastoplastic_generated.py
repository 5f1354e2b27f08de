"""A thousand generated sections: each stands in equilibrium, or collapses as limit equilibrium says."""

import random
from collections import Counter

import numpy as np
import pytest
from scipy.optimize import brentq
from sections import plain_data, soil

from jikeng.ground.pressures import pressures
from jikeng.section.sequence import states_of
from jikeng.section.validate import section_from
from jikeng.staged.analyse import follow


def generated(seed):
    """From mud to rock and from sheet piles to diaphragms. Every other one is a cantilever."""
    rng = random.Random(seed)

    def within(low, high):
        return round(rng.uniform(low, high), 2)

    cantilever = seed % 2 == 0
    depth = within(2, 8) if cantilever else within(4, 20)
    layers = []
    for number in range(rng.randint(1, 5)):
        c, phi = rng.choice([(0, within(20, 40)), (within(5, 50), within(5, 25)), (within(8, 60), 0)])
        modulus = rng.choice([{}, {"m": 10 ** within(2.5, 5)}, {"k": 10 ** within(2.5, 6)}])
        if "m" in modulus and rng.random() < 0.4:
            modulus |= {"a0": rng.choice([0, 2000]), "n": rng.choice([0.5, 1.5])}
        more = {"water": rng.choice(["separate", "combined"]), "unloading_ratio": rng.choice([1, 1, 1, 4])}
        layers.append(soil(f"layer {number}", within(0.3, 7), within(16, 21), c, phi, **modulus, **more))
    layers[-1]["thickness"] = 80
    data = plain_data(depth, round(depth * (1 + within(0.1, 2.0 if cantilever else 1.2)), 2), soil=layers)
    data["wall"]["ei"] = 10 ** within(3.7, 6.8)
    data["load"] = [{"type": "uniform", "q": within(1, 30)}]
    if rng.random() < 0.3:
        data["load"].append({"type": "strip", "q": 80, "distance": within(0, 4), "width": within(1, 6)})
    if rng.random() < 0.6:
        data["water"] = {"outside": within(0, depth + 3)}
    data["analysis"] = {"model": "elastoplastic", "preload_reference": rng.choice(["after", "before"])}
    if cantilever:
        return section_from(data)
    if rng.random() < 0.3:
        sizes = {"diameter": 0.6, "spacing": within(0.8, 2.5), "toe": data["wall"]["toe"]}
        data["wall"] = {"type": "bored_piles", "concrete": "C30", **sizes}
    count = rng.randint(1, 4)
    data["support"] = [
        {
            "name": f"S{number}",
            "type": rng.choice(["strut", "anchor", "slab", "spring"]),
            "depth": round(depth * (number + within(0, 0.5)) / count, 2),
            "spacing": 2,
            "preload": rng.choice([0, 0, 60, 300]),
            "stiffness_per_metre": rng.choice([2e3, 2e4, 3e5, 1e9, 1e14]),
            **rng.choice([{}, {}, {"capacity": within(300, 900)}]),
        }
        for number in range(count)
    ]
    return section_from(data)


def cantilever_margin(section):
    """Limit equilibrium on the exact diagrams: resisting less overturning moment.

    Above a pivot the pressure is active behind and passive in front, and below it the reverse. The pivot
    lies where the forces balance. Over weak ground the wall may instead turn the other way, toe first.
    """
    top, toe = section.wall.top, section.wall.toe
    ground = pressures(section, states_of(section)[-1], toe)
    forward, backward = ground.net, ground.behind.passive - ground.front.active
    if forward.force() > 0:
        return -1.0

    def moment(upper, lower):
        pivot = brentq(lambda z: upper.force(top, z) + lower.force(z, toe), top, toe)
        return upper.moment(pivot, top, pivot) + lower.moment(pivot, pivot, toe)

    return min(moment(forward, backward), -moment(backward, forward))


def assert_in_equilibrium(section, analysis):
    for stage in analysis.stages:
        profile, ground = stage.profile, stage.pressures
        assert all(np.isfinite(values).all() for values in profile)
        thrust, length = ground.behind.at_rest.force(), profile.depth[-1] - profile.depth[0]
        # Shear and moment are summed from the head, so at the free toe they are the whole wall's imbalance.
        assert abs(profile.shear[-1]) < 1e-4 * thrust
        assert abs(profile.moment[-1]) < 1e-4 * thrust * length
        for index in range(1, len(profile.depth) - 1, 17):
            z = profile.depth[index]
            if profile.depth[index - 1] < z < profile.depth[index + 1]:
                share = analysis.reaction_share if z > stage.dig else 1
                for side, found in (
                    (ground.behind, profile.pressure_behind[index]),
                    (ground.front, profile.pressure_front[index] / share),
                ):
                    assert side.active.below(z) - 1e-6 <= found <= side.passive.below(z) + 1e-6
        for name, force in stage.supports.items():
            support = section.support_named(name)
            assert force.axial >= 0 or not support.one_way
            assert abs(force.axial) <= (support.capacity or np.inf) * (1 + 1e-12)


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_each_section_stands_in_equilibrium_or_collapses(first):
    outcomes = Counter()
    for seed in range(first, first + 250):
        section = generated(seed)
        analysis = follow(section)
        assert_in_equilibrium(section, analysis)
        if collapse := analysis.collapse:
            # A mechanism was found: the iteration did not merely give up.
            assert collapse.mechanism.factor < 1 + 1e-6, seed
            assert collapse.stage == len(analysis.stages) + 1
        else:
            assert len(analysis.stages) == len(states_of(section))
        if not section.support:
            assert (cantilever_margin(section) < 0) == bool(collapse), seed
        outcomes[bool(section.support), bool(collapse)] += 1
    assert len(outcomes) == 4 and min(outcomes.values()) >= 15
