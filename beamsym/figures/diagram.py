"""A curve as a diagram: its outline, title and worded labels, before any height is chosen."""

from bisect import bisect, insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor, log10

from sympy import Expr, Integer, S

from beamsym.figures.claims import OrdinateClaim, TurningClaim
from beamsym.figures.extent import Content, extent
from beamsym.figures.ordinates import (
    LabelledOrdinate,
    Polylines,
    certain_ordinates,
    chosen_ordinates,
)
from beamsym.figures.scale import BeamScale
from beamsym.figures.values import bare, equals_sign, in_line, is_short, shortened, titled
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.monomials import quick_power
from beamsym.mechanics.diagrams.curve import Curve, Place
from beamsym.model.units import LENGTH, Measure
from beamsym.steps.compose import minus, split_sign
from beamsym.steps.formula import Formula, Measured, Name, Number
from beamsym.steps.writer import FormulaWriter

# In ems: a position wider than 15l/16, or of more than one line, is clearer as a decimal.
_WIDEST_POSITION = 3.2
_TALLEST_POSITION = 1.5
# Numbers between these have at most one leading zero and five digits, and need no power of ten.
_SMALLEST_PLAIN = 0.1
_LARGEST_PLAIN = 1e5


@dataclass(frozen=True)
class OrdinateLabel:
    """The `value` stands at the ordinate's tip, and a turning point's `position` at its foot."""

    ordinate: LabelledOrdinate
    value: Content
    position: Content = ()


@dataclass(frozen=True)
class CurveDiagram:
    """A diagram that is not `hatched` is a line over a chain-dotted axis.

    If it is `flipped`, positive values go down. `share` is its height beside others in a stack.
    """

    scale: BeamScale
    outline: Polylines
    labels: Sequence[OrdinateLabel]
    title: Content
    hatched: bool = True
    flipped: bool = False
    share: float = 1.0


def curve_diagram(
    scale: BeamScale,
    curve: Curve,
    name: Formula | Text,
    measure: Measure,
    named: Iterable[Place] = (),
    *,
    factor: Expr = S.One,
    every_node: bool = True,
    symbolic_turns: bool = True,
) -> CurveDiagram:
    """The diagram of `factor` times the curve, under the title `name`.

    `named` are the values at named points. Without `every_node`, a node that is nothing special is
    labelled only where there is room. Without `symbolic_turns`, a turning point whose place
    depends on the symbols' ratios is not looked for.
    """
    writer = scale.writer
    outline = _outline(curve)
    ordinates = certain_ordinates(curve, symbolic_turns)
    written: list[tuple[LabelledOrdinate, Place, Formula]] = []
    for ordinate in chosen_ordinates(scale, outline, ordinates, named, every_node):
        place = ordinate.exact()
        if place is None:
            continue
        value = shortened(writer, _times(place.value, factor).xreplace(writer.values), measure)
        if is_short(bare(value)):
            written.append((ordinate, place, value))

    values = [value for _, _, value in written]
    exponent = _common_exponent([bare(value) for value in values])
    # The title carries the unit only if it is that of every label.
    measured = [value for value in values if isinstance(value, Measured)]
    shares_unit = bool(measured) and len(measured) == len(values)
    if shares_unit:
        title = titled(name, measured[0].unit, exponent, measured[0].scale)
    else:
        title = titled(name, (), exponent)

    labels = []
    for ordinate, place, value in written:
        number = _counted_in(bare(value) if shares_unit else value, exponent)
        claim = OrdinateClaim(curve, title, ordinate.z, ordinate.side)
        position: Content = ()
        if ordinate.turning and ordinate.needed:
            position = _position(writer, place.at, TurningClaim(curve, ordinate.z))
        labels.append(OrdinateLabel(ordinate, (number, claim), position))
    return CurveDiagram(scale, outline, labels, title)


def _outline(curve: Curve) -> Polylines:
    """The curve's polylines with its turning points put in, which even steps may miss."""
    lines = [list(line) for line in curve.outline()]
    for ordinate in curve.ordinates():
        if ordinate.interior:
            index = max(0, bisect(lines, ordinate.z, key=lambda line: line[0][0]) - 1)
            insort(lines[index], (ordinate.z, ordinate.height))
    return lines


def _times(value: Expr, factor: Expr) -> Expr:
    """The product, taken term by term so that the factor cancels."""
    if factor == 1:
        return value
    return sum((term * factor for term in value.as_ordered_terms()), S.Zero)


def _position(writer: FormulaWriter, at: Expr, claim: TurningClaim) -> Content:
    """`z = 3l/8`, but `z ≈ 0.4598l` for a clumsier multiple of one length."""
    at = at.xreplace(writer.values)
    written = shortened(writer, at, LENGTH)
    if not is_short(bare(written)):
        return ()
    width, height = extent(in_line(written), 1)
    if len(at.free_symbols) == 1 and (width > _WIDEST_POSITION or height > _TALLEST_POSITION):
        written = writer.decimal(at.evalf())
    return Name("z"), equals_sign(written), *in_line(written), claim


def _common_exponent(values: Sequence[Formula]) -> int:
    """The multiple of three that spares a diagram of very small or large numbers its zeros."""
    sizes = [split_sign(value)[1] for value in values]
    numbers = [float(size.value) for size in sizes if isinstance(size, Number)]
    if len(numbers) < len(sizes) or not any(numbers):
        return 0
    if _SMALLEST_PLAIN <= max(numbers) < _LARGEST_PLAIN:
        return 0
    return 3 * floor(log10(max(numbers)) / 3)


def _counted_in(value: Formula, exponent: int) -> Formula:
    """The number divided by ten to the `exponent`."""
    negative, size = split_sign(value)
    if not exponent or not isinstance(size, Number):
        return value
    counted = Number(size.value * quick_power(Integer(10), -exponent))
    return minus(counted) if negative else counted
