"""The rows solved in closed form, as by hand. It gives up rather than grow without bound.

Conditions with one unknown are used first, and the rest go by Cramer's rule. Elimination would
divide by sums of named functions and then have to find their common factors, which can take
minutes; determinants need no division, and they are what the handout prints.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from sympy import Add, Expr, Mul, S

from beamsym.mechanics.algebra.linear import Form
from beamsym.mechanics.algebra.monomials import quick_sum
from beamsym.mechanics.algebra.shortening import (
    cancelled_quotient,
    multiplied_out,
    printed_size,
    shortened_sum,
)
from beamsym.mechanics.coupled.formulation import Component, Formulation
from beamsym.mechanics.coupled.zones import Zones
from beamsym.mechanics.system.assembly import assemble, summed
from beamsym.mechanics.system.conditions import Condition
from beamsym.mechanics.system.terms import Cut, Unknown
from beamsym.model.beam import Support

Columns = tuple[Unknown | None, ...]

# A product of more terms stays in factors: multiplied out it would be longer, and slow to add.
_MOST_MULTIPLIED = 150
# The 2^n minors of a larger system take seconds, and no answer of theirs fits the longest allowed.
_LARGEST_SYSTEM = 7
# Cancelling a longer numerator takes seconds, and leaves it unreadable all the same.
_MOST_CANCELLED_TERMS = 60
_LONGEST_CANCELLED = 1200


class TooLongError(Exception):
    """The closed form would be of no use to anyone."""


class SolvingOrder(NamedTuple):
    """The order in which the conditions are used.

    The `first` give one unknown each at once. Those `together` give the `unknowns`. The `last`
    then give one more each.
    """

    first: list[tuple[Condition, Unknown]]
    together: list[Condition]
    unknowns: list[Unknown]
    last: list[tuple[Condition, Unknown]]


def short_product(first: Expr, second: Expr) -> Expr:
    """The product, multiplied out only while that stays short."""
    count = len(Add.make_args(first)) * len(Add.make_args(second))
    return multiplied_out(first, second) if count <= _MOST_MULTIPLIED else Mul(first, second)


def _put_in(form: Form[Expr], known: Mapping[Any, Form[Expr]]) -> Form[Expr]:
    """The form with some of its unknowns replaced by forms of their own."""
    terms = defaultdict(list)
    for key, factor in form.items():
        for other, share in known.get(key, {key: S.One}).items():
            terms[other].append(short_product(factor, share))
    totals = {key: quick_sum(*own) for key, own in terms.items()}
    return {key: total for key, total in totals.items() if total != 0}


class ClosedForm:
    """Every form is in the zones' named values.

    `rows` are the conditions as they were assembled, each in the terms of its own zone. `carried`
    has each later zone's initial parameters, and `forms` the rows with those put in.
    """

    def __init__(self, formulation: Formulation) -> None:
        self._formulation = formulation
        self._values: dict[Any, Expr] = {}
        self.zones = Zones(formulation)
        self.carried: dict[Unknown, Form[Expr]] = {}
        for zone in self.zones.parts:
            for component, unknown in zone.initial.items():
                self.carried[unknown] = self.form_at(component, zone.start, "left")
        self.rows = {row.condition: row for row in assemble(formulation.conditions, self.zones)}
        self.forms = {key: _put_in(row.form(), self.carried) for key, row in self.rows.items()}

    def form_at(self, component: Component, at: Expr, cut: Cut) -> Form[Expr]:
        """A component at a cut, in the beam's unknowns."""
        return _put_in(summed(self.zones.entries_at(component, at, cut)), self.carried)

    @cached_property
    def order(self) -> SolvingOrder:
        """Which conditions give an unknown alone, with no sum to divide by."""
        left = {condition: set(form) - {None} for condition, form in self.forms.items()}
        first = []
        while (single := self._with_one_unknown(left)) is not None:
            (unknown,) = left.pop(single)
            first.append((single, unknown))
            left = {condition: keys - {unknown} for condition, keys in left.items()}
        last: list[tuple[Condition, Unknown]] = []
        for unknown in reversed(self._formulation.unknowns):
            holders = [condition for condition, keys in left.items() if unknown in keys]
            if len(holders) == 1 and not self.forms[holders[0]][unknown].is_Add:
                del left[holders[0]]
                last.insert(0, (holders[0], unknown))
        remaining = set().union(*left.values())
        unknowns = [unknown for unknown in self._formulation.unknowns if unknown in remaining]
        return SolvingOrder(first, list(left), unknowns, last)

    def _with_one_unknown(self, left: dict[Condition, set[Any]]) -> Condition | None:
        for condition, keys in left.items():
            if len(keys) == 1 and not self.forms[condition][next(iter(keys))].is_Add:
                return condition
        return None

    @cached_property
    def found_first(self) -> dict[Unknown, Form[Expr]]:
        """The unknowns that the first conditions give."""
        known: dict[Unknown, Form[Expr]] = {}
        for condition, unknown in self.order.first:
            form = _put_in(self.forms[condition], known)
            known[unknown] = {None: short_product(form.get(None, S.Zero), -1 / form[unknown])}
        return known

    @cached_property
    def zero_at_start(self) -> dict[Unknown, Support]:
        """The initial parameters that a support at the left end makes zero, with that support."""
        zero = {}
        for condition, unknown in self.order.first:
            is_initial = unknown.owner is None and condition.at == 0
            is_zero = self.found_first[unknown][None] == 0
            if is_initial and is_zero and isinstance(condition.owner, Support):
                zero[unknown] = condition.owner
        return zero

    @cached_property
    def simultaneous(self) -> list[Form[Expr]]:
        """The conditions that are solved together, with the unknowns found first put in."""
        return [_put_in(self.forms[key], self.found_first) for key in self.order.together]

    @cached_property
    def cramer(self) -> Form[Expr]:
        """Each unknown's numerator, and under None their common denominator."""
        if len(self.order.unknowns) > _LARGEST_SYSTEM:
            raise TooLongError
        rows = self.simultaneous
        columns = (*self.order.unknowns, None)
        minors: dict[Columns, Expr] = {(): S.One}
        tops: Form[Expr] = {}
        for place, key in enumerate(columns):
            minor = _minor(rows, _without(columns, place), minors)
            tops[key] = short_product(S.NegativeOne ** (len(rows) - place), minor)
        for unknown, form in self.found_first.items():
            tops[unknown] = short_product(form[None], tops[None])
        for condition, unknown in self.order.last:
            form = dict(self.forms[condition])
            pivot = form.pop(unknown)
            tops[unknown] = short_product(_numerator(form, tops), -1 / pivot)
        return tops

    def determinant(self) -> Expr:
        """The determinant of all the conditions, but for its sign."""
        singles = (*self.order.first, *self.order.last)
        pivots = Mul(*(self.forms[condition][unknown] for condition, unknown in singles))
        return multiplied_out(pivots, self.cramer[None])

    def value(self, form: Form[Expr], longest: int) -> Expr:
        """A form's value in the named values. Raises `TooLongError` if it cannot fit `longest`."""
        key = (frozenset(form.items()), longest)
        if key not in self._values:
            self._values[key] = self._value(form, longest)
        return self._values[key]

    def _value(self, form: Form[Expr], longest: int) -> Expr:
        tops = self.cramer
        # Written out, the named values at least treble a length; the denominator doubles it.
        if max(printed_size(tops[key]) for key in (None, *form)) > longest // 3:
            raise TooLongError
        top = _numerator(form, tops)
        if printed_size(top) > longest // 2:
            raise TooLongError
        return self._quotient(top, tops[None])

    def written_out(self, form: Form[Expr], longest: int) -> Expr:
        """A form's value in elementary functions, or `TooLongError` if that exceeds `longest`."""
        named = self.value(form, longest)
        glossary = self.zones.glossary
        # A root such as β hinders the shortening; as a number, it may help it.
        ways = (glossary.opened(named), glossary.elementary(named))
        shortest = min((glossary.opened(shortened_sum(way)) for way in ways), key=printed_size)
        if printed_size(shortest) > longest:
            raise TooLongError
        return shortest

    def _quotient(self, top: Expr, bottom: Expr) -> Expr:
        """A fraction for each load, cancelled where that is cheap."""
        terms = Add.make_args(top)
        size = max(printed_size(top), printed_size(bottom))
        if len(terms) > _MOST_CANCELLED_TERMS or size > _LONGEST_CANCELLED:
            return top / bottom
        shaping = {*self._formulation.axis.lengths, *self.zones.glossary.entries}
        loads = top.free_symbols - shaping - bottom.free_symbols
        by_load = defaultdict(list)
        for term in terms:
            rest, load = term.as_independent(*loads, as_Add=False) if loads else (term, S.One)
            by_load[load].append(rest)
        return Add(*(load * cancelled_quotient(Add(*own), bottom) for load, own in by_load.items()))


def _numerator(form: Form[Expr], tops: Form[Expr]) -> Expr:
    return quick_sum(*(short_product(factor, tops[key]) for key, factor in form.items()))


def _without(columns: Columns, place: int) -> Columns:
    return columns[:place] + columns[place + 1 :]


def _minor(rows: list[Form[Expr]], columns: Columns, known: dict[Columns, Expr]) -> Expr:
    """The determinant of the last rows in these columns, expanded along its first row."""
    if columns not in known:
        row = rows[-len(columns)]
        terms = []
        for place, key in enumerate(columns):
            if key in row:
                signed = multiplied_out(S.NegativeOne**place, row[key])
                terms.append(short_product(signed, _minor(rows, _without(columns, place), known)))
        known[columns] = quick_sum(*terms)
    return known[columns]
