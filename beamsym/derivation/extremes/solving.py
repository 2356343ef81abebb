"""How the root of a segment's equation is found: by a formula where there is one, else by trial."""

from collections.abc import Callable, Iterator
from math import floor, isclose, log10
from typing import Any

from sympy import Add, Expr, Integer, S, ilcm

from beamsym.derivation.context import Context
from beamsym.derivation.extremes.forms import closing_sides, is_short, opened
from beamsym.derivation.lines import without_echo
from beamsym.locales.text import Conclusion, Text
from beamsym.mechanics.algebra.arithmetic import falling_powers
from beamsym.mechanics.algebra.monomials import (
    quick_difference,
    quick_power,
    quick_product,
    quick_quotient,
    quick_sum,
)
from beamsym.mechanics.diagrams.pieces import Piece
from beamsym.model.symbols import Z
from beamsym.model.units import LENGTH
from beamsym.steps.compose import ZERO, add, chain, minus, over, power, split_sign, times, whole
from beamsym.steps.document import Block, Equation
from beamsym.steps.formula import Fenced, Formula, Name, Root, Signed, Sum

NameAt = Callable[[Formula, Expr], Formula]
"""Names the equation's left side at a place, given its value there: `EI θ(2.5)`."""


class SegmentEquation:
    """`piece = 0`, in powers of `z`; or if it is `local`, of the distance from the piece's start.

    `is_definite` says that the symbols only stretch the piece, so that a root may be picked by
    its value at the sample numbers.
    """

    def __init__(
        self, context: Context[Any], piece: Piece, is_definite: bool, local: bool = False
    ) -> None:
        self._context = context
        self._writer = context.writer
        self._piece = piece
        self._is_definite = is_definite
        self._origin = piece.start if local else S.Zero
        powers: list[tuple[int, Expr]] = []
        if local:
            powers = [(n, context.tidy(factor)) for n, factor in enumerate(piece.powers)]
        elif piece.laws == 0:
            powers = falling_powers(piece.expression(), Z, context.axis.lengths)
        self._powers = {degree: factor for degree, factor in powers if factor != 0}
        # A root at the origin is never inside the segment, so that factor is divided out.
        lowest = min(self._powers, default=0)
        self._factors = {degree - lowest: factor for degree, factor in self._powers.items()}

    def written(self, variable: Formula) -> Formula:
        """The left side with its like terms collected."""
        if self._origin == 0:
            return opened(self._context, self._piece.expression(), variable)
        return self._polynomial(self._powers, variable)

    def solved(self, roots: list[Name], name_at: NameAt) -> Iterator[Block]:
        """Each of the `roots` with its working."""
        factors = self._factors
        is_readable = all(map(is_short, factors.values()))
        if len(factors) == 2 and len(roots) == 1 and is_readable:
            yield self._result(roots[0], self._of_two_terms())
        elif max(factors, default=0) == 2 and self._is_definite and len(factors) == 3:
            yield from self._of_a_quadratic(roots)
        elif self._is_definite:
            for root in roots:
                yield from self._by_trial(root, name_at, is_first=root is roots[0])
        else:
            yield Text("extremes.roots")
            yield from map(self._result, roots)

    def _polynomial(self, factors: dict[int, Expr], variable: Formula) -> Formula:
        if self._origin != 0:
            variable = Fenced(add(variable, minus(self._writer.formula(self._origin))))
        terms = (quick_product(factor, quick_power(Z, n)) for n, factor in factors.items())
        return opened(self._context, quick_sum(*terms), variable)

    def _result(self, root: Name, distance: Formula | None = None) -> Equation:
        """The root, from its `distance` past the origin if there is a formula for that."""
        sides = closing_sides(self._writer, root.meaning, LENGTH)
        if distance is not None:
            if self._origin != 0:
                distance = add(self._writer.formula(self._origin), distance)
            sides = without_echo(distance, *sides)
        return chain(root, *sides, result=True)

    def _of_two_terms(self) -> Formula:
        """The positive root of `a zⁿ + b`."""
        formula = self._writer.formula
        degree = max(self._factors)
        top, bottom = -self._factors[0], self._factors[degree]
        if self._writer.approximate(bottom) < 0:
            top, bottom = -top, -bottom
        if degree == 1:
            return over(formula(top), formula(bottom))
        if top.is_number and bottom.is_number:
            return Root(over(formula(top), formula(bottom)), degree)
        return Root(formula(self._context.tidy(top / bottom)), degree)

    def _of_a_quadratic(self, roots: list[Name]) -> Iterator[Block]:
        factors = self._simplest_factors()
        a, b, c = (self._writer.formula(factors[degree]) for degree in (2, 1, 0))
        product = Sum((Signed(times(whole(4), a, c, dots=True), negative=True),))
        _, size = split_sign(b)
        radical = Root(add(power(size, 2), product))
        number = self._writer.approximate
        middle = number(self._origin) - number(factors[1]) / (2 * number(factors[2]))
        twice = times(whole(2), a, dots=True) if factors[2] != 1 else whole(2)

        if factors != self._powers:
            yield Text("extremes.divided")
            yield chain(self._polynomial(factors, roots[0]), ZERO)
        yield Text("extremes.quadratic" if len(roots) == 1 else "extremes.quadratic_both")
        for root in roots:
            is_greater = number(root.meaning) > middle
            adds = is_greater == (number(factors[2]) > 0)
            top = add(minus(b), radical if adds else minus(radical))
            yield self._result(root, over(top, twice))

    def _simplest_factors(self) -> dict[int, Expr]:
        """A quadratic in symbols is divided by its load, and cleared of fractions."""
        leading = self._factors[2]
        if all(factor.is_number for factor in self._factors.values()):
            return self._factors
        tidy = self._context.tidy
        monic = {n: tidy(quick_quotient(factor, leading)) for n, factor in self._factors.items()}
        numbers = [factor.as_coeff_Mul(rational=True)[0] for factor in monic.values()]
        common = 1 if self._writer.decimals else ilcm(*(number.q for number in numbers))
        return {degree: quick_product(S(common), factor) for degree, factor in monic.items()}

    def _by_trial(self, root: Name, name_at: NameAt, is_first: bool) -> Iterator[Block]:
        """A round root is checked by putting it in. Any other is caught between two trials."""
        writer = self._writer
        unit = self._context.beam.length.as_coeff_Mul()[1]
        if _is_round(quick_quotient(root.meaning, unit)):
            yield Text("extremes.round_root")
            yield self._result(root)
            return
        start, end = map(writer.approximate, (self._piece.start, self._piece.end))
        length = quick_difference(self._piece.end, self._piece.start)
        width = writer.approximate(quick_quotient(length, unit))
        step = quick_product(unit, quick_power(Integer(10), floor(log10(width)) - 1))
        steps = floor(writer.approximate(root.meaning) / writer.approximate(step))
        places = [quick_product(step, S(count)) for count in (steps, steps + 1)]
        lengths = self._context.axis.lengths
        values = {at: self._piece.tidy_value(at, lengths) for at in places}
        first, second = map(writer.approximate, values.values())
        is_inside = all(start <= writer.approximate(at) <= end for at in values)
        if not is_inside or first * second >= 0:
            yield Text("extremes.numerically")
            yield self._result(root)
            return
        trials = []
        for at, value in values.items():
            name = name_at(writer.decimal(at), value)
            trials.append(
                chain(
                    name,
                    writer.decimal(
                        value if value.is_Mul and not value.has(Add) else value.expand()
                    ),
                )
            )
        key = "extremes.by_trial" if is_first else "extremes.by_trial_again"
        yield Conclusion(key, Text("extremes.try"), trials=tuple(trials))
        yield self._result(root)


def _is_round(number: Expr) -> bool:
    """Whether it is a fraction, or has two decimals at most though it was found numerically."""
    return bool(
        number.is_Rational or (number.is_Float and isclose(number, round(float(number), 2)))
    )
