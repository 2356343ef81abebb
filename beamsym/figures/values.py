"""Words the values in labels, briefly enough for a drawing and each with its claim."""

from sympy import Add, Expr, S

from beamsym.figures.claims import Claim
from beamsym.figures.extent import Content, Piece, extent
from beamsym.locales.text import Text
from beamsym.model.symbols import Z
from beamsym.model.units import LENGTH, Measure, Unit
from beamsym.steps.compose import whole
from beamsym.steps.formula import Formula, Fraction, Measured, Name, Number, Power, Sum
from beamsym.steps.numerals import numeral_of
from beamsym.steps.substitution import subformulas
from beamsym.steps.writer import FormulaWriter

# In ems: a third of a beam's drawn length, so that the labels of both ends and the middle fit.
_LONGEST = 11.0
# In ems: about 26Pa³/3EI with a root in it. Anything shorter stays exact.
_LONGEST_EXACT = 5.6
# Decimals lose exactness, so they have to save at least 15 % of the width.
_WORTH_ROUNDING = 0.85


def is_short(formula: Formula) -> bool:
    """Whether the formula is of a length to stand in a drawing."""
    return _width(formula) <= _LONGEST


def shortened(writer: FormulaWriter, value: Expr, measure: Measure) -> Formula:
    """The value exactly, or with a decimal coefficient if it is long and that shortens it well."""
    value = _collected(value)
    if Z in value.free_symbols:
        return writer.formula(value)
    exact = writer.measured(value, measure)
    if isinstance(exact, Measured) or _width(exact) <= _LONGEST_EXACT:
        return exact
    if writer.units and writer.decimals:
        return exact
    decimal = writer.decimal(value)
    return decimal if _width(decimal) < _WORTH_ROUNDING * _width(exact) else exact


def value_label(writer: FormulaWriter, value: Expr, measure: Measure) -> Content:
    """The value with its unit."""
    return shortened(writer, value, measure), Claim(value)


def length_label(writer: FormulaWriter, length: Expr) -> Content:
    """The label of a dimension line, or nothing if it would be long."""
    written = writer.measured(length.expand(), LENGTH)
    if not is_short(written):
        return ()
    return *in_line(written), Claim(length)


def named(name: Formula, written: Formula, meaning: Expr) -> Content:
    """`name = written`, with ≈ for a rounded value; the name alone if the value is long."""
    if not is_short(written):
        return (name,)
    return name, equals_sign(written), written, Claim(meaning)


def equals_sign(formula: Formula) -> str:
    """What stands between a name and this value: ≈ if a number in it is rounded, else =."""
    for part in subformulas(formula):
        if isinstance(part, Number) and numeral_of(part.value).is_rounded(part.digits):
            return " ≈ "
    return " = "


def in_line(formula: Formula) -> tuple[Piece, ...]:
    """A length such as `3l/8` on one line."""
    match formula:
        case Fraction(top, Number() as bottom) if not isinstance(top, Sum):
            return top, "/", bottom
    return (formula,)


def titled(
    name: Formula | Text, unit: Unit = (), exponent: int = 0, size: Expr = S.One
) -> tuple[Piece, ...]:
    """The title of an axis, such as `M, kN·m` or `θ, 10⁻³ rad`.

    The axis counts in ten to the `exponent` of the unit. One unit is `size` working units.
    """
    power_of_ten = Power(whole(10), whole(exponent))
    if unit and exponent:
        return name, ", ", Measured(power_of_ten, unit, size)
    if unit:
        return name, ",", Measured(Name(""), unit, size)
    return (name, ", ", power_of_ten) if exponent else (name,)


def bare(formula: Formula) -> Formula:
    """The formula without its unit."""
    return formula.body if isinstance(formula, Measured) else formula


def unit_size(formula: Formula) -> Expr:
    """How many working units make the unit that `bare` takes off."""
    return formula.scale if isinstance(formula, Measured) else S.One


def _width(formula: Formula) -> float:
    return extent((formula,), 1)[0]


def _collected(value: Expr) -> Expr:
    """`720/EI - 340√6/EI` as one number over `EI`. Unlike terms stay as they are."""
    if not value.is_Add or value.is_number:
        return value
    split = [term.as_independent(*value.free_symbols, as_Add=False) for term in value.args]
    symbols = {part for _, part in split}
    if len(symbols) > 1:
        return value
    return Add(*(number for number, _ in split)) * symbols.pop()
