"""Compares values. In symbols, a comparison is settled only if it comes out the same at every trial point."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from sympy import Abs, Expr, Max, S, Symbol

from beamsym.mechanics.numeric import Numbers, evaluator, numbers_of
from beamsym.mechanics.region import Region

_TRIALS = 80
_TIE = 1e-11


class Judge:
    """For positive `symbols` that make each of the `facts` positive. Those in `pinned` are held at one number."""

    def __init__(
        self, symbols: Iterable[Symbol] = (), facts: Iterable[Expr] = (), pinned: Mapping[Symbol, Expr] | None = None
    ) -> None:
        self.region = Region(sorted(symbols, key=str), [fact for fact in facts if fact.free_symbols], pinned or {})

    @cached_property
    def _points(self) -> list[Numbers]:
        region = self.region
        others = region.samples(_TRIALS, region.symbols) if region.symbols else ()
        return [numbers_of(point) for point in (region.sample, *others)]

    def compare(self, first: Expr, second: Expr = S.Zero) -> int | None:
        """The sign of `first - second`, or None where the symbols' ratios decide it."""
        if first.is_Rational and second.is_Rational and max(first.q, second.q) < 1 / _TIE:
            difference = first.p * second.q - second.p * first.q
            return (difference > 0) - (difference < 0)
        orders = {_order(one, other) for one, other in self._values((first, second))}
        return None if orders >= {1, -1} else max(orders, key=abs)

    def size(self, value: Expr) -> Expr:
        sign = self.compare(value)
        return Abs(value, evaluate=False) if sign is None else -value if sign < 0 else value

    def leaders(self, values: Sequence[Expr]) -> list[int]:
        """The index of the first largest value; or, if none is always the largest, of each that may be."""
        tops = []
        for numbers in self._values(values):
            best = max(numbers)
            tops.append([index for index, number in enumerate(numbers) if _order(number, best) == 0])
        always = set(tops[0]).intersection(*tops)
        return [min(always)] if always else sorted({top[0] for top in tops})

    def largest(self, values: Sequence[Expr]) -> Expr:
        return Max(*(values[index] for index in self.leaders(values)), evaluate=False)

    def _values(self, values: Sequence[Expr]) -> list[list[Any]]:
        functions = [evaluator(value) for value in values]
        points = self._points if any(value.free_symbols for value in values) else [{}]
        return [[function(point) for function in functions] for point in points]


def _order(one: Any, other: Any) -> int:
    return 0 if abs(one - other) <= _TIE * max(abs(one), abs(other)) else 1 if one > other else -1
