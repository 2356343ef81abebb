"""Puts a position into an expression that is written in powers of `z`."""

from typing import Any

from sympy import Add, Expr, Poly

from beamsym.derivation.extremes import opened
from beamsym.derivation.lesson import Lesson
from beamsym.model.symbols import Z
from beamsym.steps.compose import ONE, add, minus, power, split_sign, times
from beamsym.steps.formula import Formula
from beamsym.steps.substitution import substituted


def with_position(lesson: Lesson[Any], expr: Expr, place: Formula) -> Formula:
    """`4qa·2a` for `4qaz`: each coefficient stays whole, and nothing is worked out."""
    parts = Add.make_args(expr.expand())
    polynomial = Add(*(part for part in parts if part.is_polynomial(Z)))
    terms = []
    for (degree,), factor in Poly(polynomial, Z).terms() if polynomial != 0 else ():
        shown = lesson.board.formula(lesson.tidy(factor))
        negative, body = split_sign(shown)
        raised = power(place, degree) if body == ONE else times(body, power(place, degree), dots=True)
        terms.append(shown if not degree else minus(raised) if negative else raised)
    if (rest := Add(*parts) - polynomial) != 0:
        terms.append(substituted(opened(lesson, rest), {lesson.names.z: place}))
    return add(*terms)
