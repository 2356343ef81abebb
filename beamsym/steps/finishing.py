"""The last pass over a handout, which settles what no single step can know."""

from dataclasses import replace
from itertools import pairwise
from math import isclose
from typing import Any

from beamsym.steps.compose import ZERO
from beamsym.steps.document import Document, Equation, Tag
from beamsym.steps.formula import Formula, Number
from beamsym.steps.numerals import Digits, Numeral, lone_number, long_numerals, numeral_of
from beamsym.steps.precision import needed_digits
from beamsym.steps.rewriting import contents, rewritten
from beamsym.steps.substitution import subformulas, with_parts

# Two printed values that differ only by the noise of floats.
_SAME = 1e-12


def finished(document: Document) -> Document:
    """The document ready for print.

    Its equations are numbered in reading order, each number has the digits that the lines need,
    and ≈ marks what is rounded.
    """
    parts = contents(document.steps)
    equations = [part for part in parts if isinstance(part, Equation)]
    # A value that stands alone, as in a table, is read as a chain of one side.
    chains = equations + [Equation((part,)) for part in parts if isinstance(part, Formula)]
    inside = {id(side): subformulas(side) for chain in chains for side in chain.sides}
    finisher = _Finisher(_tag_numbers(equations), inside, needed_digits(chains, inside))
    return replace(document, steps=rewritten(document.steps, finisher.finish))


def _tag_numbers(equations: list[Equation]) -> dict[Tag, str]:
    tags = dict.fromkeys(equation.tag for equation in equations if isinstance(equation.tag, Tag))
    return {tag: str(number) for number, tag in enumerate(tags, 1)}


class _Finisher:
    """`inside` has the `subformulas` of each side of a chain, by the side's `id`."""

    def __init__(self, tags: dict[Tag, str], inside: dict[int, list[Any]], digits: Digits) -> None:
        self._tags = tags
        self._digits = digits
        self._rounded_sides: set[int] = set()
        self._changed_sides: set[int] = set()
        for side, parts in inside.items():
            for number, numeral in long_numerals(parts):
                self._note(side, number, numeral)

    def _note(self, side: int, number: Number, numeral: Numeral) -> None:
        digits = self._digits.get(numeral.key)
        if digits is None:
            return
        if digits != number.digits:
            self._changed_sides.add(side)
        if numeral.is_rounded(digits):
            self._rounded_sides.add(side)

    def finish(self, part: Any) -> Any:
        if isinstance(part, Tag):
            return self._tags.setdefault(part, str(len(self._tags) + 1))
        if isinstance(part, Equation):
            return self._equation(part)
        return self._side(part)

    def _equation(self, equation: Equation) -> Equation:
        rounded = [id(side) in self._rounded_sides for side in equation.sides]
        signs = equation.relations
        if any(rounded):
            pairs = zip(pairwise(equation.sides), equation.signs, pairwise(rounded), strict=True)
            signs = tuple(
                "≈" if sign == "=" and any(either) and not self._agree(*sides) else sign
                for sides, sign, either in pairs
            )
        elif not equation.tag and self._changed_sides.isdisjoint(map(id, equation.sides)):
            return equation
        sides = tuple(map(self._side, equation.sides))
        return replace(equation, sides=sides, relations=signs, tag=self.finish(equation.tag))

    def _agree(self, left: Formula, right: Formula) -> bool:
        """Whether "=" is right in spite of rounding: before a zero, or between two units."""
        if right == ZERO:
            return True
        first = lone_number(left)
        second = lone_number(right)
        if first is None or second is None:
            return False
        return isclose(first.read(self._digits), second.read(self._digits), rel_tol=_SAME)

    def _side(self, side: Any) -> Any:
        return self._with_digits(side) if id(side) in self._changed_sides else side

    def _with_digits(self, part: Any) -> Any:
        if type(part) is not Number:
            return with_parts(part, self._with_digits)
        digits = self._digits.get(numeral_of(part.value).key, part.digits)
        return part if digits == part.digits else Number(part.value, digits)
