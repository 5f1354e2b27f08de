"""The main job: hands a section to the family of its wall, and settles the verdict."""

from jikeng.checks import accounts
from jikeng.checks.families import family_of
from jikeng.checks.result import Result
from jikeng.errors import InputError
from jikeng.section.model import Section
from jikeng.section.rules import require_complete
from jikeng.section.table import fault
from jikeng.staged.results import Analysis


def check(section: Section) -> Result:
    """Analyse the section and make every check that applies to it."""
    require_complete(section)
    return accounts.settled(section, family_of(section).run(section))


def analyse(section: Section) -> Analysis:
    """The wall's displacement and forces at each stage, with no checks."""
    require_complete(section)
    analysis = family_of(section).analyse(section)
    if analysis is None:
        raise InputError([fault(("wall", "type"), section.wall.type, "input.no_beam")])
    return analysis
