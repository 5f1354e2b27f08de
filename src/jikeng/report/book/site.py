"""The chapter of ground and water."""

from collections.abc import Sequence, Set

from jikeng.records import Column
from jikeng.report.account import kind_source, layer_number, soil_table
from jikeng.report.book import inputs
from jikeng.report.book.inputs import Entry
from jikeng.report.book.relevance import idle_in_soil
from jikeng.report.document.composer import Composer, Value
from jikeng.section.model import Section
from jikeng.section.soils import Soil
from jikeng.words import Text

SYMBOLS = {
    "gamma": "γ", "gamma_sat": "γ_sat", "c": "c", "phi": "φ", "qsk": "q_sk", "es": "E_s", "ka": "K_a",
    "k0": "K_0", "kp": "K_p", "wall_friction": "δ", "m": "m", "k": "k", "a0": "A_0", "n": "n",
}  # fmt: skip
FIRST_COLUMNS = ("name", "thickness", "bottom", "gamma", "gamma_sat", "c", "phi")


def write(book: Composer, section: Section, full: bool) -> None:
    book.heading(1, Text("book.chapter.site"))
    layers_of(book, section, full)
    water_of(book, section, full)


def layers_of(book: Composer, section: Section, full: bool) -> None:
    sources = [tests_of(section.soil), Text("book.input.star")]
    if section.borehole:
        sources.insert(0, Text("book.site.borehole", name=section.borehole))
    book.paragraph(book.joined(sources))
    bottoms = [layer.bottom for layer in section.layers]
    table_of(book, section.soil, bottoms, set(idle_in_soil(section)), full)
    if full:
        book.table(soil_table(section))
    else:
        kinds_of(book, section.soil, is_wet=bool(section.water or section.aquifer))


def water_of(book: Composer, section: Section, full: bool) -> None:
    if section.water is None:
        book.paragraph(Text("book.site.dry"))
    else:
        found = list(inputs.entries(section.water, book.lang))
        inputs.group(book, inputs.label_of(Section, "water", book.lang), found, full)
    inputs.lists(book, section, ["aquifer", "improvement"], full)


def tests_of(soils: Sequence[Soil]) -> Text:
    """The test that gave c and φ. A reviewer asks for it, so the book says where it is not stated."""
    layers: dict[str | None, list[str]] = {}
    for place, soil in enumerate(soils, 1):
        layers.setdefault(soil.test, []).append(layer_number(soil, place))
    if list(layers) == [None]:
        return Text("book.site.no_test")
    if len(layers) == 1:
        return Text("book.site.tests", tests=list(layers))
    tests = [
        Text("book.site.test_of", test=test or Text("book.site.not_stated"), layers=numbers)
        for test, numbers in layers.items()
    ]
    return Text("book.site.tests", tests=tests)


def table_of(
    book: Composer, soils: Sequence[Soil], bottoms: Sequence[float] | None, idle: Set[str], full: bool
) -> None:
    """The strata of a site have no ``bottoms``, and no thickness. ``idle`` keys bear on nothing."""
    layers = [{entry.key: entry for entry in inputs.entries(soil, book.lang)} for soil in soils]
    keys = {key: entry for layer in layers for key, entry in layer.items() if key not in ("number", "test")}
    if bottoms is None:
        del keys["thickness"]
    else:
        for layer, bottom in zip(layers, bottoms, strict=True):
            keys["bottom"] = layer["bottom"] = Entry("bottom", Text("book.input.bottom"), "m", f"{bottom:g}")
    unset = [key for key in keys if not any(key in layer and layer[key].given for layer in layers)]
    shown = [keys[key] for key in dict.fromkeys([*FIRST_COLUMNS, *keys]) if key in keys and key not in unset]
    headings = [Column(Text("summary.soil.number"))]
    headings += [Column(SYMBOLS.get(entry.key, entry.label), entry.unit) for entry in shown]
    rows: list[list[Value]] = []
    for place, (soil, layer) in enumerate(zip(soils, layers, strict=True), 1):
        values = [layer[each.key].starred if each.key in layer else None for each in shown]
        rows.append([layer_number(soil, place), *values])
    book.grid(Text("book.site.soils"), headings, rows)
    # With these two at their defaults, the springs are those of the plain m-method.
    unsaid = {*idle, *(() if full else ("a0", "n"))}
    defaults = [keys[key].stated for key in unset if key not in unsaid]
    if defaults:
        book.paragraph(Text("book.input.soil_defaults", defaults=defaults), "note")


def kinds_of(book: Composer, soils: Sequence[Soil], is_wet: bool) -> None:
    """How each layer was judged, since that decides which checks are made."""
    numbered = [(layer_number(soil, place), soil) for place, soil in enumerate(soils, 1)]
    kinds = []
    for number, soil in numbered:
        form = "guessed_kind" if kind_source(soil) == "guessed" else "kind"
        kinds.append(Text(f"book.site.{form}", number=number, kind=Text(f"choice.{soil.judged_kind}")))
    layers = {
        "soft": [number for number, soil in numbered if soil.is_soft],
        "permeable": [number for number, soil in numbered if soil.is_permeable],
        "wet": [number for number, soil in numbered if soil.has_pore_pressure],
    }
    named = {key: numbers or Text("book.input.dry") for key, numbers in layers.items()}
    said = [Text("book.site.kinds", kinds=kinds, soft=named["soft"], permeable=named["permeable"])]
    if is_wet:
        said.append(Text("book.site.pore_pressure", layers=named["wet"]))
    book.paragraph(book.joined(said), "small")
