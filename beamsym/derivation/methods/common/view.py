"""A lesson that a method may rename or refit without touching the handout's own."""

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.lesson import Lesson
from beamsym.mechanics.plain import PlainSolution


class View(Lesson[PlainSolution]):
    """It starts as a copy of its `parent`, and numbers its equations in the same run."""

    def __init__(self, parent: PlainLesson) -> None:
        vars(self).update(vars(parent))
        self.parent = parent

    def next_tag(self) -> str:
        return self.parent.next_tag()
