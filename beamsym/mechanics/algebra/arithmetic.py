"""Exact arithmetic on SymPy expressions, done in `Ratio`s.

Every symbol, root, `π` or sine counts as one variable of the polynomials, and is called an atom.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from math import lcm
from typing import Any

from sympy import E, Expr, Float, Mul, S, Symbol, exp

from beamsym.mechanics.algebra.factoring import split
from beamsym.mechanics.algebra.linear import shortest_first, solve_forms
from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_sum
from beamsym.mechanics.algebra.ratios import (
    ONE,
    UNIT,
    ZERO,
    Factor,
    Polynomial,
    Ratio,
    TooManySymbolsError,
    as_factor,
    exponents,
    generator,
    product,
    quotient,
)
from beamsym.mechanics.algebra.sympy_internals import as_rational, fraction, monomial_of, power_of

# A polynomial of more terms than this fills several pages, and SymPy takes seconds to build it.
_LONGEST_WRITTEN = 400


class Arithmetic:
    """`lift` expressions to `Ratio`s, work with those, and `lower` the result.

    `lengths` only shape how results are written. This is the `NumberKind` of exact systems.
    """

    zero = ZERO
    add = staticmethod(Ratio.__add__)
    multiply = staticmethod(Ratio.__mul__)

    def __init__(self, lengths: Collection[Symbol] = ()) -> None:
        self._lengths = lengths
        self._atoms: list[Expr] = []
        self._has_rules = False  # Whether an atom is a root or an exponential.
        self._lifted: dict[Expr, Ratio] = {}
        # The factors of denominators met so far, in order: numerators are likely to have them too.
        self._factors: dict[Factor, None] = {}

    def lift(self, expr: Expr) -> Ratio:
        """The expression as a fraction of polynomials in its atoms."""
        ratio = self._lifted.get(expr)
        if ratio is None:
            ratio = self._lift(expr)
            self._lifted[expr] = ratio
        return ratio

    def _lift(self, expr: Expr) -> Ratio:
        if expr.is_Rational:
            return Ratio({0: fraction(expr.p, expr.q)}) if expr.p else ZERO
        if expr.is_Add:
            return reduce(Ratio.__add__, map(self.lift, expr.args))
        if expr.is_Mul:
            return reduce(Ratio.__mul__, map(self.lift, expr.args))
        if expr.is_Pow:
            return self._lift_power(expr)
        if expr.is_Function:
            return self._lift_function(expr)
        return self._new_atom(expr)

    def _lift_power(self, expr: Expr) -> Ratio:
        base, exponent = expr.args
        if exponent.is_Integer:
            lifted = self.lift(base) if exponent.p > 0 else self.inverse(self.lift(base))
            return lifted ** abs(exponent.p)
        if exponent.is_Rational and not base.is_Rational and not 0 < exponent < 1:
            # a^(3/2) is a·√a, so that only one root of each base becomes an atom.
            whole = exponent.p // exponent.q
            return self.lift(base**whole) * self.lift(base ** (exponent - whole))
        return self._new_atom(expr)

    def _lift_function(self, expr: Expr) -> Ratio:
        """Its arguments are put in one form first, so that equal values become one atom."""
        plainer = expr.func(*(self.raw(self.lift(part).cancelled()) for part in expr.args))
        if plainer.func is not expr.func:
            return self.lift(plainer)
        return self._lifted.get(plainer) or self._new_atom(plainer)

    def _new_atom(self, expr: Expr) -> Ratio:
        self._lifted[expr] = Ratio({generator(len(self._atoms)): UNIT})
        self._atoms.append(expr)
        self._has_rules = self._has_rules or expr.is_Pow or expr is E or isinstance(expr, exp)
        return self._lifted[expr]

    def inverse(self, ratio: Ratio) -> Ratio:
        """`1/ratio`, with its denominator in factors."""
        if not ratio:
            raise ZeroDivisionError
        term, factors = self._factored(ratio.top, self._factors)
        self._factors.update(dict.fromkeys(factors))
        ((monomial, coefficient),) = term.items()
        top = Ratio({-monomial: 1 / coefficient}).top_over(ratio.bottom)
        return Ratio(top, factors).cancelled() if factors else Ratio(top)

    def shortened(self, ratio: Ratio) -> Ratio:
        return ratio.cancelled()

    def pivot(self, factors: Mapping[Hashable, Ratio]) -> Hashable:
        """Any factor that is not zero will do, so the caller's order of unknowns decides."""
        return next(iter(factors))

    def _factored(
        self, top: Polynomial, likely: Iterable[Factor] = ()
    ) -> tuple[Polynomial, dict[Factor, int]]:
        """A single term, and the powers of the factors that multiply it."""
        factors: dict[Factor, int] = {}
        if len(top) == 1:
            return top, factors
        for factor in likely:
            while (smaller := quotient(top, factor)) is not None:
                top = smaller
                factors[factor] = factors.get(factor, 0) + 1
        if len(top) > 1:
            top, rest = as_factor(top)
            factors.update(split(rest, len(self._atoms)))
        return top, factors

    def raw(self, ratio: Ratio) -> Expr:
        """The ratio as an expression, in whatever form is quickest."""
        top = self._polynomial(ratio.top)
        if not ratio.bottom:
            return top
        below = [self._polynomial(dict(factor)) ** -power for factor, power in ratio.bottom.items()]
        return Mul(top, *below)

    def _polynomial(self, polynomial: Polynomial) -> Expr:
        if len(polynomial) > _LONGEST_WRITTEN:
            raise TooManySymbolsError
        terms = [self._term(monomial, coefficient) for monomial, coefficient in polynomial.items()]
        return quick_sum(*terms)

    def _term(self, monomial: int, coefficient: Any, *more: Expr) -> Expr:
        number = as_rational(coefficient)
        if not monomial and not more:
            return number
        factors = []
        in_symbols = not more
        for atom, power in zip(self._atoms, exponents(monomial, len(self._atoms)), strict=True):
            if power:
                raised = power_of if atom.is_Symbol else quick_power
                factors.append(raised(atom, power))
                in_symbols = in_symbols and atom.is_Symbol
        return (
            monomial_of(number, factors) if in_symbols else quick_product(number, *factors, *more)
        )

    def lower(self, ratio: Ratio) -> Expr:
        """A sum with a term for each load, each term in factors: `P a (l - a)/l + q l²/8`."""
        ratio = self.reduced(ratio)
        if len(ratio.top) < 2 and not ratio.bottom:
            return self._polynomial(ratio.top)
        loads = self._load_atoms(ratio)
        groups: dict[tuple[int, ...], Polynomial] = defaultdict(dict)
        for monomial, coefficient in ratio.top.items():
            powers = exponents(monomial, len(self._atoms))
            groups[tuple(powers[index] for index in loads)][monomial] = coefficient
        parts = [Ratio(group, ratio.bottom).cancelled() for group in groups.values()]
        return quick_sum(*map(self._in_factors, parts))

    def _load_atoms(self, ratio: Ratio) -> list[int]:
        """The places of the symbols that are neither lengths nor in the ratio's denominator."""
        below: set[int] = set()
        for factor in ratio.bottom:
            for monomial, _ in factor:
                powers = exponents(monomial, len(self._atoms))
                below.update(index for index, power in enumerate(powers) if power)
        return [
            index
            for index, atom in enumerate(self._atoms)
            if atom.is_Symbol and atom not in self._lengths and index not in below
        ]

    def reduced(self, ratio: Ratio) -> Ratio:
        """With SymPy's own rules applied to its roots and exponentials: `√2·√2` is 2."""
        is_rational = not ratio.bottom and not any(ratio.top)
        if is_rational or not self._has_rules:
            return ratio
        top = self.lift(self._polynomial(ratio.top))
        for factor, power in ratio.bottom.items():
            top = top * self._reduced_inverse(self.lift(self._polynomial(dict(factor)))) ** power
        return self.lift(self._polynomial(top.top)) * Ratio(ONE.top, top.bottom)

    def _reduced_inverse(self, ratio: Ratio) -> Ratio:
        """`1/(3 + √2)` is `(3 - √2)/7`."""
        expr = self.raw(ratio)
        whole, root = expr.as_coeff_Add()
        if expr.is_number and whole and (root**2).is_Rational:
            return self.lift((whole - root) / (whole**2 - root**2))
        return self.inverse(ratio)

    def _in_factors(self, ratio: Ratio) -> Expr:
        """One product, each of its factors with whole coefficients."""
        term, above = self._factored(ratio.top, self._factors)
        ((monomial, coefficient),) = term.items()
        powers = list(_shortest(above).items())
        powers += [(factor, -power) for factor, power in _shortest(ratio.bottom).items()]
        parts = []
        for factor, power in powers:
            scale = fraction(lcm(*(int(number.denominator) for _, number in factor)))
            whole = {own: number * scale for own, number in factor}
            parts.append(quick_power(self._polynomial(whole), power))
            coefficient = coefficient / scale**power
        return self._term(monomial, coefficient, *parts)

    def powers_of(self, ratio: Ratio, variable: Symbol) -> dict[int, Ratio]:
        """The coefficient of each power of a variable that is not in the denominator."""
        self.lift(variable)
        index = self._atoms.index(variable)
        found: dict[int, Polynomial] = defaultdict(dict)
        for monomial, coefficient in ratio.top.items():
            power = exponents(monomial, index + 1)[index]
            found[power][monomial - power * generator(index)] = coefficient
        return {power: Ratio(found[power], ratio.bottom) for power in sorted(found)}

    def factors_of(self, ratio: Ratio) -> list[Ratio]:
        """The numerator's factors of more than one term."""
        _, factors = self._factored(self.reduced(ratio).top, self._factors)
        return [Ratio(dict(factor)) for factor in factors]


def _shortest(factors: dict[Factor, int]) -> dict[Factor, int]:
    """The same product, multiplied out where that is shorter: `a³ + b³` for its two factors."""
    simple = [dict(factor) for factor, power in factors.items() if power == 1]
    if len(simple) < 2:
        return factors
    whole = reduce(product, simple)
    if len(whole) >= sum(map(len, simple)):
        return factors
    repeated = {factor: power for factor, power in factors.items() if power > 1}
    return repeated | {as_factor(whole)[1]: 1}


@dataclass(frozen=True)
class Expressions:
    """The `NumberKind` of SymPy expressions, kept tidy: for steps that are to be printed."""

    lengths: Collection[Symbol] = ()
    zero = S.Zero
    add = staticmethod(quick_sum)
    multiply = staticmethod(quick_product)

    def inverse(self, value: Expr) -> Expr:
        return quick_power(value, -1)

    def shortened(self, value: Expr) -> Expr:
        return tidy(value, self.lengths)

    def pivot(self, factors: Mapping[Hashable, Expr]) -> Hashable:
        return next(iter(factors))


def solve_linear(
    forms: Sequence[Mapping[Any, Expr]], unknowns: Sequence[Any], lengths: Collection[Symbol]
) -> dict[Any, Expr]:
    """The unknowns that make forms of SymPy expressions zero, exactly."""
    arithmetic = Arithmetic(lengths)
    lifted = []
    for form in forms:
        lifted.append({key: arithmetic.lift(S(factor)) for key, factor in form.items()})
    values = solve_forms(shortest_first(lifted), unknowns[::-1], arithmetic)
    return {unknown: arithmetic.lower(values[unknown]) for unknown in unknowns}


def falling_powers(
    polynomial: Expr, variable: Symbol, lengths: Collection[Symbol]
) -> list[tuple[int, Expr]]:
    """Each power of the variable with its factor, the highest first.

    On fractions of symbols this is far faster than `Poly`.
    """
    arithmetic = Arithmetic(lengths)
    powers = arithmetic.powers_of(arithmetic.lift(polynomial), variable)
    return [(degree, arithmetic.lower(powers[degree])) for degree in reversed(powers)]


def tidy(expr: Expr, lengths: Collection[Symbol] = ()) -> Expr:
    """The expression as `Arithmetic.lower` writes it. One with decimals is left as it is."""
    if expr.is_Atom or _is_single_term(expr) or expr.has(Float):
        return expr
    arithmetic = Arithmetic(lengths)
    return arithmetic.lower(arithmetic.lift(expr))


def _is_single_term(expr: Expr) -> bool:
    return bool(expr.is_Mul and all(part.as_base_exp()[0].is_Atom for part in expr.args))
