"""A soil table as it was read, and its two printed forms."""

import json
import re
from dataclasses import dataclass
from typing import Any

from jikeng.files.redirected import SOIL_MARK
from jikeng.words import Language, Text

# 3.1.14. The last word of a name says what the soil is. Plain silt and fill may go either way.
_USUAL_WATER = {
    "separate": re.compile(
        r"(?:砂|砂土|[砾卵碎]石土?|[圆角]砾|砂质粉土|sand|gravel|sandy silt)$", re.IGNORECASE
    ),
    "combined": re.compile(r"(?:[黏粘]性?土|淤泥|淤泥质土|[黏粘]质粉土|clay|clayey silt)$", re.IGNORECASE),
}


def _usual_water(name: str) -> str | None:
    """Only ever a suggestion, in a comment. Interbedded soils get none."""
    mixed = re.search(r"[夹混互]|with|and\b(?<!sand)", name, re.IGNORECASE)
    return None if mixed else next((way for way, names in _USUAL_WATER.items() if names.search(name)), None)


@dataclass(frozen=True)
class Reading:
    soil: list[dict[str, Any]]
    # Where the headings stand, how each column was read, and every judgement made.
    place: Text
    columns: list[Text]
    notes: list[Text]

    def as_json(self, lang: Language) -> dict[str, Any]:
        return {
            "soil": self.soil,
            "columns": [line.say(lang) for line in self.columns],
            "notes": [note.say(lang) for note in self.notes],
        }

    def as_toml(self, lang: Language) -> str:
        """Entries to paste into a section file, with the account of the reading as comments."""
        comments = [Text("soil.heading_columns", place=self.place).say(lang)]
        comments += [f"  {line.say(lang)}" for line in self.columns]
        if self.notes:
            comments += [Text("soil.heading_notes").say(lang), *(f"  - {n.say(lang)}" for n in self.notes)]
        if not all("water" in entry for entry in self.soil):
            comments.append(Text("soil.add_water").say(lang))
        lines = [SOIL_MARK]
        lines += ["# " + "".join(c if c.isprintable() else " " for c in comment) for comment in comments]
        for entry in self.soil:
            # JSON's numbers, strings and lists are TOML's too.
            lines += [
                "",
                "[[soil]]",
                *(f"{k} = {json.dumps(v, ensure_ascii=False)}" for k, v in entry.items()),
            ]
            if "water" not in entry and (usual := _usual_water(entry["name"])):
                lines.append(f'# water = "{usual}"')
        return "\n".join(lines) + "\n"
