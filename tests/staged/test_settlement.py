"""Settlement behind the wall, against the equations of Hsieh and Ou (1998)."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sections import between, found, plain, plain_data, shipped, shipped_data

import jikeng
from jikeng.report.figures.saving import to_bytes
from jikeng.report.figures.settlement import settlement_figure
from jikeng.section.validate import section_from
from jikeng.staged.settlement import Settlement, settlements_of

HOUSE = {"name": "house $1", "distance": 4, "width": 10, "settlement_limit": "20 mm", "tilt_limit": "2‰"}


def published(shape, x):
    if x > 4:
        return 0
    if shape == "triangular":
        return 1 - 0.636 * math.sqrt(x) if x <= 2 else 0.342 - 0.171 * math.sqrt(x)
    return x + 0.5 if x <= 0.5 else 1.3 - 0.6 * x if x <= 2 else 0.2 - 0.05 * x


@given(st.sampled_from(["triangular", "trough"]), between(0, 5))
def test_the_profiles_are_the_published_ones(shape, x):
    # Their coefficients are printed to three decimals.
    assert Settlement(1, 8, shape, 2, 0.5, 0, 0).at(8 * x) == pytest.approx(published(shape, x), abs=1e-3)


def last(section):
    return settlements_of(section, jikeng.analyse(section))[-1]


def test_a_cantilever_gives_a_triangle_and_a_bulging_wall_a_trough():
    assert (last(plain()).shape, last(shipped("ningbo")).shape) == ("triangular", "trough")
    assert last(plain(settlement={"shape": "trough"})).shape == "trough"


def test_the_peak_is_the_ratio_times_the_displacement():
    for section, ratio in ((plain(), 0.75), (shipped("ningbo"), 1), (plain(settlement={"ratio": 1.4}), 1.4)):
        assert last(section).peak == pytest.approx(ratio * jikeng.analyse(section).max_displacement, rel=1e-3)


def test_a_preload_neither_lifts_the_ground_nor_counts_as_movement_toward_the_pit():
    section = shipped()
    analysis = jikeng.analyse(section)
    peaks = [each.peak for each in settlements_of(section, analysis)]
    assert peaks == sorted(peaks) and peaks[1] == peaks[0]
    assert peaks[-1] == pytest.approx(0.75 * analysis.stages[-1].profile.displacement.max())


def test_a_house_is_checked_as_by_hand():
    result = jikeng.check(plain(neighbour=[HOUSE], settlement={"limit": "10 mm"}))
    peak = 0.75 * result.analysis.max_displacement
    near, far = (peak * published("triangular", distance / 6) for distance in (4, 14))
    (ground,), (house,), (tilt,) = (
        found(result, i) for i in ("settlement", "neighbour_settlement", "neighbour_tilt")
    )
    assert (ground.value, house.value, tilt.value) == pytest.approx((peak, near, (near - far) / 10), rel=2e-3)
    assert (ground.limit, house.limit, tilt.limit) == (0.01, 0.02, 0.002)
    assert not ground.passed and not result.passed
    assert to_bytes(settlement_figure(result, "zh"), "png")


@pytest.mark.parametrize("shape", ["triangular", "trough"])
@pytest.mark.parametrize(("distance", "width"), [(0, 2), (1, 6), (5, 10), (20, 20)])
def test_the_working_gives_its_results(shape, distance, width):
    section = plain(neighbour=[HOUSE | {"distance": distance, "width": width}], settlement={"shape": shape})
    result = jikeng.check(section)
    for check in (*found(result, "neighbour_settlement"), *found(result, "neighbour_tilt")):
        assert check.working[-1].result == check.value


def test_a_house_across_the_trough_takes_its_deepest_point_and_is_warned_of():
    result = jikeng.check(section_from(shipped_data("ningbo") | {"neighbour": [HOUSE | {"distance": 1}]}))
    assert found(result, "neighbour_settlement")[0].value == pytest.approx(last(result.section).peak)
    assert any("sags" in str(text) for text in result.warnings)


def test_a_neighbour_with_no_limits_is_reported_and_not_passed_in_silence():
    result = jikeng.check(plain(neighbour=[{"name": "pipe", "distance": 3}]))
    assert any("pipe settles" in str(text) for text in result.warnings)
    assert not found(result, "neighbour_settlement")


@pytest.mark.parametrize(
    ("data", "place"),
    [
        (plain_data(neighbour=[HOUSE | {"width": 0}]), ("neighbour", 0, "width")),
        (plain_data(neighbour=[HOUSE, HOUSE]), ("neighbour", 1, "name")),
        (plain_data(neighbour=[HOUSE | {"settlement_limit": 20}]), ("neighbour", 0, "settlement_limit")),
        (
            shipped_data("soil-nails") | {"neighbour": [HOUSE | {"tilt_limit": None}]},
            ("neighbour", 0, "settlement_limit"),
        ),
        (shipped_data("gravity") | {"settlement": {"limit": 0.03}}, ("settlement", "limit")),
    ],
)
def test_what_cannot_be_checked_is_refused(data, place):
    with pytest.raises(jikeng.InputError) as caught:
        section_from(data)
    assert [fault.place for fault in caught.value.faults] == [place]
