"""The numbers that a handout prints, and the printed number that each name stands for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from math import copysign
from typing import Any, NamedTuple

from sympy import Expr, pi

from beamsym.model.symbols import Z
from beamsym.steps.calculator import Polynomial, Value
from beamsym.steps.digits import as_decimal, cache_of_numbers, printed_value
from beamsym.steps.formula import Measured, Name, Number, Sum, Variable

Digits = Mapping[str, int]
"""How many significant digits are printed, by the `key` of a numeral."""

# Two numbers that agree this closely are one, and the difference is the noise of their arithmetic.
_SAME_DIGITS = 12
# The first whole number with more than the four digits that are always printed.
_LEAST_LONG = 10_000


@dataclass(frozen=True, slots=True)
class Numeral:
    """An exact number. Its `key` is its digits alone, which 0.001949 m shares with 1.949 mm."""

    decimal: Decimal
    exact: float
    key: str

    def printed(self, digits: Digits) -> float:
        """What a reader sees; the exact value, if `digits` has no entry for it."""
        if self.key not in digits:
            return self.exact
        return float(printed_value(self.decimal, digits[self.key]))

    def is_rounded(self, digits: int) -> bool:
        lost = float(printed_value(self.decimal, digits)) - self.exact
        return abs(lost) > self.exact * 10.0**-_SAME_DIGITS


def numeral_of(value: Expr) -> Numeral:
    """The numeral of any real number."""
    return _numeral(as_decimal(value))


def long_numerals(parts: Iterable[Any]) -> list[tuple[Number, Numeral]]:
    """The numbers among a formula's parts, but for short whole ones, which are never rounded."""
    found = []
    for part in parts:
        if type(part) is Number and not (part.value.is_Integer and part.value.p < _LEAST_LONG):
            found.append((part, numeral_of(part.value)))
    return found


@cache_of_numbers
def _numeral(decimal: Decimal) -> Numeral:
    mantissa = f"{decimal:.{_SAME_DIGITS - 1}e}".partition("e")[0]
    return Numeral(decimal, float(decimal), mantissa)


class PrintedValue(NamedTuple):
    """A value such as `-0.83 mm`: its numeral, and the factor to working units (-0.001)."""

    numeral: Numeral
    factor: float

    def read(self, digits: Digits) -> float:
        return self.numeral.printed(digits) * self.factor


def lone_number(formula: Any) -> PrintedValue | None:
    """The value of a formula that is one number, with any sign and unit."""
    factor = 1.0
    while not isinstance(formula, Number):
        if isinstance(formula, Measured):
            factor *= numeral_of(formula.scale).exact
            formula = formula.body
        elif isinstance(formula, Sum) and len(formula.terms) == 1:
            factor *= -1 if formula.terms[0].negative else 1
            formula = formula.terms[0].body
        else:
            return None
    return PrintedValue(numeral_of(formula.value), factor)


class LetterValues:
    """Reads a handout's letters as a student does, who has only the page."""

    def __init__(self, chains: Iterable[tuple[Any, ...]]) -> None:
        self._by_size: dict[str, PrintedValue] = {}
        self._by_meaning: dict[Expr, PrintedValue] = {}
        # By the identity of a meaning, which the handout keeps alive.
        self._values: dict[int, PrintedValue | float | None] = {}
        self._letters: dict[Any, Polynomial] = {Z: Polynomial.letter(0)}
        for sides in chains:
            self._note(sides)

    def _note(self, sides: tuple[Any, ...]) -> None:
        """Remembers the first number of a chain, and that the chain's name stands for it."""
        number = next(filter(None, map(lone_number, sides)), None)
        if number is None:
            return
        self._by_size.setdefault(_size(number.read({})), number)
        meaning = _meaning(sides[0])
        if meaning is not None and not meaning.is_Number and not meaning.has(Z):
            self._by_meaning.setdefault(meaning, number)

    def of_letters(self, letters: Iterable[Name | Variable]) -> dict[int, PrintedValue | float]:
        """By each letter's `id`: the number that the page gives, or else its exact one, if any."""
        found = {}
        for letter in letters:
            meaning = _meaning(letter)
            if id(meaning) not in self._values:
                self._values[id(meaning)] = None if meaning is None else self._value_of(meaning)
            value = self._values[id(meaning)]
            if value is not None:
                found[id(letter)] = value
        return found

    def _value_of(self, meaning: Expr) -> PrintedValue | float | None:
        if not meaning.is_Number and meaning in self._by_meaning:
            return self._by_meaning[meaning]
        if not meaning.is_number:
            return None
        try:
            exact = float(as_decimal(meaning))
        except InvalidOperation:  # A root in radicals may pass through complex numbers.
            return None
        return self.printed(exact) or exact

    def printed(self, exact: Value) -> PrintedValue | None:
        """The number on the page that is this value, if there is one."""
        if isinstance(exact, Polynomial) or _size(exact) not in self._by_size:
            return None
        numeral, factor = self._by_size[_size(exact)]
        return PrintedValue(numeral, copysign(factor, exact))

    def as_letter(self, letter: Name | Variable) -> Value:
        """The letter itself, unless it is π."""
        meaning = _meaning(letter)
        if meaning is pi:
            return numeral_of(pi).exact
        key = Z if meaning is Z else letter
        if key not in self._letters:
            self._letters[key] = Polynomial.letter(len(self._letters))
        return self._letters[key]


def is_coordinate(letter: Name | Variable) -> bool:
    """Whether the letter is the running `z`."""
    return _meaning(letter) is Z


def _meaning(formula: Any) -> Expr | None:
    if isinstance(formula, Variable):
        return formula.symbol
    if isinstance(formula, Name) and not formula.primes and isinstance(formula.meaning, Expr):
        return formula.meaning
    return None


def _size(number: float) -> str:
    return f"{abs(number):.{_SAME_DIGITS - 2}e}"
