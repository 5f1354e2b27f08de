"""``jikeng classical``: every hand method, side by side."""

from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option, print_json
from jikeng.cli.projects import case_options, one_section
from jikeng.cli.targets import require_figure
from jikeng.words import Language


@click.command("classical", cls=Spoken, help="classical.command.help")
@click.argument("file", type=PATH)
@json_option
@click.option("--plot", type=PATH, metavar="OUT", help="classical.command.plot")
@click.option("--working", is_flag=True, help="classical.command.working")
@case_options
@language_option()
def command(
    file: Path,
    as_json: bool,
    plot: Path | None,
    working: bool,
    section: str | None,
    borehole: str | None,
    lang: Language,
) -> int:
    from jikeng.files.section_file import section_of
    from jikeng.files.sparing import spare_sections
    from jikeng.studies.comparison import compare

    require_figure(plot)
    spare_sections([file], plot)
    comparison = compare(section_of(one_section(file, section, borehole, lang), str(file)))
    if plot is not None:
        from jikeng.report.comparison.figure import figure_of
        from jikeng.report.figures.saving import save

        save(figure_of(comparison, lang), plot)
    if as_json:
        from jikeng.report.comparison import json

        print_json(json.as_json(comparison, lang))
    else:
        from jikeng.report.comparison.terminal import print_comparison

        print_comparison(comparison, lang, working)
    return 0 if comparison.solved else 1
