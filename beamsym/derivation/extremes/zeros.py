"""Finds where `Q`, `M` or the slope is zero inside a segment, from the beam's own equation."""

from collections.abc import Iterator
from math import factorial
from typing import Any

from sympy import Expr, Rational, S

from beamsym.derivation.brackets import acting, put_in, written_plainly
from beamsym.derivation.context import Context
from beamsym.derivation.curvature import bends_by_moment_alone
from beamsym.derivation.extremes.forms import opened
from beamsym.derivation.extremes.solving import SegmentEquation
from beamsym.derivation.integration import final_terms
from beamsym.derivation.lines import without_echo
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.arithmetic import falling_powers
from beamsym.mechanics.algebra.monomials import quick_difference, quick_power, quick_product
from beamsym.mechanics.diagrams.pieces import Piece
from beamsym.mechanics.system.terms import Quantity, Term, differentiated
from beamsym.mechanics.theories.euler.solution import PlainSolution
from beamsym.model.symbols import Z
from beamsym.steps.compose import ZERO, add, chain, minus, over, power, times, whole
from beamsym.steps.document import Block, Equation
from beamsym.steps.formula import Fenced, Formula, Name, Variable
from beamsym.steps.substitution import with_parts

# Terms this many times the size of those about the segment's start cost a calculator two digits.
_BAD_CANCELLING = 100


def zero_blocks(
    context: Context[Any], quantity: Quantity, segment: int, roots: list[Name], is_sure: bool
) -> Iterator[Block]:
    """The segment's equation with its brackets opened, and the `roots`.

    Unless a root `is_sure` to lie on the segment, the equation stays in `z`.
    """
    names = context.names
    curve = context.solution.curve(quantity)
    piece = curve.pieces[segment]
    terms = segment_terms(context, quantity, segment)
    local = bool(terms) and quantity == "theta" and curve.has_fixed_shape
    local = local and bends_by_moment_alone(context) and _cancels_badly(context, piece)
    equation = SegmentEquation(context, piece, curve.has_fixed_shape, local)
    variable = roots[0] if is_sure else names.z

    def name_at(place: Formula, value: Expr) -> Formula:
        meaning = quick_product(value, curve.scale)
        return names.scaled(quantity, Name(quantity, meaning=meaning, arguments=(place,)))

    if local:
        start = names.scaled("theta", names.value_at("theta", piece.start, _right(context, piece)))
        values = put_in(context, acting(context, terms, piece.start, "right"), piece.start)
        yield Text("extremes.local")
        yield chain(start, values, context.writer.formula(piece.powers[0]), telling=True)
        working = [_from_the_start(context, piece, start)]
    else:
        working = _opening(context, terms)
    sides = [*(in_variable(side, variable) for side in working), equation.written(variable)]
    sides = without_echo(*sides)
    if variable == names.z:
        function = names.scaled(quantity, names.function(quantity))
        yield chain(function, *sides, span=(piece.start, piece.end), telling=True)
    else:
        yield chain(name_at(variable, S.Zero), *sides, ZERO, key=True)
    yield from equation.solved(roots, name_at)


def opened_lines(context: Context[Any], quantity: Quantity, segment: int) -> list[Equation]:
    """A segment's terms of the final equation, their brackets opened, and like terms collected.

    The opened brackets end a line, since a line's last side gets the digits that its span needs.
    """
    piece = context.solution.curve(quantity).pieces[segment]
    working = _opening(context, segment_terms(context, quantity, segment))
    sides = without_echo(*working, opened(context, piece.expression()))
    function = context.names.scaled(quantity, context.names.function(quantity))
    lines = [sides[:2], sides[2:]] if len(sides) > 2 else [sides]
    return [chain(function, *line, span=(piece.start, piece.end), telling=True) for line in lines]


def level_blocks(context: Context[Any], segment: int, roots: list[Name]) -> Iterator[Block]:
    """Where `y' = 0` on a segment of a beam with shear deformation, in which `y'` is not `θ`."""
    names = context.names
    curve = context.solution.curve("y")
    piece = curve.pieces[segment]
    equation = SegmentEquation(context, piece.slope, curve.has_fixed_shape)

    def name_at(place: Formula, value: Expr) -> Formula:
        tangent = value * curve.scale * Z
        return names.scaled("y", Name("y", meaning=tangent, arguments=(place,), primes=1))

    slope = names.scaled("y", names.function("y", primes=1))
    terms = differentiated(segment_terms(context, "y", segment))
    sides = (on_segment(context, terms), equation.written(names.z))
    yield chain(slope, *sides, span=(piece.start, piece.end), telling=True)
    yield from equation.solved(roots, name_at)


def segment_terms(context: Context[Any], quantity: Quantity, segment: int) -> list[Term]:
    """The terms of the final equation that act on a segment; none if there is no such equation."""
    if not isinstance(context.solution, PlainSolution):
        return []
    terms = final_terms(context, quantity, "reduced")
    return acting(context, terms, context.axis.nodes[segment + 1], "left")


def on_segment(context: Context[Any], terms: list[Term]) -> Formula:
    """The terms with ordinary parentheses, and with no bracket to the power zero."""
    plain = [term if term.order else term._replace(at=S.Zero) for term in terms]
    return written_plainly(context, plain, "reduced")


def in_variable(formula: Formula, variable: Formula) -> Formula:
    """The formula with a name, such as that of a root, in place of `z`."""
    if isinstance(formula, Variable) and formula.symbol == Z:
        return variable
    changed: Formula = with_parts(formula, lambda part: in_variable(part, variable))
    return changed


def _opening(context: Context[Any], terms: list[Term]) -> list[Formula]:
    """The terms as they stand, then with their brackets opened; nothing if they have none."""
    if all(term.at == 0 for term in terms):
        return []
    return [on_segment(context, terms), _brackets_opened(context, terms)]


def _brackets_opened(context: Context[Any], terms: list[Term]) -> Formula:
    """`4(z − 2)²` as `4(z² − 4z + 4)`."""
    parts = []
    for term in terms:
        if term.at == 0 or term.order < 2:
            parts.append(on_segment(context, [term]))
            continue
        factor = context.writer.formula(
            context.tidy(quick_product(term.coefficient, Rational(1, factorial(term.order))))
        )
        bracket = quick_power(quick_difference(Z, term.at), term.order)
        parts.append(times(factor, Fenced(opened(context, bracket))))
    return add(*parts)


def _from_the_start(context: Context[Any], piece: Piece, slope: Formula) -> Formula:
    """`EI θ(s) + M(s)(z − s) + Q(s)(z − s)²/2 + …`, the load's terms in numbers."""
    formula = context.writer.formula
    distance = Fenced(add(context.names.z, minus(formula(piece.start))))
    known: dict[int, Quantity] = {1: "M", 2: "Q"}
    terms = [slope]
    for degree, factor in list(enumerate(piece.powers))[1:]:
        if factor == 0:
            continue
        size = formula(context.tidy(factor * factorial(degree)))
        if quantity := known.get(degree):
            side = _right(context, piece, quantity)
            size = context.names.value_at(quantity, piece.start, side)
            if point := context.names.place(piece.start):
                size = context.names.at_point(quantity, point, piece.start, side)
        terms.append(over(times(size, power(distance, degree)), whole(factorial(degree))))
    return add(*terms)


def _right(context: Context[Any], piece: Piece, quantity: Quantity = "theta") -> Any:
    """The side of the piece's start that belongs to it; None where the quantity does not jump."""
    return context.sides(quantity, piece.start)[-1]


def _cancels_badly(context: Context[Any], piece: Piece) -> bool:
    """Whether the terms in powers of `z` dwarf those in powers of the distance from the start."""
    if piece.start == 0 or piece.laws != 0:
        return False
    number = context.writer.approximate
    start = number(piece.start)
    middle = (start + number(piece.end)) / 2

    def size(powers: list[tuple[int, Expr]], at: float) -> float:
        return sum(abs(number(factor) * at**n) for n, factor in powers)

    about_zero = size(falling_powers(piece.expression(), Z, context.axis.lengths), middle)
    return about_zero > _BAD_CANCELLING * size(list(enumerate(piece.powers)), middle - start)
