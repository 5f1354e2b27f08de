"""The manual is true: its commands run, its links lead somewhere, and its generated pages are current."""

import re
import shlex
from pathlib import Path

import pytest

import jikeng
from jikeng.cli import run
from tools import clause_reference, key_reference
from verification import __main__ as verification_page

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def commands(page):
    lines = (line for block in blocks(page, "sh") for line in block.replace("\\\n", " ").splitlines())
    words = (shlex.split(line, comments=True) for line in lines if line.startswith("jikeng "))
    return [arguments[1:] for arguments in words if arguments[1] != "serve"]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if commands(p) or blocks(p, "python")], ids=lambda p: p.name
)
def test_commands_and_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for arguments in commands(page):
        assert run(arguments) in (0, 1), (arguments, capsys.readouterr().err)
    for code in blocks(page, "python"):
        exec(code, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("readme", ["README.md", "README.zh.md"])
def test_the_readme_lists_every_page(readme):
    text = (ROOT / readme).read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"docs/{page.name}" not in text] == []


def test_the_key_reference_is_current():
    assert key_reference.PAGE.read_text(encoding="utf-8") == key_reference.page(), (
        "python -m tools.key_reference"
    )


def test_the_clause_page_is_current():
    written = clause_reference.PAGE.read_text(encoding="utf-8")
    assert written == clause_reference.page(), "python -m tools.clause_reference"


@pytest.mark.parametrize(
    "template",
    ["anchored-piles", "strutted-diaphragm", "double-row", "gravity", "nailed-piles", "soil-nails"],
)
def test_the_clause_page_lists_every_clause_that_a_result_cites(template):
    listed = {entry.clause for entry in clause_reference.entries()}
    result = jikeng.check(jikeng.load(ROOT / "src" / "jikeng" / "templates" / f"{template}.toml"))
    cited = {each.reference for each in (*result.checks, *result.not_applied)}
    cited |= {step.clause for check in result.checks for step in check.working}
    assert cited - listed <= {None}


def test_the_verification_page_lists_the_cases_that_the_tests_run():
    def published(text):
        # Our last digits may differ between machines.
        return [line.split(" | ")[:2] for line in text.splitlines()]

    written = verification_page.PAGE.read_text(encoding="utf-8")
    assert published(written) == published(verification_page.page()), "python -m verification"


def test_the_public_api_is_the_documented_one():
    listed = re.findall(
        r"^\| `jikeng\.(\w+)", (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    assert sorted(listed) == sorted(jikeng.__all__)
    assert all(callable(getattr(jikeng, name)) for name in jikeng.__all__)
