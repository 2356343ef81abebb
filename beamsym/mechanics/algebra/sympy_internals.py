"""Every use of SymPy's internals. Check each of them when the bound on its version is raised."""

from functools import lru_cache
from math import gcd
from typing import Any

from sympy import (
    QQ,
    ZZ,
    Add,
    Basic,
    Expr,
    FiniteSet,
    Integer,
    Mul,
    Pow,
    Rational,
    S,
    SingularityFunction,
)
from sympy.core.basic import ordering_of_classes
from sympy.integrals.rationaltools import ratint
from sympy.polys.densebasic import dmp_from_dict, dmp_to_dict
from sympy.polys.euclidtools import dmp_primitive
from sympy.polys.factortools import dmp_zz_wang, dup_zz_factor
from sympy.polys.sqfreetools import dmp_sqf_list
from sympy.printing.str import StrPrinter
from sympy.simplify.fu import TR8

from beamsym.model.symbols import Z

fraction = QQ.dtype
"""`fraction(p, q)` is a rational number of SymPy's fastest ground type."""

rational_integral = ratint
"""The antiderivative of a ratio of polynomials, without the searching of `integrate`."""

waves_as_sums = TR8
"""Products of sines and cosines rewritten as sums."""

IntegerPolynomial = dict[tuple[int, ...], int]
"""The coefficient for each tuple of exponents."""

# SymPy's own trial points are among -1, 0 and 1, where a beam's polynomials often split by
# accident; now and then it spends a minute on such a false lead. Up to 200, that is rare.
_TRIAL_RANGE = 200
_ONE_ARGUMENT = FiniteSet(1)
_CLASS_RANKS = {name: rank for rank, name in enumerate(ordering_of_classes)}


def as_rational(number: Any) -> Expr:
    """A `fraction` as a SymPy number, without reducing it a second time."""
    return Rational.from_coprime_ints(int(number.numerator), int(number.denominator))


def rational_of(top: int, bottom: int) -> Expr:
    """`Rational(top, bottom)`, of two integers of which the second is not zero."""
    common = gcd(top, bottom) if bottom > 0 else -gcd(top, bottom)
    return Rational.from_coprime_ints(top // common, bottom // common)


@lru_cache(maxsize=4096)
def _place_among_arguments(expr: Basic) -> tuple[Any, ...]:
    """A key that sorts as `Basic.compare` does, and can be kept."""
    name = type(expr).__name__
    content = [
        _place_among_arguments(part) if isinstance(part, Basic) else part
        for part in expr._hashable_content()
    ]
    return _CLASS_RANKS.get(name, len(_CLASS_RANKS)), name, len(content), content


def sum_of(number: Expr, terms: list[Expr]) -> Expr:
    """A number plus terms of which none is a number, a sum, or a multiple of another."""
    return _joined(Add, number, terms)


def monomial_of(number: Expr, powers: list[Expr]) -> Expr:
    """A rational number, not zero, times powers of different symbols: nothing to simplify."""
    return _joined(Mul, number, powers)


@lru_cache(maxsize=1024)
def power_of(letter: Expr, exponent: int) -> Expr:
    """A symbol to a whole power other than zero: nothing to simplify."""
    return letter if exponent == 1 else _as_it_stands(Pow, letter, Integer(exponent))


def root_of(number: int) -> Expr:
    """The square root of a whole number that no square divides: nothing to simplify."""
    return _as_it_stands(Pow, Integer(number), S.Half)


def _joined(operation: Any, number: Expr, others: list[Expr]) -> Expr:
    """A sum or a product in SymPy's own order, which has the number first."""
    parts = sorted(others, key=_place_among_arguments) if len(others) > 1 else others
    if number is not operation.identity:
        parts = [number, *parts]
    if len(parts) < 2:
        return parts[0] if parts else number
    return _as_it_stands(operation, *parts)


def _as_it_stands(operation: Any, *parts: Expr) -> Expr:
    expr = Expr.__new__(operation, *parts)
    expr.is_commutative = True
    return expr


def function_at(function: Any, angle: Expr) -> Expr:
    """A function of one argument at an angle at which it does not simplify."""
    value = Basic.__new__(function, angle)
    value.nargs = _ONE_ARGUMENT
    return value


def singularity(at: Expr, order: int) -> Expr:
    """Macaulay's bracket `<z - at>^order`."""
    # The usual constructor spends a millisecond finding that it cannot tell the sign of z - a.
    return Basic.__new__(SingularityFunction, Z, at, Integer(order))


class ReadablePrinter(StrPrinter):
    """Prints what `sympify` reads back, with the problem's symbols as its locals."""

    def _print_Exp1(self, _: Basic) -> str:
        # SymPy's own "E" would read back as Young's modulus.
        return "exp(1)"

    def _print_Symbol(self, symbol: Basic) -> str:
        # "lambda" is a word of Python's, so `sympify` needs SymPy's own spelling of it.
        return "lamda" if symbol.name == "lambda" else str(symbol.name)


def irreducible_factors(
    polynomial: IntegerPolynomial, variables: int
) -> list[tuple[IntegerPolynomial, int]]:
    """Each factor with its multiplicity, as `factor_list` finds them, but with seeded trials."""
    level = variables - 1
    dense = dmp_from_dict({powers: ZZ(factor) for powers, factor in polynomial.items()}, level, ZZ)
    return [(dmp_to_dict(part, level), times) for part, times in _dense_factors(dense, level)]


def _dense_factors(dense: list[Any], level: int) -> list[tuple[list[Any], int]]:
    """`dense` is SymPy's nested lists of coefficients, in `level + 1` variables."""
    if level == 0:
        return list(dup_zz_factor(dense, ZZ)[1])
    content, rest = dmp_primitive(dense, level, ZZ)
    found = [([part], times) for part, times in _dense_factors(content, level - 1)]
    for simple, times in dmp_sqf_list(rest, level, ZZ)[1]:
        for part in dmp_zz_wang(simple, level, ZZ, mod=_TRIAL_RANGE, seed=1):
            found.append((part, times))
    return found
