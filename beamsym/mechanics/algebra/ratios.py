"""Fractions of polynomials that never take a greatest common divisor.

SymPy's own fraction fields take one at every operation, which costs minutes on a beam with three
symbolic spans. Here a denominator stays a product of known factors, and cancelling is a trial
division by each of them.

A monomial is an integer that packs its exponents, negative ones too, so that multiplying is adding.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any

from beamsym.errors import BeamsymError, Fault
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.sympy_internals import fraction

Polynomial = dict[int, Any]
"""The rational coefficient of each monomial."""
Factor = tuple[tuple[int, Any], ...]
"""A sorted polynomial of several terms, with no common monomial and a last coefficient of 1."""

# Each exponent has this many bits, which hold far more than the reader lets a power be.
_BITS = 20
_FIELD = 1 << _BITS
_HALF = _FIELD >> 1
# A product of more pairs of terms leads to an answer of many pages, after a wait of many seconds.
_LARGEST_PRODUCT = 40_000
_WHOLE: dict[Factor, int] = {}

UNIT = fraction(1)
"""The coefficient of a bare variable. It is known by identity, which spares a multiplication."""


class TooManySymbolsError(BeamsymError):
    """The answer in symbols would be too long to work out or to read."""

    def __init__(self, *faults: Fault, file: str = "") -> None:
        usual = Fault("values", Text("faults_system.too_many_symbols"))
        super().__init__(*(faults or [usual]), file=file)


def generator(index: int) -> int:
    """The monomial that is the variable of this index."""
    return 1 << (_BITS * index)


def exponents(monomial: int, count: int) -> list[int]:
    """Those of the first `count` variables."""
    found = []
    for _ in range(count):
        exponent = (monomial + _HALF) % _FIELD - _HALF
        found.append(exponent)
        monomial = (monomial - exponent) >> _BITS
    return found


def packed(powers: Iterable[int]) -> int:
    """The monomial with these exponents."""
    return sum(power << (_BITS * index) for index, power in enumerate(powers))


def common_monomial(polynomial: Polynomial) -> int:
    """The monomial with the least exponent that each variable has in any term."""
    count = max(map(abs, polynomial)).bit_length() // _BITS + 2
    rows = [exponents(monomial, count) for monomial in polynomial]
    return packed(map(min, zip(*rows, strict=True)))


def as_factor(polynomial: Polynomial) -> tuple[Polynomial, Factor]:
    """The polynomial as a single term times a factor."""
    common = common_monomial(polynomial)
    leading = polynomial[max(polynomial)]
    terms = [(monomial - common, number / leading) for monomial, number in polynomial.items()]
    return {common: leading}, tuple(sorted(terms))


def product(first: Polynomial, second: Polynomial) -> Polynomial:
    """The two multiplied out."""
    if len(first) > len(second):
        first, second = second, first
    if len(first) == 1:
        ((shift, scale),) = first.items()
        if scale is UNIT:
            return {monomial + shift: coefficient for monomial, coefficient in second.items()}
        return {
            monomial + shift: scale if coefficient is UNIT else coefficient * scale
            for monomial, coefficient in second.items()
        }
    if len(first) * len(second) > _LARGEST_PRODUCT:
        raise TooManySymbolsError
    total: Polynomial = {}
    for shift, scale in first.items():
        for monomial, coefficient in second.items():
            monomial += shift
            if monomial in total:
                total[monomial] += coefficient * scale
            else:
                total[monomial] = coefficient * scale
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def quotient(polynomial: Polynomial, factor: Factor) -> Polynomial | None:
    """The exact quotient by long division, or None if there is a remainder."""
    if len(polynomial) < 2:
        return None
    common = common_monomial(polynomial)
    leading = factor[-1][0]
    lowest = min(polynomial) - factor[0][0]
    # The top bit of each exponent's field, which is set where that exponent is negative.
    sign_bits = packed([_HALF] * ((max(polynomial) - common).bit_length() // _BITS + 2))
    rest = dict(polynomial)
    result = {}
    while rest:
        shift = max(rest) - leading
        if shift < lowest or (shift - common) & sign_bits:
            return None
        scale = rest[shift + leading]
        result[shift] = scale
        for monomial, coefficient in factor:
            if left := rest.pop(monomial + shift, 0) - coefficient * scale:
                rest[monomial + shift] = left
    return result


@cache
def _reciprocal(number: int) -> Any:
    return fraction(1, number)


class Ratio:
    """`top` over the product of the factors of `bottom`, each to its power. It never changes."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: Polynomial, bottom: dict[Factor, int] = _WHOLE) -> None:
        self.top = top
        self.bottom = bottom if top else _WHOLE

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> Ratio:
        return Ratio(
            {monomial: -coefficient for monomial, coefficient in self.top.items()}, self.bottom
        )

    def __add__(self, other: Ratio) -> Ratio:
        if not self.top or not other.top:
            return self if self.top else other
        first = self.top
        second = other.top
        bottom = self.bottom
        if bottom is not other.bottom and bottom != other.bottom:
            bottom = {
                f: max(bottom.get(f, 0), other.bottom.get(f, 0)) for f in (*bottom, *other.bottom)
            }
            first = self.top_over(bottom)
            second = other.top_over(bottom)
        total = dict(first)
        for monomial, coefficient in second.items():
            if monomial not in total:
                total[monomial] = coefficient
            elif both := total[monomial] + coefficient:
                total[monomial] = both
            else:
                del total[monomial]
        return Ratio(total, bottom)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other if other.top else self

    def __mul__(self, other: Ratio) -> Ratio:
        bottom = self.bottom or other.bottom
        if self.bottom and other.bottom:
            bottom = {
                f: bottom.get(f, 0) + other.bottom.get(f, 0) for f in (*bottom, *other.bottom)
            }
        return Ratio(product(self.top, other.top) if self.top and other.top else {}, bottom)

    def __truediv__(self, divisor: int) -> Ratio:
        return Ratio(product({0: _reciprocal(divisor)}, self.top) if self.top else {}, self.bottom)

    def __pow__(self, exponent: int) -> Ratio:
        """For exponents from zero up."""
        if exponent == 1:
            return self
        if len(self.top) == 1 and not self.bottom:
            ((monomial, number),) = self.top.items()
            return Ratio({monomial * exponent: number if number is UNIT else number**exponent})
        result = ONE
        for _ in range(exponent):
            result = result * self
        return result

    def top_over(self, bottom: dict[Factor, int]) -> Polynomial:
        """The numerator that goes with a multiple of the denominator."""
        top = self.top
        for factor, power in bottom.items():
            for _ in range(power - self.bottom.get(factor, 0)):
                top = product(top, dict(factor))
        return top

    def cancelled(self) -> Ratio:
        """Without the factors that the numerator shares with the denominator."""
        if not self.bottom:
            return self
        top = self.top
        bottom = {}
        for factor, power in self.bottom.items():
            while power and (smaller := quotient(top, factor)) is not None:
                top = smaller
                power -= 1
            if power:
                bottom[factor] = power
        return Ratio(top, bottom or _WHOLE)


ZERO = Ratio({})
ONE = Ratio({0: UNIT})


def shifted(powers: list[Ratio], step: Ratio) -> list[Ratio]:
    """The same polynomial about a point `step` further on, by Horner's scheme."""
    moved = list(powers)
    for done in range(len(moved) - 1):
        for index in range(len(moved) - 2, done - 1, -1):
            if moved[index + 1]:
                moved[index] = moved[index] + step * moved[index + 1]
    return moved
