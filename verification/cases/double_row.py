"""Double-row piles"""

import tomllib

from jikeng.files.templates import template
from jikeng.section.sequence import states_of
from jikeng.section.validate import section_from
from jikeng.staged.double_row import analyse_frame
from verification.case import Case, Figure


def frame():
    section = section_from(tomllib.loads(template("double-row", "en")))
    front, back, (cap,) = analyse_frame(section, states_of(section), 0.01)
    spacing = section.wall.spacing
    yield Figure("Displacement, mm", 39.627, 1000 * front.max_displacement, 0.002)
    yield Figure("Moment in a front pile", 505.48, spacing * front.max_moment, 0.002)
    yield Figure("Moment in a back pile", 321.77, spacing * back.max_moment, 0.002)
    yield Figure("Tension in a cap beam", 18.638, -spacing * cap.axial, 0.002)
    yield Figure("Shear in a cap beam", 245.85, spacing * cap.shear, 0.002)
    yield Figure("Moment at its front end", 415.78, -spacing * cap.front_moment, 0.002)


OWN = [
    Case(
        "The `double-row` template as a plane frame",
        "OpenSeesPy 3.7.1, on our own model in `verification/opensees.py`. The tests also rerun it where "
        "it is installed.",
        frame,
    )
]
