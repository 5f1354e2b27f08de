"""The main job: hands a section to the family of its wall, and settles the verdict."""

from jikeng.checks import accounts, site_rules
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
    family = family_of(section)
    outcome = family.run(section)
    findings = [*site_rules.checks(section), *outcome.findings, *family.advise(section, outcome)]
    return accounts.settled(section, outcome._replace(findings=findings))


def analyse(section: Section) -> Analysis:
    """The wall's displacement and forces at each stage, with no checks."""
    require_complete(section)
    analysis = family_of(section).analyse(section)
    if analysis is None:
        raise InputError([fault(("wall", "type"), section.wall.type, "input.no_beam")])
    return analysis
