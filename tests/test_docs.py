"""The manual is true: its commands run, its links lead somewhere, and its generated pages are current."""

import math
import re
from collections import Counter
from pathlib import Path

import pytest
from rich.cells import cell_len

import jikeng
from jikeng.cli import run
from jikeng.manual.pages import LINK, anchors, without_code
from jikeng.project.boreholes import Borehole
from jikeng.project.plan import Plan
from jikeng.project.ties import Ties
from jikeng.section.model import Section
from jikeng.section.table import keys_of
from tools import clause_reference, key_reference
from tools.following import commands_in, follow
from verification import __main__ as verification_page

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])
CHINESE = sorted(ROOT.glob("docs/zh/*.md"))
# In characters as wide as a Latin letter. A longer cell belongs in a list or a paragraph under its table.
LONGEST_CELL = 200


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def prose(page):
    return without_code(page.read_text(encoding="utf-8"))


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def commands(page):
    return commands_in("".join(blocks(page, "sh")))


# A Chinese page has the commands of its twin, and the tutorial has a test of its own.
RUN = [page for page in PAGES if page not in CHINESE and page.name != "tutorial.md"]


@pytest.mark.parametrize("page", [p for p in RUN if commands(p) or blocks(p, "python")], ids=name_of)
def test_commands_and_examples_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for arguments in follow(page):
        assert run(arguments) in (0, 1), (arguments, capsys.readouterr().err)
    for code in blocks(page, "python"):
        exec(code, {})
    assert capsys.readouterr().out


def test_the_tutorial_quotes_what_its_commands_give(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = ROOT / "docs" / "tutorial.md"
    results = []
    for arguments in follow(page):
        assert run(arguments) == 0, arguments
        if arguments[0] == "check":
            results.append(jikeng.check(jikeng.load(arguments[1])))
    first, robust = results

    def unmet(result):
        return {check.id for check in result.checks if not check.passed}

    def worst(name):
        return max((check for check in first.checks if check.id == name), key=lambda c: c.utilisation)

    assert (unmet(first), unmet(robust)) == ({"yielding", "kickout"}, {"kickout"})
    assert worst("anchor_pullout").member == "A2"
    wall = first.section.wall
    given = [wall.toe]
    for anchor in first.section.support:
        given += [anchor.free_length, anchor.bond_length, anchor.preload]
    given += [wall.reinforcement.bars, 1000 * wall.reinforcement.bar_diameter]
    for name, scale in (("overall", 1), ("anchor_pullout", 1), ("bending", 1), ("displacement", 1000)):
        given += [scale * worst(name).value, scale * worst(name).limit]
    # The terminal rounds a use above 100% upward.
    given += [math.ceil(100 * worst("yielding").value), worst("kickout").value, worst("kickout").limit]
    given += [1000 * robust.section.wall.reinforcement.bar_diameter]
    given += [anchor.bond_length for anchor in robust.section.support]

    quoted = re.findall(r"\*\*([\d.]+)\*\*", prose(page))
    decimals = [len(figure.partition(".")[2]) for figure in quoted]
    assert quoted == [f"{value:.{places}f}" for value, places in zip(given, decimals, strict=True)]
    assert all(Path(name).stat().st_size for name in ("book.docx", "section.dxf", "pit.png"))


@pytest.mark.parametrize("page", ["whole-file.md", "zh/whole-file.md"])
def test_the_whole_file_opens_and_passes(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    list(follow(ROOT / "docs" / page))
    assert jikeng.check(jikeng.load("whole.toml")).passed


def keys_under(table, path=""):
    for name, key in keys_of(table).items():
        yield path + name
        for inner in key.tables:
            yield from keys_under(inner, f"{path}{name}.")


@pytest.mark.parametrize("name", ["glossary.md", "lizheng.md", "signs.md"])
def test_the_keys_that_a_page_names_exist_and_are_those_of_its_twin(name):
    dotted = re.compile(r"`([a-z_]+(?:\.[a-z_0-9]+)+)`")
    named = dotted.findall(prose(ROOT / "docs" / name))
    assert named
    known = set(keys_under(Section))
    for table, path in ((Borehole, "borehole."), (Plan, "plan."), (Ties, "section.")):
        known.update(keys_under(table, path))
    assert set(named) - known == set()
    assert sorted(named) == sorted(dotted.findall(prose(ROOT / "docs" / "zh" / name)))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target in {link["target"] for link in LINK.finditer(prose(page))}:
        if target.startswith(("http:", "https:")):
            continue
        path, _, anchor = target.partition("#")
        linked = page.parent / (path or page.name)
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), target


def twin_of(page):
    return ROOT / "docs" / page.name


def code_of(page):
    """The lines of its code blocks. Comments, ``--lang`` and the words of a name or reason may differ."""
    code = "".join(blocks(page, r"\w*"))
    code = re.sub(r"(^|\s)#.*| --lang (en|zh)", "", code, flags=re.MULTILINE)
    worded = "title|name|reason|member|label|value|overview|surroundings|client|firm"
    code = re.sub(rf'\b({worded}) = "[^"]*"', r"\1", code)
    return [line.strip() for line in code.splitlines() if line.strip()]


def pictures_of(page):
    targets = [link["target"] for link in LINK.finditer(prose(page)) if link["picture"]]
    return [Path(target).name.replace(".zh.", ".") for target in targets]


def figures_of(page):
    """Its numbers. A single digit is left out: one language may spell it as a word."""
    text = LINK.sub(r"\g<label>", prose(page))
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text)
    return Counter(re.findall(r"\d+(?:\.\d+)+|\d{2,}", text))


@pytest.mark.parametrize("page", CHINESE, ids=name_of)
class TestAChinesePageKeepsStepWithItsTwin:
    def test_headings(self, page):
        """The site takes a link to a heading of one to the heading in the same place in the other."""
        heading = re.compile(r"^#+ ", re.MULTILINE)
        assert heading.findall(prose(page)) == heading.findall(prose(twin_of(page)))

    def test_commands(self, page):
        assert code_of(page) == code_of(twin_of(page))

    def test_pictures(self, page):
        assert pictures_of(page) == pictures_of(twin_of(page))

    def test_figures(self, page):
        chinese, english = figures_of(page), figures_of(twin_of(page))
        assert (chinese - english, english - chinese) == (Counter(), Counter()), "only Chinese, only English"


@pytest.mark.parametrize("index", ["docs/index.md", "docs/zh/index.md"])
def test_the_index_lists_every_page_once(index):
    listed = re.findall(r"^\| \[.+?\]\((?:\.\./)?(.+?)\)", prose(ROOT / index), re.MULTILINE)
    assert sorted([*listed, "index.md"]) == sorted(page.name for page in ROOT.glob("docs/*.md"))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_table_cells_are_short(page):
    rows = [line for line in prose(page).splitlines() if line.startswith("|")]
    cells = [cell.strip() for row in rows for cell in LINK.sub(r"\g<label>", row).split("|")]
    assert [cell for cell in cells if cell_len(cell) > LONGEST_CELL] == []


@pytest.mark.parametrize("readme", ["README.md", "README.zh.md"])
def test_the_readme_lists_every_page(readme):
    text = (ROOT / readme).read_text(encoding="utf-8").replace("docs/zh/", "docs/")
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
