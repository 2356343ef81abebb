"""How a segment's expression, and a value with roots in it, are written."""

from itertools import islice
from typing import Any

from sympy import Add, Expr, Float, Pow, Symbol, preorder_traversal

from beamsym.derivation.context import Context
from beamsym.derivation.lines import plus_first
from beamsym.mechanics.algebra.arithmetic import falling_powers, tidy
from beamsym.mechanics.algebra.monomials import quick_power, quick_product
from beamsym.mechanics.diagrams.roots import size_of
from beamsym.model.symbols import Z
from beamsym.model.units import ANGLE, DEFLECTION, Measure
from beamsym.steps.compose import add, over
from beamsym.steps.formula import Formula, Name
from beamsym.steps.writer import FormulaWriter

# As `size_of` counts: an exact form fits in a table's cell beside its decimal one.
_LONGEST_EXACT = 38
# A formula with more letters than this runs over several lines.
_MOST_LETTERS = 40
# As `size_of` counts: two lines of a table's cell.
_LONGEST_CANDIDATE = 130


def closing_sides(writer: FormulaWriter, value: Expr, measure: Measure) -> list[Formula]:
    """The finished value. One with roots of numbers gets a decimal, after a short exact form."""
    radicands = [power.base for power in value.atoms(Pow) if not power.exp.is_Integer]
    if writer.decimals or not all(radicand.is_number for radicand in radicands):
        return [writer.measured(value, measure)]
    if value.has(Float):
        return [_in_decimals(writer, value, measure)]
    if not radicands:
        return [writer.measured(value, measure)]
    decimal = _in_decimals(writer, tidy(value, value.free_symbols), measure)
    if size_of(value) > _LONGEST_EXACT:
        return [decimal]
    return [writer.measured(value, measure), decimal]


def _in_decimals(writer: FormulaWriter, value: Expr, measure: Measure) -> Formula:
    """A numeric EI keeps its name, unless the value, like a settlement, does not go by it."""
    if value.is_number:
        return writer.measured(value, measure) if writer.units else writer.decimal(value)
    if measure in (ANGLE, DEFLECTION) and writer.rigidity.is_Rational:
        size = abs(writer.approximate(value))
        if (size**2 * writer.rigidity < 1) == (writer.rigidity > 1):
            rigidity = Name("EI", meaning=writer.rigidity)
            return over(writer.decimal(value * writer.rigidity), rigidity)
    return writer.decimal(value)


def is_readable(value: Expr) -> bool:
    """Whether the value is short enough to print. A number always is, since it can be rounded."""
    if size_of(value) <= _MOST_LETTERS:
        return True
    letters = (part for part in preorder_traversal(value) if part.is_Symbol)
    return not any(islice(letters, _MOST_LETTERS, None))


def is_short(value: Expr) -> bool:
    """Whether a mere candidate for an extreme is worth printing."""
    return value.is_number or (is_readable(value) and size_of(value) <= _LONGEST_CANDIDATE)


def opened(context: Context[Any], expr: Expr, variable: Formula | None = None) -> Formula:
    """A segment's expression in falling powers of `z`, or of `variable` put in its place."""
    laws = [part for part in Add.make_args(expr) if not part.is_polynomial(Z)]
    powers = falling_powers(expr - Add(*laws) if laws else expr, Z, context.axis.lengths)
    parts = [*(quick_product(factor, quick_power(Z, n)) for n, factor in powers), *laws]
    names: dict[Symbol, Formula] = {Z: variable} if variable else {}
    return plus_first(add(*(context.writer.formula(part, names) for part in parts if part != 0)))
