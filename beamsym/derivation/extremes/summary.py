"""The table of extremes and the sentence on contraflexure. Both say what the JSON says."""

from collections.abc import Iterator
from itertools import count, groupby
from typing import Any

from sympy import Abs, Expr, S

from beamsym.derivation.context import MEASURES, Context
from beamsym.derivation.extremes.forms import closing_sides, is_readable, is_short
from beamsym.derivation.extremes.zeros import zero_blocks
from beamsym.locales.text import AnyOf, Conclusion, Text
from beamsym.mechanics.algebra.monomials import quick_product
from beamsym.mechanics.diagrams.curve import Curve, Place
from beamsym.mechanics.diagrams.landmarks import BOTH, UPWARD, Landmark, Which
from beamsym.mechanics.system.terms import Diagrammed
from beamsym.model.units import LENGTH
from beamsym.steps.compose import chain, roman, stated
from beamsym.steps.document import Block, Cell, Equation, Table
from beamsym.steps.formula import Blank, Name

_Row = tuple[Cell, Cell, Cell]
# Each takes four lines, and more of them would only repeat the same working.
_MOST_ZEROS_WORKED = 4
_HEAD = (Text("extremes.what"), Text("extremes.value"), Text("extremes.place"))


def table_blocks(context: Context[Any], quantities: tuple[Diagrammed, ...]) -> Iterator[Block]:
    """For each quantity its largest magnitude; then, but for the slope, that of the other sign."""
    rows = [row for quantity in quantities for row in _rows(context, quantity)]
    # Two turning points of one segment that both need numbers make the same row.
    distinct = tuple(row for row, _ in groupby(rows))
    yield Table(_HEAD, distinct, results=(1, 2), caption=Text("extremes.caption"))
    curves = [context.solution.curve(quantity) for quantity in quantities]
    if any(len(curve.candidates(which)) > 1 for curve in curves for which in BOTH):
        yield Text("extremes.undecided")


def _rows(context: Context[Any], quantity: Diagrammed) -> Iterator[_Row]:
    curve = context.solution.curve(quantity)
    largest = curve.largest()
    if largest is not None and not is_readable(largest.value):
        largest = None
    others = [which for which in BOTH if largest is None or curve.extreme(which) != largest]
    if largest is not None:
        # A constant diagram has one value for both extremes.
        is_constant = not others
        sign = context.axis.region.sign(largest.value)
        if sign is None and not is_constant:
            sign = -UPWARD[others[0]]
        yield _largest_row(context, quantity, largest, sign)
    for which in others:
        is_spare = quantity == "theta" or _never_crosses_zero(context, curve, which)
        if largest is None or not is_spare:
            yield from _signed_rows(context, curve, quantity, which)


def _never_crosses_zero(context: Context[Any], curve: Curve, which: Which) -> bool:
    """Whether a maximum is proved not to be positive, or a minimum not to be negative."""
    place = curve.extreme(which)
    return place is not None and context.sign(place.value) in (0, -UPWARD[which])


def _largest_row(
    context: Context[Any], quantity: Diagrammed, place: Place, sign: int | None
) -> _Row:
    size = Abs(place.value) if sign is None else quick_product(S(sign), place.value)
    label = _with_direction(Text(f"extremes.largest_{quantity}"), quantity, sign)
    value = closing_sides(context.writer, size, MEASURES[quantity])
    return label, chain(Name(quantity, "max", size), *value), _position(context, place.at)


def _signed_rows(
    context: Context[Any], curve: Curve, quantity: Diagrammed, which: Which
) -> Iterator[_Row]:
    candidates = curve.candidates(which)
    what = Text(f"extremes.signed_{which}", name=Name(quantity))
    for landmark in candidates:
        place = curve.place(landmark)
        label = what if len(candidates) == 1 else Text("extremes.candidate", what=what)
        is_known = place is not None and len(candidates) == 1
        if place is None or not (is_readable if is_known else is_short)(place.value):
            reason = Text("extremes.too_long" if is_known else "extremes.needs_numbers")
            yield label, reason, _where(context, quantity, landmark, place)
            continue
        if is_known and context.sign(place.value) == UPWARD[which]:
            label = Conclusion(f"extremes.{quantity}_{which}", what)
        value = closing_sides(context.writer, place.value, MEASURES[quantity])
        yield label, stated(place.value, *value), _position(context, place.at)


def _with_direction(label: Text, quantity: Diagrammed, sign: int | None) -> Text:
    if not sign:
        return label
    direction = Text(f"extremes.{quantity}_{'positive' if sign > 0 else 'negative'}")
    return Conclusion("extremes.directed", label, what=label, direction=direction)


def _where(
    context: Context[Any], quantity: Diagrammed, landmark: Landmark, place: Place | None
) -> Cell:
    if place is not None and is_short(place.at):
        return _position(context, place.at)
    return Text(f"extremes.root_{quantity}", numeral=roman(landmark.segment + 1))


def _position(context: Context[Any], at: Expr) -> Equation:
    return chain(Name("z", meaning=at), *closing_sides(context.writer, at, LENGTH))


def _contraflexure_working(context: Context[Any], curve: Curve) -> Iterator[Block]:
    """`M = 0` solved on each segment inside which the moment changes sign."""
    if context.writer.settings.detail in ("answers", "brief"):
        return
    is_sure = curve.has_fixed_shape
    zeros = [mark for mark in curve.sign_change_candidates() if mark.kind == "zero"]
    if len(zeros) > _MOST_ZEROS_WORKED and not context.writer.full:
        return
    numbers = map(str, count(1)) if len(zeros) > 1 else iter([""])
    for segment, own in groupby(zeros, lambda mark: mark.segment):
        places = [place for mark in own if (place := curve.place(mark))]
        is_printed = is_sure or (places and all(is_short(one.at) for one in places))
        if not (is_printed and curve.pieces[segment].has_formula):
            continue
        roots = [Name("z", Text("extremes.zero", number=next(numbers)), one.at) for one in places]
        key = "extremes.zero_M" if segment == zeros[0].segment else "extremes.zero_M_again"
        if not is_sure:
            key = "extremes.may_be_zero_M"
        yield Text(key, numeral=roman(segment + 1))
        yield from zero_blocks(context, "M", segment, roots, is_sure)


def contraflexure_blocks(context: Context[Any]) -> Iterator[Block]:
    """Where the moment changes sign; if that is not proved, every place where it may."""
    curve = context.solution.curve("M")
    changes = curve.sign_changes()
    if changes == []:
        return
    if changes and all(map(is_readable, changes)):
        yield from _contraflexure_working(context, curve)
        places = tuple(_position(context, at) for at in changes)
        blank = Text("extremes.contraflexure", places=Blank())
        yield Conclusion("extremes.contraflexure", blank, places=places)
        return
    if not curve.has_fixed_shape:
        yield from _contraflexure_working(context, curve)
    options: list[Text] = []
    for landmark in curve.sign_change_candidates():
        place = curve.place(landmark)
        option = Text("extremes.on_segment", numeral=roman(landmark.segment + 1))
        if place is not None and is_short(place.at):
            key = "extremes.at_joint" if landmark.kind == "end" else "extremes.at_root"
            numeral = roman(landmark.segment + 1)
            option = Text(key, place=_position(context, place.at), numeral=numeral)
        if option not in options:
            options.append(option)
    if changes:
        yield Text("extremes.contraflexure_long", places=tuple(options))
    elif options:
        yield Text("extremes.contraflexure_undecided", places=AnyOf(options))
