"""GB 50017-2017 (steel), a module for each topic. No printed copy of it was read."""

from jikeng.records import Clause, Source

NAME = "GB 50017-2017"


def clause(number: str, source: Source) -> Clause:
    return Clause(NAME, number, source)
