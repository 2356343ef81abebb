"""Each support's condition, substituted and solved."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from sympy import Expr, S

from beamsym.derivation.brackets import PlainLesson, Style, acting, in_order, linear_sum, put_in, worked_out
from beamsym.derivation.working import Sought, Working
from beamsym.mechanics.conditions import Condition
from beamsym.mechanics.terms import Unknown
from beamsym.model.beam import Hinge, Support
from beamsym.model.loads import Side
from beamsym.model.units import RIGIDITY, RIGIDITY_BY_LENGTH
from beamsym.steps.compose import ZERO, chain, minus, over, times
from beamsym.steps.document import Block, Equation
from beamsym.steps.formula import Formula, Name
from beamsym.steps.text import Text


def constants_sought(lesson: PlainLesson) -> dict[Unknown, Sought]:
    """The hinges' jumps, `C` and `D`."""
    bending = lesson.solution.bending
    return {
        unknown: Sought(
            lesson.names.unknown(unknown), RIGIDITY if unknown.kind in ("C", "turn") else RIGIDITY_BY_LENGTH
        )
        for unknown in (*bending.jumps.values(), bending.C, bending.D)
    }


def kinematic_conditions(lesson: PlainLesson) -> list[Condition]:
    """Those of supports and elastic hinges, from left to right, the slope before the deflection."""
    chosen = [condition for condition in lesson.solution.conditions if not condition.is_static]
    return sorted(chosen, key=lambda condition: (lesson.axis.rank(condition.at), condition.quantity))


def condition_blocks(lesson: PlainLesson, working: Working, style: Style = "kept") -> Iterator[Block]:
    """Every kinematic condition with its position put in, and all the unknowns of `working` solved for."""
    solution = lesson.solution
    if len(lesson.axis.nodes) > 2:
        yield Text("macaulay.dropped_in_conditions")
    for condition in kinematic_conditions(lesson):
        at, quantity = condition.at, condition.quantity
        terms = acting(lesson, in_order(lesson, solution.equations.of(quantity)), at, condition.cut)
        values = worked_out(lesson, terms, at)
        target, unknown = condition.target, condition.unknown
        if unknown and isinstance(unknown.owner, Support) and solution.degree == 0:
            target, unknown = lesson.tidy(target * solution.found[unknown]), None
        form: dict[Any, Expr] = defaultdict(lambda: S.Zero)
        for key, value in (*values, (unknown, -target)):
            form[key] += value
        name = lesson.names.scaled(quantity, condition_name(lesson, condition))
        adds_up = sum(key is None for key, _ in values) > 1
        middle = [linear_sum(lesson, values)] if lesson.board.full or adds_up else []
        right = linear_sum(lesson, [(unknown, target)]) if target != 0 else ZERO
        if target != 0 and isinstance(condition.owner, Support):
            middle.append(times(lesson.board.formula(solution.rigidity), _allowed(lesson, condition)[1], dots=True))
        yield condition_sentence(lesson, condition)
        yield from working.take(form, chain(name, put_in(lesson, terms, at, style), *middle, right))
    yield from working.finish()


def condition_name(lesson: PlainLesson, condition: Condition) -> Name:
    """`y(3a)`, with a side where the support has one."""
    side: Side | None = condition.owner.side if isinstance(condition.owner, Support) else None
    if isinstance(condition.owner, Hinge) and len(lesson.sides(condition.quantity, condition.at)) > 1:
        return Name(condition.quantity, lesson.names.hinge(condition.owner), _hinge_force(lesson, condition.owner))
    jumps = side is not None and len(lesson.sides(condition.quantity, condition.at)) > 1
    return lesson.names.value_at(condition.quantity, condition.at, side if jumps else None)


def _hinge_force(lesson: PlainLesson, hinge: Hinge) -> Expr:
    """What an elastic hinge itself carries, where a load beside it makes the diagram jump."""
    solution = lesson.solution
    condition = next(condition for condition in solution.conditions if condition.owner == hinge)
    return condition.target * solution.found[solution.bending.jumps[hinge]]


def condition_sentence(lesson: PlainLesson, condition: Condition) -> Text:
    """Why the condition holds, and the condition itself."""
    key, right = _allowed(lesson, condition)
    owner = condition.owner
    point = lesson.names.hinge(owner) if isinstance(owner, Hinge) else getattr(owner, "name", "")
    return Text(f"beam.{key}", point=point, condition=Equation((condition_name(lesson, condition), right)))


def _allowed(lesson: PlainLesson, condition: Condition) -> tuple[str, Formula]:
    """The kind of the condition, and the value that it prescribes."""
    owner, names, formula = condition.owner, lesson.names, lesson.board.formula
    right: Formula = ZERO
    if isinstance(owner, Hinge):
        key = f"elastic_{owner.type}"
        right = times(formula(owner.stiffness), names.jump(owner))
        right = right if owner.type == "plain" else minus(right)
    elif isinstance(owner, Support):
        if condition.quantity == "theta":
            key = "no_turn" if owner.k_rot is None else "turning_spring"
            right = right if owner.k_rot is None else minus(over(names.moment(owner), formula(owner.k_rot)))
        elif owner.k is not None:
            key, right = "spring", minus(over(names.force(owner), formula(owner.k)))
        else:
            key, right = "settles" if owner.settlement != 0 else "no_deflection", formula(-owner.settlement)
    return key, right
