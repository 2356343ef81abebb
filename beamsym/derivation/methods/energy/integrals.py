"""Writes a definite integral over a stretch and works it out."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Add, Expr, S, Symbol

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.methods.common.powers import grouped, with_position
from beamsym.derivation.methods.energy.states import Stretch, integral, primitive
from beamsym.mechanics.calculus import value_at
from beamsym.model.symbols import Z
from beamsym.steps.compose import ONE, add, chain, minus, times
from beamsym.steps.document import Block, Equation
from beamsym.steps.formula import Fenced, Formula, Integral, Sum


class Piece(NamedTuple):
    """A part of a sum: how it is `written` there, its value, and the lines that find it."""

    written: Formula
    value: Expr
    blocks: tuple[Block, ...] = ()


def definite(lesson: PlainLesson, stretch: Stretch, *factors: Formula) -> Formula:
    """The integral of a product over a stretch, with the stretch's ratio before it or, if that varies, inside."""
    formula = lesson.board.formula
    inside, outside = (formula(stretch.ratio), ONE) if stretch.ratio.has(Z) else (ONE, formula(stretch.ratio))
    body = times(*factors, *[inside] * (inside != ONE), dots=True)
    return times(outside, Integral(body, formula(stretch.start), formula(stretch.end)))


def integrated(
    lesson: PlainLesson, stretch: Stretch, written: Formula, product: Expr, unknowns: Sequence[Symbol] = ()
) -> Piece:
    """From an integral as `written` to its value; in full, by way of the antiderivative at both limits.

    Raises `NoClosedFormError`.
    """
    formula, integrand = lesson.board.formula, product * stretch.ratio
    value = lesson.tidy(integral(integrand, stretch.start, stretch.end))
    sides = [written]
    if integrand.is_polynomial(Z):
        sides.append(definite(lesson, stretch._replace(ratio=S.One), grouped(lesson, integrand, unknowns)))
        if lesson.board.full:
            function = primitive(integrand, stretch.start)
            upper, lower = (with_position(lesson, function, formula(at)) for at in (stretch.end, stretch.start))
            sides.append(add(upper, *[minus(kept(lower))] * (value_at(function, stretch.start) != 0)))
    return Piece(formula(value), value, (chain(*sides, formula(value)),))


def summed(lesson: PlainLesson, name: Formula, pieces: list[Piece]) -> tuple[Equation, Expr]:
    total = lesson.tidy(Add(*(piece.value for piece in pieces)))
    return chain(name, add(*(piece.written for piece in pieces)), lesson.board.formula(total)), total


def kept(formula: Formula) -> Formula:
    """A sum or a negative value in its parentheses."""
    return Fenced(formula) if isinstance(formula, Sum) else formula
