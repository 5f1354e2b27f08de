"""The borehole column (地质柱状图) at the right of the section."""

from jikeng.report.dxf.bounds import Bounds
from jikeng.report.sketch.lettering import LEADING, width_of, wrapped
from jikeng.report.sketch.levels import level_text
from jikeng.report.sketch.section import layer_title
from jikeng.report.sketch.shapes import SOIL_PATTERNS, box
from jikeng.report.sketch.view import Option, Path, View, Writing
from jikeng.section.model import Section
from jikeng.section.soils import Soil
from jikeng.words import Text

# In mm: the column, and the texts beside it.
_COLUMN, _TEXTS = 6.0, 34.0


def draw(view: View, section: Section, bounds: Bounds) -> None:
    """Each layer has its number, name and strength as far as there is room. The table of layers has all."""
    left, right = bounds.right, bounds.right + _COLUMN * view.mm
    layers = [layer for layer in section.layers if layer.top < bounds.bottom]
    end = right + (_TEXTS + 14) * view.mm
    name = wrapped(section.borehole or view.say(Text("dxf.borehole")), _TEXTS)
    for row, line in enumerate(reversed(name)):
        view.write((left, -(3 + row * LEADING) * view.mm), line)
    for top, bottom, soil in layers:
        points = box("", left, right, top, min(bottom, bounds.bottom)).points
        view.outline("borehole", points, SOIL_PATTERNS.get(soil.known_kind or ""))
    boundaries = [0.0, *(layer.bottom for layer in layers if layer.bottom <= bounds.bottom)]
    for z in boundaries:
        view.line("soil", (right, z), (end, z))
        level = Writing((end, z - 2 * view.mm), level_text(section, z), "right", role="dimension")
        view.place([Option([level])])
    for place, (top, bottom, soil) in enumerate(layers, 1):
        view.place(_options(view, soil, place, right + 1.5 * view.mm, top, min(bottom, bounds.bottom)))


def _options(view: View, soil: Soil, place: int, x: float, top: float, bottom: float) -> list[Option]:
    name = wrapped(layer_title(soil, place), _TEXTS)
    strength = f"c={soil.c:g} φ={soil.phi:g}°"
    room = int((bottom - top) / view.mm / 3.9)
    lines = [*name, strength][: max(room, 1)]
    if room < 2 and width_of(f"{name[0]} {strength}") <= _TEXTS:
        lines = [f"{name[0]} {strength}"]
    elif len(lines) < len(name):
        lines[-1] = lines[-1][:-1] + "…"
    middle = (top + bottom) / 2
    options = []
    for shift in (0.0, 1.0, 2.0, 3.0):
        first = middle + (shift - 3.9 * (len(lines) - 1) / 2) * view.mm
        writings = [Writing((x, first + 3.9 * row * view.mm), line) for row, line in enumerate(lines)]
        pointer = (
            [Path("dimension", ((x - 3 * view.mm, middle), (x - 0.5 * view.mm, first)))] if shift else []
        )
        options.append(Option(writings, pointer, 10 * shift))
    return options
