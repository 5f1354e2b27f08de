"""Tables of inclinometer readings, as monitoring crews send them."""

from io import BytesIO

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jikeng import InputError
from jikeng.files.readings import MOST_READINGS, read_readings

EXPECTED = {1: [(0.5, 3.2), (1.0, 2.5)], 3: [(0.5, -1.5), (1.0, 12.0)]}
LONG = "1,0.5,3.2\n1,1,2.5\n3,0.5,-1.5\n3,1,12\n"
WIDE = "0.5,3.2,-1.5\n1,2.5,12\n"


def read(content):
    surveys = read_readings(content, "tube.csv").surveys
    return {s.stage: list(zip(s.depth, (1000 * s.displacement).round(9), strict=True)) for s in surveys}


@pytest.mark.parametrize(
    "text",
    [
        "stage,depth,displacement\n" + LONG,
        "Stage No.,Depth (m),Deflection [mm]\n" + LONG,
        "stage,depth_m,displacement_mm\n" + LONG,
        "CX-3 测斜成果表\n\n工况,深度（m）,累计位移（ｍｍ）\n" + LONG + "\n备注：向坑内为正\n",
        "工况,深度,水平位移\n,m,mm\n" + LONG,
        "工况,孔深/m,本次位移/mm,累计位移/mm,速率(mm/d)\n工况一,0.5,9,3.2,1\n,1,9,2.5,1\n工况三,1,9,12,1\n,0.5,9,-1.5,1",
        "depth,Stage 1,Stage 3\n" + WIDE,
        "depth (m),stage_1 (mm),stage_3_mm\n" + WIDE,
        "深度(m),工况1(mm),第三工况\n" + WIDE,
        "z,1,3\n" + WIDE,
        "depth,Stage 0,Stage 1,Stage 2,Stage 3\n-0.5,0,3.2,,-1.5\n-1,0,2.5,/,12\n",
        "depth (cm);S1 (m);S3 (cm)\n50;0,0032;-0,15\n100;0,0025;1,2\n",
        "depth\tStage 1\tStage 3\n0.5 m\t3.2 mm\t−1.5\ndepth\tStage 1\tStage 3\n1\t2.5\t+12\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "gb18030"])
def test_each_form_reads_alike(text, encoding):
    assert read(text.encode(encoding)) == EXPECTED


def test_a_workbook_with_a_merged_heading_and_a_cover_sheet():
    book = openpyxl.Workbook()
    book.active.append(["监测日报"])
    sheet = book.create_sheet("CX1")
    for row in (["深度(m)", "累计位移(cm)"], [None, "工况1", "工况3"], [0.5, 0.32, -0.15], [1, 0.25, 1.2]):
        sheet.append(row)
    sheet.merge_cells("A1:A2")
    sheet.merge_cells("B1:C1")
    book.save(file := BytesIO())
    assert read(file.getvalue()) == EXPECTED


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LONG, "No heading names a depth"),
        ("depth,2024-03-01,2024-03-08\n" + WIDE, "which stage"),
        ("stage,depth,本次位移\n" + LONG, "cumulative"),
        ("stage,depth,displacement A,displacement B\n1,1,2,3\n", "Several columns"),
        ("stage,depth,displacement\n", "no readings"),
        ("stage,depth,displacement (in)\n" + LONG, "unit is not known"),
        ("stage,depth,displacement\n1,0.5,3.2\n1,1,abc\n1,2,1\n", 'row 3, column C = "abc"'),
        ("stage,depth,displacement\n1,0.5,3.2\n1,,4\n1,2,1\n", "row 3, column B"),
        ("stage,depth,displacement\nlast,0.5,3.2\n", "not the number of a stage"),
        ("stage,depth,displacement\n1.5,0.5,3.2\n", "not the number of a stage"),
        ("stage,depth,displacement\n1,0.5,9999\n", "more than 2 m"),
        ("stage,depth,displacement\n1,0,5,3,2\n1,1,2\n", "more cells"),
        ("stage,depth,displacement\n" + LONG + "1,1,2.6\n", "another reading at 1 m, in row 3"),
        ("stage,depth,displacement\n0,1,2\n" + LONG, "zero reading"),
        ("stage,depth,displacement\n" + "1,1,2\n" * (MOST_READINGS + 1), "more than 20000 readings"),
    ],
    ids=range(15),
)
def test_a_doubtful_table_is_refused_with_its_place(text, words):
    with pytest.raises(InputError) as caught:
        read(text)
    assert words in caught.value.say("en") and "tube.csv" in caught.value.say("zh")


CELLS = [
    "depth",
    "stage",
    "位移",
    "Stage 2",
    "工况十二",
    "1",
    "0",
    "-2.5",
    "",
    "(mm)",
    "m",
    "nan",
    "1e999",
    "十十十",
    "①",
]


@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=4), max_size=5))
def test_any_table_is_read_or_refused(rows):
    for heading in ("", "stage,depth,位移\n", "depth,Stage 1\n"):
        try:
            assert read(heading + "\n".join(map(",".join, rows)))
        except InputError as error:
            assert error.say("zh")
