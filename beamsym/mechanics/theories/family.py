"""The functions `F_n` that stand for `s^n/n!` in a beam's terms, where the equation has more in it.

With `a = N/EI` and `b = k/EI`, `F_3` solves `f'''' - a f'' + b f = 0` from `f''' = 1`, and each
`F_n` is the derivative of the next. A family supplies the first few, and the equation itself gives
the rest. Its constants and functions stand in formulas as named symbols, which keeps them short.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from sympy import (
    Add,
    Dummy,
    Expr,
    Float,
    Function,
    I,
    Mul,
    S,
    SingularityFunction,
    Symbol,
    factorial,
    pi,
)

from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_sum
from beamsym.mechanics.algebra.shortening import multiplied_out
from beamsym.mechanics.algebra.sympy_internals import function_at

_QUICK_BUILDERS: dict[type, Callable[..., Expr]] = {Add: quick_sum, Mul: quick_product}


class SegmentProperties(NamedTuple):
    """`EI` with the bimodular coefficient in it, `N` and `k`."""

    rigidity: Expr
    axial: Expr
    bedding: Expr


class NamedValue(NamedTuple):
    """A constant of a family, or with a `distance` one of its functions."""

    family: "FunctionFamily"
    letter: str
    distance: Expr | None
    meaning: Expr


class Glossary:
    """What each named symbol stands for."""

    def __init__(self) -> None:
        self.entries: dict[Symbol, NamedValue] = {}
        self._opened: dict[Expr, Expr] = {}
        self._elementary: dict[Expr, Expr] = {}

    def opened(self, expr: Expr) -> Expr:
        """The expression in the problem's own symbols."""
        return self._replaced(expr, lambda entry: entry.meaning, self._opened)

    def elementary(self, expr: Expr) -> Expr:
        """The expression with the functions of `βz` or `λz` written out, and `β` or `λ` kept."""
        return self._replaced(expr, _in_elementary_functions, self._elementary)

    def _replaced(
        self, expr: Expr, meaning: Callable[[NamedValue], Expr | None], done: dict[Expr, Expr]
    ) -> Expr:
        """As `xreplace`, but each part only once: determinants repeat their minors many times."""
        if expr not in done:
            if expr in self.entries:
                own = meaning(self.entries[expr])
                done[expr] = expr if own is None else own
            else:
                parts = tuple(self._replaced(part, meaning, done) for part in expr.args)
                build = _QUICK_BUILDERS.get(expr.func, expr.func)
                done[expr] = expr if parts == expr.args else build(*parts)
        return done[expr]


def functions_of(angle: Expr, *functions: Callable[..., Expr]) -> list[Expr]:
    """Each function at the angle. SymPy is slow to find that a plain one cannot be simplified."""
    functions_inside = angle.atoms(Function) - angle.atoms(SingularityFunction)
    is_plain = angle != 0 and not functions_inside and not angle.has(Float, I, pi)
    if is_plain and not angle.could_extract_minus_sign():
        return [function_at(function, angle) for function in functions]
    return [function(angle) for function in functions]


def _in_elementary_functions(entry: NamedValue) -> Expr | None:
    family = entry.family
    if entry.distance is None or not family.rate:
        return None
    return family.elementary(family.rate * entry.distance)[family.letters.index(entry.letter)]


class FunctionFamily:
    """The powers `s^n/n!` of a plain beam; a subclass puts its own functions in their place.

    `rigidity`, `rate`, `a` and `b` are written in the glossary's symbols. Signs that the symbols
    leave open are taken from the sample; the formulas hold for the other sign too, through
    imaginary numbers.
    """

    kind = "plain"
    letters: tuple[str, ...] = ()
    """The names of the first functions, each a multiple of the `F_n` of its place."""

    def __init__(
        self, properties: SegmentProperties, sample: Mapping[Symbol, Expr], glossary: Glossary
    ) -> None:
        self.properties = properties
        self.sign = -1 if properties.axial.xreplace(sample).is_negative else 1
        self._sample = sample
        self._glossary = glossary
        self._symbols: dict[tuple[str, Expr | None], Symbol] = {}
        self._functions: dict[tuple[int, Expr], Expr] = {}
        self.rigidity = self._named("EI", properties.rigidity)
        self.rate, self.a, self.b = self._constants()

    def function(self, order: int, distance: Expr) -> Expr:
        """`F_order`, as a sum. A negative order is a derivative of `F_0`."""
        if (order, distance) not in self._functions:
            self._functions[order, distance] = self._function(order, distance)
        return self._functions[order, distance]

    def _function(self, order: int, distance: Expr) -> Expr:
        if order < 0:
            second = self._times_function(self.a, order + 2, distance)
            return quick_sum(second, self._times_function(-self.b, order + 4, distance))
        if distance == 0 or not self.letters:
            return distance**order / factorial(order)
        if order < len(self.letters):
            named = self.named_functions(distance)[order]
            return quick_product(named, quick_power(self.rate or S.One, -order))
        return self._higher_function(order, distance)

    def integral(self, order: int, distance: Expr) -> Expr:
        """`F_order` through lower ones, from `F_n - a F_(n+2) + b F_(n+4) = s^n/n!`."""
        lower = order - len(self.letters)
        scale = quick_power(self.b or -self.a, -1)
        terms = [quick_product(scale, 1 / factorial(lower), quick_power(distance, lower))]
        terms.append(self._times_function(-scale, lower, distance))
        if self.a and self.b:
            terms.append(self._times_function(quick_product(self.a, scale), order - 2, distance))
        return quick_sum(*terms)

    def _times_function(self, factor: Expr, order: int, distance: Expr) -> Expr:
        """A product of constants times `F_order`, multiplied out."""
        if factor == 0:
            return S.Zero
        function = self.function(order, distance)
        return multiplied_out(factor, function.expand() if distance.has(Add) else function)

    def named_functions(self, distance: Expr) -> list[Symbol]:
        """The symbols of the first functions at a distance."""
        if (self.letters[0], distance) not in self._symbols:
            for letter, meaning in zip(self.letters, self._meanings(distance), strict=True):
                self._named(letter, meaning, distance)
        return [self._symbols[letter, distance] for letter in self.letters]

    def elementary(self, angle: Expr) -> list[Expr]:
        """The named functions of `rate` times the distance, written out."""
        return []

    def _constants(self) -> tuple[Expr, Expr, Expr]:
        """`rate`, `a` and `b`. The rate is zero unless the functions depend on a single one."""
        return S.Zero, S.Zero, S.Zero

    def _meanings(self, distance: Expr) -> list[Expr]:
        return self.elementary(quick_product(self._glossary.opened(self.rate), distance))

    def _higher_function(self, order: int, distance: Expr) -> Expr:
        return self.integral(order, distance)

    def _named(self, letter: str, meaning: Expr, distance: Expr | None = None) -> Symbol:
        name = Dummy(letter)
        self._symbols[letter, distance] = name
        self._glossary.entries[name] = NamedValue(self, letter, distance, meaning)
        return name
