"""GB 50010-2010 (concrete), a module for each topic. No printed copy of it was read."""

from jikeng.records import Clause, Source

NAME = "GB 50010-2010"
# The partial revision (局部修订) of 2024.
REVISED = "GB 50010-2010 (2024)"


def clause(number: str, source: Source) -> Clause:
    return Clause(NAME, number, source)
