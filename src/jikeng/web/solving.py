"""Results for the page, which asks several things about one section in quick succession."""

import json
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from jikeng.checks.result import Result
from jikeng.checks.run import analyse, check
from jikeng.errors import NoEquilibrium
from jikeng.files.section_file import Document, section_of
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.studies.comparison import compare
from jikeng.words import Text

Found = TypeVar("Found")


def _remembering(job: Callable[[Section], Found], complete: bool) -> Callable[[Document], Found]:
    @lru_cache(maxsize=8)
    def cached(data: str, notes: tuple[Text, ...]) -> Found:
        return job(section_of(Document("", json.loads(data), notes), complete=complete))

    return lambda document: cached(json.dumps(document.data, default=str), document.notes)


checked = _remembering(check, complete=True)
compared = _remembering(compare, complete=False)


def analysed(document: Document) -> Result:
    """Enough to draw. Where the wall can be analysed without its checks, they are left for later."""
    section = section_of(document, complete=True)
    if section.wall.family != "embedded":
        return checked(document)
    try:
        analysis = analyse(section)
    except NoEquilibrium:
        return checked(document)  # which keeps the stages that stood
    pressures = tuple(stage.pressures for stage in analysis.stages)
    return Result(section, (), (), tuple(states_of(section)), pressures, analysis)
