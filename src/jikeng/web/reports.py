"""The book, the drawing and the workbook, as files to download."""

from collections.abc import Sequence

from fastapi import Response

from jikeng.checks.result import Result
from jikeng.files.project_file import ProjectDocument, draft_of
from jikeng.studies.schemes import compare_section
from jikeng.web.bodies import Styles
from jikeng.web.markup import DRAWING
from jikeng.web.pit.checking import result_of
from jikeng.words import Language, speaking


def report_file(
    results: Sequence[Result], ending: str, lang: Language, styles: Styles | None, **parts: bool
) -> Response:
    from jikeng.report import book

    # The file is the one that the command writes, whoever asks for it.
    with DRAWING, speaking("file"):
        content = book.write(results, f".{ending}", lang, styles=styles.content if styles else None, **parts)
    return _attachment(content, ending)


def pit_report_file(
    document: ProjectDocument,
    ending: str,
    lang: Language,
    styles: Styles | None,
    classical: bool = False,
    full: bool = False,
) -> Response:
    from jikeng.report import book

    result = result_of(draft_of(document))
    schemes = []
    if ending not in ("dxf", "xlsx"):
        schemes = [compare_section(document, each.name) for each in result.pit.sections if each.ties.compare]
    office = styles.content if styles else None
    with DRAWING, speaking("file"):
        content = book.write_pit(
            result, f".{ending}", lang, classical=classical, full=full, styles=office, schemes=schemes
        )
    return _attachment(content, ending)


def _attachment(content: bytes, ending: str) -> Response:
    from jikeng.report import book

    headers = {"Content-Disposition": f'attachment; filename="jikeng.{ending}"'}
    return Response(content, headers=headers, media_type=book.MEDIA_TYPES[f".{ending}"])
