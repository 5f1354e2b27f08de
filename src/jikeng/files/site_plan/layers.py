"""What a layer holds, judged from the names that offices give."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

ROLES = ("outline", "floor", "boundary", "building", "pipe", "road", "borehole")
UNREAD = "none"
# A pit has one of each of these, so a layer that the user names takes the place of those recognised.
_SINGLE = ("outline", "boundary")

# The top of a slope and the works themselves are not the pit's edge. What is proposed is no neighbour.
_NOT_READ = re.compile(
    r"拟建|新建|坡顶|上口|顶边|顶线|支护|围护|支撑|监测|剖面|图例|图框|尺寸|轴线|轴网|控制线|退线|退界|建筑红线|道路红线"
    r"|\b(proposed|crest|top|legend|dims?|dimensions?|grid|setback)\b"
)
# The first that fits wins. JMD, DLSS and GXYZ are the layers of surveys drawn in CASS.
_NAMES = {
    "borehole": r"钻孔|勘探[点孔]|勘察[点孔]|孔位|孔号|\b(bore ?holes?|borings?|bore|bh|zk)\b",
    "floor": r"坑中坑|电梯[井坑]|集水[井坑]|局部加?深|深坑|[坑基]底标高|坑底分区"
    r"|\b(sumps?|(lift|inner) pits?|pit floor|floor levels?)\b",
    "boundary": r"红线|用地(界|边界|范围)|地界|\b(boundary|(red|property|site) ?lines?|prop)\b",
    "pipe": r"管线|管道|管廊|[水气力油]管|给水|雨水|污水|燃气|煤气|热力|电力|电缆|通[信讯]"
    r"|\b(pipes?|pipelines?|utility|utilities|sewers?|gas|water ?mains?|cables?|gxyz)\b",
    "road": r"道路|[马公]路|路[边缘牙沿中]|车道|便道|\b(roads?|streets?|kerbs?|curbs?|dlss)\b",
    "building": r"建筑|构筑物|建构筑|房屋|民房|[厂楼用]房|住宅|居民地"
    r"|\b(buildings?|bldgs?|houses?|neighbou?rs?|jmd)\b",
    "outline": r"基坑(开挖)?(底|内)?(边|轮廓|范围|线|$)|开挖(底?边?线|轮廓|范围)|坑底(边?线|轮廓)"
    r"|坡[底脚]线|下口线|\b(pit|excavation|jikeng)\b",
}


def role_by_name(layer: str) -> str:
    # A layer of a bound reference carries that drawing's name in front.
    own = re.split(r"\||\$\d+\$", layer)[-1]
    name = re.sub(r"[-_.\d\s]+", " ", unicodedata.normalize("NFKC", own).casefold()).strip()
    if _NOT_READ.search(name):
        return UNREAD
    # The last word names the thing, and those before it only say where it is: 红线外建筑.
    for role in ("building", "pipe", "road"):
        if re.search(f"(?:{_NAMES[role]})物?(?:轮廓)?线?$", name, re.ASCII):
            return role
    for role, pattern in _NAMES.items():
        if re.search(pattern, name, re.ASCII):
            return role
    return UNREAD


def roles_of(layers: Iterable[str], chosen: Mapping[str, str]) -> dict[str, str]:
    """CAD does not tell capitals from small letters in a layer's name."""
    by_name = {name.casefold(): role for name, role in chosen.items()}
    roles = {}
    for layer in layers:
        role = role_by_name(layer)
        if role in _SINGLE and role in chosen.values():
            role = UNREAD
        roles[layer] = by_name.get(layer.casefold(), role)
    return roles
