"""``jikeng soil``: a site report's soil table as ``[[soil]]`` entries."""

import re
import sys
from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option, print_json, print_section_text
from jikeng.cli.targets import require_folder
from jikeng.errors import Fault, InputError
from jikeng.words import Language, Text


@click.command("soil", cls=Spoken, help="soil.help.command")
@click.argument("table", type=PATH)
@click.option("-o", "--output", type=PATH, metavar="OUT", help="soil.help.output")
@click.option("--sheet", metavar="NAME", help="soil.help.sheet")
@click.option("--row", metavar="N", help="soil.help.row")
@click.option("--strength", metavar="TEST", help="soil.help.strength")
@click.option("--pair", metavar="WHICH", help="soil.help.pair")
@click.option("--water-depth", metavar="DEPTH", help="soil.help.water_depth")
@click.option("--borehole", metavar="NAME", help="soil.help.borehole")
@click.option("--log", type=PATH, metavar="FILE", help="soil.help.log")
@click.option("--thickness", metavar="H1,H2,...", help="soil.help.thickness")
@click.option("--ground-level", metavar="LEVEL", help="soil.help.ground_level")
@click.option("--column", "columns", metavar="KEY=LETTER", multiple=True, help="soil.help.column")
@json_option
@language_option()
def command(
    table: Path,
    output: Path | None,
    log: Path | None,
    thickness: str | None,
    columns: tuple[str, ...],
    as_json: bool,
    lang: Language,
    **others: str | None,
) -> int:
    from jikeng.files.disk import read_bytes
    from jikeng.files.grids import LARGEST
    from jikeng.files.site_tables.profile import read_profile
    from jikeng.files.soil_table import parse_options

    options = parse_options(
        {
            **others,
            "thickness": None if thickness is None else re.split("[,，;；、]", thickness),
            "columns": dict(column.partition("=")[::2] for column in columns),
        }
    )
    content = sys.stdin.buffer.read(LARGEST + 1) if str(table) == "-" else read_bytes(table, LARGEST)
    inputs = [table]
    logs = None
    if log is not None:
        inputs.append(log)
        logs = (read_bytes(log, LARGEST), str(log))
    reading = read_profile(content, str(table), options, logs)
    if output is not None:
        _write_layers(reading.as_toml(lang), inputs, output)
    if as_json:
        print_json(reading.as_json(lang))
    elif output is None:
        print_section_text(reading.as_toml(lang))
    else:
        click.echo(Text("soil.written", count=len(reading.soil), path=str(output)).say(lang))
    return 0


def _write_layers(layers: str, inputs: list[Path], output: Path) -> None:
    """Into a new file, or at the end of a section file that has no soil yet."""
    from jikeng.files.disk import read_bytes, write_atomically
    from jikeng.files.section_file import LARGEST, encoded_like, parse, read_text
    from jikeng.files.sparing import spare, spare_other_kinds

    require_folder(output)
    spare(inputs, output)
    spare_other_kinds(output)
    if not output.is_file():
        write_atomically(output, layers.encode("utf-8"))
        return
    text = read_text(output)
    data = parse(text, str(output))
    if "soil" in data or "soil_table" in data:
        raise InputError([Fault(str(output), Text("soil.has_soil"), Text("soil.has_soil_mend"))])
    joined = text.rstrip("\n") + "\n\n" + layers
    write_atomically(output, encoded_like(read_bytes(output, LARGEST), joined))
