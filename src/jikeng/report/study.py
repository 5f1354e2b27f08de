"""What ``jikeng study`` prints, on the terminal and as JSON. Files hold base units; movements show in mm."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from jikeng.report.console import Terminal
from jikeng.report.design import shown
from jikeng.report.formula.digits import written
from jikeng.report.formula.equation import unit_text
from jikeng.section.validate import section_from
from jikeng.studies.outputs import Output
from jikeng.studies.reliability import CONFIDENCE, Identity, Probability, Tally
from jikeng.studies.sweep import Row, Sensitivity, Sweep
from jikeng.words import Language, Text, Words, say

_MOST_ROWS, _MOST_NOTES = 200, 20


class Panel(NamedTuple):
    """Results of one kind, by their names: a table, or a graph."""

    like: Output
    outputs: dict[str, Output]


def scale_of(output: Output) -> int:
    return 1000 if output.is_movement and output.unit == "m" else 1


def with_unit(words: Words, unit: str) -> Words:
    return Text("study.with_unit", what=words, unit=unit_text(unit)) if unit else words


def heading_of(output: Output, words: Words | None = None) -> Words:
    return with_unit(words or output.label, "mm" if scale_of(output) > 1 else output.unit)


def _figure(output: Output, value: float | None) -> Words:
    if isinstance(value, bool):
        return Text("study.yes" if value else "study.no")
    return "–" if value is None else written(scale_of(output) * value)


def _cell(output: Output | None) -> Words:
    return "–" if output is None else _figure(output, output.value)


def outputs_in(rows: Sequence[Row]) -> dict[str, Output]:
    fullest = max((row.found.outputs for row in rows), key=len, default={})
    return fullest | {name: output for row in rows for name, output in row.found.outputs.items()}


def panels_of(rows: Sequence[Row]) -> list[Panel]:
    panels: dict[tuple[Words, str], Panel] = {}
    for name, output in outputs_in(rows).items():
        panels.setdefault((output.what, output.unit), Panel(output, {})).outputs[name] = output
    return list(panels.values())


def flat(row: Row, lang: Language) -> dict[str, Any]:
    """A row of the CSV file."""
    results = {name: output.value for name, output in row.found.outputs.items()}
    return row.inputs | results | {"note": " ".join(note.say(lang) for note in row.found.notes)}


def _rows_json(rows: Sequence[Row], lang: Language) -> dict[str, Any]:
    outputs = outputs_in(rows)
    return {
        "results": {name: {"label": say(o.label, lang), "unit": o.unit} for name, o in outputs.items()},
        "rows": [
            {
                "inputs": row.inputs,
                "results": dict.fromkeys(outputs) | {name: o.value for name, o in row.found.outputs.items()},
                "collapsed": row.found.collapsed,
                "notes": [note.say(lang) for note in row.found.notes],
            }
            for row in rows
        ],
    }


def print_results(outputs: dict[str, Output], lang: Language) -> None:
    rows = [(name, heading_of(output), _cell(output)) for name, output in outputs.items()]
    Terminal(lang).table([Text(f"study.{key}") for key in ("name", "meaning", "value")], rows, "llr")


def results_json(outputs: dict[str, Output], lang: Language) -> dict[str, Any]:
    listed = {
        name: {"label": say(o.label, lang), "unit": o.unit, "value": o.value} for name, o in outputs.items()
    }
    return {"results": listed}


def _print_notes(out: Terminal, notes: Sequence[Text], always: Sequence[Text]) -> None:
    more = [Text("study.more_notes", count=len(notes) - _MOST_NOTES)] * (len(notes) > _MOST_NOTES)
    out.bullets(Text("design.notes"), [*notes[:_MOST_NOTES], *more, *always])


def sweep_json(sweep: Sweep, rows: Sequence[Row], lang: Language) -> dict[str, Any]:
    return {"inputs": {axis.name: {"unit": axis.unit} for axis in sweep.axes}, **_rows_json(rows, lang)}


def print_sweep(sweep: Sweep, rows: Sequence[Row], lang: Language) -> None:
    out, panels = Terminal(lang), panels_of(rows)
    alone = {
        name: heading_of(o)
        for panel in panels
        if len(panel.outputs) == 1
        for name, o in panel.outputs.items()
    }
    tables: list[tuple[Words | None, dict[str, Words]]] = [(None, alone)] if alone else []
    for like, outputs in (panel for panel in panels if len(panel.outputs) > 1):
        tables.append((heading_of(like, like.what), {name: o.subject or name for name, o in outputs.items()}))
    for title, columns in tables:
        if title is not None:
            out.line()
            out.line(title, "bold")
        headings = [
            "#",
            *(f"{axis.name}\n{unit_text(axis.unit)}".strip() for axis in sweep.axes),
            *columns.values(),
        ]
        cells = [
            [
                str(number),
                *map(shown, row.inputs.values()),
                *(_cell(row.found.outputs.get(n)) for n in columns),
            ]
            for number, row in enumerate(rows[:_MOST_ROWS], 1)
        ]
        out.table(headings, cells, "r" * len(headings))
    if len(rows) > _MOST_ROWS:
        out.line(Text("study.more_rows", count=len(rows) - _MOST_ROWS))
    notes = [
        Text("study.row_note", number=n, note=note)
        for n, row in enumerate(rows, 1)
        for note in row.found.notes
    ]
    _print_notes(out, notes, [Text("study.basis")])


def sensitivity_json(study: Sensitivity, rows: Sequence[Row], lang: Language) -> dict[str, Any]:
    fields = ("value", "lower", "higher", "swing", "elasticity", "collapses")
    rankings = {
        name: {
            "base": base.value,
            "inputs": [{"key": i.name} | {f: getattr(i, f) for f in fields} for i in ranked],
        }
        for name, base, ranked in study.rankings(rows)
    }
    return {"change": study.change, "rankings": rankings, **_rows_json(rows, lang)}


def print_sensitivity(study: Sensitivity, rows: Sequence[Row], lang: Language) -> None:
    out = Terminal(lang)
    headings = [Text(f"study.{key}") for key in ("input", "value", "lower", "higher", "swing", "elasticity")]
    for _, base, ranked in study.rankings(rows):
        out.line()
        out.line(
            Text("study.ranking", result=heading_of(base), base=_cell(base), change=100 * study.change),
            "bold",
        )
        cells = [
            [
                *(found.name, shown(found.value)),
                *(_figure(base, value) for value in (found.lower, found.higher, found.swing)),
                "–" if found.elasticity is None else f"{found.elasticity:+.2f}",
            ]
            for found in ranked
            if found.matters
        ]
        out.table(headings, cells, "lrrrrr")
        if idle := [found.name for found in ranked if not found.matters]:
            out.line(Text("study.no_effect", names=idle))
    stopped = (row for row in rows[1:] if row.found.collapsed or row.found.refused)
    notes = [Text("study.input_note", note=row.found.notes[-1], **row.inputs) for row in stopped]
    _print_notes(out, notes, [Text(f"study.{key}") for key in ("elasticity_is", "bars_held", "basis")])


def percent(share: float) -> str:
    """Never rounded to none or to all."""
    return f"{100 * share:.3g}%" if share < 0.99 or share == 1 else f"{100 * share:.6g}%"


def title_of(check: Identity) -> Text:
    title = check.title if check.member is None else Text("check.of", title=check.title, member=check.member)
    return Text("study.advice", title=title) if check.advisory else title


def _probability_json(found: Probability) -> dict[str, Any]:
    return {
        "failures": found.failures,
        "probability": found.value,
        "interval": list(found.interval),
        "beta": found.beta,
    }


def _reliability_notes(tally: Tally) -> Iterator[Text]:
    for key in ("collapsed", "refused", "clipped"):
        if count := getattr(tally, key):
            yield Text(f"study.{key}", count=count, note=tally.first_refusal)
    overridden = [each.check for each in section_from(tally.study.data).override]
    if overridden:
        yield Text("study.overridden", checks=list(dict.fromkeys(overridden)))
    if tally.study.correlation:
        yield Text("study.correlated", correlation=tally.study.correlation)
    yield from (Text(f"study.{key}") for key in ("failure_means", "uniform_layers", "bars_held"))


def reliability_json(tally: Tally, lang: Language) -> dict[str, Any]:
    study = tally.study
    return {
        "samples": tally.count,
        "seed": study.seed,
        "confidence": CONFIDENCE,
        "collapsed": tally.collapsed,
        "refused": tally.refused,
        "clipped": tally.clipped,
        "inputs": {
            v.input.name: {
                "mean": v.input.value,
                "cov": v.cov,
                "distribution": v.distribution,
                "unit": v.input.unit,
            }
            for v in study.variables
        },
        **_probability_json(tally.of_any),
        "checks": [
            {
                "id": check.id,
                "title": check.title.say(lang),
                "member": None if check.member is None else say(check.member, lang),
                "advisory": check.advisory,
                **_probability_json(unmet),
                "below_one": None if below_one is None else _probability_json(below_one),
            }
            for check, unmet, below_one in tally.of_each
        ],
        "results": {
            name: {"label": say(spread.output.label, lang), "unit": spread.output.unit}
            | {field: getattr(spread, field) for field in ("count", "mean", "deviation", "least", "most")}
            for name, spread in tally.spreads.items()
        },
        "notes": [note.say(lang) for note in _reliability_notes(tally)],
    }


def _probability_row(title: Text, found: Probability, below_one: Probability | None) -> list[Words]:
    return [
        *(title, str(found.failures), percent(found.value), " – ".join(map(percent, found.interval))),
        "–" if found.beta is None else f"{found.beta:z.2f}",
        "" if below_one is None else percent(below_one.value),
    ]


def print_reliability(tally: Tally, lang: Language) -> None:
    def headings(*keys: str) -> list[Words]:
        return [Text(f"study.{key}") for key in keys]

    out, whole = Terminal(lang), tally.of_any
    low, high = map(percent, whole.interval)
    blanks = {"probability": percent(whole.value), "count": tally.count, "seed": tally.study.seed}
    out.line(Text("study.reliability", low=low, high=high, **blanks), "bold")
    rows = [_probability_row(title_of(check), unmet, below) for check, unmet, below in tally.of_each]
    columns = [Text("summary.check"), *headings("failures", "probability", "interval", "index", "below_one")]
    out.table(columns, [_probability_row(Text("study.any_check"), whole, None), *rows], "lrrrrr")
    spreads = [
        [heading_of(s.output), *(_figure(s.output, v) for v in (s.mean, s.deviation, s.least, s.most))]
        for s in tally.spreads.values()
    ]
    if spreads:
        out.table(headings("name", "mean", "deviation", "least", "most"), spreads, "lrrrr")
    inputs = [
        [
            with_unit(v.input.name, v.input.unit),
            shown(v.input.value),
            shown(v.cov),
            Text(f"study.{v.distribution}"),
        ]
        for v in tally.study.variables
    ]
    out.table(headings("input", "mean", "cov", "distribution"), inputs, "lrrl")
    out.bullets(Text("design.notes"), _reliability_notes(tally))
