"""An indeterminate beam's forces as those of the loads plus a multiple of each unit state."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sympy import Expr

from beamsym.derivation.balance import Balances
from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.extremes import opened
from beamsym.derivation.methods.energy.primary import Redundant, reaction_name
from beamsym.derivation.methods.energy.states import State, constraints_of, stretches, superposed
from beamsym.derivation.reactions import check_blocks, directions
from beamsym.model.units import FORCE, MOMENT
from beamsym.steps.compose import ZERO, add, found, times
from beamsym.steps.document import Block
from beamsym.steps.formula import Formula
from beamsym.steps.text import Text


class Superposition:
    """`values` are the sizes of the `units`, and `state` is the sum."""

    def __init__(self, lesson: PlainLesson, loaded: State, units: Sequence[State], values: Sequence[Expr]) -> None:
        self._lesson, self._loaded = lesson, loaded
        self._multiples = list(zip(values, units, strict=True))
        self.state = superposed(loaded, self._multiples)

    def reaction_blocks(self, redundants: Sequence[Redundant]) -> Iterator[Block]:
        lesson, released = self._lesson, {x.constraint: x.name for x in redundants}
        for constraint in constraints_of(lesson.solution):
            written = released.get(constraint) or self._written(partial(State.reaction, constraint=constraint))
            value, measure = lesson.tidy(self.state.reaction(constraint)), FORCE if constraint.is_force else MOMENT
            yield found(reaction_name(lesson, constraint), written, *lesson.board.outcome(value, measure))
        yield from (*directions(lesson), *check_blocks(lesson, Balances(lesson), []))

    def moment_blocks(self) -> Iterator[Block]:
        lesson = self._lesson
        for stretch in stretches(lesson):
            sides = (self._written(partial(State.moment, stretch=stretch)), opened(lesson, self.state.moment(stretch)))
            yield Text("energy.on", where=lesson.between(stretch.start, stretch.end))
            yield found(lesson.names.function("M"), *sides, span=(stretch.start, stretch.end))

    def _written(self, force: Callable[[State], Expr]) -> Formula:
        lesson = self._lesson
        free = opened(lesson, force(self._loaded))
        parts = ((opened(lesson, force(unit)), lesson.board.formula(size)) for size, unit in self._multiples)
        return add(*[free] * (free != ZERO), *(times(unit, size, dots=True) for unit, size in parts if unit != ZERO))
