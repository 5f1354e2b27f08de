"""A believable site as its files arrive: a DXF plan in survey coordinates, a table of strata and the logs.

Places are given in metres from the pit's south-west corner, and are drawn at ``ORIGIN``.
"""

import io

import ezdxf
import openpyxl

ORIGIN = (512_300.0, 3_456_700.0)
# The east side bows outward by 3.2 m.
OUTLINE = [(0, 0, 0), (64, 0, 0.2), (64, 32, 0), (0, 32, 0)]
LETTERS = {"A": (-2, -2), "B": (65, -2), "C": (65, 33), "D": (-2, 33)}
FLOOR_LEVEL = 14.0
LIFT_PIT = [(28, 13), (34, 13), (34, 19), (28, 19)]
BOUNDARY = [(-25, -25), (92, -25), (92, 57), (-25, 57)]
BUILDINGS = {
    "住宅楼 砖6": [(10, 58), (50, 58), (50, 70), (10, 70)],
    "学校 混3": [(-45, 0), (-27, 0), (-27, 30), (-45, 30)],
}
PIPE = [(-20, -26), (85, -26)]
KERBS = [[(-30, -28), (100, -28)], [(-30, -40), (100, -40)]]
BOREHOLES = {"ZK1": (4, 4), "ZK2": (60, 3), "ZK3": (61, 29), "ZK4": (3, 28)}
STRATA = [
    ["层号", "土层名称", "重度(kN/m3)", "黏聚力c(kPa)", "内摩擦角φ(°)", "压缩模量Es(MPa)", "qsk(kPa)"],
    ["①", "杂填土", 18.0, 8.0, 14.0, 4.0, 30],
    ["②", "粉质黏土", 19.2, 24.0, 17.0, 7.0, 65],
    ["③", "黏土", 19.8, 40.0, 19.0, 11.0, 85],
]
# The level of each borehole's mouth, and the depth of the foot of each stratum.
LOGS = {
    "ZK1": (20.0, [1.8, 8.0, 35.0]),
    "ZK2": (20.1, [2.2, 8.6, 35.0]),
    "ZK3": (20.0, [1.5, 7.4, 35.0]),
    "ZK4": (19.9, [2.0, 7.9, 35.0]),
}


def surveyed(points):
    """In the survey's coordinates, in metres. A third number is a bulge, and is kept unless it is 0."""
    return [[ORIGIN[0] + x, ORIGIN[1] + y, *filter(None, bulge)] for x, y, *bulge in points]


def site_drawing(version="R2010", per_metre=1, outline=OUTLINE, letters=LETTERS, buildings=BUILDINGS):
    """An ezdxf document. ``per_metre`` is 1000 for a drawing in millimetres."""
    drawing = ezdxf.new(version, units=0)
    model = drawing.modelspace()

    def at(x, y):
        return (ORIGIN[0] + x) * per_metre, (ORIGIN[1] + y) * per_metre

    def line(layer, points, close=False):
        placed = [(*at(x, y), sum(bulge)) for x, y, *bulge in points]
        add = model.add_polyline2d if version == "R12" else model.add_lwpolyline
        add(placed, format="xyb", close=close, dxfattribs={"layer": layer})

    def text(layer, words, x, y):
        model.add_text(words, height=1.2 * per_metre, dxfattribs={"layer": layer, "insert": at(x, y)})

    line("基坑边线", outline, close=True)
    for letter, place in letters.items():
        text("基坑边线", letter, *place)
    text("注记", f"坑底标高 {FLOOR_LEVEL:.3f}", 10, 15)
    line("坑中坑", LIFT_PIT, close=True)
    text("坑中坑", "电梯井", 29, 17)
    text("坑中坑", "12.500", 28.5, 14)
    line("用地红线", BOUNDARY, close=True)
    for name, corners in buildings.items():
        line("周边建筑", corners, close=True)
        text("注记", name, corners[0][0] + 2, corners[0][1] + 5)
    line("给水管线", PIPE)
    text("给水管线", "DN600 给水管", 20, -25.5)
    for kerb in KERBS:
        line("道路", kerb)
    text("注记", "建设路", 30, -35)
    line("绿化", [(70, 40), (85, 40), (85, 50)], close=True)

    symbol = drawing.blocks.new("钻孔符号")
    symbol.add_circle((0, 0), 0.8)
    symbol.add_circle((0, 0), 0.4)
    symbol.add_attdef("孔号", (1, 0))
    for name, (x, y) in BOREHOLES.items():
        hole = model.add_blockref("钻孔符号", at(x, y), dxfattribs={"layer": "勘探点"}).set_scale(per_metre)
        hole.add_attrib("孔号", name, at(x + 1, y), dxfattribs={"height": per_metre})
    return drawing


def saved(drawing, encoding=None):
    """Its bytes. Without ``encoding`` an old version writes Chinese as escapes."""
    stream = io.StringIO()
    drawing.write(stream)
    if encoding:
        return stream.getvalue().encode(encoding)
    return drawing.encode(stream.getvalue())


def strata_workbook(rows=STRATA):
    book = openpyxl.Workbook()
    book.active.title = "设计参数"
    for row in [["基坑支护设计参数建议值"], *rows]:
        book.active.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def logs_csv(logs=LOGS):
    lines = ["孔号,孔口标高(m),层号,层底深度(m)"]
    for name, (level, feet) in logs.items():
        lines += [f"{name},{level},{row[0]},{foot}" for row, foot in zip(STRATA[1:], feet, strict=True)]
    return "\r\n".join(lines).encode("gbk")


def write_site(folder):
    """The paths of the plan, in millimetres, and of the two tables."""
    files = {
        "总平面图.dxf": saved(site_drawing(per_metre=1000)),
        "土层参数.xlsx": strata_workbook(),
        "钻孔分层.csv": logs_csv(),
    }
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return [folder / name for name in files]
