"""Works out the elastic line of a plain auxiliary beam."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import Any

from sympy import Expr, S

from beamsym.derivation.balance import Balances
from beamsym.derivation.brackets import PlainLesson, acting, in_order, linear_sum, put_in, worked_out, written
from beamsym.derivation.constants import constants_sought, kinematic_conditions
from beamsym.derivation.integration import final_terms
from beamsym.derivation.lesson import Lesson
from beamsym.derivation.naming import Naming
from beamsym.derivation.working import Working
from beamsym.mechanics.conditions import Condition
from beamsym.mechanics.plain import PlainSolution
from beamsym.mechanics.terms import Quantity
from beamsym.model.beam import Hinge, Support
from beamsym.steps.compose import ONE, ZERO, chain, found
from beamsym.steps.document import Block
from beamsym.steps.formula import Name
from beamsym.steps.text import Text


class _Barred(Naming):
    """The auxiliary beam's reactions have a bar, to tell them from the real ones."""

    def __init__(self, solution: PlainSolution, lesson: Lesson[Any]) -> None:
        super().__init__(solution, lesson.board)
        self._plain = solution
        self.rigidity = ONE if solution.rigidity == 1 else self.rigidity

    def force(self, support: Support) -> Name:
        return replace(super().force(support), overline=True)

    def moment(self, support: Support) -> Name:
        return replace(super().moment(support), overline=True)

    def jump(self, hinge: Hinge) -> Name:
        """The hinge's own, without a parting in the same place."""
        own = self._plain.found[self._plain.bending.jumps[hinge]] / self._plain.rigidity
        return replace(super().jump(hinge), meaning=own)


def auxiliary_blocks(main: Lesson[Any], solution: PlainSolution) -> Iterator[Block]:
    lesson: PlainLesson = copy(main)
    lesson.beam, lesson.solution, lesson.axis = solution.beam, solution, solution.axis
    lesson.board = replace(main.board, units=None, values={})
    lesson.names = _Barred(solution, lesson)
    lesson.next_tag = main.next_tag  # type: ignore[method-assign]
    bends = solution.degree > 0 or bool(solution.beam.loads)
    balances = Balances(lesson)
    working = Working(lesson, (balances.sought if bends else {}) | constants_sought(lesson))
    if bends:
        yield Text("influence.reactions", names=tuple(sought.name for sought in balances.sought.values()))
        first = solution.reactions[0].support
        parts = [balances.of_part(hinge, "left") for hinge in balances.hinges]
        for balance in (balances.moments(first.at, first.name), balances.forces(), *parts):
            yield from (balance.sentence, *working.take(balance.form(), balances.equation(balance)))
        yield from working.finish() if solution.degree == 0 else ()
    yield Text("influence.elastic_line" if bends else "influence.straight")
    if jumps := tuple(lesson.names.jump(hinge) for hinge in solution.bending.jumps):
        yield Text("influence.hinges", jumps=jumps)
    conditions = kinematic_conditions(lesson)
    quantities: list[Quantity] = ["y", "theta"] if any(one.quantity == "theta" for one in conditions) else ["y"]
    for quantity in quantities:
        terms = in_order(lesson, solution.equations.of(quantity))
        yield chain(lesson.names.scaled(quantity, lesson.names.function(quantity)), written(lesson, terms, bars=False))
    for condition in conditions:
        yield from _condition_blocks(lesson, working, condition)
    yield from working.finish()
    yield Text("influence.put_back")
    whole = written(lesson, final_terms(lesson, "y"), "reduced", bars=False)
    yield found(lesson.names.scaled("y", lesson.names.function("y")), whole)


def _condition_blocks(lesson: PlainLesson, working: Working, condition: Condition) -> Iterator[Block]:
    solution, owner, quantity = lesson.solution, condition.owner, condition.quantity
    assert owner is not None
    point = lesson.names.hinge(owner) if isinstance(owner, Hinge) else owner.name
    # A parting at the right end lies past the last segment, but before the support there.
    all_terms = solution.equations.of(quantity)
    at_end = [term for term in all_terms if lesson.axis.rank(term.at) == lesson.axis.end]
    terms = acting(lesson, [*in_order(lesson, all_terms), *at_end], condition.at, condition.cut)
    form: dict[Any, Expr] = defaultdict(lambda: S.Zero)
    for unknown, factor in (*worked_out(lesson, terms, condition.at), (condition.unknown, -condition.target)):
        form[unknown] += factor
    value = condition.target * (solution.found[condition.unknown] if condition.unknown else 1)
    name = Name(quantity, point, value if condition.quantity in ("Q", "M") else value / solution.rigidity)
    right = linear_sum(lesson, [(condition.unknown, condition.target)]) if condition.target != 0 else ZERO
    kind = "elastic" if condition.unknown else "held" if condition.target == 0 else "moved"
    yield Text(f"influence.{kind}_{quantity}", point=point, where=lesson.position(condition.at))
    shown = chain(lesson.names.scaled(quantity, name), put_in(lesson, terms, condition.at), right)
    yield from working.take(form, shown)
