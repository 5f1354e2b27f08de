"""Anchors of bars. The strengths are those of GB 50010 tables 4.2.2 and 4.2.3, and the sums are by hand."""

from contextlib import nullcontext

import pytest
from sections import found, plain, soil

import jikeng
from jikeng.checks.quantities import quantities, totals
from jikeng.errors import InputError
from jikeng.report.book.inputs import entries
from jikeng.report.dxf.schedules import anchor_cells
from jikeng.report.dxf.subject import subject_of
from jikeng.report.sketch.lettering import BAR_SIGNS
from jikeng.staged.stiffness import stiffness_of

ANCHOR = {"name": "A", "type": "anchor", "depth": 1.5, "spacing": 2, "angle": 20}
ANCHOR |= {"free_length": 6, "bond_length": 12, "hole_diameter": 0.15}


def anchored(also=(), **keys):
    more = {"also": list(also)} if also else {}
    return plain(soil=[soil(qsk=100)], support=[ANCHOR | keys], **more)


@pytest.mark.parametrize(
    ("grade", "design", "characteristic"),
    [
        ("HRB335", 300, 335),
        ("HRB400", 360, 400),
        ("HRB500", 435, 500),
        ("PSB785", 650, 980),
        ("PSB930", 770, 1080),
        ("PSB1080", 900, 1230),
    ],
)
def test_the_tendon_has_its_grades_strength(grade, design, characteristic):
    section = anchored(bar_diameter="32 mm", bars=2, bar_grade=grade)
    (check,) = found(jikeng.check(section), "anchor_tendon")
    assert check.limit == pytest.approx(design * 2 * 0.80425, rel=1e-5)
    assert section.support[0].tendon_strength == pytest.approx(characteristic * 2 * 0.80425, rel=1e-5)


def test_strands_keep_their_strength_and_an_unknown_tendon_has_none():
    assert anchored(strands=3).support[0].tendon_strength == pytest.approx(3 * 140 * 1.86)
    assert anchored().support[0].tendon_strength == 0


def test_stiffness_is_the_free_length_in_series_with_a_third_of_the_bond():
    section = anchored(bar_diameter="32 mm")
    bar = 2.0e8 * 804.25e-6
    grouted = bar + 2.0e7 * (17671.5e-6 - 804.25e-6)
    expected = 1 / (6 / bar + 4 / grouted) / 2
    assert stiffness_of(section, section.support[0]).per_metre == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("bars", "share"), [(1, 1.0), (2, 0.9)])
def test_gb_50007_lessens_a_bundle_only(bars, share):
    result = jikeng.check(anchored(["GB50007-2011"], bar_diameter="25 mm", bars=bars))
    limit = min(check.limit for check in found(result, "anchor_tendon"))
    assert limit == pytest.approx(share * bars * 360 * 0.49087, rel=1e-5)


def test_the_documents_speak_of_bars_and_not_of_strands():
    result = jikeng.check(anchored(bar_diameter="32 mm"))
    amounts = totals(quantities(result))
    # GB/T 1499.2 gives 6.31 kg/m.
    assert amounts["reinforcement"] == pytest.approx(6.31 * 18 / 2 / 1000, rel=1e-3)
    assert "strand" not in amounts
    assert anchor_cells(subject_of(result, "en"))[0]["tendon"] == f"1{BAR_SIGNS['HRB400']}32"
    assert not [entry for entry in entries(result.section.support[0], "en") if "strand" in entry.key]
    assert "members.bar_anchor" in [note.text.key for note in result.notes]


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"bar_diameter": "32 mm", "strands": 3}, "strands", "two_tendons"),
        ({"bar_diameter": "32 mm", "strand_grade": 1860}, "strand_grade", "two_tendons"),
        ({"bars": 2}, "bars", "no_bar_diameter"),
        ({"strands": 2, "bar_grade": "PSB930"}, "bar_grade", "no_bar_diameter"),
        ({"bar_diameter": "30 mm"}, "bar_diameter", "not_stock"),
        ({"bar_diameter": "28 mm", "bar_grade": "PSB930"}, "bar_diameter", "not_stock"),
        ({"bar_diameter": "50 mm", "bars": 2, "hole_diameter": 0.1}, "hole_diameter", "bars_fill_hole"),
    ],
)
def test_a_tendon_that_cannot_be_made_is_refused(keys, key, cause):
    with pytest.raises(InputError) as raised:
        anchored(**keys)
    assert [(f.place[-1], f.cause.key) for f in raised.value.faults] == [(key, f"members.{cause}")]


@pytest.mark.parametrize("grade", ["PSB785", "PSB930", "PSB1080"])
def test_a_threaded_bar_has_the_modulus_of_table_4_2_5(grade):
    section = anchored(bar_diameter="32 mm", bar_grade=grade)
    bar = 2.0e8 * 804.25e-6
    expected = 1 / (6 / bar + 4 / (bar + 2.0e7 * (17671.5e-6 - 804.25e-6))) / 2
    assert stiffness_of(section, section.support[0]).per_metre == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("grade", "sizes"),
    [("HRB400", [12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 50]), ("PSB930", [15, 18, 25, 32, 36, 40, 50])],
)
def test_only_the_nominal_diameters_are_taken(grade, sizes):
    """From 12 to 50 mm, as recalled from GB/T 1499.2 and GB/T 20065."""
    for size in range(12, 51):
        with nullcontext() if size in sizes else pytest.raises(InputError):
            anchored(bar_diameter=f"{size} mm", bar_grade=grade)


@pytest.mark.parametrize(
    ("keys", "said"),
    [({"bars": 1}, True), ({"bar_grade": "HRB400"}, True), ({"bars": 1, "bar_grade": "HRB400"}, False)],
)
def test_a_count_or_a_grade_that_the_file_leaves_out_is_said_to_be_assumed(keys, said):
    result = jikeng.check(anchored(bar_diameter="32 mm", **keys))
    assert ("members.bar_anchor" in [note.text.key for note in result.notes]) == said
