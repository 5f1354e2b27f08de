"""What the server tells the page about a check and its override."""

from dataclasses import replace

import pytest

import jikeng
from jikeng.files.section_file import document_from, section_of
from jikeng.files.templates import template
from jikeng.records import Check, Clause, Step
from jikeng.section.overrides import INEXCUSABLE
from jikeng.standards.registry import check_ids
from jikeng.web.checks import key_of, overview, working
from jikeng.web.markup import steps
from jikeng.web.overriding import offer
from jikeng.web.schema import setup
from jikeng.words import LANGUAGES, Text

TEXT = template("anchored-piles", "en")
SECTION = section_of(document_from(TEXT))
CHECK = Check(id="overall", title=Text("page.working"), reference=Clause("JGJ 120-2012", "4.2.3"))


def test_checks_that_differ_only_in_standard_or_in_being_advisory_have_their_own_keys():
    other = replace(CHECK, reference=Clause("GB 50007-2011", "V.0.1"))
    assert len({key_of(CHECK), key_of(other), key_of(replace(CHECK, advisory=True))}) == 3
    assert key_of(CHECK) == key_of(replace(CHECK, stage=2, value=1.0))


def test_a_step_names_its_edition_only_where_that_is_not_in_force():
    step = Step("K", "factor", 1.0, clause=Clause("JGJ 120-2012", "4.2.3"))
    assert "<small>4.2.3</small>" in steps([step], 30, "en", "JGJ 120-2012")
    assert "<small>JGJ 120-2012 4.2.3</small>" in steps([step], 30, "en", "JGJ 120-99")


@pytest.mark.parametrize(
    ("found", "limit", "unit"),
    [
        ({"value": 1.5, "limit": 1.3}, "1.3", ""),
        ({"value": 1.2789, "limit": 1.3}, "1.27", ""),
        ({"value": 0.9, "limit": 1.3, "balance": True}, "1.3", ""),
        ({"value": 731.2, "limit": 700.0, "relation": "<=", "unit": "kN·m"}, "732", "kN·m"),
        ({"value": float("inf"), "limit": 700.0, "relation": "<=", "unit": "kN"}, "700", "kN"),
        (
            {"id": "displacement", "value": 0.04211, "limit": 0.03, "relation": "<=", "unit": "m"},
            "42.2",
            "mm",
        ),
        ({"value": 2.0, "limit": 0.0, "relation": "<=", "is_rule": True}, None, ""),
        ({"limit": 1.3}, None, ""),
    ],
)
def test_the_limit_on_offer_is_the_nearest_round_one_that_is_met(found, limit, unit):
    offered = offer(SECTION, replace(CHECK, **found), "en")
    assert (offered["limit"], offered["unit"]) == (limit, unit)


def test_no_override_is_offered_for_a_collapse_or_for_a_rule_that_is_kept():
    assert [offer(SECTION, replace(CHECK, id=id), "en") for id in ("collapse", "m_iteration")] == [None, None]
    assert offer(SECTION, replace(CHECK, value=0.0, limit=0.0, relation="<=", is_rule=True), "en") is None


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_override_on_offer_makes_each_failing_check_accepted(lang):
    text = TEXT.replace('"30 mm"', '"8 mm"').replace("bond_length = 12.0", "bond_length = 8.0")
    result = jikeng.check(section_of(document_from(text)))
    failing = [check for check in result.governing if check.verdict == "fail"]
    assert {"displacement", "anchor_pullout"} <= {check.id for check in failing}
    for check in failing:
        offered = working(result, key_of(check), None, 30, lang)["offer"]
        text += f'\n[[override]]\ncheck = "{check.id}"\nreason = "agreed"\n'
        text += f'limit = "{offered["limit"]} {offered["unit"]}"\n'
        if offered["member_only"]:
            text += f'member = "{offered["member"]}"\n'
    shown = overview(jikeng.check(section_of(document_from(text))), lang)
    assert shown["state"] == "accepted"
    assert len(shown["relaxed"]) >= len(failing)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_check_that_can_be_overridden_is_offered_under_a_title_of_its_own(lang):
    told = setup(lang)
    override = next(key for key in told["keys"] if key["name"] == "override")
    ids = next(key for key in override["keys"] if key["name"] == "check")["options"]
    assert set(ids) == set(check_ids()) - set(INEXCUSABLE)
    titles = [told["words"][f"choice.check_{id}"] for id in ids]
    assert [title for title in titles if titles.count(title) > 1] == []


@pytest.mark.parametrize(("id", "stage"), [("heave", 2), ("bending", None)])
def test_one_stage_is_offered_only_where_the_file_would_take_it(id, stage):
    assert offer(SECTION, replace(CHECK, id=id, stage=2), "en")["stage"] == stage


def test_the_form_names_no_default_method_of_slices():
    (stability,) = (key for key in setup("en")["keys"] if key["name"] == "stability")
    (method,) = (key for key in stability["keys"] if key["name"] == "method")
    assert (method["options"], method["default"]) == (("ordinary", "bishop"), None)
