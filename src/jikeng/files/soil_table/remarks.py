"""A table's own notes, where they say which test to use for which layer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from jikeng.errors import InputError
from jikeng.files.numerals import folded
from jikeng.files.soil_table.columns import soil_fault
from jikeng.files.soil_table.layout import Found, Row
from jikeng.files.soil_table.rows import Stratum, layer_key, tidy_label
from jikeng.words import Text

# The longer names stand first, since 固结快剪 holds 快剪.
_NAMES = {
    "uu": r"(?:三轴)?不固结不排水|(?<!固结)不排水剪|unconsolidated.undrained|\buu\b",
    "cu": r"(?:三轴)?固结不排水|consolidated.undrained|\bcu\b",
    "consolidated_quick": r"(?:直剪)?固结?快剪?|consolidated.quick",
    "quick": r"(?:直接?剪?|天然)?快剪|直快|quick",
    "effective": r"有效(?:应力|强度|指标)|effective",
    "slow": r"慢剪|slow",
}
_TEST = re.compile("|".join(f"(?P<{test}>{name})" for test, name in _NAMES.items()), re.ASCII)
_VERB = (
    r"(?:均|都|建议|推荐|应|需|宜|可|则){0,3}(?:[采採选取使]?用|选取?|取|按|为|以|推荐|:)"
    r"|\b(?:uses?|takes?)\b(?: the)?"
)
_ADVICE = re.compile(r"用|取|按|宜|建议|推荐|为准|\buse|\btake|\badopt")
# "The quick strengths of layer 2 are peak values" chooses nothing.
_DESCRIBES = re.compile(r"[为系是].{0,4}值|\b(?:is|are)\b")
_NUMBERED_LAYER = re.compile(r"[①-⑳]|\d\)?层|\blayers? \d")
# The layers, perhaps a reason, and the verb.
_CHOICE = re.compile(rf"(?P<layers>.+?)(?:[为属系]?欠固结土?,?)? ?(?:{_VERB}) ?")
# In 1、②层 the 1 counts the notes. In 1、3层 it is a layer.
_LEAD = re.compile(r"^\W*(?:[附备]?注|说明|notes?)?\W*(?:\d[.)、](?![\d(]))? ?")
_REST = re.compile(r"其[余他它]各?土?层?|(?:the )?(?:others?|rest)(?: layers)?")
_DOUBT = re.compile(r"不(?!固结|排水)|除|勿|若|如|当|时|\b(?:not|except|if|when)\b")
_LACKS = re.compile(r"无|缺|未|\bno\b")
_FORBIDS = re.compile(r"不[宜可用得应采取]|勿|\bnot\b")
_LAYER_WORD = re.compile(r"第|各?土?层$|\blayers?\b")


class Remark(NamedTuple):
    place: Text
    text: str


def tests_in(text: str) -> list[str]:
    return [str(match.lastgroup) for match in _TEST.finditer(folded(text).lower())]


def remarks_of(table: Found, strata: list[Stratum]) -> list[Remark]:
    """The lines among the layers and under them, the line over the table, and the note under a Word table."""
    layers = {id(stratum.row) for stratum in strata}
    rows = [row for row in table.body if id(row) not in layers]
    remarks: list[Remark] = []
    above = None
    for row in rows:
        if not row.is_remark and sum(map(bool, row.cells)) >= 4:
            continue
        if above is not None and _runs_on(above, row):
            remarks[-1] = Remark(remarks[-1].place, (remarks[-1].text + row.line)[:1000])
        else:
            remarks.append(Remark(row.place(), row.line[:1000]))
        above = row
    # A title names tests without choosing among them, unless it speaks of some layer.
    if _names_a_layer(folded(table.caption[:1000]).lower(), strata):
        remarks.append(Remark(table.place, table.caption[:1000]))
    grid = table.body[-1].grid
    if grid.footnote:
        remarks.append(Remark(grid.title, grid.footnote))
    return remarks


def _runs_on(above: Row, row: Row) -> bool:
    """A long note is broken over rows, in the middle of a sentence."""
    if row.number != above.number + 1 or row.is_remark or above.line.endswith(tuple("。；;.")):
        return False
    return above.line.endswith(tuple("、，,和及与")) or bool(re.match(r"[\u4e00-\u9fff]", row.line))


def _names_a_layer(words: str, strata: list[Stratum]) -> bool:
    return bool(_NUMBERED_LAYER.search(words)) or any(each.name.lower() in words for each in strata)


def unclear(remark: Remark, stratum: Stratum, offered: list[str]) -> InputError:
    example = f"{stratum.label or stratum.name}={offered[-1]}"
    blanks = {"text": remark.text[:200], "tests": offered, "example": example}
    return InputError([soil_fault(remark.place, "unclear_note", **blanks)])


class Said(NamedTuple):
    """What a layer's own cells, under headings such as 试验方法 or 备注, say of the tests."""

    named: set[str]
    forbidden: set[str]
    is_advice: bool


def said_in(cells: list[str]) -> Said:
    named: set[str] = set()
    forbidden: set[str] = set()
    is_advice = False
    for clause in re.split(r"[,;。]", folded(";".join(map(tidy_label, cells))).lower()):
        tests = tests_in(clause)
        if not tests or _LACKS.search(clause):
            continue
        if _FORBIDS.search(clause):
            forbidden.update(tests)
        elif _ADVICE.search(clause):
            named.update(tests)
            is_advice = True
        elif (len(clause) < 12 or clause.isascii()) and not _DESCRIBES.search(clause):
            named.update(tests)
    return Said(named, forbidden, is_advice)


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
        raise unclear(remark, strata[0], offered) from None
    if rest:
        return dict.fromkeys(range(len(strata)), rest) | chosen
    return chosen


class _Unclear(Exception):
    pass


def _choices(text: str, strata: list[Stratum], usual: str) -> Iterator[tuple[str, str]]:
    """The words for some layers, and their test."""
    for sentence in re.split(r"[;。]|\. (?=\D)| (?=\d[.)、]\D)", folded(tidy_label(text)).lower()):
        sentence = _LEAD.sub("", sentence)
        matches = list(_TEST.finditer(sentence))
        is_usual = all(match.lastgroup == usual for match in matches) and not _DOUBT.search(sentence)
        if not matches or not _chooses(sentence, matches, strata):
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


def _chooses(sentence: str, matches: list[re.Match[str]], strata: list[Stratum]) -> bool:
    follows_verb = any(re.search(rf"(?:{_VERB}) ?$", sentence[: match.start()]) for match in matches)
    if follows_verb or _ADVICE.search(sentence):
        return True
    # ②层直快 needs no verb.
    is_account = _DESCRIBES.search(sentence) or _LACKS.search(sentence)
    return _names_a_layer(sentence, strata) and not is_account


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
