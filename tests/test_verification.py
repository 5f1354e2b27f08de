"""Runs every case of the verification page, and holds the figures that the manual quotes from it."""

from pathlib import Path
from typing import get_args

import pytest

from verification.__main__ import PAGE, pit_row
from verification.case import Origin, topics
from verification.cases.code_model import qimstar_results
from verification.measured import PITS

CASES = [case for origin in get_args(Origin) for cases in topics(origin).values() for case in cases]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.title)
def test_agrees_with_its_source(case):
    figures = list(case.figures())
    assert figures
    assert [figure for figure in figures if not figure.agrees] == []
    if any(figure.tolerance is None for figure in figures):
        assert case.remark, "a figure that is only reported needs its difference explained"


@pytest.mark.parametrize("pit", PITS, ids=lambda pit: pit.name)
def test_the_page_gives_todays_prediction_for_each_real_pit(pit):
    assert pit_row(pit) in PAGE.read_text(encoding="utf-8"), "python -m verification"


@pytest.mark.parametrize(("readme", "to"), [("README.md", " to "), ("README.zh.md", "～")])
def test_the_readme_says_how_far_we_differ(readme, to):
    text = (Path(__file__).parent.parent / readme).read_text(encoding="utf-8")
    for model in ("code", "elastoplastic"):
        ratios = [pit.predicted(model) / pit.reference for pit in PITS if pit.measured]
        assert f"{min(ratios):.2f}{to}{max(ratios):.2f}" in text
        (berlin,) = (pit for pit in PITS if not pit.measured)
        assert f"{berlin.predicted(model) / berlin.reference:.2f}" in text
    for quantity in ("moment", "displacement"):
        figures = [figure for figure in qimstar_results() if quantity in figure.quantity]
        shortfalls = [100 * (1 - figure.ours / figure.reference) for figure in figures]
        assert f"{min(shortfalls):.0f}{to}{max(shortfalls):.0f}%" in text
