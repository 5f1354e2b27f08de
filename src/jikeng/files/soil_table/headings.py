"""What a column's heading says: the quantity, the test that gave it, the statistic and the unit."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jikeng.files.numerals import folded
from jikeng.files.soil_table.units import BASE_UNITS, Unit, units_in

UNLABELLED = "unlabelled"
# In order of preference for clay and silt (JGJ 120 3.1.14). Sand and gravel take effective strength first.
TESTS = ("consolidated_quick", "cu", UNLABELLED, "quick", "uu", "effective", "slow")
# In order of preference. A statistic that is not listed is never read unasked.
STATISTICS = ("recommended", "characteristic", "", "mean", "range", "regrouted")
BOREHOLE = re.compile(
    r"孔号|孔名|(?:钻孔|勘探[点孔]|孔位)(?:编?号|名称?)?(?:$|[ \\/])|^点号$"
    r"|^bore ?hole(?! ?(?:depth|log))|^bh\b|^hole(?: ?(?:id|no|name)\W*)?$|^loca(?:tion)? id"
)

_LONGEST = 80
_SPELLING = str.maketrans(
    "黏層稱號編內頂標飽結軸錨體側極議範圍壓縮數靜乾單釘巖ϕфψø∅ɸɣ₀",
    "粘层称号编内顶标饱结轴锚体侧极议范围压缩数静干单钉岩φφφφφφγ0",
    "_",
)


def _patterns(**patterns: str) -> dict[str, re.Pattern[str]]:
    # ASCII, so that a word may start straight after a Chinese character.
    return {name: re.compile(pattern, re.ASCII) for name, pattern in patterns.items()}


_END = "(?:bottom|base)"
_LEVEL = r"(?:elev|level|\brl\b)"
_WORDS = _patterns(
    thickness=r"厚度|层厚|thick|\bthk\b",
    bottom_level=rf"底.{{0,2}}(?:标高|高程)|{_END}.*{_LEVEL}|{_LEVEL}.*{_END}",
    top_level=rf"(?:顶.?|层面)(?:标高|高程)|\btop.*{_LEVEL}|{_LEVEL}.*\btop",
    bottom=rf"底.?(?:埋深|深)|^层底$|\b{_END}\b|^(?:depth )?to$|^[至止]$",
    top=r"(?:顶.?|层面)(?:埋深|深)|^层顶$|\btop\b|^(?:depth )?from$|^[自起]$",
    depth=r"深度|埋深|层深|depth",
    gamma=r"重度|容重|(?<!紧)密度|unit ?w(?:eigh)?t|density|bulk weight",
    c=r"[粘内凝]聚力|cohesion",
    phi=r"摩擦?角|friction(?:al)? angle|angle of (?:internal )?(?:friction|shear)|^friction$",
    qsk=r"(?:锚|土钉).*(?:阻力|强度)|粘结强度|\bbond\b",
    es=r"压缩模量|(?:compression|constrained|oedometer) modulus",
    k0=r"静止?(?:侧|土){1,2}压力系数|at.rest",
    k=r"(?:水平|侧向).{0,4}(?:抗力|反力|基床)系数|岩.{0,6}抗力系数|horizontal subgrade",
    water=r"[分合]算|水土|^water$",
    borehole=BOREHOLE.pattern,
)
_SYMBOLS = _patterns(
    gamma=r"(?:[γρ]|gamma|rho)(?:[0kn]|sat|sr)?",
    c=r"c(?:k|q|cq|cu|uu|'|'k|k'|qk|cqk|cuk)?",
    phi=r"(?:φ|phi)(?:k|q|cq|cu|uu|u|c|s|d|'|'k|k'|qk|cqk|cuk)?",
    qsk=r"qsk|qsik",
    es=r"es(?:0|1|100)?",
    k0=r"k[0o]",
)
_NAME = re.compile(
    # A corner cell is split by a slash, and its other half says 项目 or 指标.
    r"(?:(?:项目|指标|参数)[ \\/]*)?(?:岩土|[土地]层)(?:名称|类别)?"
    r"(?:[ \\/]*(?:项目|指标|参数))?(?<!层参数|土参数)"
    r"|(?!工程|项目|单位|公司|指标|参数|试验).{0,10}(?:名称|定名)"
    r"|土名|岩性|土性|土质|土类|岩?土层?(?:类[别型])?|地层(?:岩性)?"
    r"|(?:(?:soil|layer|stratum|material|geological) ?){0,2}(?:name|type|unit)?(?<!^unit)|soils|layers|strata"
)
_DESCRIPTION = re.compile(r".{0,4}描述|(?:soil |layer )?description|lithology")
_ID = re.compile(
    r"(?:岩?土|地)?层?(?:层号|编号|序号|层序号?|代号|层次)|主层(?:编?号)?|层"
    r"|(?:layer |stratum )?(?:no\.?|number|id|#)|(?:layer|stratum) code"
)
_SUB_ID = re.compile(r"亚层(?:编?号)?|sub.?layer(?: no\.?| number)?")
# Words that make a heading some other quantity than it seems.
_OTHER = _patterns(
    thickness=r"累计|cumul",
    bottom=r"水位|water|取样|取土|sampl",
    top=r"水位|water|取样|取土|sampl",
    depth=r"水位|water|取样|取土|sampl|系数",
    gamma=r"干|浮|有效|相对|比重|[颗土]粒|水的|水下"
    r"|dry|buoy|submerged|effective|relative|particle|water|[γρ] ?[dsw'](?!a|r)",
    c=r"残余|结构面|灵敏|十字板|residual|vane|系数|比热",
    phi=r"残余|结构面|等效|综合|外摩|墙|residual|wall|interface|tan|tg|系数",
    # A pile's shaft resistance shares the symbol, and an allowable bond is about half the ultimate.
    qsk=r"桩|pile|特征值|容许|允许|allowable|frb|钢筋|砂浆",
    es=r"回弹",
)
_TESTS = _patterns(
    effective=r"有效|effective|(?:\bc|φ|phi) ?k?'|(?<!不)固结排水|\bcd\b|(?<!un)drained|φd\b",
    uu=r"不固结|(?:\bc?|φ|phi)uu\b|unconsolidated|(?:φ|phi)u\b",
    cu=r"固结不排水|(?:\bc ?|φ ?|phi ?|三轴.*|triaxial.*)cu|^cu$|(?:^|\|)\(?cu\)?\|"
    r"|consolidated.undrained|\(cu\)",
    consolidated_quick=r"固结?快|固结直剪|(?:\bc ?|φ ?|phi ?|\()cq|consolidated.quick|(?:^|\|)cq\|",
    slow=r"慢剪|slow|φs\b",
    quick=r"快剪|直快|quick|(?:\bc|φ|phi) ?qk?\b",
)
# A lone cu under "cohesion" is the undrained strength.
_UNDRAINED = re.compile(r"不排水|undrained|\bcu\b")
_STATISTICS = _patterns(
    other=r"最[大小]|[大小]值平均|标准差|变异|样本|个数|频数|组数"
    r"|\b(?:max|min)(?:imum)?\b|\bstd|deviation|\bcov\b",
    regrouted=r"二次|post.?grout|regrout",
    recommended=r"建议|推荐|采用|设计值|取值|recommend|design|adopted",
    characteristic=r"标准值|characteristic",
    mean=r"平均|均值|\bmean\b|average|\bavg\b",
    range=r"范围|区间|一般值|\brange\b",
)
_QUALIFIER = re.compile(
    r"天然|饱和|水[上下]|湿|干|浮|一次|常压|峰值|残余|natural|bulk|saturated|dry|peak|residual"
)
_COHESIONS = ("cc", "cs", "cu", "cd")
# In top_depth and TopDepth two words meet. In c_cu and q_sk a subscript follows.
_WORD_BREAK = re.compile(
    r"(?i:(?<=[a-z]{4})_|(?<=top)_|(?<=\bbh)_|_(?=kpa|mpa|deg|kn))|(?<=[a-z]{2})(?=[A-Z][a-z]{2}|ID)"
)
_SATURATED = re.compile(r"饱和|sat|[γρ]sr")


class Heading(NamedTuple):
    role: str | None
    test: str = UNLABELLED
    statistic: str = ""
    unit: Unit | None = None
    # "saturated" or "submerged". With two values to a cell, "natural/saturated" or the other way round.
    state: str = ""


def plain(cell: str) -> str:
    """One spelling for a heading, however it was typed or broken over lines."""
    text = _WORD_BREAK.sub(" ", folded(cell)).lower().translate(_SPELLING)
    return re.sub(r"(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])", "", text)


def _first(patterns: dict[str, re.Pattern[str]], text: str) -> str | None:
    return next((name for name, pattern in patterns.items() if pattern.search(text)), None)


def _bare(text: str) -> str:
    return re.sub(r"\([\s/]*\)", "", units_in(text)[1]).strip(" /,*")


@lru_cache(maxsize=4096)
def role_of(cell: str) -> str | None:
    """The quantity that one cell names."""
    text = plain(cell) if len(cell) <= _LONGEST else ""
    if not text or re.search(r":\s*\S", re.sub(r"(单位|unit):", "", text)):
        return None
    bare = _bare(text)
    symbols = re.findall(r"[a-zγφρ][a-z\d']*", bare)
    by_symbol = {role for role, pattern in _SYMBOLS.items() if any(map(pattern.fullmatch, symbols))}
    by_word = [role for role, pattern in _WORDS.items() if pattern.search(bare)]
    if {"c", "phi"} <= by_symbol | set(by_word):
        return None
    if by_word or by_symbol:
        return (by_word or sorted(by_symbol))[0]
    for role, pattern in (("id", _ID), ("sub_id", _SUB_ID), ("name", _NAME), ("description", _DESCRIPTION)):
        if bare and pattern.fullmatch(bare):
            return role
    return None


@lru_cache(maxsize=4096)
def is_qualifier(cell: str) -> bool:
    """Whether a cell says which value of some quantity this is, or in what unit."""
    text = plain(cell)
    if len(text) > _LONGEST:
        return False
    is_unit = bool(units_in(text)[0]) and not _bare(text)
    return is_unit or bool(_first(_TESTS, text) or _first(_STATISTICS, text) or _QUALIFIER.search(text))


@lru_cache(maxsize=4096)
def read_heading(own: Sequence[str], group: Sequence[str] = ()) -> Heading:
    """A column's own heading cells from the top down, under a ``group`` that may merely stand beside them."""
    own = [cell for cell in own if len(cell) <= 2 * _LONGEST]
    group = [cell for cell in group if len(cell) <= _LONGEST]
    # A heading with words of its own takes no quantity from its neighbour.
    depends = all((is_qualifier(c) or _bare(plain(c)) in _COHESIONS) and not role_of(c) for c in own)
    cells = [*group, *own] if own and depends else own
    texts = [plain(cell) for cell in cells]
    role = _role(cells, texts)
    context = "|".join(map(plain, [*group, *own]))
    units = [unit for text in reversed(texts) for unit in units_in(text)[0]]
    if any(unit.base == "kN/m4" for unit in units) or re.search("比例系数|m值|n/m4", context):
        role = None if re.search("竖向|垂直|vertical|桩", context) else "m"
    if role in _OTHER and _OTHER[role].search(context if role in ("c", "phi", "qsk") else "|".join(texts)):
        role = None
    elif role == "qsk" and not re.search("锚|土钉|粘结|bond", context):
        role = None if re.search("侧|qsik", context) else role
    elif role == "qsk" and re.search("土钉|nail", context) and not re.search("锚[杆索]|anchor", context):
        role = "qsk_nail"
    elif role == "gamma" and _SATURATED.search("|".join(texts)) and "/" not in _state(context):
        role = "gamma_sat"
    test = _first(_TESTS, context) or ("uu" if _UNDRAINED.search(context) else UNLABELLED)
    # The lowest cell is the most particular: 平均值 under 建议参数 is a mean.
    statistics = (_first(_STATISTICS, plain(cell)) for cell in reversed([*group, *own]))
    return Heading(role, test, next(filter(None, statistics), ""), _unit(role, units, texts), _state(context))


def _state(context: str) -> str:
    natural = re.search("天然|水上|natural", context)
    wet = re.search("饱和|浸水|saturated|(水下|submerged|(?:below|under) water)", context)
    if wet is None:
        return ""
    # In two rows of headings, 天然 may belong to the row above. In one cell, it names the other value.
    if natural and not any(natural[0] in cell and wet[0] in cell for cell in context.split("|")):
        natural = None
    if natural:
        return "natural/saturated" if natural.start() < wet.start() else "saturated/natural"
    return "submerged" if wet[1] else "saturated"


def _role(cells: Sequence[str], texts: Sequence[str]) -> str | None:
    roles = [role for cell in reversed(cells) if (role := role_of(cell))]
    joined = "".join(map(_bare, texts))
    # Words broken over rows, such as 层底 above 标高, say more together than apart.
    if not roles or roles[0] in ("top", "bottom", "depth", "name"):
        if "top" in roles or "bottom" in roles:
            end = "top" if "top" in roles else "bottom"
            return f"{end}_level" if re.search(f"标高|高程|{_LEVEL}", joined) else end
        roles = [role for role in (role_of(joined), *roles) if role]
    if roles:
        return roles[0]
    units = [unit.base for text in texts for unit in units_in(text)[0]]
    # Under a shear test Cc is a cohesion. Alone it is the compression index.
    if len(texts) > 1 and _bare(texts[-1]) in _COHESIONS and _first(_TESTS, "|".join(texts[:-1])):
        return "c"
    if list(texts) == ["m"]:
        return "m"
    # Letters that mean little alone: r is often typed for γ.
    return {("r", "kN/m3"): "gamma", ("h", "m"): "thickness"}.get((joined, units[0] if units else ""))


def _unit(role: str | None, units: list[Unit], texts: Sequence[str]) -> Unit | None:
    if role == "m":
        units = [unit for unit in units if unit.name != "m"]
    if role == "es":
        units = [unit for unit in units if unit.base != "?"] or units  # Es at 100-200 kPa
    if fitting := [unit for unit in units if unit.base == BASE_UNITS.get(role or "")]:
        return fitting[0]
    if units:
        return units[0]
    for text in texts:
        for inside in re.findall(r"\(([a-z][a-z/\d^·. -]{1,9})\)", text):
            if not role_of(inside) and not is_qualifier(inside) and inside not in ("cq", "cu"):
                return Unit(inside, "?")
    return None
