"""The dimension lines and segment numerals under a scheme."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Expr, S

from beamsym.figures.canvas import Canvas
from beamsym.figures.extent import extent
from beamsym.figures.notes import SIZE, SMALL, Note, around, bare, is_short, titled
from beamsym.figures.ruler import Ruler, thinned
from beamsym.figures.strokes import dimension
from beamsym.model.beam import Beam
from beamsym.model.units import LENGTH
from beamsym.steps.compose import roman
from beamsym.steps.formula import Name

_ROW = 17.0
_LONGEST_CHAIN = 12


def breakpoints(ruler: Ruler, beam: Beam, points: bool = False) -> dict[float, Expr]:
    """The ends and every position where something happens, by x and left to right; with `points`, named ones too."""
    positions = [S.Zero, beam.length, *(at for _, at in beam.positions())]
    positions += [point.at for point in beam.points if points]
    return dict(sorted({ruler.x(at): at for at in reversed(positions)}.items()))


def dimension_lines(canvas: Canvas, ruler: Ruler, places: Mapping[float, Expr]) -> list[float]:
    """Draws a chain of dimensions under all that is there, and returns the x of its extension lines.

    A crowd of places is dimensioned by their distances from the left end instead.
    """
    y = canvas.bounds.bottom - _ROW
    cramped = sum(right - left < 16 for left, right in pairwise(places))
    if len(places) - 1 > _LONGEST_CHAIN or cramped > 3:
        shown = thinned((0.0, ruler.width, *places), float, 9.6)
        _running(canvas, ruler, {x: places[x] for x in shown}, y + _ROW / 2)
        return shown
    notes = [_span(canvas, ruler, places, left, right, y) for left, right in pairwise(places)]
    for x in places:
        canvas.guide(x, y - 3, 0.0)
    canvas.write_all(sorted((note for note in notes if note), key=lambda note: extent(note.content, 1)[0]))
    return list(places)


def overall_length(canvas: Canvas, ruler: Ruler, length: Expr) -> None:
    y = canvas.bounds.bottom - _ROW + 2
    note = _span(canvas, ruler, {0.0: S.Zero, ruler.width: length}, 0.0, ruler.width, y)
    for x in (0.0, ruler.width):
        canvas.guide(x, y - 3, 0.0)
    canvas.write_all([note] if note else [])


def segment_numerals(canvas: Canvas, places: Sequence[float]) -> None:
    """Roman numerals in a row of their own, wherever a segment is wide enough for one."""
    y = canvas.bounds.bottom - 8
    for number, (left, right) in enumerate(pairwise(places), 1):
        if right - left > 4 and extent((roman(number),), SIZE)[0] < right - left + 2:
            canvas.write(Note((roman(number),), around(((left + right) / 2, y), "on"), needed=False))


def _span(
    canvas: Canvas, ruler: Ruler, places: Mapping[float, Expr], left: float, right: float, y: float
) -> Note | None:
    length = ruler.board.measured((places[right] - places[left]).expand(), LENGTH)
    fits = extent((length,), SIZE)[0] < right - left
    note = dimension(canvas, (left, y), (right, y), (length,), SIZE if fits else SMALL)
    return note if is_short(length) else None


def _running(canvas: Canvas, ruler: Ruler, places: Mapping[float, Expr], y: float) -> None:
    canvas.line((0.0, y), (ruler.width, y), width=0.4)
    for x in places:
        canvas.line((x, y - 2), (x, y + 2))
        canvas.guide(x, y, 0.0)
    for x, at in places.items():
        position = bare(ruler.board.measured(at, LENGTH))
        if is_short(position):
            canvas.write(Note((position,), around((x, y), "s", 4, upright=True), SMALL, needed=False))
    units = ruler.board.units
    unit = units.shown(LENGTH) if units and places[ruler.width].is_number else ()
    canvas.write(Note(titled(Name("z"), unit), around((ruler.width, y), "e", 7), reach=5))
