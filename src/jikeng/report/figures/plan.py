"""The plan and the developed elevation of a whole pit, each to fit a page of the book."""

import math

from matplotlib.figure import Figure

from jikeng.checks.pit.result import PitResult
from jikeng.report.figures.views import views_figure
from jikeng.report.sketch.pit.elevation import add_key, breaks_of, strip_view
from jikeng.report.sketch.pit.geology import columns_with_room
from jikeng.report.sketch.pit.plan import plan_view
from jikeng.report.sketch.pit.profile import profile_of
from jikeng.report.sketch.pit.strip import Strip
from jikeng.report.sketch.pit.surroundings import surroundings_of
from jikeng.report.sketch.view import View
from jikeng.words import Language, speaking

# In mm, without the labels round them.
_PLAN_WIDTH, _PLAN_HEIGHT = 145.0, 160.0
_STRIP_WIDTH, _STRIP_HEIGHT = 148.0, 56.0
_KEY_WIDTH = 160.0
_STRIPS_IN_FIGURE = 2
_STRETCHES_IN_STRIP = 4


def plan_figure(result: PitResult, lang: Language) -> Figure | None:
    """None where the project has no outline. Distances are in m."""
    if result.pit.outline is None:
        return None
    around = surroundings_of(result, result.pit.outline)
    left, low, right, high = around.bounds
    scale = math.ceil(1000 * max((right - left) / _PLAN_WIDTH, (high - low) / _PLAN_HEIGHT))
    with speaking("book"):
        return views_figure([plan_view(result, around, View(scale, lang, is_figure=True))])


def elevation_figures(result: PitResult, lang: Language) -> list[Figure]:
    """As many as the sections need to stay legible. There is none unless some section has a stretch."""
    profile = profile_of(result)
    if profile is None:
        return []
    count = math.ceil(len(profile.spans) / _STRETCHES_IN_STRIP / _STRIPS_IN_FIGURE)
    strips = count * _STRIPS_IN_FIGURE
    # The spare length lets a strip end at a corner.
    breaks = breaks_of(profile, strips, 1.15 * profile.outline.perimeter / strips)
    scale = math.ceil(1000 * max(end - start for start, end in breaks) / _STRIP_WIDTH)
    heightening = _STRIP_HEIGHT * scale / 1000 / (profile.top - profile.bottom)
    columns = columns_with_room(profile, scale / 1000)
    figures = []
    with speaking("book"):
        for first in range(0, strips, _STRIPS_IN_FIGURE):
            views = []
            for start, end in breaks[first : first + _STRIPS_IN_FIGURE]:
                view = View(scale, lang, is_figure=True)
                views.append(strip_view(result, Strip(view, profile, start, end, heightening), columns))
            roles = {role for view in views for role in view.roles}
            add_key(views[-1], profile, columns, roles, _KEY_WIDTH)
            figures.append(views_figure(views))
    return figures
