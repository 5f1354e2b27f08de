"""Each section of a project, in each of its boreholes, as the text of a section file."""

import re

import tomlkit

from jikeng.project.records import Case, PitSection, WholePit
from jikeng.words import Language, Text

# What Windows refuses in a file's name.
_REFUSED = re.compile(r'[<>:"/\\|?*]|^\.|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))', re.IGNORECASE)


def own_files(pit: WholePit, source: str, lang: Language) -> dict[str, str]:
    """By file name. A section with several boreholes has the borehole in its name."""
    texts: dict[str, str] = {}
    for section in pit.sections:
        for case in section.cases:
            stem = section.name if len(section.cases) == 1 else f"{section.name}_{case.borehole}"
            name = _unused(_REFUSED.sub("_", stem)[:80], texts)
            texts[name] = own_text(section, case, source, lang)
    return texts


def own_text(section: PitSection, case: Case, source: str, lang: Language) -> str:
    """It opens with comments that say what was taken from the project."""
    heading = Text("project.cli.extract.heading", name=section.name, project=source)
    notes = [note.say(lang) for note in (heading, *section.notes, *case.notes)]
    comments = "".join(f"# {' '.join(note.split())}\n" for note in notes)
    return comments + tomlkit.dumps(case.data)


def _unused(stem: str, taken: dict[str, str]) -> str:
    # Windows does not tell A.toml from a.toml.
    while f"{stem}.toml".casefold() in map(str.casefold, taken):
        stem += "_"
    return f"{stem}.toml"
