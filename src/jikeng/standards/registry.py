"""Every standard, by the name that a section file gives it."""

from jikeng.standards import further, gb50007, gb55003, jgj120_99
from jikeng.standards.jgj120 import edition
from jikeng.standards.standard import Edition, Standard

CURRENT = "JGJ120-2012"
SUPERSEDED = "JGJ120-99"

# For the key `code`.
EDITIONS: dict[str, Edition] = {CURRENT: edition.STANDARD, SUPERSEDED: jgj120_99.STANDARD}
# For the key `also`.
OTHERS: dict[str, Standard] = {"GB50007-2011": gb50007.STANDARD}
# In force for every section.
ALWAYS: tuple[Standard, ...] = (gb55003.STANDARD, further.STANDARD)


def check_ids() -> list[str]:
    """The id of every check that any standard asks of any wall."""
    standards = (*EDITIONS.values(), *OTHERS.values(), *ALWAYS)
    return sorted({each.id for standard in standards for asked in standard.asks.values() for each in asked})
