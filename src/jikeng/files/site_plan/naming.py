"""Names for what is drawn, from the texts and block attributes in it or beside it."""

import re
from collections.abc import Iterable
from typing import Any

from shapely import Polygon, STRtree

from jikeng.files.site_plan.layers import UNREAD
from jikeng.files.site_plan.sheet import Label, Sheet
from jikeng.project.shapes import Shape
from jikeng.words import Language, Text

LONGEST = 40
_NAME_TAG = re.compile(r"name|名称|楼号|路名|编号|孔号|^(no|id|num|number|bh|zk|hole)\.?$", re.IGNORECASE)
# Levels, dimensions, coordinates and corner letters.
_NO_NAME = re.compile(r"[-+±▽▼\d\s.,()m]*|[XYxy]\s*=.*|[A-Z]'?|.*(标高|高程|level).*", re.IGNORECASE)


def is_name_tag(label: Label) -> bool:
    return bool(_NAME_TAG.search(label.tag))


def names_for(sheet: Sheet, role: str) -> list[Label]:
    """The texts that may name something of this kind."""
    return [
        label for label in sheet.labels if label.role in (role, UNREAD) and not _NO_NAME.fullmatch(label.text)
    ]


def name_from(labels: Iterable[Label], role: str) -> str:
    """An attribute tagged as a name comes first, then texts on the thing's own layer. May be empty."""
    found = list(labels)
    best = [label for label in found if is_name_tag(label)]
    best = best or [label for label in found if label.role == role] or found
    best.sort(key=lambda label: -round(label.spot.y, 1))
    return " ".join(dict.fromkeys(label.text for label in best))[:LONGEST].strip()


def name_within(sheet: Sheet, role: str, area: Polygon) -> str:
    return name_from((label for label in names_for(sheet, role) if area.covers(label.spot)), role)


def names_of(sheet: Sheet, role: str, shapes: list[Shape], beside: float) -> list[str]:
    """Each text goes to the shape that it is in. One on the shapes' own layer may stand ``beside`` it."""
    tree = STRtree(shapes)
    within: list[list[Label]] = [[] for _ in shapes]
    near: list[list[tuple[float, Label]]] = [[] for _ in shapes]
    for label in names_for(sheet, role):
        indices, distances = tree.query_nearest(label.spot, beside, return_distance=True, all_matches=False)
        for index, away in zip(indices.tolist(), distances.tolist(), strict=True):
            if away == 0:
                within[index].append(label)
            elif label.role == role:
                near[index].append((away, label))
    names = []
    for inside, outside in zip(within, near, strict=True):
        nearest = [label for _, label in sorted(outside, key=lambda each: each[0])[:1]]
        names.append(name_from(inside or nearest, role))
    return names


def with_names(
    things: list[dict[str, Any]], kind: str, lang: Language, taken: Iterable[str] = ()
) -> list[dict[str, Any]]:
    """Those with no name are numbered, and so is the second of two with one name."""
    used = set(taken)
    for thing in things:
        stem = thing["name"] or Text(f"site.role.{kind}").say(lang)
        number = 1
        name = thing["name"] or f"{stem} 1"
        while name in used:
            number += 1
            name = f"{stem} {number}"
        used.add(name)
        thing["name"] = name
    return things
