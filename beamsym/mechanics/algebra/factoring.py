"""Splits a polynomial into factors, where it is small enough for that to be quick."""

from functools import lru_cache
from math import lcm

from beamsym.mechanics.algebra.ratios import Factor, as_factor, exponents, packed
from beamsym.mechanics.algebra.sympy_internals import (
    IntegerPolynomial,
    fraction,
    irreducible_factors,
)

# Past any of these bounds factoring can take seconds, and a polynomial left whole is still right.
_MOST_TERMS = 24
_MOST_VARIABLES = 5
_HIGHEST_DEGREE = 12
_MOST_BITS = 4000
# Each shows a third of the irreducible cubics, and half of the quadratics, to have no root.
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)


@lru_cache(maxsize=512)
def split(factor: Factor, count: int) -> tuple[tuple[Factor, int], ...]:
    """The factor, a polynomial in `count` variables, as a product of powers of smaller ones."""
    powers = [exponents(monomial, count) for monomial, _ in factor]
    degrees = [max(column) for column in zip(*powers, strict=True)]
    if _is_large(factor, degrees) or _is_plainly_irreducible(powers, degrees):
        return ((factor, 1),)

    used = [index for index, degree in enumerate(degrees) if degree]
    # A polynomial whose terms have one degree is told by its value where a variable is 1.
    is_homogeneous = len(used) > 1 and len(set(map(sum, powers))) == 1
    left_out = used.pop() if is_homogeneous else None
    scale = lcm(*(int(coefficient.denominator) for _, coefficient in factor))
    in_integers = {}
    for row, (_, coefficient) in zip(powers, factor, strict=True):
        in_integers[tuple(row[index] for index in used)] = int(coefficient * scale)

    if len(used) == 1 and _is_short_without_roots(in_integers):
        return ((factor, 1),)

    parts = []
    for part, times in irreducible_factors(in_integers, len(used)):
        polynomial = {}
        degree = max(map(sum, part))
        for own_powers, coefficient in part.items():
            by_variable = dict(zip(used, own_powers, strict=True))
            if left_out is not None:
                by_variable[left_out] = degree - sum(own_powers)
            monomial = packed(by_variable.get(index, 0) for index in range(count))
            polynomial[monomial] = fraction(int(coefficient))
        parts.append((as_factor(polynomial)[1], times))
    return tuple(parts)


def _is_large(factor: Factor, degrees: list[int]) -> bool:
    variables = sum(1 for degree in degrees if degree)
    if len(factor) > _MOST_TERMS or variables > _MOST_VARIABLES or max(degrees) > _HIGHEST_DEGREE:
        return True
    largest = max(max(abs(number.numerator), number.denominator) for _, number in factor)
    return bool(largest.bit_length() > _MOST_BITS)


def _is_short_without_roots(polynomial: IntegerPolynomial) -> bool:
    """Whether it is a quadratic or a cubic in one variable, shown to have no rational root.

    Such a root would stay one modulo any prime that does not divide the leading coefficient.
    """
    (degree,) = max(polynomial)
    if degree > 3:
        return False
    leading = polynomial[(degree,)]

    def value_at(x: int) -> int:
        return sum(coefficient * x**power for (power,), coefficient in polynomial.items())

    def has_root(prime: int) -> bool:
        return any(value_at(x) % prime == 0 for x in range(prime))

    return any(leading % prime and not has_root(prime) for prime in _SMALL_PRIMES)


def _is_plainly_irreducible(powers: list[list[int]], degrees: list[int]) -> bool:
    """Linear in some variable, with a single term that has it or a single one that lacks it."""
    for index, degree in enumerate(degrees):
        if degree == 1 and sum(row[index] for row in powers) in (1, len(powers) - 1):
            return True
    return False
