"""The one number that a cell of a soil table stands for."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from jikeng.files.numerals import NUMBER, DecimalMark, folded, is_blank, read_amount, read_number
from jikeng.files.soil_table.units import Unit, units_in
from jikeng.section.quantities import Refusal

_LONGEST = 80
_STARS = re.compile(r"\^?[*※★☆△▲#†]+|\(?(?:经验值?|估计?值?)\)?|^(?:约|≈|~(?=[^~]*$))")
_OPEN_ENDED = re.compile(r"\(?未[揭钻见]?[穿透底]\)?|^(?:>=?|≥|大于)|(?<=\d)\+$|以上$")
_END = rf"{NUMBER}(?: ?[a-z°]+)?"
_RANGE = rf"(?P<low>{NUMBER})(?: ?[a-z°]{{1,3}})? ?(?:~|-{{1,2}}|至|到|to|\.\.) ?(?P<high>{_END})"
_RANGES = [
    re.compile(pattern)
    for pattern in (
        _RANGE,
        rf"{_RANGE} ?[(/ ] ?(?:平均值?:? ?)?(?P<mean>{_END})\)?",
        rf"(?P<mean>{NUMBER}) ?[(/ ] ?{_RANGE}\)?",
    )
]
# 16×103 is a 16×10³ that has lost its superscript.
_LOST_POWER = re.compile(r"(?:(?<=[×x]10)|(?<=[×x] 10))[2-6](?![\d.,])")
_ONE = r"[*※★]?(?:\d+(?:\.\d+)?|-+)[*※★°]*"
_STATE = r" ?\(?(天然|饱和|natural|saturated)\)? ?"
_HALF = rf"(?:{_STATE})?{_ONE}(?:{_STATE})?"
_TWO = re.compile(rf"(?P<first>{_HALF})(?: ?/ ?(?P<second>{_HALF})| ?\((?P<bracketed>{_HALF})\))")
_MINUTES = re.compile(r"(\d+)° ?([0-5]?\d)'")


class Value(NamedTuple):
    number: float
    unit: Unit | None = None
    # The two ends, where the cell gave a range.
    ends: tuple[float, float] | None = None
    how: Literal["", "middle", "mean", "at_least", "power"] = ""
    empirical: bool = False


def halves(cell: str) -> tuple[str, str] | None:
    """The two values in 24/16 or 32.7(24.2)."""
    match = _TWO.fullmatch(folded(cell[: 2 * _LONGEST]))
    if match is None:
        return None
    return match["first"], match["second"] or match["bracketed"]


def state_of(cell: str) -> tuple[str, str]:
    """The state that a cell such as 396天然 names, and the cell without the word."""
    match = re.search(_STATE, folded(cell))
    if match is None:
        return "", cell
    state = "natural" if match[1] in ("天然", "natural") else "saturated"
    return state, folded(cell).replace(match[0], "", 1)


@lru_cache(maxsize=4096)
def read_cell(cell: str, decimal: DecimalMark) -> Value | None:
    """None for a blank or a dash."""
    if len(cell) > _LONGEST:
        raise Refusal("grid.not_number")
    if is_blank(cell):
        return None
    # The star of 5*10^3 is a product.
    text, stars = _STARS.subn("", re.sub(r"\*(?=10[\^-])", "×", folded(cell).lower()))
    if stars and re.search(r"\d ?[*※★☆△▲#†]+ ?\d", folded(cell)) and "×" not in text:
        raise _several(folded(cell))
    text, open_ended = _OPEN_ENDED.subn("", text.strip())
    text = text.strip()
    if bracketed := re.fullmatch(r"\(([^()]*)\)", text):
        text = bracketed[1].strip()
    if is_blank(text):
        return None
    text, powers = _LOST_POWER.subn(r"^\g<0>", text)
    value = _value(text, decimal)._replace(empirical=bool(stars or bracketed))
    if powers and not value.how:
        value = value._replace(how="power")
    return value._replace(how="at_least") if open_ended else value


def _value(text: str, decimal: DecimalMark) -> Value:
    if angle := _MINUTES.fullmatch(text):
        return Value(int(angle[1]) + int(angle[2]) / 60, Unit("°", "°"))
    try:
        return Value(*_amount(text, decimal))
    except Refusal as refusal:
        if refusal.cause.key != "grid.not_number":
            raise
    for pattern in _RANGES:
        if match := pattern.fullmatch(text):
            low, (high, unit) = read_number(match["low"], decimal), _amount(match["high"], decimal)
            if "mean" not in match.groupdict():
                return Value((low + high) / 2, unit, (low, high), "middle")
            mean = _amount(match["mean"], decimal)[0]
            if min(low, high) <= mean <= max(low, high):
                return Value(mean, unit, (low, high), "mean")
    raise _several(text)


def _amount(text: str, decimal: DecimalMark) -> tuple[float, Unit | None]:
    number, written = read_amount(text, decimal)
    units, rest = units_in(written)
    if rest.strip() or len(units) > 1:
        raise Refusal("grid.not_number")
    return number, units[0] if units else None


def _several(text: str) -> Refusal:
    numbers = re.findall(r"\d+(?:\.\d+)?", text)
    return Refusal("soil.several_values", values=numbers) if len(numbers) > 1 else Refusal("grid.not_number")
