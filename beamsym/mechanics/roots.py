"""The exact place of a root that was found numerically: in closed form where that is short, else as a decimal."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from sympy import Abs, Add, Dummy, Expr, Float, Poly, Rational, factor, factor_list, real_root, sqrt

from beamsym.mechanics.arithmetic import tidy
from beamsym.mechanics.axis import Axis
from beamsym.mechanics.numeric import evaluator, mp, numbers_of
from beamsym.mechanics.pieces import Piece
from beamsym.model.symbols import Z

_LONGEST_FORM = 400
_LONGEST_FACTORED = 20_000
_BRACKETS = (1e-12, 1e-8, 1e-4)
_DIGITS = 15


def closed_root(piece: Piece, t: float, axis: Axis) -> Expr | None:
    """The root near the fraction `t` of the piece, as it is at the axis's sample."""
    return _polynomial_root(piece, t, axis) if piece.laws == 0 else _simple_root(piece, t, axis)


def close_root(piece: Piece, t: float, axis: Axis) -> Expr:
    """The root as a fraction of the beam's length, good to 30 digits. It suits a diagram of fixed shape."""
    return Rational(str(_fraction_of_length(piece, t, axis))) * axis.nodes[-1]


def as_decimal(expr: Expr) -> Expr:
    """The expression with a decimal for its numerical factor."""
    if expr.is_number:
        return Float(expr.evalf(2 * _DIGITS), _DIGITS)
    number, rest = expr.expand().factor().as_independent(*expr.free_symbols, as_Add=False)
    return as_decimal(number) * (rest.evalf(_DIGITS) if rest.atoms(Add) else rest)


def _fraction_of_length(piece: Piece, t: float, axis: Axis) -> Any:
    numbers = numbers_of(axis.sample)
    function, (start, end) = piece.function(numbers), piece.ends(numbers)
    root = mp.mpf(t)
    for reach in _BRACKETS:
        if function(t - reach) * function(t + reach) < 0:
            root = mp.findroot(function, (t - reach, t + reach), solver="anderson", verify=False)
            break
    return (start + root * (end - start)) / evaluator(axis.nodes[-1])(numbers)


def _simple_root(piece: Piece, t: float, axis: Axis) -> Expr | None:
    """A root at a simple fraction of the length, such as the middle of a symmetric beam."""
    guess = Fraction(float(_fraction_of_length(piece, t, axis))).limit_denominator(120)
    at = Rational(guess.numerator, guess.denominator) * axis.nodes[-1]
    near = abs(float(((at - piece.start) / (piece.end - piece.start)).xreplace(axis.sample)) - t) < _BRACKETS[-1]
    return at if near and tidy(piece.expression().xreplace({Z: at})) == 0 else None


def _polynomial_root(piece: Piece, t: float, axis: Axis) -> Expr | None:
    s = Dummy("s")
    polynomial = Add(*(power * s**degree for degree, power in enumerate(piece.powers))).together().as_numer_denom()[0]
    if _size(polynomial) > _LONGEST_FACTORED:
        return None
    numbers = numbers_of(axis.sample)
    start, end = piece.ends(numbers)
    factors = [Poly(part, s) for part, _ in factor_list(polynomial.expand())[1] if part.has(s)]
    roots = [root for part in factors for root in _radicals(part, axis)]
    misses = [abs(evaluator(root)(numbers) / (end - start) - t) for root in roots]
    if not roots or min(misses) > (_BRACKETS[-1] if any(part.degree() == 1 for part in factors) else _BRACKETS[1]):
        return None
    return tidy(piece.start + roots[misses.index(min(misses))], axis.lengths)


def _radicals(polynomial: Poly, axis: Axis) -> Iterator[Expr]:
    """The roots of an irreducible polynomial that a shift makes `u^n = c` or a quadratic in `u²`."""
    degree, (leading, second, *_) = polynomial.degree(), polynomial.all_coeffs()
    shift = factor(-second / (degree * leading))
    if degree == 1:
        yield shift
        return
    if _size(polynomial.as_expr()) > _LONGEST_FORM:
        return
    _, _, *middle, last = [factor(c / leading) for c in Poly(polynomial.as_expr().xreplace(
        {polynomial.gen: polynomial.gen + shift}), polynomial.gen).all_coeffs()]  # fmt: skip
    if not any(middle):
        root = _square_root(-last, axis) if degree == 2 else real_root(-last, degree)
        if root.is_number or not root.has(Abs) or degree == 2:
            yield from (shift + root, shift - root) if degree % 2 == 0 else (shift + root,)
    elif degree == 4 and middle[1] == 0:
        spread = _square_root(middle[0] ** 2 / 4 - last, axis)
        for square in (-middle[0] / 2 + spread, -middle[0] / 2 - spread):
            yield from (shift + _square_root(square, axis), shift - _square_root(square, axis))


def _square_root(expr: Expr, axis: Axis) -> Expr:
    def unsigned(inner: Expr) -> Expr:
        sign = axis.region.sign(inner)
        return Abs(inner) if sign is None else sign * inner

    return sqrt(factor(expr)).replace(Abs, unsigned)


def _size(expr: Expr) -> int:
    """About how many characters the expression takes."""
    if expr.is_Rational:
        return (expr.p.bit_length() + expr.q.bit_length()) // 3 + 1
    return 1 + sum(map(_size, expr.args))
