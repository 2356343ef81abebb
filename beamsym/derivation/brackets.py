"""Writes terms down: along the beam with the segment bars, and with a position put in for `z`."""

from collections.abc import Iterable
from math import factorial
from typing import Any, Literal

from sympy import Expr, Rational, S

from beamsym.derivation.context import Context
from beamsym.derivation.lines import multiple_of
from beamsym.derivation.ramps import intensity_at, slope_name
from beamsym.mechanics.algebra.monomials import quick_product
from beamsym.mechanics.system.statics import is_linear
from beamsym.mechanics.system.terms import (
    Cut,
    Term,
    Unknown,
    is_singular,
    merged,
    term_value,
    without_cancelling_laws,
)
from beamsym.mechanics.theories.euler.solution import PlainSolution
from beamsym.model.loads import Couple, Distributed, Force
from beamsym.steps.compose import (
    ONE,
    add,
    from_terms,
    minus,
    over,
    power,
    roman,
    split_sign,
    times,
    whole,
)
from beamsym.steps.formula import Bracket, Factorial, Fenced, Formula, Fraction, Name, Signed, Sum
from beamsym.steps.substitution import substituted, with_parts

PlainContext = Context[PlainSolution]
Style = Literal["kept", "factorial", "reduced"]
"""The denominator of a power: kept apart as 6, written as 3!, or reduced with the coefficient."""
# The power of a ramp's slope in the bending moment.
_RAMP_ORDER = 3


def term_order(context: PlainContext, term: Term) -> tuple[int, int, int]:
    """A key that sorts from left to right, a couple before a force before a distributed load.

    The constants close the first segment; or, as initial parameters, they lead.
    """
    if term.unknown and term.unknown.owner is None:
        return (-1, 0, term.order) if context.constants_lead else (0, 2, -term.order)
    return context.axis.rank(term.at), term.law is not None, term.order


def in_order(context: PlainContext, terms: Iterable[Term]) -> list[Term]:
    """The terms that start before the right end, in the order in which they are written."""
    axis = context.axis
    inside = [term for term in terms if axis.rank(term.at) < axis.end]
    return sorted(inside, key=lambda term: term_order(context, term))


def collected(context: PlainContext, terms: list[Term]) -> list[Term]:
    """The terms, with like ones added up if one distributed load goes on from where another ends.

    The compensating load of the first and the second load itself then often cancel.
    """
    spread = [load for load in context.beam.loads if isinstance(load, Distributed)]
    loads_meet = not {load.end for load in spread}.isdisjoint(load.start for load in spread)
    is_simple = context.solution.bending.is_uniform and all(is_linear(one.law) for one in spread)
    return merged(terms) if loads_meet and is_simple else terms


def written(
    context: PlainContext, terms: Iterable[Term], style: Style = "kept", bars: bool = True
) -> Formula:
    """Terms that are already in order, as one sum. With `bars`, each segment's terms end in one."""
    terms = list(terms)
    segments = len(context.axis.nodes) - 1
    starts = [context.axis.rank(term.at) // 2 for term in terms]
    signed = []
    for term, start, following in zip(terms, starts, [*starts[1:], segments], strict=False):
        negative, body = split_sign(_term(context, term, _shape(context, term), style))
        bar = _served_segments(start, following) if bars and segments > 1 else ""
        signed.append(Signed(body, negative, bar))
    return from_terms(signed)


def with_letters(context: PlainContext, terms: list[Term]) -> tuple[PlainContext, list[Term]]:
    """Terms of `M` with the loads' letters for their numbers, and a context that can write them."""
    lettered = []
    renamed = dict(context.names.renamed)
    for term in terms:
        name = _letter(context, term)
        if isinstance(name, Name) and name.meaning in (term.coefficient, -term.coefficient):
            # The letter is written just as an unknown is.
            stand_in = Unknown("force")
            renamed[stand_in] = name
            sign = S.One if name.meaning == term.coefficient else S.NegativeOne
            term = term._replace(coefficient=sign, unknown=stand_in)
        lettered.append(term)
    return context.with_names(renamed=renamed), lettered


def _letter(context: PlainContext, term: Term) -> Formula | None:
    """What a load's term of `M` may be written with."""
    load = term.origin
    if isinstance(load, Force | Couple):
        return context.names.load(load)
    if not isinstance(load, Distributed) or not is_linear(load.law):
        return None
    if term.order == _RAMP_ORDER:
        return slope_name(context, load) if context.writer.decimals else None
    return intensity_at(context, load, term.at)


def written_plainly(context: PlainContext, terms: list[Term], style: Style = "kept") -> Formula:
    """Terms within one segment, where none needs switching on."""
    signed = []
    for term in terms:
        unswitched = term if term.law is None else term._replace(at=S.Zero)
        shape = with_parentheses(_shape(context, unswitched))
        negative, body = split_sign(_term(context, unswitched, shape, style))
        signed.append(Signed(body, negative))
    return from_terms(signed)


def with_parentheses(formula: Formula) -> Formula:
    """The formula with ordinary parentheses for Macaulay's brackets."""
    if isinstance(formula, Bracket):
        return power(Fenced(formula.body), formula.power)
    changed: Formula = with_parts(formula, with_parentheses)
    return changed


def _served_segments(start: int, following: int) -> str:
    """The numerals, "II" or "II–IV", of the segments from one term's start to the next term's."""
    if following <= start:
        return ""
    if following == start + 1:
        return roman(following)
    return f"{roman(start + 1)}–{roman(following)}"


def acting(context: PlainContext, terms: Iterable[Term], at: Expr, cut: Cut) -> list[Term]:
    """The terms whose brackets are neither negative nor zero at a cut."""
    rank = context.axis.rank
    return without_cancelling_laws(
        term for term in terms if term.acts(rank(term.at), rank(at), cut)
    )


def put_in(context: PlainContext, terms: list[Term], at: Expr, style: Style = "kept") -> Formula:
    """Acting terms with `z = at` and nothing worked out."""
    formula = context.writer.formula
    place = formula(at)
    signed = []
    for term in terms:
        shape: Formula = ONE
        if is_singular(term, at):
            term = term._replace(coefficient=term_value(term, terms, at))
        elif term.law is not None:
            shape = substituted(formula(term.law), {context.names.z: place})
        elif term.order:
            arm = place if term.at == 0 else add(place, minus(formula(term.at)))
            shape = power(arm, term.order)
        negative, body = split_sign(_term(context, term, shape, style, dots=True))
        signed.append(Signed(body, negative))
    return from_terms(signed)


def worked_out(
    context: PlainContext, terms: list[Term], at: Expr
) -> list[tuple[Unknown | None, Expr]]:
    """Each acting term's value at a position, as the factor of its unknown if it has one."""
    values = [(term.unknown, term_value(term, terms, at)) for term in terms]
    return [(unknown, context.tidy(value)) for unknown, value in values if value != 0]


def linear_sum(context: PlainContext, parts: Iterable[tuple[Unknown | None, Expr]]) -> Formula:
    """The values as one sum, each times the name of its unknown if it has one."""
    terms = []
    for unknown, value in parts:
        factor = context.writer.formula(value)
        terms.append(multiple_of(factor, context.names.unknown(unknown)) if unknown else factor)
    return add(*terms)


def bracket(context: Context[Any], start: Expr, order: int = 1) -> Bracket:
    """`⟨z - start⟩` to a power."""
    return Bracket(add(context.names.z, minus(context.writer.formula(start))), order)


def _shape(context: PlainContext, term: Term) -> Formula:
    """The part of a term that depends on `z`. One that starts at the left end needs no bracket."""
    law = ONE if term.law is None else context.writer.formula(term.law)
    if term.at == 0:
        return power(context.names.z, term.order) if term.order else law
    return times(law, bracket(context, term.at, term.order))


def _term(
    context: PlainContext, term: Term, shape: Formula, style: Style, dots: bool = False
) -> Formula:
    """The term's coefficient, its unknown and the `shape`, over the factorial of its order."""
    divisor = factorial(term.order)
    value = term.coefficient
    if style == "reduced":
        value = context.tidy(quick_product(value, Rational(1, divisor)))
    coefficient = context.writer.formula(value)
    if term.unknown:
        coefficient = times(coefficient, context.names.unknown(term.unknown))
    if shape == ONE:
        return coefficient

    def times_shape(factor: Formula) -> Formula:
        return shape if factor == ONE else times(factor, shape, dots=dots)

    negative, size = split_sign(coefficient)
    if style != "reduced" and divisor > 1:
        below = Factorial(term.order) if style == "factorial" else whole(divisor)
        if isinstance(size, Fraction | Sum):
            product = times(size, over(shape, below), dots=True)
        else:
            product = over(times_shape(size), below)
    elif isinstance(size, Fraction) and not isinstance(size.top, Sum):
        product = Fraction(times_shape(size.top), size.bottom)
    else:
        product = times_shape(size)
    return minus(product) if negative else product
