"""A section file is changed without harm to what the user wrote. Python's own TOML reader is the judge."""

import tomllib

from hypothesis import given, settings
from hypothesis import strategies as st

from jikeng.files.editing import Delete, Insert, Set, changed, edit, moved, rewrite
from jikeng.files.section_file import document_from, load, read_document
from jikeng.files.templates import template

TEXT = """\
# 剖面 1-1
format = 1
pit.depth = 6  # dotted
load = [
  { type = "uniform", q = 20 },  # trucks
]

[wall]  # piles
diameter = "800 mm"  # as on site
note = '''
[not a heading]
# nor a comment
'''
# toe = 12 was too short

# the upper row
[[support]]
name = "A1"
[support.waling]
count = 2

# the lower row
[[support]]
name = "A2"

[design.prices]
strand = 9000
# the end"""


def edited(*changes):
    return edit(document_from(TEXT), changes)


def test_nothing_changed_is_the_same_text():
    assert edited() == rewrite(document_from(TEXT), tomllib.loads(TEXT)) == TEXT + "\n"


def test_a_number_is_written_in_the_unit_that_it_replaces():
    assert edited(Set(("wall", "diameter"), 0.8)) == TEXT + "\n"
    assert 'diameter = "900 mm"  # as on site' in edited(Set(("wall", "diameter"), 0.9))


def test_new_keys_and_tables_leave_the_next_heading_its_comment():
    text = edited(Set(("wall", "toe"), 14.5, "found"), Set(("wall", "reinforcement"), {"bars": 12}))
    assert "toe = 14.5  # found\n\n[wall.reinforcement]\nbars = 12\n\n# the upper row\n[[support]]" in text


def test_a_table_comes_and_goes_with_its_comment():
    text = edited(Delete(("support", 0)), Insert(("support", 0), {"name": "S"}))
    assert "upper" not in text
    assert '[[support]]\nname = "S"\n\n# the lower row\n[[support]]\nname = "A2"' in text


def test_changes_agree_with_those_made_to_the_data():
    changes = [
        Set(("pit", "depth"), 7.0),
        Set(("pit", "ground_level"), 4.5),
        Set(("load", 0, "q"), 30),
        Insert(("load", 1), {"type": "strip"}),
        Set(("design", "wall", "spacing"), [1.2, 1.4]),
        Set(("design", "flag"), True),
        Set(("support", 1, "waling", "reinforcement", "bars"), 4),
        Insert(("stage", 0), {"dig": 3}),
        Delete(("wall", "note")),
        Delete(("water", "outside")),
    ]
    text = edited(*changes)
    assert tomllib.loads(text) == changed(tomllib.loads(TEXT), changes)
    assert all(comment in text for comment in ("# dotted", "# trucks", "# piles", "# the end"))


values = st.one_of(
    st.integers(-9, 9), st.floats(0, 9), st.text(max_size=4), st.lists(st.integers(), max_size=2)
)
names = st.sampled_from(["wall", "support", "pit", "load", "design", "prices", "name", "waling", "土 层"])
tables = st.recursive(
    st.dictionaries(names, values, min_size=1, max_size=3),
    lambda inner: st.dictionaries(
        names, values | inner | st.lists(inner, min_size=1, max_size=3), min_size=1, max_size=4
    ),
    max_leaves=6,
)


@settings(max_examples=100)
@given(tables, tables)
def test_a_rewritten_file_says_the_new_data(first, second):
    text = rewrite(document_from(TEXT), first)
    assert tomllib.loads(text) == first
    assert tomllib.loads(rewrite(document_from(text), second)) == second


def pointing_file(folder):
    (folder / "soil.csv").write_text("name,thickness,gamma,c,phi\nclay,50,19,20,18\n", encoding="utf-8")
    document = document_from(template("anchored-piles", "en"))
    changes = [Delete(("soil",)), Delete(("water",)), Set(("soil_table",), "soil.csv")]
    (folder / "in.toml").write_text(edit(document, changes), encoding="utf-8")
    return read_document(folder / "in.toml")


def test_a_file_saved_elsewhere_still_finds_its_soil_table(tmp_path):
    text = edit(pointing_file(tmp_path), [Set(("wall", "toe"), 21.0)])
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "out.toml").write_text(moved(text, tmp_path, tmp_path / "out"), encoding="utf-8")
    assert "[[soil]]" not in text
    assert load(tmp_path / "out" / "out.toml").soil[0].c == 20


@given(st.permutations(range(4)))
def test_tables_that_change_places_take_their_comments(order):
    def listed(rows):
        return "format = 1\n" + "".join(f"\n# row {n}\n[[soil]]\nc = {n}  # own {n}\n" for n in rows)

    assert rewrite(document_from(listed(range(4))), tomllib.loads(listed(order))) == listed(order)
