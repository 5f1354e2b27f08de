"""The forces that a double row hands to its checks."""

from families import double_row, last, worked
from pytest import approx

import jikeng
from jikeng.checks import members
from jikeng.section.validate import section_from


def test_water_under_the_back_row_alone_still_lifts_a_double_row():
    w = worked(last(double_row(water={"outside": 2, "below_dig": 9}), "embedment"))
    assert (w["u_a"], w["u_p"]) == (120, 0)
    assert w["M_G"] == approx((w["G"] - 60 * 3) * 1.9 - 120 * 9 / 12)


def test_the_frame_beams_shear_presses_one_row_and_pulls_the_other(monkeypatch):
    axial = []

    def recorded(member, diameter, concrete, bars, demands, rules):
        axial.append([demand.axial for demand in demands])
        return []

    (forces,) = last(double_row(), "cap_beam_bending").details["forces"]
    monkeypatch.setattr(members, "round_pile", recorded)
    jikeng.check(section_from(double_row()))
    shear = 1.6 * forces["shear"]
    assert shear > 0 and axial == [approx([shear, 0]), approx([-shear, 0])]
