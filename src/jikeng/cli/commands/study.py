"""``jikeng study``: sweeps, sensitivity and reliability."""

from pathlib import Path
from typing import Any

import click

from jikeng.cli.kit import PATH, Spoken, json_option, language_option
from jikeng.cli.projects import case_options
from jikeng.cli.running import pool_options


@click.command("study", cls=Spoken, help="study.cli.help")
@click.argument("file", type=PATH)
@click.option("--vary", multiple=True, metavar="KEY=VALUES", help="study.cli.vary")
@click.option("--together", is_flag=True, help="study.cli.together")
@click.option("--sensitivity", is_flag=True, help="study.cli.sensitivity")
@click.option("--change", type=click.FloatRange(0.001, 90), metavar="PERCENT", help="study.cli.change")
@click.option("--samples", type=click.IntRange(1, 10**7), metavar="N", help="study.cli.samples")
@click.option("--cov", multiple=True, metavar="KEY=COV", help="study.cli.cov")
@click.option("--seed", type=click.IntRange(0), metavar="N", help="study.cli.seed")
@click.option("--result", "results", multiple=True, metavar="NAME", help="study.cli.result")
@click.option("--list-results", is_flag=True, help="study.cli.list")
@click.option("-o", "--output", type=PATH, metavar="OUT", help="study.cli.output")
@click.option("--plot", type=PATH, metavar="OUT", help="study.cli.plot")
@json_option
@pool_options
@case_options
@language_option()
def command(file: Path, **options: Any) -> int:
    from jikeng.cli.studying import Request, run

    return run(Request(file, **options))
