"""A change to one layer of a linked soil table keeps the link."""

import tomllib

import pytest
from soil_tables import as_text

from jikeng.errors import InputError
from jikeng.files.editing import Delete, Insert, Move, Set, changed, edit, rewrite
from jikeng.files.section_file import Document, document_from

ROWS = [
    ["层号", "土层名称", "厚度", "重度", "黏聚力", "内摩擦角", "m(MN/m4)"],
    ["①", "杂填土", 2, 18, 8, 12, 2],
    ["②", "细砂", 4, 20, 0, 31, 15],
    ["②1", "粉质黏土", 1.5, 19, 22, 15, 6],
    ["②", "细砂", 20, 20, 0, 31, 15],
]
SHORT = 'format = 1\nsoil_table = "soil.csv"  # issue B\n\n[pit]\ndepth = 5\n'
LONG = 'format = 1\n[soil_table]\nfile = "soil.csv"\n[soil_table.layer]\n"杂填土" = { qsk = 20 }  # assumed\n'


@pytest.fixture
def opened(tmp_path):
    def document(text, rows=ROWS):
        (tmp_path / "soil.csv").write_text(as_text(rows), encoding="utf-8")
        return document_from(text, "a.toml", tmp_path)

    return document


def test_a_revised_table_still_flows_in(opened):
    text = edit(opened(SHORT), [Set(("soil", 2, "c"), 17.0), Set(("pit", "depth"), 6.0)])
    link = {"file": "soil.csv", "layer": {"②1 粉质黏土": {"c": 17}}}
    assert tomllib.loads(text) == {"format": 1, "soil_table": link, "pit": {"depth": 6}}
    assert 'file = "soil.csv"  # issue B' in text
    revised = opened(text, [*ROWS[:3], ["2-1", "粉质黏土", 1.5, 19, 25, 11, 6], ROWS[4]])
    assert (revised.data["soil"][2]["c"], revised.data["soil"][2]["phi"]) == (17, 11)
    assert "For 粉质黏土, these are given and not taken from the table: c." in map(str, revised.notes)
    assert any(
        'overridden, and a revised table will not change them: 粉质黏土 c "25"' in str(n)
        for n in revised.notes
    )


@pytest.mark.parametrize("text", [SHORT, LONG], ids=["short", "long"])
@pytest.mark.parametrize("rows", [ROWS, [row[1:] for row in ROWS]], ids=["numbered", "named"])
@pytest.mark.parametrize(
    "changes",
    [
        [Set(("soil", 0, "m"), 3500.0), Set(("soil", 2, "water"), "combined")],
        [Set(("soil", 3, "phi"), 34.0)],
        [Set(("soil", 1, "thickness"), 3.0)],
        [Set(("soil", 2, "k"), 9000.0), Delete(("soil", 2, "m"))],
        [Set(("soil", 0, "name"), "素填土")],
    ],
    ids=["two layers", "one of two alike", "thickness", "k for m", "name"],
)
def test_the_file_then_reads_as_the_changed_layers(opened, text, rows, changes):
    document = opened(text, rows)
    for step in (changes, [Set(("soil", 0, "gamma"), 17.0), Set(("soil", 1, "c"), 2.0)]):
        wanted = changed(document.data, step)
        assert opened(rewrite(document, wanted), rows).data == wanted
        document = opened(edit(document, step), rows)
        assert document.data == wanted
        assert "[[soil]]" not in document.text


def test_an_override_is_changed_where_it_stands_and_can_be_taken_away(opened):
    assert edit(opened(LONG), [Set(("soil", 0, "qsk"), 25)]) == LONG.replace("20", "25")
    assert "qsk" not in opened(edit(opened(LONG), [Delete(("soil", 0, "qsk"))])).data["soil"][0]


@pytest.mark.parametrize(
    "change",
    [
        Delete(("soil", 2)),
        Move(("soil", 0), 2),
        Insert(("soil", 0), {"name": "路面"}),
        Delete(("soil", 0, "m")),
    ],
)
def test_a_change_that_no_override_can_make_writes_the_layers_out(opened, change):
    document = opened(SHORT)
    assert tomllib.loads(edit(document, [change])) == changed(document.data, [change])


def test_the_page_lengthens_a_short_link():
    data = tomllib.loads(SHORT) | {"soil_table": {"file": "soil.csv", "layer": {"①": {"c": 5}}}}
    text = rewrite(Document(SHORT, tomllib.loads(SHORT)), data)
    assert tomllib.loads(text) == data
    assert '[soil_table]\nfile = "soil.csv"  # issue B\n' in text


def test_an_occurrence_that_the_table_lacks_is_named(opened):
    with pytest.raises(InputError, match="②#3: The table has no layer"):
        opened(LONG + '"②#3" = { c = 1 }\n')


def test_an_edited_figure_does_not_pass_to_another_soil_in_a_renumbered_table(opened):
    text = edit(opened(SHORT), [Set(("soil", 2, "c"), 25.0)])
    renumbered = [*ROWS[:3], ["②1", "淤泥", 3, 16, 7, 4, 1], ["②2", *ROWS[3][1:]], ROWS[4]]
    with pytest.raises(InputError, match=r'(?s)②1 粉质黏土.*The table has no layer.*"②2 粉质黏土"'):
        opened(text, renumbered)
    mended = opened(text.replace("②1", "②2"), renumbered)
    assert [layer["c"] for layer in mended.data["soil"]] == [8, 0, 7, 25, 0]
