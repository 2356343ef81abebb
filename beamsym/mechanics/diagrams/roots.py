"""The roots of a piece: in closed form where that is short, else as decimals."""

from fractions import Fraction
from functools import cache
from typing import Any

from sympy import Abs, Add, Dummy, Expr, Float, Function, Mul, NumberSymbol, Pow, Rational, S

from beamsym.mechanics.algebra.arithmetic import Arithmetic, tidy
from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_root, quick_sum
from beamsym.mechanics.algebra.numeric import evaluator, mp
from beamsym.mechanics.algebra.ratios import ZERO, Ratio, TooManySymbolsError, shifted
from beamsym.mechanics.algebra.search import find_root
from beamsym.mechanics.diagrams.pieces import Piece
from beamsym.mechanics.system.axis import Axis
from beamsym.model.symbols import Z

# Sizes are as `size_of` counts. Radicals of a polynomial longer than these fill more than a line.
_LONGEST_QUADRATIC = 600
_LONGEST_OF_HIGHER_DEGREE = 120
# A longer polynomial takes seconds to factor.
_LONGEST_IN_SYMBOLS = 1500
_LONGEST_IN_NUMBERS = 20_000
# Far along a continuous beam the coefficients are longer, and no radical of theirs is short.
_LONGEST_COEFFICIENT = 50
# How far a root in floats may be off, as a share of its segment: a simple, a close, a triple one.
_REACHES = (1e-12, 1e-8, 1e-4)
# Roots are refined to 30 of the 40 digits that are carried.
_TOLERANCE = 1e-30
# Symmetry puts roots at halves, thirds and so on; 120 covers all up to sixths of equal spans.
_LARGEST_DENOMINATOR = 120
# What a float holds; results promise 12.
_DIGITS = 15

_DISTANCE = Dummy("s")


def exact_root(piece: Piece, t: float, axis: Axis) -> Expr | None:
    """The root at the fraction `t` of a piece of fixed shape, if it has a short closed form."""
    if piece.laws != 0:
        return root_at_simple_fraction(piece, t, axis)
    if _has_long_numbers(piece):
        guess = Rational(Fraction(t).limit_denominator(_LARGEST_DENOMINATOR))
        if abs(float(guess) - t) < _REACHES[1] and piece.at_fraction(guess) == 0:
            return piece.start + guess * (piece.end - piece.start)
        return None
    numbers = axis.region.numbers
    start, end = piece.ends(numbers)
    roots, _ = closed_roots(piece, axis)[0]
    misses = {root: abs((evaluator(root)(numbers) - start) / (end - start) - t) for root in roots}
    nearest = min(misses, key=misses.__getitem__, default=None)
    if nearest is None or misses[nearest] > _REACHES[-1]:
        return None
    if misses[nearest] > _REACHES[0]:
        # It may be a neighbour of the root that was meant; more digits tell.
        meant = _refined(piece, t, axis)
        if abs(evaluator(nearest)(numbers) - meant) > _REACHES[0] * (end - start):
            return None
    return nearest


def _has_long_numbers(piece: Piece) -> bool:
    if not all(power.is_Rational for power in piece.powers) or not any(piece.powers[2:]):
        return False
    return max(map(size_of, piece.powers)) > _LONGEST_COEFFICIENT


def root_at_simple_fraction(piece: Piece, t: float, axis: Axis) -> Expr | None:
    """The root near `t`, if it is exactly at a simple fraction of the beam, such as its middle."""
    share = float(root_share(piece, t, axis))
    guess = Fraction(share).limit_denominator(_LARGEST_DENOMINATOR)
    if abs(guess - share) > _REACHES[1]:
        return None
    at = Rational(guess) * axis.nodes[-1]
    try:
        return at if tidy(piece.expression().xreplace({Z: at})) == 0 else None
    except TooManySymbolsError:
        return None


def root_share(piece: Piece, t: float, axis: Axis) -> Rational:
    """The root near `t` as a fraction of the beam's length, to 30 digits, at the sample."""
    return Rational(str(_refined(piece, t, axis) / evaluator(axis.nodes[-1])(axis.region.numbers)))


def _refined(piece: Piece, t: float, axis: Axis) -> Any:
    """The position of the root near the fraction `t`."""
    numbers = axis.region.numbers
    function = cache(piece.function(numbers))
    root = mp.mpf(t)
    for reach in _REACHES:
        if function(root - reach) * function(root + reach) < 0:
            root = find_root(function, root - reach, root + reach, _TOLERANCE)
            break
    start, end = piece.ends(numbers)
    return start + root * (end - start)


def closed_roots(piece: Piece, axis: Axis) -> list[tuple[list[Expr], bool]]:
    """The short roots of a polynomial piece, with whether it has no others beyond its start.

    Where a factor of unknown sign comes out of a square root, the same roots follow a second
    time, written with that factor between bars.
    """
    in_symbols = any(power.has(Add) for power in piece.powers)
    longest = _LONGEST_IN_SYMBOLS if in_symbols else _LONGEST_IN_NUMBERS
    if sum(map(size_of, piece.powers)) > longest:
        return [([], False)]
    try:
        plain = _Radicals(axis, with_bars=False)
        lists = [plain.roots(piece)]
        if plain.needs_bars:
            lists.append(_Radicals(axis, with_bars=True).roots(piece))
    except (TooManySymbolsError, ValueError):
        # SymPy 1.14 raises ValueError on the square root of some long integers.
        return [([], False)]
    return lists


class _Radicals:
    """Solves the factors of a polynomial that a shift makes `uⁿ = c`, or a quadratic in `u²`."""

    def __init__(self, axis: Axis, with_bars: bool) -> None:
        self._region = axis.region
        self._arithmetic = Arithmetic(axis.lengths)
        self._with_bars = with_bars
        self.needs_bars = False

    def roots(self, piece: Piece) -> tuple[list[Expr], bool]:
        lift = self._arithmetic.lift
        polynomial = ZERO
        for degree, power in enumerate(piece.powers):
            polynomial += lift(power) * lift(_DISTANCE) ** degree
        roots = []
        are_all = True
        for factor in self._arithmetic.factors_of(polynomial):
            own = self._roots_of_factor(factor, _DISTANCE)
            are_all = are_all and own is not None
            roots += [quick_sum(piece.start, root) for root in own or ()]
        return roots, are_all

    def _roots_of_factor(self, factor: Ratio, variable: Dummy) -> list[Expr] | None:
        arithmetic = self._arithmetic
        powers = arithmetic.powers_of(factor, variable)
        degree = max(powers)
        if degree == 0:
            return []
        scale = arithmetic.inverse(powers[degree])
        shift = (-powers.get(degree - 1, ZERO) * scale / degree).cancelled()
        if degree == 1:
            return [arithmetic.lower(shift)]
        longest = _LONGEST_QUADRATIC if degree == 2 else _LONGEST_OF_HIGHER_DEGREE
        if size_of(arithmetic.raw(factor)) > longest:
            return None
        monic = [powers.get(power, ZERO) * scale for power in range(degree + 1)]
        offsets = self._roots_about_centre(shifted(monic, shift))
        if offsets is None:
            return None
        centre = arithmetic.lower(shift)
        return [quick_sum(centre, offset) for offset in offsets]

    def _roots_about_centre(self, powers: list[Ratio]) -> list[Expr] | None:
        """The roots of `uⁿ + powers[n - 2] uⁿ⁻² + ... + powers[0]`."""
        lower = self._arithmetic.lower
        degree = len(powers) - 1
        if not any(powers[1:degree]):
            return self._nth_roots(lower(-powers[0]), degree)
        if degree != 4 or powers[1]:
            return None
        half = powers[2] / 2
        roots = []
        for spread in self._square_roots(lower(half * half - powers[0])):
            roots += self._square_roots(spread - lower(half))
        return roots

    def _nth_roots(self, value: Expr, degree: int) -> list[Expr] | None:
        if degree == 2:
            return self._square_roots(value)
        sign = self._region.sign(value)
        if sign is None:
            return None
        root = sign * (sign * value) ** Rational(1, degree)
        if degree % 2:
            return [root]
        return [root, -root] if sign > 0 else []

    def _square_roots(self, value: Expr) -> list[Expr]:
        """Both roots, with square factors taken outside."""
        outside = S.One
        inside = S.One
        for part in Mul.make_args(tidy(value, value.free_symbols)):
            base, power = part.as_base_exp()
            if power.is_Integer and power.p % 2 == 0 and _may_leave_a_root(base):
                outside = quick_product(outside, quick_power(base, power.p // 2))
            else:
                inside = quick_product(inside, part)
        if not self._region.sign(outside):
            self.needs_bars = True
            if self._with_bars:
                outside = Abs(outside)
        root = quick_product(outside, quick_root(inside))
        return [root, -root]


def _may_leave_a_root(base: Expr) -> bool:
    """SymPy would take a positive symbol out by itself, but slowly."""
    return bool(base.is_Add or (base.is_Symbol and base.is_positive))


def as_decimal(expr: Expr) -> Expr:
    """The expression with a decimal for its numerical factor."""
    if expr.is_number:
        return Float(expr if expr.is_Rational else expr.evalf(2 * _DIGITS), _DIGITS)
    expr = tidy(expr)
    irrational = (atom for atom in expr.atoms(Function, Pow, NumberSymbol) if atom.is_number)
    rational = expr.xreplace({number: Rational(number.evalf(mp.dps)) for number in irrational})
    factor, rest = tidy(rational, rational.free_symbols).as_coeff_Mul()
    long = (number for number in rest.atoms(Rational) if size_of(number) > _DIGITS)
    rest = rest.xreplace({number: as_decimal(number) for number in long})
    return quick_product(as_decimal(factor), rest)


def size_of(expr: Expr) -> int:
    """About how many characters the expression takes."""
    if expr.is_Rational:
        return (expr.p.bit_length() + expr.q.bit_length()) // 3 + 1
    return 1 + sum(map(size_of, expr.args))
