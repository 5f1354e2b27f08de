"""The outcome of comparing schemes (方案比选) for one section."""

from dataclasses import dataclass
from typing import Literal

from jikeng.records import Check
from jikeng.studies.design.costs import Bill
from jikeng.words import Text

# A scheme that is "not_advised" passes every check, but table 3.3.2 of JGJ 120 advises against it here.
Standing = Literal["feasible", "not_advised", "ruled_out", "not_tried"]
STANDINGS: tuple[Standing, ...] = ("feasible", "not_advised", "ruled_out", "not_tried")
# The id of the section as it stands.
EXISTING = "existing"


@dataclass(frozen=True)
class Figures:
    """Of one sized wall, in its worst borehole. Distances run back from the pit's edge at its floor, m."""

    bill: Bill
    # None for a slope or a nailed face, whose movement is not computed.
    displacement: float | None
    # To the back of the wall, or to the crest.
    surface: float
    # To the furthest part of all, with the anchors and nails.
    reach: float
    # The soil that is dug outside the pit's edge, m³ for each metre. It is not priced.
    extra_dig: float

    @property
    def cost(self) -> float:
        """For one metre."""
        return self.bill.total


@dataclass(frozen=True)
class Variant:
    """One layout of a scheme. ``reasons`` and ``failing`` say why it is not simply feasible."""

    standing: Standing
    layout: Text | None = None
    figures: Figures | None = None
    reasons: tuple[Text, ...] = ()
    failing: tuple[Check, ...] = ()
    # What was changed in the section to suit it, besides the wall.
    changes: tuple[Text, ...] = ()
    # What should be weighed in choosing it. The warnings of its check are too many for a comparison.
    cautions: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()

    @property
    def passed(self) -> bool:
        return self.standing in ("feasible", "not_advised")


@dataclass(frozen=True)
class Scheme:
    """``variants`` are all that were tried, the best first. ``text`` is the file with the best adopted."""

    id: str
    variants: tuple[Variant, ...]
    text: str | None = None

    @property
    def title(self) -> Text:
        return Text(f"schemes.name.{self.id}")

    @property
    def best(self) -> Variant:
        return self.variants[0]


@dataclass(frozen=True)
class SchemeComparison:
    """``schemes`` are ranked: by standing, and then by cost.

    ``length`` is that of the stretch, and ``land`` the room behind the pit's edge. None is not known.
    """

    section: str
    length: float | None
    land: float | None
    schemes: tuple[Scheme, ...]
    notes: tuple[Text, ...]

    @property
    def cheapest(self) -> Scheme | None:
        """Of those that are feasible."""
        return next((scheme for scheme in self.schemes if scheme.best.standing == "feasible"), None)

    def total(self, figures: Figures) -> float | None:
        """The cost of the whole stretch."""
        if self.length is None:
            return None
        return figures.cost * self.length
