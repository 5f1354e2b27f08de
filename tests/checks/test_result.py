"""How a result ranks and words its checks."""

from dataclasses import replace

import pytest
from families import cantilever, checked

from jikeng.checks.result import label_of, severity
from jikeng.records import Check, Clause, Overridden
from jikeng.words import Text

TITLE = Text("check.heave.toe")


def factor(value, **fields):
    fields = {"id": "heave", "reference": Clause("JGJ 120-2012", "4.2.4"), "limit": 1.6} | fields
    return Check(title=TITLE, value=value, **fields)


def result_of(*checks):
    return replace(checked(cantilever()), checks=checks, notes=())


def test_a_failure_outranks_advice_and_advice_outranks_a_pass():
    ranked = [
        factor(9, advisory=True),
        factor(1.7),
        factor(0.2, advisory=True),
        factor(None, advisory=True),
        factor(1.5, limit=1.4, override=Overridden(1.6, "local code", laxer=True)),
        factor(None),
        factor(1.5),
    ]
    ranks = [severity(check) for check in ranked]
    assert ranks == sorted(set(ranks))


def test_the_worst_stage_speaks_for_a_relaxed_check():
    relaxed = {"limit": 1.4, "override": Overridden(1.6, "local code", laxer=True)}
    result = result_of(factor(1.9, stage=1, **relaxed), factor(1.5, stage=2, **relaxed))
    assert [check.stage for check in result.relaxed] == [2]


@pytest.mark.parametrize(
    ("check", "keys"),
    [
        (factor(1.5), []),
        (factor(1.7, advisory=True), []),
        (factor(1.5, advisory=True), ["check.advice_unmet"]),
        (factor(1.5, advisory=True, basis="further"), ["check.further_unmet"]),
        (factor(None, advisory=True, reason=TITLE), ["summary.reason"]),
    ],
)
def test_only_advice_that_is_not_met_becomes_a_warning(check, keys):
    assert [text.key for text in result_of(check).warnings] == keys


def test_a_label_names_the_member():
    assert label_of(factor(2)) == TITLE and "S1" in str(label_of(factor(2, member="S1")))
