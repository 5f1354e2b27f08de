"""``jikeng site``: a project from a site's plan and tables."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from jikeng.cli.kit import PATH, Spoken, expanded, json_option, language_option, print_json
from jikeng.cli.targets import require_folder
from jikeng.errors import Fault, InputError
from jikeng.words import Language, Text

if TYPE_CHECKING:
    from jikeng.files.site_import import Imported


@click.command("site", cls=Spoken, help="site.help.command")
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@click.option("-o", "--output", required=True, type=PATH, metavar="OUT", help="site.help.output")
@click.option("--update", is_flag=True, help="site.help.update")
@click.option("--copy", is_flag=True, help="site.help.copy")
@click.option("--unit", multiple=True, metavar="m|cm|mm", help="site.help.unit")
@click.option("--layer", multiple=True, metavar="KIND=LAYER", help="site.help.layer")
@click.option("--outline", multiple=True, metavar="N", help="site.help.outline")
@click.option("--boundary", multiple=True, metavar="N", help="site.help.boundary")
@click.option("--gap", multiple=True, metavar="METRES", help="site.help.gap")
@click.option("--floor-level", multiple=True, metavar="LEVEL", help="site.help.floor_level")
@click.option("--zero", multiple=True, metavar="LEVEL", help="site.help.zero")
@click.option("--borehole", multiple=True, metavar="NAME=X,Y", help="site.help.borehole")
@click.option("--reach", multiple=True, metavar="METRES", help="site.help.reach")
@click.option("--sheet", multiple=True, metavar="NAME", help="soil.help.sheet")
@click.option("--row", multiple=True, metavar="N", help="soil.help.row")
@click.option("--strength", multiple=True, metavar="TEST", help="soil.help.strength")
@click.option("--pair", multiple=True, metavar="WHICH", help="soil.help.pair")
@click.option("--column", multiple=True, metavar="KEY=LETTER", help="soil.help.column")
@click.option("--logs", multiple=True, metavar="KEY=VALUE", help="site.help.logs")
@json_option
@language_option()
def command(
    files: tuple[Path, ...],
    output: Path,
    update: bool,
    copy: bool,
    as_json: bool,
    lang: Language,
    **given: Sequence[str],
) -> int:
    from jikeng.files.disk import read_bytes, write_atomically
    from jikeng.files.project_editing import seen_from
    from jikeng.files.section_file import LARGEST, encoded_like, read_text
    from jikeng.files.site_import import import_site
    from jikeng.files.site_import.revision import SiteFile
    from jikeng.files.site_plan.opening import LARGEST as LARGEST_DRAWING

    paths = expanded(files)
    _require_writable(paths, output, update)
    earlier = read_bytes(output, LARGEST) if update else b""
    text = read_text(output) if update else None
    folder = output.parent
    contents = {seen_from(folder, path): read_bytes(path, LARGEST_DRAWING) for path in paths}
    handed = [SiteFile(name, content) for name, content in contents.items()]
    imported = import_site(text, handed, given, lang, folder, copy, str(output))
    if imported.text != text:
        write_atomically(output, encoded_like(earlier, imported.text))
    if as_json:
        print_json(_as_json(imported, output, lang))
    else:
        ending = "site.cli.unchanged" if imported.text == text else "site.cli.written"
        click.echo(_as_text(imported, lang) + Text(ending, path=str(output)).say(lang))
    return 0


def _require_writable(paths: Sequence[Path], output: Path, update: bool) -> None:
    from jikeng.files.sparing import spare, spare_other_kinds

    require_folder(output)
    spare(paths, output)
    spare_other_kinds(output)
    if output.exists() != update:
        key = "site.cli.no_project" if update else "site.cli.exists"
        raise InputError([Fault(str(output), Text(key), Text(f"{key}_mend"))])


def _as_json(imported: "Imported", output: Path, lang: Language) -> dict[str, object]:
    said = {part: [each.say(lang) for each in texts] for part, texts in imported.account().items()}
    return {"file": str(output), **said, "layers": [layer._asdict() for layer in imported.layers]}


def _as_text(imported: "Imported", lang: Language) -> str:
    from jikeng.files.site_plan.layers import ROLES, UNREAD

    layers = []
    for role in (*ROLES, UNREAD):
        names = [f"{layer.name} ({layer.entities})" for layer in imported.layers if layer.role == role]
        if names:
            layers.append(Text("site.cli.layers", role=Text(f"site.role.{role}"), names=names))
    if layers:
        layers.append(Text("site.cli.other_layers"))
    lines = []
    for part, texts in {"layers": layers, **imported.account()}.items():
        if texts:
            lines += [Text(f"site.part.{part}").say(lang), *(f"  - {each.say(lang)}" for each in texts), ""]
    return "".join(f"{line}\n" for line in lines)
