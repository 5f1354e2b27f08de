"""What the commands share: language, help from the catalogue, file arguments and output."""

import glob
import json
import locale
import os
import stat
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from jikeng.files.redirected import encode_for_shell
from jikeng.words import LANGUAGES, Language, Text, known

Decorated = TypeVar("Decorated", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)


def language(arguments: Sequence[str] = ()) -> Language:
    """From ``--lang``, else the locale. Found before parsing, so that help and usage errors obey it too."""
    words = [part for argument in arguments for part in argument.split("=", 1)]
    asked = [words[index + 1] for index, word in enumerate(words[:-1]) if word == "--lang"]
    settings = [os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    name = next(filter(None, [*reversed(asked), *settings]), None) or _system_locale()
    # Windows says "Chinese (Simplified)_China".
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"


def _system_locale() -> str:
    try:
        return locale.getlocale()[0] or ""
    except ValueError:
        return ""


class Spoken(click.Command):
    """A command whose ``help``, and that of its options, is a key of the catalogue."""

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        lang = ctx.find_root().obj or language(sys.argv[1:])

        def spoken(key: str | None) -> str:
            return Text(key).say(lang) if key and known(key) else Text("cli.show_help").say(lang)

        usage = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, usage, prefix=spoken("cli.usage"))
        formatter.write_paragraph()
        formatter.write_text(spoken(self.help))
        options = [option for option in self.get_params(ctx) if isinstance(option, click.Option)]
        records = [(record[0], spoken(o.help)) for o in options if (record := o.get_help_record(ctx))]
        with formatter.section(spoken("cli.options")):
            formatter.write_dl(records)
        if isinstance(self, click.Group):
            found = {name: self.get_command(ctx, name) for name in self.list_commands(ctx)}
            with formatter.section(spoken("cli.commands")):
                formatter.write_dl([(n, spoken(c.help).partition("\n")[0]) for n, c in found.items() if c])


def language_option(expose_value: bool = True) -> Callable[[Decorated], Decorated]:
    """Gives the command a ``lang`` argument, which is never None."""

    def chosen(ctx: click.Context, _: click.Parameter, value: str | None) -> str:
        return value or ctx.find_root().obj or language()

    choices = click.Choice(LANGUAGES)
    return click.option("--lang", type=choices, callback=chosen, expose_value=expose_value, help="cli.lang")


json_option = click.option("--json", "as_json", is_flag=True, help="cli.json")


def usage_problem(error: click.UsageError) -> Text:
    path = error.ctx.command_path if error.ctx else "jikeng"
    if isinstance(error, click.BadParameter) and error.param is not None:
        name = (
            error.param.opts[-1] if isinstance(error.param, click.Option) else error.param.human_readable_name
        )
        if isinstance(error, click.MissingParameter):
            return Text("cli.missing", name=name, path=path)
        return Text("cli.bad_value", name=name, detail=error.message, path=path)
    if isinstance(error, click.NoSuchOption):
        return Text("cli.no_option", name=error.option_name, path=path)
    return Text("cli.bad_usage", detail=error.format_message(), path=path)


def expanded(paths: Iterable[Path]) -> list[Path]:
    """With wildcards matched, which Windows shells leave to the program."""
    found: list[Path] = []
    for path in paths:
        matches = []
        if "*" in str(path) or "?" in str(path):
            # Only * and ? are wild. A bracket is part of a name, as in 项目[2024].
            matches = glob.glob(str(path).replace("[", "[[]"))  # noqa: PTH207
        found += sorted(map(Path, matches)) or [path]
    return found


def print_section_text(text: str) -> None:
    """Redirected, it becomes part of a section file, so it goes out in a form that is read back rightly."""
    if sys.stdout.isatty():
        click.echo(text, nl=False)
        return
    # PowerShell decodes by the console's code page, which may not be the one that Python writes in.
    console = os.device_encoding(2) if sys.platform == "win32" else None
    code_page = console or sys.stdout.encoding or "utf-8"
    click.echo(encode_for_shell(text, code_page, piped=not _prints_to_a_file()), nl=False)


def _prints_to_a_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except OSError:
        return False


def print_json(document: object) -> None:
    """In ASCII where standard output is not UTF-8, so that no console encoding can damage it."""
    utf8 = (sys.stdout.encoding or "").lower().replace("-", "") == "utf8"
    click.echo(json.dumps(document, ensure_ascii=not utf8, allow_nan=False))
