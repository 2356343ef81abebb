"""Ways to write an expression in powers of `z`."""

from collections.abc import Sequence
from typing import Any

from sympy import Add, Expr, S, Symbol

from beamsym.derivation.context import Context
from beamsym.derivation.extremes import opened
from beamsym.derivation.lines import plus_first
from beamsym.mechanics.algebra.arithmetic import falling_powers
from beamsym.mechanics.algebra.monomials import quick_sum
from beamsym.model.symbols import Z
from beamsym.steps.compose import ONE, ZERO, add, minus, power, split_sign, times
from beamsym.steps.formula import Fenced, Formula, Sum, Variable
from beamsym.steps.substitution import substituted


def with_position(context: Context[Any], expr: Expr, place: Formula) -> Formula:
    """`4qa·2a` for `4qaz`: each coefficient stays whole, and nothing is worked out."""
    parts = Add.make_args(_laws_apart(expr))
    laws = [part for part in parts if not part.is_polynomial(Z)]
    polynomial = quick_sum(*(part for part in parts if part not in laws))
    terms = []
    for degree, factor in falling_powers(polynomial, Z, context.axis.lengths):
        coefficient = context.writer.formula(factor)
        if degree == 0:
            terms.append(coefficient)
            continue
        negative, size = split_sign(coefficient)
        term = power(place, degree)
        if size != ONE:
            term = times(size, term, dots=True)
        terms.append(minus(term) if negative else term)
    if laws:
        terms.append(substituted(opened(context, quick_sum(*laws)), {context.names.z: place}))
    return plus_first(add(*terms))


def grouped(context: Context[Any], expr: Expr, loads: Sequence[Symbol]) -> Formula:
    """An expression linear in the `loads`: the part without them, then each times its factor."""
    expr = _laws_apart(expr)
    free = opened(context, expr.xreplace(dict.fromkeys(loads, S.Zero)))
    terms = [] if free == ZERO else [free]
    for load in loads:
        negative, size = split_sign(opened(context, expr.diff(load)))
        if size != ZERO:
            term = times(Variable(load), size, dots=size != ONE)
            terms.append(minus(term) if negative else term)
    return add(*terms)


def fenced_if_sum(formula: Formula) -> Formula:
    """A sum or a negative value in its parentheses, and anything else as it is."""
    return Fenced(formula) if isinstance(formula, Sum) else formula


def _laws_apart(expr: Expr) -> Expr:
    # Only a law needs multiplying out; an indeterminate beam's fractions would take minutes.
    return expr if expr.is_polynomial(Z) else expr.expand()
