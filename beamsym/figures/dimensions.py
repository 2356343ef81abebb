"""The dimension lines and segment numerals under a scheme."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from beamsym.figures.canvas import Canvas
from beamsym.figures.claims import Claim
from beamsym.figures.extent import Content, extent
from beamsym.figures.labels import SIZE, SMALL, Note, around
from beamsym.figures.scale import BeamScale, thinned
from beamsym.figures.strokes import dimension
from beamsym.figures.values import bare, in_line, is_short, length_label, titled, unit_size
from beamsym.mechanics.algebra.monomials import quick_difference
from beamsym.model.beam import Beam
from beamsym.model.units import LENGTH
from beamsym.steps.compose import roman
from beamsym.steps.formula import Name

# The labels of a longer chain of dimensions do not fit side by side.
_LONGEST_CHAIN = 12
# A dimension shorter than this, in points, cannot hold its label; a chain can bear three such.
_CRAMPED = 16.0
_MOST_CRAMPED = 3
# The room that a label on end takes along the beam.
_UPRIGHT_SPACING = 11.0
# The gap between a new row and all that is above it.
_ROW_GAP = 8.0


class DimensionLine(NamedTuple):
    """A level dimension line between two x. Its label may be empty."""

    left: float
    right: float
    label: Content


def breakpoints(scale: BeamScale, beam: Beam, points: bool = False) -> dict[float, Expr]:
    """The ends and every position where something happens, by x from left to right.

    With `points`, the named points are among them.
    """
    positions = [S.Zero, beam.length, *(at for _, at in beam.positions())]
    if points:
        positions += [point.at for point in beam.points]
    by_x: dict[float, Expr] = {}
    for at in positions:
        by_x.setdefault(scale.x(at), at)
    return dict(sorted(by_x.items()))


def dimension_chain(canvas: Canvas, scale: BeamScale, places: Mapping[float, Expr]) -> None:
    """Draws a chain of dimensions under all that is there.

    A crowd of places is dimensioned by their distances from the left end instead.
    """
    gaps = list(pairwise(places))
    cramped = sum(right - left < _CRAMPED for left, right in gaps)
    if len(gaps) > _LONGEST_CHAIN or cramped > _MOST_CRAMPED:
        shown = thinned((min(places), max(places), *places), float, _UPRIGHT_SPACING)
        _running_dimensions(canvas, scale, {x: places[x] for x in shown})
        return
    lines = []
    for left, right in gaps:
        length = quick_difference(places[right], places[left])
        lines.append(DimensionLine(left, right, length_label(scale.writer, length)))
    dimension_row(canvas, lines)


def dimension_row(canvas: Canvas, lines: Sequence[DimensionLine]) -> None:
    """Draws a row of dimension lines under all that is there."""
    y = canvas.bounds.bottom - _ROW_GAP - max(extent(line.label, SIZE)[1] for line in lines)
    notes = []
    # The long ones are labelled first, so that it is a short one's label that has to move.
    for left, right, label in sorted(lines, key=lambda line: line.left - line.right):
        size = SIZE if extent(label, SIZE)[0] < right - left else SMALL
        notes.append(dimension(canvas, (left, y), (right, y), label, size))
    for x in sorted({line.left for line in lines} | {line.right for line in lines}):
        canvas.guide(x, y - 3, 0.0)
    canvas.write_all(note for note in notes if note.content)


def segment_numerals(canvas: Canvas, places: Sequence[float]) -> None:
    """Roman numerals in a row of their own, wherever a segment is wide enough for one."""
    y = canvas.bounds.bottom - _ROW_GAP
    for number, (left, right) in enumerate(pairwise(places), 1):
        numeral = (roman(number),)
        if extent(numeral, SIZE)[0] < right - left - 1:
            canvas.write(Note(numeral, around(((left + right) / 2, y), "on"), needed=False))
            canvas.guide(left, y - 4, y + 9)
            canvas.guide(right, y - 4, y + 9)


def _running_dimensions(canvas: Canvas, scale: BeamScale, places: Mapping[float, Expr]) -> None:
    """One line with a tick and a position at each place; the unit is in the line's title."""
    y = canvas.bounds.bottom - _ROW_GAP
    left, right = min(places), max(places)
    canvas.line((left, y), (right, y), width=0.4)
    for x in places:
        canvas.line((x, y - 2), (x, y + 2))
        canvas.guide(x, y, 0.0)
    for x, at in places.items():
        written = scale.writer.measured(at, LENGTH)
        if is_short(bare(written)):
            label = (*in_line(bare(written)), Claim(at / unit_size(written)))
            canvas.write(Note(label, around((x, y), "s", 4, upright=True), SMALL, needed=False))
    units = scale.writer.units
    unit = units.shown(LENGTH) if units and places[right].is_number else ()
    canvas.write(Note(titled(Name("z"), unit), around((right, y), "e", 7), reach=5))
