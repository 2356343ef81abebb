"""The closing table of answers."""

from collections.abc import Iterator
from typing import Any

from sympy import Expr

from beamsym.derivation.lesson import MEASURES, Finding, Lesson
from beamsym.derivation.points import direction_word
from beamsym.model.units import FORCE, MOMENT, Measure
from beamsym.steps.compose import found
from beamsym.steps.document import Block, Cell, Equation, Notice, Step, Table
from beamsym.steps.formula import Name
from beamsym.steps.text import Text


def answers_step(lesson: Lesson[Any], findings: list[Finding], warnings: list[Text]) -> Step:
    rows = [*_reactions(lesson), *(finding_row(lesson, finding) for finding in findings)]
    blocks: list[Block] = [*map(Notice, warnings)]
    if rows:
        head = (Text("answers.what"), Text("answers.value"), Text("answers.direction"))
        blocks.insert(0, Table(head, tuple(rows), results=(1, 2)))
    return Step(Text("answers.title"), tuple(blocks), numbered=False, essential=True)


def _reactions(lesson: Lesson[Any]) -> Iterator[tuple[Cell, ...]]:
    for reaction in lesson.solution.reactions:
        support = reaction.support
        parts = [("force", "y", lesson.names.force(support), reaction.force, FORCE)] * support.takes_force
        parts += [("moment", "theta", lesson.names.moment(support), reaction.moment, MOMENT)] * support.takes_moment
        for key, like, name, value, measure in parts:
            sign = lesson.sign(value)
            way = Text(f"answers.{like}_{'positive' if sign == 1 else 'negative'}") if sign else ""
            yield Text(f"answers.{key}", name=support.name), _value(lesson, name, value, measure), way


def finding_row(lesson: Lesson[Any], finding: Finding) -> tuple[Cell, ...]:
    name = lesson.names.at_point(finding.quantity, finding.point, finding.at, finding.side)
    value = _value(lesson, name, finding.value, MEASURES[finding.quantity])
    return Text(f"answers.{finding.quantity}", name=finding.point), value, direction_word(lesson, finding)


def _value(lesson: Lesson[Any], name: Name, value: Expr, measure: Measure) -> Equation:
    board = lesson.board
    symbols = [board.formula(value)] if value.free_symbols & set(board.values) else []
    return found(name, *symbols, board.final(value, measure))
