"""A beam with a section: its stresses, the check, and the size or load to be found."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from beamsym.mechanics.solution import BeamSolution
from beamsym.mechanics.strength.study import Study
from beamsym.model.strength import Strength
from beamsym.model.symbols import Z
from beamsym.steps.text import Text
from beamsym.topics import solved
from beamsym.topics.base import Topic
from beamsym.topics.strength_results import as_decimals, strength_results

if TYPE_CHECKING:
    from beamsym.steps.document import Document


class Solved(Topic):
    """After `find`, every result is that of the beam at the found value."""

    @cached_property
    def _study(self) -> Study:
        return Study(self.problem)

    @cached_property
    def _beam(self) -> Topic:
        """The beam alone, with whatever else is asked of it."""
        problem = self.problem.evaluated()
        return solved(replace(problem.without(problem.task(Strength)), structure=self._study.final.beam))

    @property
    def beam_solution(self) -> BeamSolution | None:
        return self._beam.beam_solution

    def results(self) -> dict[str, Any]:
        design, own = self._study.design, strength_results(self._study)
        results = self._beam.results() | own
        return results if design is None or design.is_exact else as_decimals(results)

    def warnings(self) -> list[Text]:
        beam = self._study.final.beam
        varies = beam.EI.has(Z) or any(stretch.EI is not None for stretch in beam.stretches)
        return [*self._beam.warnings(), *[Text("strength.one_section")] * varies]

    def derive(self) -> Document:
        from beamsym.derivation.strength.handout import strength_document

        return strength_document(self.problem, self.warnings())
