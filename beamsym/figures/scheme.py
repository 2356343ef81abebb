"""Puts a beam's scheme together on a canvas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from beamsym.figures.actions import Reacting, point_couples, point_forces, reaction_arrows
from beamsym.figures.body import AXIAL_ARROW, beam_body, beam_supports, runs
from beamsym.figures.canvas import Canvas
from beamsym.figures.dimensions import breakpoints, dimension_lines, overall_length, segment_numerals
from beamsym.figures.extent import Box
from beamsym.figures.notes import SIZE, SMALL, Note, around
from beamsym.figures.ruler import Ruler, thinned
from beamsym.figures.spread import spread_loads
from beamsym.figures.strokes import arrow
from beamsym.model.beam import Beam
from beamsym.model.loads import Couple, Distributed, Force
from beamsym.steps.formula import Name

_LONGEST_NAME = 24


@dataclass(frozen=True)
class Drawn:
    """A scheme with its axis at y = 0, and the x of the points worth a guide line."""

    canvas: Canvas
    guides: tuple[float, ...]


def draw_scheme(
    ruler: Ruler,
    beam: Beam,
    reactions: Sequence[Reacting] = (),
    *,
    solved: bool = False,
    compensating: bool = False,
    segments: bool = False,
    dimensions: bool = True,
    axes: bool = True,
) -> Drawn:
    """The scheme as a canvas, to draw more on or to stack diagrams under."""
    canvas = Canvas()
    spread = spread_loads(canvas, ruler, [load for load in beam.loads if isinstance(load, Distributed)], compensating)
    properties = beam_body(canvas, ruler, beam)
    couples = point_couples(canvas, ruler, [load for load in beam.loads if isinstance(load, Couple)])
    answers = list(reaction_arrows(canvas, ruler, reactions, solved))
    forces = point_forces(canvas, ruler, [load for load in beam.loads if isinstance(load, Force)], spread)
    properties += beam_supports(canvas, ruler, beam)
    letters = list(_axes(canvas, ruler, beam)) if axes else []
    names = list(_names(canvas, ruler, beam))
    canvas.write_all((*letters, *forces, *names, *couples, *spread.notes, *answers, *properties))
    places = breakpoints(ruler, beam, points=True)
    guides = dimension_lines(canvas, ruler, places) if dimensions else thinned(places, float, 9.6)
    if segments:
        segment_numerals(canvas, list(breakpoints(ruler, beam)))
    if dimensions and len(places) > 2 and beam.length.is_Symbol:
        overall_length(canvas, ruler, beam.length)
    return Drawn(canvas, tuple(guides))


def _axes(canvas: Canvas, ruler: Ruler, beam: Beam) -> Iterator[Note]:
    """Each axis begins past whatever is drawn along it."""
    end = ruler.width + (AXIAL_ARROW + 7 if runs(ruler, beam, "axial")[-1][2] != 0 else 0)
    tip = min(ruler.width + 50, end + 34)
    arrow(canvas, (end, 0.0), (tip, 0.0), 0.4, 5.0)
    yield Note((Name("z"),), around((tip - 2, 0.0), "s n", 3.5), reach=5)
    top = canvas.bounds.top
    while top > 12 and canvas.is_clear(Box(-3, top - 2, 3, top)):
        top -= 2
    arrow(canvas, (0.0, 0.0), (0.0, top + 22), 0.4, 5.0)
    yield Note((Name("y"),), around((0.0, top + 19), "w e", 3.5), reach=5)


def _names(canvas: Canvas, ruler: Ruler, beam: Beam) -> Iterator[Note]:
    """A point that no support marks gets a tick."""
    supports = [(ruler.x(support.at), support.name) for support in beam.supports if support.name]
    points = [(ruler.x(point.at), point.name) for point in beam.points]
    everything = list(dict.fromkeys((*supports, *points)))
    crowded = len(everything) > 16
    marked = {x for x, _ in supports} | {ruler.x(hinge.at) for hinge in beam.hinges}
    for x, name in thinned(everything, lambda entry: entry[0], 14.0) if crowded else everything:
        if x not in marked:
            canvas.line((x, -3.6), (x, 3.6), width=0.8)
        below = "sw se" if x < ruler.width else "se sw"
        spots = (
            *around((x, -3.0), below if x in marked else f"s {below}", 3),
            *around((x, -1.0), below, 8),
            *around((x, 3.0), "nw ne n", 3),
            *around((x, -1.0), below, 13),
        )
        label = Name(name, literal=True) if len(name) == 1 and name.isascii() and name.isalpha() else _cut(name)
        yield Note((label,), spots, SMALL if crowded else SIZE + 1, reach=0 if crowded else 25, needed=not crowded)


def _cut(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
