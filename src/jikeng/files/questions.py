"""Faults that an option can answer. The terminal prints their mend, and the page offers their choices."""

from dataclasses import dataclass
from typing import NamedTuple

from jikeng.errors import Fault
from jikeng.words import Words


class Answer(NamedTuple):
    """``value`` is what follows the option on a command line. Few answers need an ``option`` of their own."""

    value: str
    label: Words
    option: str = ""


@dataclass(frozen=True)
class Question(Fault):
    """With no ``answers``, the user types a number."""

    option: str = ""
    answers: tuple[Answer, ...] = ()
