"""A case, and the comparison of its figures with ours."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from verification import cases

# A module of `cases` lists its cases under these names, by where their figures come from:
# other people, calculations made for this project, or this program itself.
Origin = Literal["OUTSIDE", "OWN", "SYNTHETIC"]


@dataclass(frozen=True)
class Figure:
    """One reference value beside ours.

    ``tolerance`` is relative. ``rounding`` is half a unit of the last published digit, for figures printed
    too coarsely for the tolerance. A figure with no tolerance is reported, not required: its case's
    ``remark`` explains the difference.
    """

    quantity: str
    reference: float
    ours: float
    tolerance: float | None
    rounding: float = 0.0

    @property
    def agrees(self) -> bool:
        if self.tolerance is None:
            return True
        return abs(self.ours - self.reference) <= max(self.tolerance * abs(self.reference), self.rounding)


@dataclass(frozen=True)
class Case:
    title: str
    source: str
    figures: Callable[[], Iterable[Figure]]
    remark: str = ""


def topics(origin: Origin) -> dict[str, list[Case]]:
    """The cases of one origin, each topic under the first line of its module's docstring."""
    found = {}
    for name in sorted(module.name for module in pkgutil.iter_modules(cases.__path__)):
        module = importlib.import_module(f"{cases.__name__}.{name}")
        if hasattr(module, origin):
            found[module.__doc__.splitlines()[0].rstrip(".")] = getattr(module, origin)
    return found
