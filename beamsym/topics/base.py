"""What every solved problem offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from beamsym.collector import seldom_collecting
from beamsym.model.problem import Problem

if TYPE_CHECKING:
    from sympy import Expr

    from beamsym.locales.text import Text
    from beamsym.mechanics.system.solution import BeamSolution
    from beamsym.model.beam import Support
    from beamsym.steps.document import Document


class Topic(ABC):
    """A solved problem of some kind.

    Results never wait for the derivation: its modules are imported inside `derive`.
    """

    reduces = False
    """Whether it is answered by finding an ordinary problem with the same results."""

    def __init__(self, problem: Problem[Any]) -> None:
        self.problem = problem

    @abstractmethod
    def results(self) -> dict[str, Any]:
        """What `--json` prints after `file` and `kind`: SymPy values in SI, `[values]` put in."""

    @abstractmethod
    def derive(self) -> Document:
        """Every step, under the topic's own title."""

    @property
    def beam_solution(self) -> BeamSolution | None:
        """The solved beam or girder, in SI and with `[values]` put in."""
        return None

    def utilisations(self) -> dict[str, Expr | None]:
        """Each condition of `[allow]`: its value over its limit, or None where symbols hide it."""
        return {}

    def idle_supports(self) -> list[tuple[int, Support]]:
        """The supports that the beam stays clear of, each after its place among the reactions."""
        return []

    def warnings(self) -> list[Text]:
        """What the user should know before trusting the results."""
        return []

    def all_warnings(self) -> list[Text]:
        """Those about the file, then the topic's own."""
        return [*self.problem.warnings, *self.warnings()]

    @seldom_collecting()
    def document(self) -> Document:
        """The handout at the chosen level of detail, ready for print."""
        from beamsym.steps.brief import brief
        from beamsym.steps.document import Notice
        from beamsym.steps.finishing import finished
        from beamsym.topics.script import script

        document = self.derive()
        settings = self.problem.settings
        statement, *rest = document.steps
        notices = map(Notice, self.problem.warnings)
        steps = (replace(statement, blocks=(*statement.blocks, *notices)), *rest)
        if settings.detail == "answers":
            steps = tuple(replace(step, numbered=False) for step in steps if step.essential)
        if settings.detail == "brief":
            steps = brief(steps)
        title = self.problem.title or document.title
        code = script(self.problem)
        return finished(replace(document, title=title, steps=steps, settings=settings, code=code))
