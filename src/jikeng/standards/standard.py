"""A standard as a value. Code outside this package reads these fields, and never asks for an edition."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from jikeng.records import Formula
from jikeng.standards.requirement import ByGrade, Requirement


@dataclass(frozen=True, kw_only=True)
class Standard:
    """``asks`` lists its requirements for each family of wall."""

    name: str
    asks: Mapping[str, tuple[Requirement, ...]]
    # The least γF on a member that mainly carries an axial force.
    axial_gamma_f: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Edition(Standard):
    """A standard that a whole section can be designed to: it has a load model as well as checks."""

    importance: ByGrade

    # The load model.
    active_grows_below_dig: bool
    has_initial_reaction: bool
    anchor_stiffness: Formula[...]
    allows_yielding: bool
    allows_self_standing: bool
    # The key of the sentence that tells the reader of this edition, if it needs one.
    note: str | None = None

    # Embedment.
    cantilever: Requirement
    one_support: Requirement
    # True where a wall with one support turns about the support, and false where about its toe.
    turns_about_support: bool
    least_embedment: Requirement
    # By the number of support levels: none, one, several.
    embedment_ratios: tuple[float, float, float]
    soil_reaction: Requirement

    # The ground.
    slip: Requirement
    heave: Requirement
    heave_circle: Requirement
    uplift: Requirement
    piping: Requirement
    seepage_length: Requirement | None

    # Anchors.
    pullout: Requirement
    # The least Rk/Nk, from the grade and γF.
    pullout_factor: Callable[[int, float], float]
    free_length: Requirement
    tendon: Requirement
    # Whether the theoretical slip plane starts at the wall's back, rather than at its axis.
    plane_behind_wall: bool
