"""Finds how many digits each number needs for every line to be redone with a calculator.

Each side of each chain is worked out twice, from exact values and from printed ones. While the two
differ by too much, the number that is most to blame gets one more digit, wherever it is printed.
"""

from collections.abc import Iterator, Mapping
from itertools import chain
from math import floor, log10
from typing import Any

from beamsym.steps.calculator import Calculator, Polynomial, Value, coefficients
from beamsym.steps.compose import add, minus, terms_of
from beamsym.steps.document import Equation
from beamsym.steps.formula import Bracket, Formula, Function, Name, Number, Variable
from beamsym.steps.numerals import (
    Digits,
    LetterValues,
    Numeral,
    PrintedValue,
    is_coordinate,
    lone_number,
    long_numerals,
    numeral_of,
)
from beamsym.steps.substitution import parts_of, subformulas

USUAL_DIGITS = 4
# As many as a calculator shows. A line that these cannot save is left as it is.
_MOST_DIGITS = 10
# Three times the error of four digits, so that a plain product passes. Neighbouring sides then
# differ by at most twice this.
_TOLERANCE = 0.0015
# A sum this far below its largest term is zero, but for the noise of floats.
_NOISE = 1e-12
# The two sides of an inequality need only keep their order, and most of the gap between them.
_GAP_TOLERANCE = 0.5

_CANNOT_BE_WORKED_OUT = (TypeError, ValueError, ArithmeticError)

Letters = Mapping[int, PrintedValue | Value]
"""What each letter of a formula, or function from a table, is read as, by its `id`."""


class Calculation:
    """A formula that a student works out, and how far off each of its coefficients may come."""

    def __init__(
        self, formula: Formula, letters: Letters, numerals: list[Numeral], tolerance: float
    ) -> None:
        self._formula = formula
        self._letters = letters
        self._numerals = {numeral.key: numeral for numeral in numerals}
        self._exact: dict[int, float] = {}
        largest: dict[int, float] = {}
        for term in terms_of(formula):
            for product, number in coefficients(self._worked_out(term, {})).items():
                self._exact[product] = self._exact.get(product, 0.0) + number
                largest[product] = max(largest.get(product, 0.0), abs(number))
        self._allowed = {
            product: self._allowance(self._exact[product], size, tolerance)
            for product, size in largest.items()
            if size
        }

    @property
    def size(self) -> float:
        """The magnitude of the part that has no letter."""
        return abs(self._exact.get(0, 0.0))

    def allow(self, error: float) -> None:
        """Sets how far off the part that has no letter may come."""
        self._allowed[0] = error

    def _allowance(self, total: float, largest: float, tolerance: float) -> float:
        if abs(total) > _NOISE * largest:
            return tolerance * abs(total)
        if not self._letters:
            # Half a unit in the fourth digit of the largest term: zero, to the printed digits.
            return 10.0 ** (floor(log10(largest)) + 1 - USUAL_DIGITS) / 2
        return tolerance * min(largest, self._slope() or largest)

    def _slope(self) -> float:
        """`|x f'(x)|` of an equation `f(x) = 0` in one name, by which an error moves its root."""
        names = {
            place: value
            for place, value in self._letters.items()
            if isinstance(value, PrintedValue)
        }
        if len(set(names.values())) != 1:
            return 0.0
        moved = {place: value.read({}) * (1 + _TOLERANCE) for place, value in names.items()}
        residual = self._worked_out(self._formula, {}, {**self._letters, **moved})
        return 0.0 if isinstance(residual, Polynomial) else abs(residual) / _TOLERANCE

    def _worked_out(self, formula: Any, digits: Digits, letters: Letters | None = None) -> Value:
        readings = letters or self._letters

        def read(leaf: Number | Name | Variable | Function) -> Value | None:
            if isinstance(leaf, Number):
                return numeral_of(leaf.value).printed(digits)
            reading = readings.get(id(leaf))
            return reading.read(digits) if isinstance(reading, PrintedValue) else reading

        return Calculator(read).value(formula)

    def _error(self, digits: Digits) -> float:
        """The worst error as a share of what is allowed, when just these numerals are rounded."""
        try:
            found = coefficients(self._worked_out(self._formula, digits))
        except _CANNOT_BE_WORKED_OUT:  # Rounding has made a divisor zero, or a square negative.
            return float("inf")
        errors = (
            abs(found.get(product, 0.0) - self._exact[product]) / allowed
            for product, allowed in self._allowed.items()
        )
        return max(errors, default=0.0)

    def with_tables(self, functions: list[Function], values: LetterValues) -> "Calculation | None":
        """The same with the functions' values taken from the page; None if it has none of them."""
        tabulated = {}
        for function in functions:
            if printed := values.printed(self._worked_out(function, {})):
                tabulated[id(function)] = printed
        if not tabulated:
            return None
        numerals = [*self._numerals.values(), *(value.numeral for value in tabulated.values())]
        return Calculation(self._formula, {**self._letters, **tabulated}, numerals, _TOLERANCE)

    def uses(self, keys: set[str]) -> bool:
        return not keys.isdisjoint(self._numerals)

    def more_digits(self, digits: Digits) -> dict[str, int]:
        """The numerals that need more than their `digits`, and how many each is to have."""
        if self._error(digits) <= 1:
            return {}
        if self._error(dict.fromkeys(self._numerals, _MOST_DIGITS)) > 1:
            return {}
        own = {key: digits[key] for key in self._numerals if key in digits}
        blame = {key: self._error({key: own[key]}) for key in own if own[key] < _MOST_DIGITS}
        while blame:
            key = max(blame, key=blame.__getitem__)
            own[key] += 1
            if self._error(own) <= 1:
                break
            blame[key] = self._error({key: own[key]})
            if own[key] == _MOST_DIGITS:
                del blame[key]
        return {key: count for key, count in own.items() if count > digits[key]}


def needed_digits(equations: list[Equation], parts: Mapping[int, list[Any]]) -> dict[str, int]:
    """The digits of each numeral; one that is exact with the usual four has no entry.

    `parts` has the `subformulas` of each side of the equations, by the side's `id`.
    """
    numbers = long_numerals(chain.from_iterable(parts.values()))
    numerals = {numeral.key: numeral for _, numeral in numbers}
    digits = {key: USUAL_DIGITS for key, own in numerals.items() if own.is_rounded(USUAL_DIGITS)}
    if not digits:
        return digits
    values = LetterValues(equation.sides for equation in equations)
    calculations = []
    for equation in equations:
        for formula, tolerance in _formulas(equation):
            inside = parts.get(id(formula)) or subformulas(formula)
            calculations += _calculations(inside, tolerance, values, digits)
        calculations += _along_its_span(equation, parts[id(equation.sides[-1])], digits)
    # A further digit may upset a line whose errors happened to cancel, so such lines are redone.
    pending = calculations
    while pending:
        changed: set[str] = set()
        for calculation in pending:
            more = calculation.more_digits(digits)
            digits |= more
            changed |= more.keys()
        pending = [calculation for calculation in calculations if calculation.uses(changed)]
    return digits


def _formulas(equation: Equation) -> Iterator[tuple[Formula, float]]:
    """Each side, and the gap of each strict inequality, with the error that it may have."""
    for side in equation.sides:
        yield side, _TOLERANCE
    for left, sign, right in zip(equation.sides, equation.signs, equation.sides[1:], strict=False):
        if sign in "<>":
            yield add(left, minus(right)), _GAP_TOLERANCE


def _along_its_span(equation: Equation, parts: list[Any], digits: Digits) -> list[Calculation]:
    """A segment's polynomial at its ends and its middle: far from the origin its terms cancel."""
    span = equation.span
    if span is None or span[0] == 0 or not all(at.is_Number for at in span):
        return []
    letters = [part for part in parts if type(part) is Name or type(part) is Variable]
    numerals = [numeral for _, numeral in long_numerals(parts) if numeral.key in digits]
    if not (numerals and letters and all(map(is_coordinate, letters))):
        return []
    start, end = map(float, span)
    try:
        found = [
            Calculation(parts[0], dict.fromkeys(map(id, letters), at), numerals, _TOLERANCE)
            for at in (start, (start + end) / 2, end)
        ]
    except _CANNOT_BE_WORKED_OUT:
        return []
    largest = max(calculation.size for calculation in found)
    for calculation in found:
        calculation.allow(_TOLERANCE * largest)
    return found if largest else []


def _calculations(
    parts: list[Any], tolerance: float, values: LetterValues, digits: Digits
) -> list[Calculation]:
    """A formula, given as its `subformulas`: with names as letters, and at their printed values.

    Of a formula that cannot be worked out whole, such as `sin(z)` or a matrix, the parts are taken.
    """
    formula = parts[0]
    if len(parts) == 1 or type(formula) is Name or lone_number(formula):
        return []
    letters = [part for part in parts if type(part) is Name or type(part) is Variable]
    kinds = set(map(type, parts))
    # Brackets in z are never opened, so no two terms of such a law are added up.
    if Bracket in kinds and any(map(is_coordinate, letters)):
        return []
    numerals = [numeral for _, numeral in long_numerals(parts) if numeral.key in digits]
    known = values.of_letters(letters)
    named = [value.numeral for value in known.values() if isinstance(value, PrintedValue)]
    named = [numeral for numeral in named if numeral.key in digits]
    if not (numerals or named or Function in kinds):
        return []
    functions = [part for part in parts if type(part) is Function]
    unknown = {id(letter): values.as_letter(letter) for letter in letters}
    found = []
    try:
        if known:
            found.append(Calculation(formula, {**unknown, **known}, numerals + named, tolerance))
        if known and (from_tables := found[0].with_tables(functions, values)):
            found.append(from_tables)
        if numerals:
            found.append(Calculation(formula, unknown, numerals, tolerance))
    except _CANNOT_BE_WORKED_OUT:
        if not found:
            for part in parts_of(formula):
                found += _calculations(subformulas(part), tolerance, values, digits)
    return found
