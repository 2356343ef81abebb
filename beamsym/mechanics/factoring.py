"""Splits a polynomial into factors, where it is small enough for that to be quick."""

from functools import lru_cache

from sympy import QQ
from sympy.polys.rings import ring

from beamsym.mechanics.ratios import Factor, as_factor, exponents, packed

_MOST_TERMS, _MOST_VARIABLES, _HIGHEST_DEGREE, _MOST_BITS = 24, 5, 12, 4000


@lru_cache(maxsize=512)
def split(factor: Factor, count: int) -> tuple[tuple[Factor, int], ...]:
    """The factor, a polynomial in `count` variables, as a product of powers of smaller ones."""
    powers = [exponents(monomial, count) for monomial, _ in factor]
    degrees = [max(column) for column in zip(*powers, strict=True)]
    used = [index for index, degree in enumerate(degrees) if degree]
    bits = max(max(abs(c.numerator), c.denominator).bit_length() for _, c in factor)
    large = len(factor) > _MOST_TERMS or len(used) > _MOST_VARIABLES or max(degrees) > _HIGHEST_DEGREE
    if large or bits > _MOST_BITS or _is_plainly_irreducible(powers, degrees):
        return ((factor, 1),)
    own_ring = ring([f"x{index}" for index in used], QQ)[0]
    polynomial = own_ring({tuple(row[i] for i in used): c for row, (_, c) in zip(powers, factor, strict=True)})

    def spread(own: tuple[int, ...]) -> int:
        return packed(own[used.index(index)] if index in used else 0 for index in range(count))

    parts = polynomial.factor_list()[1]
    return tuple((as_factor({spread(own): c for own, c in part.items()})[1], times) for part, times in parts)


def _is_plainly_irreducible(powers: list[list[int]], degrees: list[int]) -> bool:
    """Linear in some variable, with a single term that has it or a single one that lacks it."""
    linear = (sum(row[index] for row in powers) for index, degree in enumerate(degrees) if degree == 1)
    return any(having in (1, len(powers) - 1) for having in linear)
