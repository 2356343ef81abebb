"""One influence line: the principle, the auxiliary beam, the equation of each segment and a check."""

from collections.abc import Iterator
from typing import Any

from sympy import Add, Expr, Float, Rational

from beamsym.derivation.extremes import opened
from beamsym.derivation.influence.auxiliary import auxiliary_blocks
from beamsym.derivation.lesson import Lesson
from beamsym.figures.influence import target_name
from beamsym.mechanics.influence.auxiliary import unit_load
from beamsym.mechanics.influence.lines import Line, Lines
from beamsym.mechanics.influence.segments import Segments
from beamsym.model.loads import Side
from beamsym.model.symbols import Z
from beamsym.steps.compose import add, chain, found
from beamsym.steps.document import Block, Step, Table
from beamsym.steps.formula import Formula, Name
from beamsym.steps.text import Text


def line_step(lesson: Lesson[Any], lines: Lines, line: Line) -> Step:
    target, name = line.target, target_name(line.target)
    beam = line.auxiliary.beam if line.auxiliary else lines.beam
    spring = target.kind in ("R", "MR") and unit_load(beam, target) is not None
    where = Text(f"influence.section_{target.side or 'at'}", point=target.place, where=lesson.position(target.at))
    blocks: list[Block] = [Text(f"influence.how_{target.kind}{'_spring' * spring}", point=target.place, section=where)]
    if line.auxiliary:
        blocks += [*auxiliary_blocks(lesson, line.auxiliary), Text("influence.segments", name=name)]
    elif lines.in_numbers:
        blocks += [Text("influence.same_equation"), _ends_table(lesson, line), Text("influence.fitted", name=name)]
    else:
        blocks.append(Text("influence.in_symbols", name=name))
    equations = list(_equations(lesson, line))
    return Step(Text("influence.line_title", name=name), (*blocks, *equations, *_check(lesson, lines, line)))


def _ends_table(lesson: Lesson[Any], line: Line) -> Table:
    function = line.function
    slope = Segments([(start, end, law.diff(Z)) for start, end, law in function.segments], function.axis)
    rows = []
    for start, end, _ in function.segments:
        ends: tuple[tuple[Expr, Side], ...] = ((start, "right"), (end, "left"))
        values = (lesson.board.decimal(own.value(at, side)) for at, side in ends for own in (function, slope))
        rows.append((lesson.between(start, end), *values))
    names = (Name(quantity, Text(f"influence.{end}")) for end in ("start", "end") for quantity in ("y", "theta"))
    return Table((Text("influence.segment"), *names), tuple(rows), results=(1, 2, 3, 4))


def equations_step(lesson: Lesson[Any], line: Line) -> Step:
    """The line's equations alone, for the shortest handout."""
    title = Text("influence.line_title", name=target_name(line.target))
    return Step(title, tuple(_equations(lesson, line)), essential=True)


def _equations(lesson: Lesson[Any], line: Line) -> Iterator[Block]:
    runs: list[list[Expr]] = []
    for start, end, law in line.function.segments:
        if runs and runs[-1][2] == law:
            runs[-1][1] = end
        else:
            runs.append([start, end, law])
    for start, end, law in runs:
        yield Text("influence.while", span=lesson.between(start, end))
        yield found(Name("eta", meaning=law, arguments=(lesson.names.z,)), _written(lesson, law), span=(start, end))


def _written(lesson: Lesson[Any], law: Expr) -> Formula:
    if law.is_polynomial(Z) and not law.has(Float):
        return opened(lesson, law)
    return add(*(lesson.board.formula(term) for term in Add.make_args(law)))


def _check(lesson: Lesson[Any], lines: Lines, line: Line) -> Iterator[Block]:
    """At the middle of the segment where the line is highest."""
    function = line.function
    middles = [lesson.tidy(Rational(1, 2) * (start + end)) for start, end, _ in function.segments]
    at = max(middles, key=lambda middle: abs(function.number(function.value(middle))))
    ordinate = function.value(at)
    yield Text("influence.check", where=lesson.position(at))
    direct = target_name(line.target, lines.directly(line.target, at))
    yield chain(direct, lesson.board.formula(ordinate), Name("eta", "", ordinate, (lesson.board.formula(at),)))
