"""JGJ 120-2012, a module for each topic. Units are kN, m, kPa and degrees."""

from jikeng.records import Clause, Source

NAME = "JGJ 120-2012"


def clause(number: str, source: Source = "read") -> Clause:
    return Clause(NAME, number, source)
