"""A table's own notes, where they say which test to use for which layer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from jikeng.errors import InputError
from jikeng.files.numerals import folded
from jikeng.files.soil_table.columns import soil_fault
from jikeng.files.soil_table.layout import Found
from jikeng.files.soil_table.rows import Stratum, layer_key
from jikeng.words import Text

# The longer names stand first, since 固结快剪 holds 快剪.
_NAMES = {
    "uu": r"(?:三轴)?不固结不排水|unconsolidated.undrained|\buu\b",
    "cu": r"(?:三轴)?固结不排水|consolidated.undrained|\bcu\b",
    "consolidated_quick": r"(?:直剪)?固结?快剪?|consolidated.quick",
    "quick": r"(?:直接?剪?|天然)?快剪|直快|quick",
    "effective": r"有效(?:应力|强度|指标)|effective",
    "slow": r"慢剪|slow",
}
_TEST = re.compile("|".join(f"(?P<{test}>{name})" for test, name in _NAMES.items()), re.ASCII)
_VERB = r"(?:均|都|建议|应|宜|可|则)*(?:采用|选用|取用|使用|用|取|按|为|:)|\b(?:uses?|takes?)\b(?: the)?"
# The layers, perhaps a reason, and the verb.
_CHOICE = re.compile(rf"(?P<layers>.+?)(?:[为属系]?欠固结土?,?)? ?(?:{_VERB}) ?")
_LEAD = re.compile(r"^\W*(?:[附备]?注|说明|notes?)?\W*(?:\d[.)](?!\d))? ?")
_REST = re.compile(r"其[余他它]各?土?层?|(?:the )?(?:others?|rest)(?: layers)?")
_DOUBT = re.compile(r"不(?!固结|排水)|除|勿|若|如|当|时|\b(?:not|except|if|when)\b")
_LAYER_WORD = re.compile(r"第|各?土?层$|\blayers?\b")


class Remark(NamedTuple):
    place: Text
    text: str


def tests_in(text: str) -> list[str]:
    return [str(match.lastgroup) for match in _TEST.finditer(folded(text).lower())]


def remarks_of(table: Found, strata: list[Stratum]) -> list[Remark]:
    """The lines among the layers and under them, and the note under a Word table."""
    layers = {id(stratum.row) for stratum in strata}
    remarks = [
        Remark(row.place(), row.line[:1000])
        for row in table.body
        if id(row) not in layers and sum(map(bool, row.cells)) < 4
    ]
    grid = table.body[-1].grid
    if grid.footnote:
        remarks.append(Remark(grid.title, grid.footnote))
    return remarks


def chosen_tests(remark: Remark, strata: list[Stratum], offered: list[str]) -> dict[int, str]:
    """The test for each layer that the note speaks of, by its position.

    ``offered`` are the table's tests, with the usual choice first. A note that is not clear is refused.
    """
    chosen: dict[int, str] = {}
    rest = None
    try:
        for layers, test in _choices(remark.text, strata, offered[0]):
            if test not in offered:
                raise _Unclear
            if _REST.fullmatch(layers):
                rest = test
                continue
            for index in _positions(layers, strata):
                if chosen.setdefault(index, test) != test:
                    raise _Unclear
    except _Unclear:
        example = f"{strata[0].label or strata[0].name}={offered[-1]}"
        blanks = {"text": remark.text[:200], "tests": offered, "example": example}
        raise InputError([soil_fault(remark.place, "unclear_note", **blanks)]) from None
    if rest:
        return dict.fromkeys(range(len(strata)), rest) | chosen
    return chosen


class _Unclear(Exception):
    pass


def _choices(text: str, strata: list[Stratum], usual: str) -> Iterator[tuple[str, str]]:
    """The words for some layers, and their test."""
    for sentence in re.split(r"[;。]|\. (?=\D)| (?=\d[.)]\D)", folded(text).lower()):
        sentence = _LEAD.sub("", sentence)
        matches = list(_TEST.finditer(sentence))
        is_usual = all(match.lastgroup == usual for match in matches) and not _DOUBT.search(sentence)
        # "The quick strengths are peak values" chooses nothing.
        chooses = re.search(r"用|取|按|宜|建议|\buse|\btake|\badopt", sentence) or any(
            re.search(rf"(?:{_VERB}) ?$", sentence[: match.start()]) for match in matches
        )
        if not matches or not chooses:
            continue
        try:
            found = list(_choices_in(sentence, matches))
            for layers, _ in found:
                if not _REST.fullmatch(layers):
                    _positions(layers, strata)
        except _Unclear:
            # However it is worded, it asks only for what would be done anyway.
            if is_usual:
                continue
            raise
        yield from found


def _choices_in(sentence: str, matches: list[re.Match[str]]) -> Iterator[tuple[str, str]]:
    if _DOUBT.search(sentence) or re.search(r"[\d①-⑳]", sentence[matches[-1].end() :]):
        raise _Unclear
    start = 0
    for match in matches:
        words = sentence[start : match.start()]
        if start:
            words = re.sub(r"^[^,\d①-⑳]*,", "", words)
        choice = _CHOICE.fullmatch(words)
        if choice is None:
            raise _Unclear
        yield choice["layers"].strip(" ,"), str(match.lastgroup)
        start = match.end()


def _positions(layers: str, strata: list[Stratum]) -> list[int]:
    positions = []
    for words in re.split(r"[、,和及与]|\band\b", layers):
        ends = [_named(end, strata) for end in re.split(r"[~至]|\bto\b", words)]
        if len(ends) == 1:
            positions += ends[0]
        else:
            positions += range(min(ends[0]), max(ends[-1]) + 1)
    return positions


def _named(words: str, strata: list[Stratum]) -> list[int]:
    """By number, as a main layer, or by the end of a name: 填土 is 杂填土 too."""
    key = layer_key(_LAYER_WORD.sub("", words.strip()).strip())
    numbers = [layer_key(stratum.label) for stratum in strata]
    names = [layer_key(stratum.name) for stratum in strata]
    if not any(numbers) and not any(name[:1].isdigit() for name in names):
        numbers = [str(index + 1) for index in range(len(strata))]
    found = [index for index, number in enumerate(numbers) if number == key]
    if not found and key[:1].isdigit():
        found = [n for n, name in enumerate(names) if (numbers[n] or name).startswith(f"{key}-")]
    elif not found and len(key) > 1:
        found = [index for index, name in enumerate(names) if name.endswith((key, f"{key}土"))]
    if not key or not found:
        raise _Unclear
    return found
