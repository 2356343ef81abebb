"""Lays a SymPy expression out as a formula, its terms and factors in a lecturer's order."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import InvalidOperation
from enum import IntEnum, auto
from functools import lru_cache

from sympy import Abs, Add, E, Expr, Max, Min, Mul, S, SingularityFunction, Symbol, exp, pi

from beamsym.model.symbols import Z
from beamsym.steps.compose import ONE, ZERO, add, from_terms, minus, over, terms_of, times, whole
from beamsym.steps.digits import as_decimal
from beamsym.steps.formula import Bracket, Fenced, Formula, Function, Number, Power, Root, Variable

Names = Mapping[Symbol, Formula]
_Powers = list[tuple[Expr, Expr]]
"""The base and the exponent of each factor."""

# A fraction with six digits above or below its stroke reads worse than a decimal.
_LONGEST_FRACTION = 10**5
# Nobody looks for the sign of a longer sum, and trying it at the sample takes time.
_LONGEST_REVERSED = 12

_MODULUS = re.compile(r"(E[IJ]?|G)(_?\d+|_\w+)?")
_SECTION_PROPERTY = re.compile(r"[IJA](_?\d+|_\w+)?")


class _FactorKind(IntEnum):
    """The order of the factors in a product, as in `√3 π R_A q E I l z (l - a) sin(βl)`."""

    ROOT_OF_NUMBER = auto()
    PI = auto()
    NAME = auto()
    SYMBOL = auto()
    MODULUS = auto()
    SECTION_PROPERTY = auto()
    LENGTH = auto()
    COORDINATE = auto()
    PARENTHESES = auto()
    FUNCTION = auto()
    LAW_IN_Z = auto()


@dataclass(frozen=True)
class ExpressionWriter:
    """`decimals`, `sample` and `lengths` are as in `FormulaWriter`.

    A symbol in `names` is written as the formula that it has there.
    """

    names: Names
    decimals: bool
    sample: Mapping[Symbol, Expr]
    lengths: tuple[Symbol, ...]
    _written: dict[Expr, Formula] = field(default_factory=dict, init=False, compare=False)

    def write(self, expr: Expr) -> Formula:
        """A handout repeats its values, so each is laid out once, and printed once too."""
        formula = self._written.get(expr)
        if formula is None:
            formula = self._written[expr] = self._laid_out(expr)
        return formula

    def _laid_out(self, expr: Expr) -> Formula:
        if expr is S.Zero:
            return ZERO
        if expr.is_Float or (self.decimals and expr.is_number):
            return minus(Number(-expr)) if _is_negative(expr) else Number(expr)
        if expr.is_Add:
            return self._sum(expr)
        return self._product(expr)

    def _sum(self, total: Expr) -> Formula:
        if self.decimals:
            parts = [number * letters for letters, number in like_terms(total).items()]
        else:
            parts = list(total.args)
        parts.sort(key=self._term_order)
        terms = list(terms_of(add(*map(self.write, parts))))
        if len(terms) == 2 and terms[0].negative and not terms[1].negative:
            terms.reverse()
        return from_terms(terms)

    def _term_order(self, term: Expr) -> tuple[object, ...]:
        """Names first, then falling powers of `z`, loads by the alphabet, and falling lengths."""
        symbols = term.free_symbols
        named = [place for place, name in enumerate(self.names) if name in symbols]
        loads = sorted(name.name for name in symbols - {Z, *self.lengths})
        powers = term.as_powers_dict()
        degrees = [S(powers.get(name, 0)) for name in (Z, *self.lengths)]
        falling = [-float(degree) if degree.is_number else 0.0 for degree in degrees]
        first_name = min(named, default=len(self.names))
        return first_name, falling[0], not loads, loads, falling, not term.is_Rational

    def _product(self, product: Expr) -> Formula:
        factors = Mul.make_args(product)
        in_decimals = self.decimals or any(factor.is_Float for factor in factors)
        coefficient = S.One
        letters = []
        for factor in factors:
            if factor.is_Rational or (in_decimals and factor.is_number):
                coefficient = factor if coefficient is S.One else coefficient * factor
            else:
                letters.append(factor)
        if len(letters) > 1:
            letters.sort(key=self._factor_order)
        powers = [(own, S.One) if isinstance(own, exp) else own.as_base_exp() for own in letters]
        negative = _is_negative(coefficient)
        size = -coefficient if negative else coefficient
        if len(factors) > 1 and any(base.is_Add for base, _ in powers):
            negative, powers = self._with_sums_turned(negative, powers)

        top: list[Formula] = []
        bottom: list[Formula] = []
        for base, exponent in powers:
            if _has_minus(exponent):
                bottom.append(self._power(base, -exponent))
            else:
                top.append(self._power(base, exponent))
        written = _fraction(size, top, bottom, in_decimals)
        return minus(written) if negative else written

    def _with_sums_turned(self, negative: bool, powers: _Powers) -> tuple[bool, _Powers]:
        """A product's sign and factors, with each sum the way round that reads best."""
        turned = []
        for base, exponent in powers:
            if base.is_Add and exponent.is_Integer and self._reads_better_reversed(base):
                base = -base
                negative ^= bool(exponent.p % 2)
            turned.append((base, exponent))
        for place, (base, exponent) in enumerate(turned):
            is_bare_sum = base.is_Add and exponent is S.One
            if negative and is_bare_sum and terms_of(self.write(base))[0].negative:
                # `q(l³ - a²l - a³)`, and not `-q(-l³ + a²l + a³)`.
                turned[place] = (-base, exponent)
                negative = False
        return negative, turned

    def _reads_better_reversed(self, base: Expr) -> bool:
        """`l - a` rather than `a - l`. Either is right, so the sample may choose."""
        if len(base.args) > _LONGEST_REVERSED:
            return False
        return base.free_symbols <= self.sample.keys() and _is_negative(base.xreplace(self.sample))

    def _factor_order(self, factor: Expr) -> tuple[int, str]:
        base = factor.as_base_exp()[0]
        if base.is_Symbol:
            return self._symbol_order(base)
        if base is pi:
            return _FactorKind.PI, ""
        if factor.is_number:
            return (_FactorKind.ROOT_OF_NUMBER if factor.is_Pow else _FactorKind.PARENTHESES), ""
        if factor.has(Z):
            return _FactorKind.LAW_IN_Z, str(base)
        return (_FactorKind.FUNCTION if base.is_Function else _FactorKind.PARENTHESES), str(base)

    def _symbol_order(self, symbol: Symbol) -> tuple[int, str]:
        if symbol == Z:
            return _FactorKind.COORDINATE, ""
        if symbol in self.names:
            return _FactorKind.NAME, ""
        if symbol in self.lengths:
            return _FactorKind.LENGTH, symbol.name
        return _order_by_name(symbol.name)

    def _power(self, base: Expr, exponent: Expr) -> Formula:
        written = self._base(base)
        if exponent is S.One:
            return written
        if exponent.is_Integer:
            return Power(written, whole(exponent.p))
        if exponent.is_Rational and exponent.p == 1:
            return Root(written, exponent.q)
        in_fractions = replace(self, decimals=False) if self.decimals else self
        return Power(written, in_fractions.write(exponent))

    def _base(self, base: Expr) -> Formula:
        if base.is_Symbol or base is pi:
            return self.names.get(base) or _variable(base)
        if base == E:
            return Function("exp", (ONE,))
        if isinstance(base, SingularityFunction):
            variable, start, power = base.args
            return Bracket(self.write(variable - start), int(power))
        if isinstance(base, Abs):
            return Fenced(self.write(base.args[0]), "|")
        if base.is_Function or isinstance(base, Max | Min):
            inner = replace(self, decimals=self.decimals and not base.has(pi))
            return Function(base.func.__name__.lower(), tuple(map(inner.write, base.args)))
        return self.write(base)


@lru_cache(maxsize=256)
def _order_by_name(name: str) -> tuple[int, str]:
    if _MODULUS.fullmatch(name):
        return _FactorKind.MODULUS, name
    if _SECTION_PROPERTY.fullmatch(name):
        return _FactorKind.SECTION_PROPERTY, name
    return _FactorKind.SYMBOL, name.lower()


def like_terms(expr: Expr) -> dict[Expr, Expr]:
    """The number at each product of letters: `720/EI - 90√86/EI` gives `{1/EI: 720 - 90√86}`."""
    numbers: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(expr):
        number, letters = _number_and_letters(term)
        numbers.setdefault(letters, []).append(number)
    return {letters: Add(*parts) for letters, parts in numbers.items()}


def _number_and_letters(term: Expr) -> tuple[Expr, Expr]:
    numbers: list[Expr] = []
    letters: list[Expr] = []
    for factor in Mul.make_args(term):
        if factor.is_number:
            numbers.append(factor)
        elif factor.is_Add and len(inner := like_terms(factor)) == 1:
            letters += inner.keys()
            numbers += inner.values()
        else:
            letters.append(factor)
    return Mul(*numbers), Mul(*letters)


# One object for each letter, which a printer then writes once.
_variable = lru_cache(maxsize=256)(Variable)


def _fraction(size: Expr, top: list[Formula], bottom: list[Formula], in_decimals: bool) -> Formula:
    """`size · top/bottom`, with the size as a decimal, or split over and under the stroke."""
    if in_decimals or (size.q > 1 and max(size.p, size.q) >= _LONGEST_FRACTION):
        above: Formula = Number(size)
        below = 1
    else:
        above = whole(size.p)
        below = size.q
    numerator = times(above, *top) if top else above
    if below == 1 and not bottom:
        return numerator
    return over(numerator, times(whole(below), *bottom))


def _has_minus(exponent: Expr) -> bool:
    return bool(exponent.p < 0 if exponent.is_Rational else exponent.could_extract_minus_sign())


def _is_negative(number: Expr) -> bool:
    """Asking SymPy's assumptions is slow, so the digits decide where they can."""
    if number.is_Rational:
        return bool(number.p < 0)
    try:
        return as_decimal(number) < 0
    except InvalidOperation:  # A root in radicals may pass through complex numbers.
        return bool(number.is_negative)
