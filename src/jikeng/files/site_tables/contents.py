"""Which of the two a file holds, for a user who hands over files without saying."""

from jikeng.errors import InputError
from jikeng.files.grids import read_grids
from jikeng.files.site_tables.logs import survey_of
from jikeng.files.site_tables.options import LogOptions
from jikeng.files.site_tables.survey import Survey
from jikeng.files.soil_table.search import has_properties


def contents_of(content: bytes | str, name: str) -> set[str]:
    """Some of "strata" and "logs". Positions count as logs. Reading either may still raise a question.

    Raises ``InputError`` for a file that is no table, or too large.
    """
    grids = read_grids(content, name)
    try:
        survey = survey_of(grids, name, LogOptions())
    except InputError as error:
        if error.faults[0].cause.key != "site_tables.not_found":
            raise
        survey = Survey()
    found = set()
    if has_properties(grids):
        found.add("strata")
    # A table of properties with mean thicknesses looks like a log that has no name.
    is_only_unnamed = all(fault.cause.key == "site_tables.no_borehole" for fault in survey.faults)
    if survey.parts or survey.facts or (survey.faults and not (found and is_only_unnamed)):
        found.add("logs")
    return found
