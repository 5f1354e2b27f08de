"""Level marks (标高). With no level for the ground, they count from ±0.000 there."""

from collections.abc import Iterable

from jikeng.report.sketch.lettering import width_of
from jikeng.report.sketch.view import Option, Path, View, Writing
from jikeng.section.model import Section
from jikeng.words import Words

# The height of the mark's triangle, mm.
_TRIANGLE = 2.0


def level_text(section: Section, depth: float) -> str:
    return level_figure((section.pit.ground_level or 0.0) - depth)


def level_figure(level: float) -> str:
    level = round(level, 3)
    return f"{level:+.3f}" if level else "±0.000"


def mark_level(
    view: View,
    section: Section,
    depth: float,
    name: Words,
    xs: Iterable[float],
    source: float | None = None,
    hanging: bool = False,
) -> bool:
    """The mark's tip stands at one of ``xs``, the first by choice, and its text runs to the right.

    ``source`` is the x of what has this level. A thin line leads from there to the mark.
    A mark stands on its level by choice, or is ``hanging`` from it.
    """
    text = f"{level_text(section, depth)} {view.say(name)}".strip()
    side = _TRIANGLE * view.mm
    length = (width_of(text) + 1) * view.mm
    options = []
    for rank, x in enumerate(xs):
        for way in (-1, 1):
            shelf = depth + way * side
            mark = ((x - side + length, shelf), (x - side, shelf), (x, depth), (x + side, shelf))
            paths = [Path("dimension", mark), Path("dimension", ((x - side, depth), (x + side, depth)))]
            if source is not None and abs(source - x) > side:
                paths.append(Path("level", ((x, depth), (source, depth))))
            writing = Writing((x - side, shelf + way * 2.1 * view.mm), text, role="dimension")
            options.append(Option([writing], paths, 12 * rank + 8 * ((way > 0) != hanging)))
    return view.place(options)


def level_width(view: View, section: Section, depth: float, name: Words) -> float:
    return (width_of(f"{level_text(section, depth)} {view.say(name)}") + 3) * view.mm
