"""``jikeng compare``: the schemes that could hold one section, side by side."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option, print_json
from jikeng.cli.projects import project_among
from jikeng.cli.running import pool_options, progress_shown
from jikeng.errors import Fault, InputError
from jikeng.words import Language, Text

if TYPE_CHECKING:
    from jikeng.studies.running import Pool, Progress
    from jikeng.studies.schemes import SchemeComparison

_WIDEST_LAND = 2000.0


@click.command("compare", cls=Spoken, help="schemes.cli.help")
@click.argument("file", type=PATH)
@click.option("--section", metavar="NAME", help="schemes.cli.section")
@click.option("--land", type=float, metavar="METRES", help="schemes.cli.land")
@click.option("--adopt", metavar="SCHEME", help="schemes.cli.adopt")
@click.option("-o", "--output", type=PATH, metavar="OUT", help="schemes.cli.output")
@json_option
@pool_options
@language_option()
def command(
    file: Path,
    section: str | None,
    land: float | None,
    adopt: str | None,
    output: Path | None,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
    lang: Language,
) -> int:
    from jikeng.report.schemes import print_adoption, print_schemes, schemes_json
    from jikeng.studies.running import Pool

    _require_sound(file, land, adopt, output)
    with progress_shown(Text("schemes.progress"), lang) as progress:
        found = _compared(file, section, land, Pool(workers, scheduler), progress)
    chosen = next((scheme for scheme in found.schemes if scheme.id == adopt), None)
    written = None
    if chosen is not None and chosen.text is not None and output is not None:
        _write(chosen.text, file, output)
        written = str(output)
    if as_json:
        print_json(schemes_json(found, lang) | {"output": written})
    else:
        print_schemes(found, lang)
        print_adoption(found, chosen, str(output), lang)
    wanted = found.schemes if chosen is None else [chosen]
    return 0 if any(scheme.best.passed for scheme in wanted) else 1


def _refused(option: str, key: str, **blanks: object) -> InputError:
    return InputError([Fault(option, Text(f"schemes.cli.{key}"), Text(f"schemes.cli.{key}_mend", **blanks))])


def _require_sound(file: Path, land: float | None, adopt: str | None, output: Path | None) -> None:
    """Before the work, so that a slip does not waste it."""
    from jikeng.cli.targets import require_folder
    from jikeng.files.sparing import spare_other_kinds, spare_sections
    from jikeng.studies.schemes import SCHEMES

    if land is not None and not 0 <= land <= _WIDEST_LAND:
        raise _refused("--land", "bad_land")
    if (adopt is None) != (output is None):
        raise _refused("--adopt", "together")
    if adopt is not None and adopt not in SCHEMES:
        raise _refused(f"--adopt {adopt}", "no_scheme", ids=SCHEMES)
    require_folder(output)
    spare_sections([file], output)
    spare_other_kinds(output)


def _compared(
    file: Path, section: str | None, land: float | None, pool: "Pool", progress: "Progress"
) -> "SchemeComparison":
    from jikeng.files.project_file import read_project
    from jikeng.files.section_file import read_document
    from jikeng.studies.schemes import compare_file, compare_section

    if project_among([file], section) is None:
        return compare_file(read_document(file), str(file), land=land, pool=pool, progress=progress)
    if land is not None:
        raise _refused("--land", "land_of_project")
    return compare_section(read_project(file), section, str(file), pool=pool, progress=progress)


def _write(text: str, source: Path, output: Path) -> None:
    from jikeng.files import editing, project_editing
    from jikeng.files.disk import write_atomically
    from jikeng.files.section_file import is_project, parse

    moved = project_editing.moved if is_project(parse(text)) else editing.moved
    write_atomically(output, moved(text, source.parent, output.parent).encode("utf-8"))
