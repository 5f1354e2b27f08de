"""The many ways in which one stratum's number, or one borehole's name, is typed."""

import re
import unicodedata

_RING = re.compile("[①-⑳⑴-⒇㉑-㉟㊱-㊿❶-❿]")
_PRIMES = str.maketrans("′’‘ˊ´", "'''''")


def folded(number: object) -> str:
    """The same for ②1, ②-1, 2-1 and (2)1. The number 21 stays apart from them, and ②′ from ②."""
    ringed = _RING.sub(lambda ring: f"-{unicodedata.numeric(ring[0]):.0f}-", str(number))
    plain = unicodedata.normalize("NFKC", ringed.translate(_PRIMES).replace("″", "''")).casefold()
    # Excel puts an apostrophe before a number that is to stay text.
    plain = plain.strip().lstrip("'").removeprefix("第").removesuffix("层")
    return "-".join(re.findall(r"\d+|[^\W\d_]+|'+", plain))


def order_of(number: object) -> list[str]:
    """Puts ②1 after ②, and ⑩ after ⑨."""
    return [part.zfill(6) for part in folded(number).split("-")]


def folded_name(name: object) -> str:
    """The same for ZK1, zk 1 and ＺＫ１."""
    return "".join(unicodedata.normalize("NFKC", str(name)).casefold().split())
