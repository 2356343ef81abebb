"""Fast numerical values of expressions, by walking them: no code is generated."""

from collections.abc import Callable, Mapping
from typing import Any

from mpmath import MPContext
from sympy import Expr, Symbol

mp = MPContext()
mp.dps = 40

Numbers = Mapping[Symbol, Any]
Evaluator = Callable[[Numbers], Any]

_FUNCTIONS = {"Abs": abs, "Max": max, "Min": min}


def numbers_of(sample: Mapping[Symbol, Expr]) -> dict[Symbol, Any]:
    return {name: evaluator(value)({}) for name, value in sample.items()}


def evaluator(expr: Expr) -> Evaluator:
    """A function from the symbols' numbers to the expression's, good to 40 digits."""
    if expr.is_Symbol:
        return lambda numbers: numbers[expr]
    if expr.is_number:
        value = mp.mpf(expr.p) / expr.q if expr.is_Rational else mp.convert(expr.evalf(mp.dps))
        return lambda _: value
    parts = [evaluator(part) for part in expr.args]
    if expr.is_Add:
        return lambda numbers: mp.fsum(part(numbers) for part in parts)
    if expr.is_Mul:
        return lambda numbers: mp.fprod(part(numbers) for part in parts)
    name = "power" if expr.is_Pow else expr.func.__name__
    function = _FUNCTIONS.get(name) or getattr(mp, name)
    return lambda numbers: function(*(part(numbers) for part in parts))
