"""Writes one problem's values down: as formulas, and as results with their units."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import prod

from sympy import Add, Dummy, Expr, Mul, S, Symbol, pi

from beamsym.model.settings import Settings
from beamsym.model.symbols import Z
from beamsym.model.units import (
    ANGLE,
    DEFLECTION,
    ENERGY,
    INERTIA,
    INTENSITY,
    MODULUS,
    RIGIDITY,
    Dimension,
    Measure,
    UnitSystem,
    size_of,
)
from beamsym.steps.compose import add, minus, over, split_sign, stated, times
from beamsym.steps.document import Equation
from beamsym.steps.expressions import ExpressionWriter, Names, like_terms
from beamsym.steps.formula import Fenced, Formula, Function, Measured, Name, Variable
from beamsym.steps.substitution import subformulas, substituted

# The letters of a stiffness, each with any index, and what they measure.
_STIFFNESS = re.compile(r"(EI|EJ|E|I|J)(?:_?\d+|_\w+)?")
_STIFFNESS_MEASURES = {"EI": RIGIDITY, "EJ": RIGIDITY, "E": MODULUS, "I": INERTIA, "J": INERTIA}
_NAMED_RIGIDITY = Dummy("EI", positive=True)


@dataclass(frozen=True)
class FormulaWriter:
    """How one problem is written down.

    With `decimals`, coefficients are decimals instead of fractions. `values` are the problem's
    `[values]` in working units. `sample` adds a plausible number for every other symbol, and only
    ever decides how a thing is written or drawn. `lengths` are the symbols that measure the beam,
    its length's own first. `rigidity` is the beam's EI.
    """

    settings: Settings = field(default_factory=Settings)
    units: UnitSystem | None = None
    decimals: bool = False
    values: Mapping[Symbol, Expr] = field(default_factory=dict)
    sample: Mapping[Symbol, Expr] = field(default_factory=dict)
    lengths: tuple[Symbol, ...] = ()
    rigidity: Expr = S.One

    @property
    def full(self) -> bool:
        """Whether every line of algebra is wanted."""
        return self.settings.detail == "full"

    def formula(self, expr: Expr, names: Names | None = None) -> Formula:
        """The expression as it is. A symbol in `names` is written so, ahead of other factors."""
        if names:
            return ExpressionWriter(names, self.decimals, self.sample, self.lengths).write(S(expr))
        writer = self._in_decimals if self.decimals else self._in_fractions
        return writer.write(expr if isinstance(expr, Expr) else S(expr))

    def decimal(self, expr: Expr) -> Formula:
        """The expression with decimal coefficients."""
        return self._in_decimals.write(S(expr))

    @cached_property
    def _in_decimals(self) -> ExpressionWriter:
        return ExpressionWriter({}, True, self.sample, self.lengths)

    @cached_property
    def _in_fractions(self) -> ExpressionWriter:
        return ExpressionWriter({}, False, self.sample, self.lengths)

    def measured(self, expr: Expr, measure: Measure, working: bool = False) -> Formula:
        """A value with the unit that a course shows it in, or with the `working` one.

        An expression has no unit, unless its only letters are those of the stiffness.
        """
        if self.units and measure == INTENSITY and expr.free_symbols == {Z}:
            law = Fenced(self.formula(expr)) if expr.is_Add else self.formula(expr)
            return Measured(law, self.units.working(measure.dimension), S.One)
        if not expr.is_number:
            return self._with_stiffness(expr, measure) or self.in_symbols(expr, measure)
        if self.units is None or expr == 0:
            return self.decimal(expr) if self.values else self.formula(expr)
        base = self.units.working(measure.dimension)
        unit = base if working else self.units.shown(measure)
        if not unit:
            return self.decimal(expr)
        if unit == base:
            return Measured(self.decimal(expr), unit, S.One)
        scale = size_of(unit) / size_of(base)
        return Measured(self.decimal(expr / scale), unit, scale)

    def outcome(self, expr: Expr, measure: Measure) -> list[Formula]:
        """The closing sides of a chain: symbols, their numbers put in, and the result."""
        sides: list[Formula] = []
        number = expr.xreplace(self.values)
        if number != expr:
            symbolic = self.in_symbols(expr, measure)
            sides.append(symbolic)
            if not (expr.is_Symbol or (-expr).is_Symbol):
                sides.append(self.with_numbers(symbolic))
        if number.is_number and self.units and self.units.working(measure.dimension):
            sides.append(self.measured(number, measure, working=True))
        return [*sides, self.final(expr, measure)]

    def final(self, expr: Expr, measure: Measure) -> Formula:
        """The last side of `outcome` alone, for a table or a label."""
        number = expr.xreplace(self.values)
        if number != expr and not number.is_number:
            return self._with_stiffness(number, measure) or self.decimal(number)
        return self.measured(number, measure)

    def stated(self, expr: Expr, measure: Measure) -> Equation:
        """The `final` value, to stand with no name in a cell or a sentence."""
        return stated(expr, self.final(expr, measure))

    def with_numbers(self, formula: Formula) -> Formula:
        """The formula with `[values]` in place of its symbols, and nothing worked out."""
        numbers: dict[Formula, Formula] = {
            Variable(name): self.decimal(value) for name, value in self.values.items()
        }
        if self.rigidity.is_Rational:
            numbers[Name("EI", meaning=self.rigidity)] = self.decimal(self.rigidity)
        for part in subformulas(formula):
            if isinstance(part, Function) and part.name in ("sin", "cos", "tan"):
                numbers |= self._in_degrees(part.arguments[0])
        return substituted(formula, numbers)

    def _in_degrees(self, angle: Formula) -> dict[Formula, Formula]:
        """An angle of `[values]` that is a fraction of π, in degrees; nothing for any other."""
        value = self.values.get(angle.symbol) if isinstance(angle, Variable) else None
        if value is None or not (value / pi).is_Rational:
            return {}
        return {angle: Measured(self.decimal(value * 180 / pi), (("deg", 1),), pi / 180)}

    def approximate(self, expr: Expr) -> float:
        """The expression at the sample numbers, for drawing."""
        number = self._approximations.get(expr)
        if number is None:
            number = self._approximations[expr] = _at_sample(S(expr), self.sample)
        return number

    @cached_property
    def _approximations(self) -> dict[Expr, float]:
        return {}

    def _with_stiffness(self, expr: Expr, measure: Measure) -> Formula | None:
        """`168.75 kN·m³/EI`, where the stiffness is the only symbol; otherwise None.

        A support that settles or yields adds a term without the stiffness, which has its own unit.
        """
        if self.units is None:
            return None
        if not all(_STIFFNESS.fullmatch(name.name) for name in expr.free_symbols):
            return None
        terms = []
        for letters, number in like_terms(expr).items():
            if letters == 1:
                terms.append(_sign_in_front(self.measured(number, measure)))
                continue
            dimension = _stiffness_dimension(letters)
            if dimension is None:
                return None
            unit = self.units.working(measure.dimension.times(dimension, -1))
            top, bottom = map(self.formula, letters.as_numer_denom())
            size = Measured(self.decimal(number), unit, S.One) if unit else self.decimal(number)
            terms.append(over(times(_sign_in_front(size), top), bottom))
        return add(*terms)

    def in_symbols(self, expr: Expr, measure: Measure) -> Formula:
        """The expression, where a numeric EI keeps its name: `9qa³/(8EI)`, not `9qa³/29440`."""
        has_numeric_rigidity = self.rigidity.is_Rational and not self.decimals
        if not has_numeric_rigidity or measure not in (ANGLE, DEFLECTION, ENERGY):
            return self.formula(expr)
        terms = [self._with_named_rigidity(term) for term in Add.make_args(expr)]
        return self.formula(Add(*terms), {_NAMED_RIGIDITY: Name("EI", meaning=self.rigidity)})

    def _with_named_rigidity(self, term: Expr) -> Expr:
        """The term with the factor `1/EI` taken out of its coefficient, if it is in there.

        Either form is right. A term that is free of EI, such as a settlement, has no load in it,
        or has a coefficient that would only grow by most of the digits of EI.
        """
        coefficient, rest = term.as_coeff_Mul()
        if not coefficient.is_Rational or term.free_symbols <= {Z, *self.lengths}:
            return term
        freed = coefficient * self.rigidity
        growth = S(abs(freed.p) * freed.q) / (abs(coefficient.p) * coefficient.q)
        if growth**2 >= self.rigidity.p * self.rigidity.q:
            return term
        return Mul(freed, rest, 1 / _NAMED_RIGIDITY)


def _at_sample(expr: Expr, sample: Mapping[Symbol, Expr]) -> float:
    """Plain fractions are far quicker than SymPy's, and serve wherever there is no root."""

    def fraction(part: Expr) -> Fraction:
        if part.is_Rational:
            return Fraction(part.p, part.q)
        if part.is_Mul:
            return prod(map(fraction, part.args), start=Fraction(1))
        if part.is_Add:
            return sum(map(fraction, part.args), Fraction(0))
        if part.is_Pow and part.exp.is_Integer:
            return fraction(part.base) ** int(part.exp)
        return fraction(sample[part])

    try:
        return float(fraction(expr))
    except (KeyError, ArithmeticError):
        return float(expr.xreplace(sample))


def _stiffness_dimension(letters: Expr) -> Dimension | None:
    """The dimension of a product such as `1/(E·I)`; None for anything but such a product."""
    dimension = Dimension()
    for base, exponent in letters.as_powers_dict().items():
        found = _STIFFNESS.fullmatch(base.name) if base.is_Symbol else None
        if found is None or not exponent.is_Integer:
            return None
        dimension = dimension.times(_STIFFNESS_MEASURES[found[1]].dimension, int(exponent))
    return dimension


def _sign_in_front(value: Formula) -> Formula:
    """A value with its unit, ready to be a term of a sum."""
    if not isinstance(value, Measured):
        return value
    negative, size = split_sign(value.body)
    return minus(Measured(size, value.unit, value.scale)) if negative else value
