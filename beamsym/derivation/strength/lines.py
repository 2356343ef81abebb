"""Writes the lines of a strength problem: a rule in names, its numbers, and the result."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby
from math import lcm

from sympy import Expr, Mul, Rational, S

from beamsym.derivation.lines import without_echo
from beamsym.errors import refusal
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.monomials import quick_quotient
from beamsym.mechanics.algebra.shortening import printed_size
from beamsym.mechanics.sections.geometry import SectionGeometry
from beamsym.model.fields import mapped, symbols_of
from beamsym.model.section import Section
from beamsym.model.symbols import Z
from beamsym.model.units import DEFLECTION, Measure, Unit, UnitSystem, size_of
from beamsym.steps.compose import chain, found, split_sign, stated
from beamsym.steps.document import Equation
from beamsym.steps.formula import Fenced, Formula, Measured, Name, Number, Root, Sum
from beamsym.steps.substitution import substituted
from beamsym.steps.writer import FormulaWriter

Rule = Callable[..., Formula]

# Symbols, numbers and operations: about a printed page, and a stress repeats it on every side.
_LONGEST_FORMULA = 1500
# The 32 of a circle's modulus reads as a fraction, and the ten digits of a ring's do not.
LONGEST_TERM = 1000
# The index that a letter gets where the problem has taken it for something else.
_SPARE_INDICES = {"N": "z", "sigma": "z", "tau": "zy", "f": "1"}


@dataclass(frozen=True)
class LineWriter:
    """Values are in the working units of `formulas`, with no `[values]` left to put in.

    A result is given in the `outer` units too, where they differ: those of the diagrams for a
    stress worked in inches, and those of the stresses for a section worked in centimetres. The
    `taken` letters mean something else in this handout.
    """

    formulas: FormulaWriter
    outer: UnitSystem | None = None
    taken: frozenset[str] = frozenset()
    for_section: bool = False
    modulus_letter: str = "W"

    def name(self, letter: str, meaning: Expr | None = None) -> Name:
        """A quantity's usual letter, with an index if the letter is taken."""
        if letter not in self.taken:
            return Name(letter, "", meaning)
        return Name(letter, _SPARE_INDICES.get(letter) or Text("section.index_own"), meaning)

    @property
    def is_us(self) -> bool:
        units = self.formulas.units
        return units is not None and units.section == "in"

    def first_moment(self, meaning: Expr, index: str = "") -> Name:
        """`S`. US courses have that for the modulus, and this is `Q` or, if that is taken, `S*`."""
        if self.modulus_letter != "S":
            return Name("S", index, meaning) if index else self.name("S", meaning)
        if self.formulas.settings.notation.shear == "V":
            return Name("Q", index, meaning, literal=True)
        return Name("S", index, meaning, upper="*")

    def coordinate(self, meaning: Expr | None, index: str = "") -> Name:
        """The distance below the neutral axis: `y`, or `η` where `y` is the deflection."""
        return Name("eta" if "y" in self.taken else "y", index, meaning, literal=True)

    # Values

    def number(self, value: Expr) -> Formula:
        """A decimal, or a formula with its roots gathered under one sign."""
        if value.is_number:
            return self.formulas.decimal(value)
        refuse_if_too_long(value)
        exponents = [factor.as_base_exp()[1] for factor in Mul.make_args(value)]
        degree = lcm(*(exponent.q for exponent in exponents if exponent.is_Rational))
        if degree == 1 or not value.is_Mul or not value.is_positive:
            return self.formulas.formula(value)
        return Root(self.formulas.formula(value**degree), degree)

    def exactly(self, value: Expr, names: dict[Expr, Formula] | None = None) -> Formula:
        """With fractions, as a section's formulas are remembered."""
        return replace(self.formulas, decimals=False).formula(value, names)

    def rule(self, value: Expr, names: dict[Expr, Formula] | None = None) -> Formula:
        """As `exactly`, but with a decimal where the fraction is not one to remember."""
        coefficient, _ = value.as_coeff_Mul()
        if coefficient.is_Rational and max(abs(coefficient.p), coefficient.q) < LONGEST_TERM:
            return self.exactly(value, names)
        return replace(self.formulas, decimals=True).formula(value, names)

    def shown(self, value: Expr, measure: Measure) -> Formula:
        """A finished value, in the unit that a course shows it in."""
        units = self.formulas.units
        if not value.is_number and measure is DEFLECTION:
            refuse_if_too_long(value)
            return self.formulas.measured(value, measure)
        if not value.is_number or units is None:
            return self.number(value)
        if self.outer and not self.for_section and value != 0:
            return self._in_unit(value, measure, self.outer.shown(measure))
        return self.formulas.measured(value, measure, working=self.for_section)

    def working(self, value: Expr, measure: Measure) -> Formula:
        """A number in its working unit; anything else as it is `shown`."""
        if self.formulas.units is None or not value.is_number:
            return self.shown(value, measure)
        return self.formulas.measured(value, measure, working=True)

    def bare(self, value: Expr, measure: Measure) -> Formula:
        """The number of a `shown` value, without its unit."""
        shown = self.shown(value, measure)
        return shown.body if isinstance(shown, Measured) else shown

    def in_shown_unit(self, formula: Formula, measure: Measure) -> Formula:
        """Arithmetic on `bare` numbers, with their unit after it."""
        unit = self.shown(S.One, measure)
        if not isinstance(unit, Measured):
            return formula
        body = Fenced(formula) if isinstance(formula, Sum) else formula
        return Measured(body, unit.unit, unit.scale)

    def closing(self, value: Expr, measure: Measure) -> list[Formula]:
        """The last sides of a line: the number in its working unit, then as it is carried on."""
        working = self.working(value, measure)
        if not isinstance(working, Measured) or not value.is_number:
            return [working]
        if self.for_section and self.outer:
            last = self._in_unit(value, measure, self.outer.working(measure.dimension))
        else:
            last = self.shown(value, measure)
        return [working] if last == working else [working, last]

    def _in_unit(self, value: Expr, measure: Measure, unit: Unit) -> Formula:
        assert self.formulas.units
        if not unit:
            return self.number(value)
        scale = size_of(unit) / size_of(self.formulas.units.working(measure.dimension))
        return Measured(self.number(quick_quotient(value, scale)), unit, scale)

    def per_outer_unit(self, measure: Measure) -> Expr:
        """How many working units make one working unit of the `outer` system."""
        if self.outer is None or self.formulas.units is None:
            return S.One
        own = self.formulas.units.working(measure.dimension)
        return size_of(self.outer.working(measure.dimension)) / size_of(own)

    # Equations

    def filled(self, rule: Rule, *names: Formula) -> list[Formula]:
        """The rule in its names, then with their values. A name's bars or brackets go with it."""
        plain = [name.body if isinstance(name, Fenced) else name for name in names]
        numbers: dict[Formula, Formula] = {}
        for signed in plain:
            name = split_sign(signed)[1]
            if isinstance(name, Name):
                numbers[name] = self.number(name.meaning)
        return [rule(*names), substituted(rule(*plain), numbers)]

    def line(self, name: Name, measure: Measure, rule: Rule, *names: Name) -> Equation:
        """`name = rule = numbers = result`."""
        if all(map(means_itself, names)):
            return found(name, rule(*names))
        sides = without_echo(*self.filled(rule, *names), *self.closing(name.meaning, measure))
        return found(name, *sides)

    def named(self, name: Name, measure: Measure) -> Equation:
        """`name = value`."""
        return chain(name, self.shown(name.meaning, measure))

    def carried(self, formula: Formula, value: Expr, measure: Measure) -> Equation:
        """`formula = value`, as an earlier chapter gave it and then in the working unit."""
        units = self.formulas.units
        scale = self.per_outer_unit(measure)
        if value.is_number or scale == 1 or self.outer is None or units is None:
            return chain(formula, *reversed(self.closing(value, measure)))
        # A load to be found keeps its number, so its coefficient changes with the unit.
        before = self._with_unit(value / scale, self.outer.working(measure.dimension), scale)
        after = self._with_unit(value, units.working(measure.dimension), S.One)
        return chain(formula, before, after)

    def _with_unit(self, value: Expr, unit: Unit, scale: Expr) -> Formula:
        body = self.number(value)
        return Measured(Fenced(body) if isinstance(body, Sum) else body, unit, scale)

    def stated(self, value: Expr, measure: Measure) -> Equation:
        """The value alone, for a cell or a sentence."""
        return stated(value, self.shown(value, measure))

    def in_section_units(self, geometry: SectionGeometry) -> tuple["LineWriter", SectionGeometry]:
        """A writer and the geometry in a section's own unit, such as cm; in symbols, in no unit."""
        units = self.formulas.units
        section = geometry.section
        decimals = units is not None and (section.is_tapered or has_decimal_sizes(section))
        exact = replace(self.formulas, decimals=decimals)
        if units is None or section.is_tapered or symbols_of(section):
            # With a number for z, a factor is written as `l - z` and not as `-(z - l)`.
            formulas = replace(exact, units=None, sample={**exact.sample, Z: S.Zero})
            return replace(self, formulas=formulas, outer=None, for_section=True), geometry
        formulas = replace(exact, units=replace(units, length=units.section))
        writer = replace(self, formulas=formulas, outer=units, for_section=True)
        section = mapped(section, lambda size, measure: size * writer.per_outer_unit(measure))
        return writer, SectionGeometry(section, geometry.ordering, geometry.label)


def has_decimal_sizes(section: Section) -> bool:
    """Whether a size is such a multiple of a symbol as is typed with a decimal point: `1.3d`."""
    factors = (size.as_coeff_Mul()[0] for size in section.sizes.values() if not size.is_number)
    return any(not factor.is_Integer and (100 * factor).is_Integer for factor in factors)


def refuse_if_too_long(value: Expr) -> None:
    """Raises the error that asks for numbers, if the formula would fill pages."""
    if printed_size(value) > _LONGEST_FORMULA:
        names = ", ".join(sorted(map(str, value.free_symbols)))
        raise refusal("values", Text("faults_strength.too_long", names=names))


def means_itself(name: Name) -> bool:
    """As `b` does where the width was given as "b"."""
    return not name.index and str(name.meaning) == name.base


def per_cent(fraction: Expr | float) -> Equation:
    """A fraction as a percentage to one decimal, or to one digit if it is smaller than that."""
    hundredths = 100 * float(fraction)
    rounded = Rational(f"{hundredths:.1f}") or Rational(f"{hundredths:.0e}")
    return stated(rounded / 100, Measured(Number(rounded), (("%", 1),), Rational(1, 100)))


def inequality(left: list[Formula], relation: str, right: list[Formula]) -> Equation:
    """`a = b ≤ c = d`, without any side that only repeats the one before it."""
    lefts = _without_repeats(left)
    rights = _without_repeats(right)
    relations = ["="] * (len(lefts) + len(rights) - 1)
    relations[len(lefts) - 1] = relation
    return Equation((*lefts, *rights), tuple(relations))


def _without_repeats(sides: list[Formula]) -> list[Formula]:
    return [side for side, _ in groupby(sides)]
