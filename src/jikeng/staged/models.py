"""The models of a wall in the ground, by the name that a section file gives each."""

from collections.abc import Sequence
from typing import Protocol

from jikeng.section.model import Section
from jikeng.section.stages import State
from jikeng.staged.code_model import analyse_linear
from jikeng.staged.elastoplastic import analyse_elastoplastic
from jikeng.staged.results import Analysis


class Model(Protocol):
    def __call__(self, section: Section, states: Sequence[State], vb: float) -> Analysis:
        """Follows the wall through these stages, for as long as it stands. ``vb`` is that of 4.1.6."""


MODELS: dict[str, Model] = {"code": analyse_linear, "elastoplastic": analyse_elastoplastic}
