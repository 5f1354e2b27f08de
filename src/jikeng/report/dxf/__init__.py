"""CAD sheets: of sections by themselves, or the set of a whole pit."""

from collections.abc import Sequence

from jikeng.checks.pit.result import PitResult
from jikeng.checks.result import Result
from jikeng.report.dxf.contents import pages_of
from jikeng.report.dxf.pit import add_pit, add_sections
from jikeng.report.dxf.space import ModelSpace
from jikeng.report.dxf.subject import subject_of
from jikeng.report.pit.scope import is_whole
from jikeng.report.summary import wall_named_for
from jikeng.words import Language, speaking


def write_dxf(results: Sequence[Result], lang: Language) -> bytes:
    """The first section has the back of its wall at x = 0, and y is the level. All else is to its right."""
    space = ModelSpace(lang)
    with speaking("book"):
        for number, result in enumerate(results, 1):
            with wall_named_for([result]):
                pages = pages_of(subject_of(result, lang), number, lang)
                space.add(pages, result.section.project, result.section.pit.ground_level or 0.0)
    return space.to_bytes()


def write_pit_dxf(result: PitResult, lang: Language) -> bytes:
    """The plan is at the file's own coordinates, in mm. In each section, y is the level."""
    space = ModelSpace(lang)
    with speaking("book"):
        if is_whole(result):
            add_pit(space, result, lang)
        else:
            add_sections(space, result, lang)
    return space.to_bytes()
