"""Products of a number and powers of letters, and their sums, without SymPy's slow general rules.

The results are the very expressions that SymPy would build. Anything else is left to SymPy.
"""

from operator import is_

from sympy import Add, Expr, Mul, S, SingularityFunction, cos, cosh, factorint, pi, sin, sinh, sqrt

from beamsym.mechanics.algebra.sympy_internals import (
    monomial_of,
    power_of,
    rational_of,
    root_of,
    sum_of,
)

# SymPy multiplies these, and sums with letters in them, as it does symbols.
_LIKE_SYMBOLS = (type(pi), sin, cos, sinh, cosh, SingularityFunction)
# SymPy tries divisors up to 2¹⁵, and so finds every square in a smaller number than this.
_LARGEST_FACTORED = 2**30


def quick_product(*factors: Expr) -> Expr:
    """The same as `Mul(*factors)`."""
    needed = [factor for factor in factors if factor is not S.One]
    if len(needed) == 1:
        return needed[0]
    if len(needed) == 2 and (_keeps_brackets(*needed) or _keeps_brackets(*reversed(needed))):
        return Mul(*factors)
    monomial = _Monomial()
    if all(map(monomial.take, needed)):
        return monomial.expression()
    return Mul(*factors)


def quick_power(base: Expr, exponent: int) -> Expr:
    """The same as `base**exponent`."""
    if exponent == 1:
        return base
    monomial = _Monomial()
    if exponent and base is not S.Zero and monomial.take(base, exponent):
        return monomial.expression()
    return base**exponent


def quick_quotient(top: Expr, bottom: Expr) -> Expr:
    """The same as `top / bottom`."""
    if top.is_Rational and bottom.is_Rational and bottom.p:
        return rational_of(top.p * bottom.q, top.q * bottom.p)
    return quick_product(top, quick_power(bottom, -1))


def quick_root(square: Expr) -> Expr:
    """The same as `sqrt(square)`."""
    if not square.is_Rational or not 0 < square.p * square.q < _LARGEST_FACTORED:
        return sqrt(square)
    outside = inside = 1
    for prime, times in factorint(square.p * square.q).items():
        outside *= prime ** (times // 2)
        inside *= prime ** (times % 2)
    roots = [root_of(inside)] if inside > 1 else []
    return monomial_of(rational_of(outside, square.q), roots)


def quick_sum(*addends: Expr) -> Expr:
    """The same as `Add(*addends)`."""
    needed = [addend for addend in addends if addend is not S.Zero]
    if len(needed) == 1:
        return needed[0]
    number = S.Zero
    by_letters: dict[tuple[Expr, ...], Expr] = {}
    for addend in needed:
        for term in addend.args if addend.is_Add else (addend,):
            if term.is_Rational:
                number = term if number is S.Zero else number + term
                continue
            factor, letters = _split(term)
            if letters in by_letters:
                earlier, _ = _split(by_letters[letters])
                if not (factor.is_Rational and earlier.is_Rational) or letters[0].is_Add:
                    return Add(*addends)
                both = earlier + factor
                by_letters[letters] = monomial_of(both, list(letters))
                if both is S.Zero:
                    del by_letters[letters]
            elif letters[0].is_Atom and not letters[0].is_Symbol and letters[0] is not pi:
                return Add(*addends)  # A decimal, or something infinite.
            else:
                by_letters[letters] = term
    return sum_of(number, list(by_letters.values()))


def quick_difference(first: Expr, second: Expr) -> Expr:
    """The same as `first - second`."""
    return quick_sum(first, -second)


def quick_replace(expr: Expr, letter: Expr, value: Expr) -> Expr:
    """The same as `expr.xreplace({letter: value})`."""
    if not (expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer)):
        return expr.xreplace({letter: value})
    parts = [quick_replace(part, letter, value) for part in expr.args]
    if all(map(is_, parts, expr.args)):
        return expr
    if expr.is_Pow:
        return quick_power(parts[0], expr.exp.p)
    return quick_sum(*parts) if expr.is_Add else quick_product(*parts)


def _keeps_brackets(first: Expr, second: Expr) -> bool:
    """Whether the two are like `3` and `2(a + b)`: a sum that SymPy does not multiply out."""
    return bool(first.is_Rational and second.is_Mul and _split(second)[1][0].is_Add)


def _split(term: Expr) -> tuple[Expr, tuple[Expr, ...]]:
    """The numerical factor of a term, and its other factors."""
    if not term.is_Mul:
        return S.One, (term,)
    factors = term.args
    return (factors[0], factors[1:]) if factors[0].is_Number else (S.One, factors)


def _is_like_a_symbol(base: Expr) -> bool:
    return isinstance(base, _LIKE_SYMBOLS) or bool(base.is_Add and not base.is_number)


class _Monomial:
    """A product in the making."""

    __slots__ = ("_bottom", "_floats", "_powers", "_root", "_top")

    def __init__(self) -> None:
        self._top = 1
        self._bottom = 1
        self._floats: list[Expr] = []
        self._root: Expr | None = None  # The square root of a whole number.
        self._powers: dict[Expr, int] = {}

    def take(self, factor: Expr, exponent: int = 1) -> bool:
        """Multiplies by a power of the factor. False if that is no monomial."""
        for part in factor.args if factor.is_Mul else (factor,):
            if part.is_Rational:
                top, bottom = (part.p, part.q) if exponent > 0 else (part.q, part.p)
                self._top *= top ** abs(exponent)
                self._bottom *= bottom ** abs(exponent)
                continue
            if part.is_Float and exponent == 1:
                self._floats.append(part)
                continue
            letter, power = part.args if part.is_Pow else (part, S.One)
            if power.is_Integer and (letter.is_Symbol or _is_like_a_symbol(letter)):
                self._powers[letter] = self._powers.get(letter, 0) + power.p * exponent
            elif not (power is S.Half and letter.is_Integer and self._take_root(part, exponent)):
                return False
        return True

    def _take_root(self, root: Expr, exponent: int) -> bool:
        """False if another root is there already, since SymPy would merge the two."""
        square = root.base.p
        if self._root is not None:
            if self._root.base.p != square:
                return False
            exponent += 1
        pairs, is_odd = divmod(exponent, 2)
        self._top *= square ** max(pairs, 0)
        self._bottom *= square ** max(-pairs, 0)
        self._root = root if is_odd else None
        return True

    def expression(self) -> Expr:
        number = rational_of(self._top, self._bottom)
        for decimal in self._floats:
            number = decimal if number is S.One else number * decimal
        if not number:
            return S.Zero
        powers = [power_of(letter, power) for letter, power in self._powers.items() if power]
        if self._root is not None:
            powers.append(self._root)
        if len(powers) == 1 and powers[0].is_Add and number is not S.One:
            # SymPy multiplies a lone number into a sum.
            return quick_sum(*(quick_product(number, term) for term in powers[0].args))
        return monomial_of(number, powers)
