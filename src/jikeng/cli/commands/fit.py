"""``jikeng fit``: back-analysis from inclinometer readings."""

from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option, print_json
from jikeng.cli.projects import case_options, one_section
from jikeng.cli.targets import require_figure, require_folder
from jikeng.words import Language


@click.command("fit", cls=Spoken, help="fit.cli.help")
@click.argument("file", type=PATH)
@click.argument("readings", type=PATH)
@click.option("-o", "--output", type=PATH, metavar="OUT", help="fit.cli.output")
@click.option("--plot", type=PATH, metavar="OUT", help="fit.cli.plot")
@json_option
@case_options
@language_option()
def command(
    file: Path,
    readings: Path,
    output: Path | None,
    plot: Path | None,
    as_json: bool,
    section: str | None,
    borehole: str | None,
    lang: Language,
) -> int:
    from jikeng.files.disk import read_bytes, write_atomically
    from jikeng.files.editing import edit, moved
    from jikeng.files.grids import LARGEST
    from jikeng.files.readings import read_readings
    from jikeng.files.section_file import section_of
    from jikeng.files.sparing import soil_tables_of, spare, spare_other_kinds
    from jikeng.report.fit import fit_json, print_fit
    from jikeng.studies.fit import fit

    document = one_section(file, section, borehole, lang)
    built = section_of(document, str(file), complete=True)
    measured = read_readings(read_bytes(readings, LARGEST), str(readings))
    require_folder(output)
    require_figure(plot)
    inputs = [file, readings, *soil_tables_of([file])]
    spare(inputs, output)
    spare(inputs, plot)
    spare_other_kinds(output)
    found = fit(built, measured)
    # Moduli that do not explain the readings must not replace the engineer's own.
    if found.is_poor:
        output = None
    if output is not None:
        text = moved(edit(document, found.changes), file.parent, output.parent)
        write_atomically(output, text.encode("utf-8"))
    if plot is not None:
        from jikeng.report.figures.fit import fit_figure
        from jikeng.report.figures.saving import save

        save(fit_figure(found, lang), plot)
    if as_json:
        print_json(fit_json(found, lang) | {"written": None if output is None else str(output)})
    else:
        print_fit(found, lang, None if output is None else str(output))
    return 0 if found.passed else 1
