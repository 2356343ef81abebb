"""One influence line: the principle, the auxiliary beam, the equation of each segment and a check."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sympy import Add, Dummy, Expr, Rational, Symbol, factor_terms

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
from beamsym.steps.formula import Formula, Name, Root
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
    blocks += _equations(lesson, line)
    # A line that was found by moving the force cannot be checked by doing so again.
    blocks += _check(lesson, lines, line) if line.auxiliary or lines.in_numbers else ()
    return Step(Text("influence.line_title", name=name), tuple(blocks))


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
    if rate := _rate(lesson):
        yield Text("influence.rate")
        yield chain(rate.name, Root(lesson.board.formula(rate.symbol / rate.unit), rate.power))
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
    if lesson.beam.is_plain and law.is_polynomial(Z):
        return opened(lesson, law)
    names: dict[Symbol, Formula] = {}
    if rate := _rate(lesson):
        short = Dummy(positive=True)
        law = law.xreplace({rate.symbol: rate.unit * short**rate.power})
        law = factor_terms(law)
        names[short] = rate.name
    return add(*(lesson.board.formula(term, names) for term in Add.make_args(law)))


class _Rate(NamedTuple):
    """The course's `r`, `u` or `β`: the problem's `symbol` is `unit` times it to the `power`."""

    name: Name
    symbol: Expr
    unit: Expr
    power: int


def _rate(lesson: Lesson[Any]) -> _Rate | None:
    beam = lesson.beam
    if beam.foundation.is_Symbol:
        letter, symbol, unit, power = "beta", beam.foundation, 4 * beam.EI, 4
    elif abs(beam.axial).is_Symbol:
        letter, symbol, unit, power = "r" if beam.axial.is_Symbol else "u", abs(beam.axial), beam.EI / beam.length**2, 2
    else:
        return None
    name = Name(letter, "0" * (letter in lesson.names.taken), (symbol / unit) ** Rational(1, power))
    return _Rate(name, symbol, unit, power)


def _check(lesson: Lesson[Any], lines: Lines, line: Line) -> Iterator[Block]:
    """At the middle of the segment where the line is highest."""
    function = line.function
    middles = [lesson.tidy(Rational(1, 2) * (start + end)) for start, end, _ in function.segments]
    at = max(middles, key=lambda middle: abs(function.number(function.value(middle))))
    ordinate = function.value(at)
    yield Text("influence.check", where=lesson.position(at))
    direct = target_name(line.target, lines.directly(line.target, at))
    yield chain(direct, lesson.board.formula(ordinate), Name("eta", "", ordinate, (lesson.board.formula(at),)))
