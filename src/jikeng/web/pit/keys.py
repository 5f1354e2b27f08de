"""The tables of a project file that the form has fields for."""

from jikeng.project.boreholes import Borehole
from jikeng.project.plan import Plan
from jikeng.project.ties import Alike, Ties
from jikeng.section.project import Project
from jikeng.section.soils import Soil
from jikeng.section.table import Table
from jikeng.words import Language, Text

LISTS: dict[str, type[Table]] = {"section": Ties, "alike": Alike, "stratum": Soil, "borehole": Borehole}
TABLES: dict[str, type[Table]] = {"plan": Plan, "project": Project}


def describe_pit(name: str, lang: Language) -> tuple[str, str]:
    """The label and the line of help of one of the project's own tables."""
    label, _, line = Text(f"page.pit_table.{name}").say(lang).partition(" | ")
    return label, line
