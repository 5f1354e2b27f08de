"""``jikeng extract``: a project's sections as files of their own."""

from pathlib import Path

import click

from jikeng.cli.kit import PATH, Spoken, language_option
from jikeng.cli.projects import loaded, refusal, section_option
from jikeng.words import Language, Text


@click.command("extract", cls=Spoken, help="project.cli.extract.help")
@click.argument("file", type=PATH)
@click.option("-o", "--output", required=True, type=PATH, metavar="FOLDER", help="project.cli.extract.output")
@section_option
@language_option()
def command(file: Path, output: Path, section: str | None, lang: Language) -> int:
    from jikeng.files.disk import make_folder, write_atomically
    from jikeng.files.own_files import own_files

    texts = own_files(loaded(file, section, complete=False), file.name, lang)
    for name in texts:
        if (output / name).exists():
            raise refusal(output / name, "cli.new.exists")
    make_folder(output)
    for name, text in texts.items():
        write_atomically(output / name, text.encode("utf-8"))
        click.echo(Text("project.cli.extract.written", path=str(output / name)).say(lang))
    return 0
