"""The values that the symbols may take: the signs and orders proved for all of them, and samples.

A sample serves to draw a diagram or to refute a claim. It never proves one.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import cycle
from math import prod
from random import Random

from sympy import (
    Abs,
    Expr,
    Function,
    I,
    Max,
    Min,
    Mul,
    Pow,
    Rational,
    S,
    Symbol,
    asin,
    atan,
    cos,
    default_sort_key,
    log,
    pi,
    sin,
    sinh,
    tanh,
)

from beamsym.errors import refusal
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.linear_facts import LinearForm, eliminated, is_feasible, linear_form
from beamsym.mechanics.algebra.numeric import Numbers, numbers_of
from beamsym.mechanics.algebra.prover import Prover

Picker = Callable[[Symbol, Fraction, Fraction | None], Fraction]
"""Chooses a symbol's value above a lower bound, and below an upper one if there is one."""

# Each absolute value or maximum of unknown outcome doubles the cases of a proof.
_MOST_CORNERS = 5
# A number that is zero to twice the digits of any result counts as zero.
_DIGITS = 30
# Facts that are not linear are met by trying random points.
_TRIES = 300
# Near one and unlike each other, so that a drawing has no accidental symmetry.
_PLAIN_SIZES = [Fraction(size, 100) for size in (100, 131, 79, 113, 149, 89, 107, 137, 97, 127)]
# A size of one puts a bounded value about a third of the way along its range.
_PLAIN_SHARE = Fraction(8, 25)
# How many powers of ten random values stray from one, and how many a `scaled` symbol may.
_ORDINARY_DECADES = 2.5
_SCALED_DECADES = 8


class Region:
    """Positive `symbols` for which each of the `facts` is positive; some have fixed `values`.

    The `lesser` symbols are smaller than the others in the sample, if the facts leave that open.
    """

    def __init__(
        self,
        symbols: Sequence[Symbol],
        facts: Iterable[Expr],
        values: Mapping[Symbol, Expr],
        lesser: Collection[Symbol] = (),
    ) -> None:
        self._lesser = lesser
        self.values = values
        self.symbols = [name for name in symbols if name not in values]
        known = (fact.xreplace(values) for fact in facts)
        self._facts = [fact for fact in dict.fromkeys(known) if not fact.is_positive]
        self._prover = Prover()
        self._signs: dict[Expr, int | None] = {}

    @property
    def is_empty(self) -> bool:
        """Whether the facts contradict each other, read as linear inequalities."""
        return not is_feasible(self._forms)

    def assuming(self, *facts: Expr) -> "Region":
        """The part of the region in which each of these expressions is positive too."""
        part = Region(self.symbols, (), self.values)
        part._facts = [*self._facts, *(fact.xreplace(self.values) for fact in facts)]
        part._prover = self._prover
        return part

    def where_real(self, expr: Expr) -> "Region | None":
        """The part in which every radicand is positive; None if one is proved negative."""
        if expr.has(I):
            return None
        part = self
        for radicand in _radicands(expr):
            sign = part.weak_sign(radicand)
            if sign == -1:
                return None
            if sign is None:
                part = part.assuming(radicand)
        return part

    def sign(self, expr: Expr) -> int | None:
        """The sign that the expression is proved to have throughout; None if there is no proof.

        It may still be zero where the symbols meet in some equation: `(a - b)²` counts as positive.
        """
        signs = self._possible_signs(expr.xreplace(self.values))
        return signs.pop() if len(signs) == 1 else None

    def weak_sign(self, expr: Expr) -> int | None:
        """1 if the expression is proved never negative, -1 if never positive, 0 if always zero."""
        signs = self._possible_signs(expr.xreplace(self.values))
        return None if signs >= {1, -1} else sum(signs)

    def largest(self, values: Sequence[Expr]) -> list[int]:
        """The indices of the values that may be the largest; a single index is proved to be so.

        Of values that are always equal, the first counts.
        """
        kept: list[int] = []
        for index, value in enumerate(values):
            orders = {other: self.weak_sign(values[other] - value) for other in kept}
            if not {0, 1} & set(orders.values()):
                kept = [other for other, order in orders.items() if order is None]
                kept.append(index)
        return kept

    def _possible_signs(self, expr: Expr) -> set[int]:
        """Absolute values, maxima and minima are opened case by case, the innermost first."""
        corners = set() if expr.is_Atom else expr.atoms(Abs, Max, Min)
        if not corners or expr.is_number:
            sign = self._smooth_sign(expr)
            return {1, -1} if sign is None else {sign}
        inner = [own for own in corners if not any(part.has(Abs, Max, Min) for part in own.args)]
        corner = min(inner, key=default_sort_key)
        cases = list(self._cases(corner))
        if len(cases) > 1 and len(corners) > _MOST_CORNERS:
            return {1, -1}
        signs: set[int] = set()
        for region, outcome in cases:
            signs |= region._possible_signs(expr.xreplace({corner: outcome}))
            if signs >= {1, -1}:
                break
        return signs

    def _cases(self, corner: Expr) -> Iterator[tuple["Region", Expr]]:
        """Each value that an absolute value, a maximum or a minimum may take, and where."""
        first, *others = corner.args
        second = -first if isinstance(corner, Abs) else others.pop(0)
        lead = second - first if isinstance(corner, Min) else first - second
        order = self._smooth_sign(lead)
        for winner, side in ((first, 1), (second, -1)):
            outcome = corner.func(winner, *others, evaluate=False) if others else winner
            if order is None:
                yield self.assuming(side * lead), outcome
            elif side == (order or 1):
                yield self, outcome

    def _smooth_sign(self, expr: Expr) -> int | None:
        if expr.is_Rational:
            return (expr.p > 0) - (expr.p < 0)
        if expr not in self._signs:
            evident = self._evident_sign(expr)
            self._signs[expr] = self._proved_sign(expr) if evident is None else evident
        return self._signs[expr]

    def _evident_sign(self, expr: Expr) -> int | None:
        """That of a number, of a symbol, or of a product or a power by its factors."""
        if expr.is_number:
            value = expr.evalf(_DIGITS, chop=expr.is_Add)
            return int(bool(value > 0)) - int(bool(value < 0)) if value.is_real else None
        if expr.is_Mul:
            signs = [self._smooth_sign(factor) for factor in expr.args]
            return None if None in signs else prod(sign or 0 for sign in signs)
        if expr.is_Pow:
            base = self._smooth_sign(expr.base)
            if expr.exp.is_even:
                return 0 if base == 0 else 1
            return base if expr.exp.is_integer or base != -1 else None
        if isinstance(expr, Function):
            return self._function_sign(expr)
        return 1 if expr.is_Symbol and expr.is_positive else None

    def _function_sign(self, function: Expr) -> int | None:
        argument = function.args[0]
        if isinstance(function, log):
            return self._smooth_sign(argument - 1)
        if isinstance(function, sinh | tanh | atan | asin):
            return self._smooth_sign(argument)
        if isinstance(function, sin | cos):
            # The sine's sign is told only within a turn and a half of zero.
            turns = (argument / pi).expand() + (S.Half if isinstance(function, cos) else 0)
            for half in (0, 1, -1, 2):
                if self._smooth_sign(turns - half) == 1 == self._smooth_sign(half + 1 - turns):
                    return -1 if half % 2 else 1
        return 1 if function.is_positive else None

    def _proved_sign(self, expr: Expr) -> int | None:
        if expr in self._facts:
            return 1
        if not (expr.is_Add or expr.is_Mul) or not self._is_real(expr):
            return None
        facts = list(self._facts)
        for function in sorted(expr.atoms(Function), key=default_sort_key):
            if not function.is_number and (sign := self._smooth_sign(function)):
                facts.append(sign * function)
        never_negative = self._prover.never_positive(Mul(-1, expr, evaluate=False), facts)
        never_positive = self._prover.never_positive(expr, facts)
        return never_negative - never_positive if never_negative or never_positive else None

    def _is_real(self, expr: Expr) -> bool:
        return not expr.has(I) and all(self._smooth_sign(base) == 1 for base in _radicands(expr))

    @cached_property
    def sample(self) -> dict[Symbol, Expr]:
        """An ordinary point: sizes near one, no two of them alike."""
        sizes = cycle(_PLAIN_SIZES)

        def pick(name: Symbol, low: Fraction, high: Fraction | None) -> Fraction:
            if high is None and not low and name in self._lesser:
                return next(sizes) * _PLAIN_SHARE
            if high is None:
                return low + next(sizes) * max(low, Fraction(1))
            return low + next(sizes) * (high - low) * _PLAIN_SHARE

        point = self._point(pick) or next(self.samples(_TRIES), None)
        if point is None:
            raise refusal("assume", Text("faults_region.no_values"))
        return point

    @cached_property
    def numbers(self) -> Numbers:
        """The sample to 40 digits."""
        return numbers_of(self.sample)

    def samples(self, count: int, scaled: Sequence[Symbol] = ()) -> Iterator[dict[Symbol, Expr]]:
        """Up to `count` repeatable points, from the middle of the region to its edges.

        In every other point, one of the `scaled` symbols is very large or very small.
        """
        random = Random(0)

        def pick(_: Symbol, low: Fraction, high: Fraction | None) -> Fraction:
            decades = random.triangular(-_ORDINARY_DECADES, _ORDINARY_DECADES)
            odds = Fraction(10**decades).limit_denominator()
            if high is None:
                return low + odds * (low or 1)
            return low + (high - low) * odds / (1 + odds)

        bound = {name for fact in self._facts for name in fact.free_symbols}
        free = [name for name in scaled if name in self.symbols and name not in bound]
        for number in range(count):
            point = self._point(pick)
            if point is None:
                continue
            if free and number % 2:
                name = random.choice(free)
                point[name] *= Rational(10) ** random.randint(-_SCALED_DECADES, _SCALED_DECADES)
            yield point

    @cached_property
    def _forms(self) -> set[LinearForm]:
        forms = set()
        for fact in self._facts:
            top, bottom = fact.as_numer_denom()
            forms.add(linear_form(top if bottom.is_positive else fact))
        return forms

    @cached_property
    def _stages(self) -> list[set[LinearForm]]:
        """For each symbol, the linear facts about it and those before it alone."""
        variables = {S.One, *self.symbols}
        linear = {form for form in self._forms if dict(form).keys() <= variables}
        stages = []
        for name in reversed(self.symbols):
            stages.append(linear)
            linear = eliminated(linear, name)
        return stages[::-1]

    def _point(self, pick: Picker) -> dict[Symbol, Expr] | None:
        """Each symbol in turn, within the bounds that those before it set; None if a fact fails."""
        chosen: dict[Expr, Fraction] = {S.One: Fraction(1)}
        for name, forms in zip(self.symbols, self._stages, strict=True):
            lows = [Fraction(0)]
            highs: list[Fraction] = []
            for weights in map(dict, forms):
                if own := weights.pop(name, 0):
                    rest = sum(weight * chosen[other] for other, weight in weights.items())
                    (lows if own > 0 else highs).append(-rest / Fraction(own))
            chosen[name] = pick(name, max(lows), min(highs, default=None))
        point = {name: Rational(*chosen[name].as_integer_ratio()) for name in self.symbols}
        if not all(fact.xreplace(point).is_positive for fact in self._facts):
            return None
        return {**self.values, **point}


def _radicands(expr: Expr) -> list[Expr]:
    """Whatever stands under a root, the innermost first."""
    bases = {power.base for power in expr.atoms(Pow) if not power.exp.is_integer}
    return sorted(bases, key=lambda base: (len(base.atoms(Pow)), default_sort_key(base)))
