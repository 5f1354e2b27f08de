"""The section to scale, with its diagrams, for the page to draw."""

from typing import Any

from jikeng.checks.result import Result, label_of, severity
from jikeng.files.editing import value_at
from jikeng.files.section_file import Document
from jikeng.files.soil_table.overrides import override_names
from jikeng.report.sketch.overlays import check_sketch
from jikeng.report.sketch.section import sketch_of
from jikeng.report.sketch.structure import curtain_of
from jikeng.section.model import Section
from jikeng.section.sequence import stages_of
from jikeng.staged.subgrade import m_of
from jikeng.web.checks import key_of
from jikeng.web.diagrams import panels
from jikeng.web.sketches import sketch_json
from jikeng.words import Language, say


def drawing(result: Result, stage: int | None, overlay: str | None, lang: Language) -> dict[str, Any]:
    """``overlay`` is the id or the key of a check. Its worst case in this stage is drawn."""
    section = result.section
    state = next((state for state in result.states if state.number == stage), None)
    stage = state and state.number
    named = (check for check in result.checks if overlay in (check.id, key_of(check)) and check.made)
    check = max((check for check in named if stage in (None, check.stage)), key=severity, default=None)
    overlaid = check and check_sketch(result, check)
    return {
        "sketch": sketch_json(overlaid or sketch_of(section, state, curtain=curtain_of(result)), lang),
        "overlaid": say(label_of(check), lang) if check and overlaid else None,
        "panels": panels(result, stage, lang),
        "stage": stage,
        "stages": [say(state.name, lang) for state in result.states],
        "fallen": _fallen(result),
        "dig": state.reached if state else section.pit.depth,
        "ground_level": section.pit.ground_level,
    }


def _fallen(result: Result) -> int | None:
    """The stage in which the wall collapsed, and before which its diagrams stop."""
    stood = len(result.analysis.stages) if result.analysis else len(result.states)
    return stood + 1 if stood < len(result.states) else None


def bare_drawing(section: Section, lang: Language) -> dict[str, Any]:
    """A section whose sizes are still to be designed has a shape, but no results."""
    return drawing(Result(section, (), (), ()), None, None, lang)


def derived(document: Document, section: Section) -> dict[str, Any]:
    """What the file leaves to be worked out, as the keys that would state it."""
    # The form has the file's own stages already.
    stages = () if section.wall.family == "slope" or section.stage else stages_of(section)
    return {
        "written_stages": [stage.model_dump(exclude_unset=True) for stage in stages],
    }


def linked(document: Document, sent: dict[str, Any] | None) -> dict[str, Any]:
    """The layers of a soil table, and the name by which the ``sent`` data would override each."""
    layers = document.data.get("soil") if document.notes else None
    if not layers or "soil_table" not in (sent or {}):
        return {"linked_soil": layers}
    overrides = value_at(sent, ("soil_table", "layer")) or {}
    return {"linked_soil": layers, "linked_names": override_names(layers, overrides)}


def worked_out_m(section: Section, vb: float) -> dict[str, float]:
    """The m of 4.1.6, by the name of its field, for each layer that gives none. ``vb`` is the one used."""
    layers = enumerate(section.soil)
    return {f"soil.{index}.m": float(f"{m_of(soil, vb):.3g}") for index, soil in layers if soil.by_formula}
