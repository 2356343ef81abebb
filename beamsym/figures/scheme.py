"""Puts a beam's scheme together on a canvas."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from sympy import Expr, S

from beamsym.figures.body import (
    AXIAL_ARROW,
    beam_body,
    beam_supports,
    property_rows,
    property_stretches,
)
from beamsym.figures.canvas import THIN, Canvas
from beamsym.figures.dimensions import (
    DimensionLine,
    breakpoints,
    dimension_chain,
    dimension_row,
    segment_numerals,
)
from beamsym.figures.distributed_loads import DistributedLayout, distributed_loads
from beamsym.figures.extent import Box
from beamsym.figures.inclined_forces import horizontal_force, inclined_force
from beamsym.figures.labels import SIZE, SMALL, Note, Placement, around
from beamsym.figures.point_loads import (
    horizontal_reactions,
    point_couples,
    point_forces,
    reaction_arrows,
)
from beamsym.figures.scale import BeamScale, thinned
from beamsym.figures.strokes import arrow
from beamsym.figures.supports import HALF_DEPTH, SUPPORT_DEPTH
from beamsym.figures.values import length_label
from beamsym.mechanics.system.solution import Reaction
from beamsym.model.beam import Beam, Support
from beamsym.model.loads import Couple, Distributed, Force, InclinedForce, Load
from beamsym.steps.formula import Name
from beamsym.steps.scene import Path

InclinedView = Literal["given", "components", "bending"]
"""Inclined forces as they were given, resolved, or resolved and only as far as they bend."""

MOST_LOADS_TOGETHER = 12
"""More loads than this hide each other, and are drawn one kind to a lane."""

# A longer name would take a third of the beam's length.
_LONGEST_NAME = 24
# More names than this fit only in small type, and not all of them.
_MOST_NAMES = 16
# More guide lines than this would read as hatching; then only the supports get one.
_MOST_GUIDES = 16


@dataclass(frozen=True)
class SchemeDrawing:
    """A scheme with its axis at y = 0, and the x of the points that are worth a guide line."""

    canvas: Canvas
    guides: tuple[float, ...]


def draw_scheme(
    scale: BeamScale,
    beam: Beam,
    reactions: Sequence[Reaction] = (),
    *,
    solved: bool = False,
    compensating: bool = False,
    segments: bool = False,
    dimensions: bool = True,
    axes: bool = True,
    rigidities: bool = True,
    inclined: InclinedView = "bending",
    horizontal: Mapping[Support, Expr | None] | None = None,
) -> SchemeDrawing:
    """The scheme as a canvas, to draw more on or to stack diagrams under.

    `horizontal` are the horizontal reactions to draw, with None for one that is only named.
    Without `rigidities`, and where reactions are still to be found, no stretch's `EI` is written.
    """
    canvas = Canvas()
    loads = beam.loads
    if inclined == "given":
        loads = tuple(load for load in beam.given_loads() if not isinstance(load, InclinedForce))
    on_beam, *lanes = _lanes(loads)
    spread = [load for load in on_beam if isinstance(load, Distributed)]
    distributed = distributed_loads(canvas, scale, spread, compensating)
    if compensating:
        _clear_supports(canvas, scale, beam)
    properties = beam_body(canvas, scale, beam)
    couples = point_couples(canvas, scale, on_beam)
    reacting = list(reaction_arrows(canvas, scale, reactions, solved))
    forces = point_forces(canvas, scale, on_beam, distributed)
    forces += _inclined_forces(canvas, scale, beam, inclined, distributed)
    reacting += horizontal_reactions(canvas, scale, horizontal or {})
    properties += beam_supports(canvas, scale, beam)
    letters = list(_axes(canvas, scale, beam, inclined)) if axes else []
    names = list(_names(canvas, scale, beam))
    # The labels with the fewest places to go choose first.
    for notes in (letters, forces, names, couples, distributed.notes, reacting, properties):
        canvas.write_all(notes)
    for lane in lanes:
        _add_lane(canvas, scale, lane)

    places = breakpoints(scale, beam, points=True)
    if dimensions:
        dimension_chain(canvas, scale, places)
    if segments:
        segment_numerals(canvas, list(breakpoints(scale, beam)))
    if dimensions:
        labelled = beam if rigidities and (solved or not reactions) else _without_steps(beam)
        _further_rows(canvas, scale, labelled, is_divided=len(places) > 2)

    if len(places) <= _MOST_GUIDES:
        return SchemeDrawing(canvas, tuple(places))
    supports = (0.0, scale.width, *(scale.x(support.at) for support in beam.supports))
    return SchemeDrawing(canvas, tuple(thinned(supports, float, 24.0)))


def _clear_supports(canvas: Canvas, scale: BeamScale, beam: Beam) -> None:
    """White behind each support, so that a load drawn under the beam does not run through it."""
    for support in beam.supports:
        if support.type in ("pin", "roller", "spring"):
            x = scale.x(support.at)
            room = Box(x - 13, -SUPPORT_DEPTH - 1, x + 13, -HALF_DEPTH)
            canvas.add(Path(room.corners, 0.0, closed=True, fill=1.0), solid=False)


def _without_steps(beam: Beam) -> Beam:
    """The beam with one rigidity all along, for where the rigidity is not spoken of."""
    stretches = tuple(replace(stretch, EI=None) for stretch in beam.stretches)
    return replace(beam, EI=S.One, stretches=stretches)


def _further_rows(canvas: Canvas, scale: BeamScale, beam: Beam, is_divided: bool) -> None:
    """The stretches of each property, and the whole length if that is a symbol of its own."""
    for row in property_rows(scale, beam):
        dimension_row(canvas, row)
    if is_divided and beam.length.is_Symbol:
        whole = DimensionLine(0.0, scale.width, length_label(scale.writer, beam.length))
        dimension_row(canvas, [whole])


def _inclined_forces(
    canvas: Canvas, scale: BeamScale, beam: Beam, view: InclinedView, distributed: DistributedLayout
) -> Iterator[Note]:
    for force in beam.inclined:
        if view == "given":
            yield from inclined_force(canvas, scale, force, distributed)
        elif view == "components" and force.along != 0:
            yield horizontal_force(canvas, scale, force, "value" if force.angle == 0 else "along")


def _lanes(loads: Sequence[Load]) -> list[Sequence[Load]]:
    """The loads to draw on the beam, then those of each lane above it."""
    lanes: list[Sequence[Load]] = []
    if len(loads) > MOST_LOADS_TOGETHER:
        for kind in (Distributed, Force, Couple):
            lane = [load for load in loads if isinstance(load, kind)]
            if lane:
                lanes.append(lane)
    return lanes or [loads]


def _add_lane(canvas: Canvas, scale: BeamScale, loads: Sequence[Load]) -> None:
    """The beam's outline again, dashed, above all that is there, with these loads on it."""
    lane = Canvas()
    outline = Box(0.0, -HALF_DEPTH, scale.width, HALF_DEPTH)
    lane.add(Path(outline.corners, THIN, "dashed", closed=True))
    notes = point_couples(lane, scale, loads)
    notes += point_forces(lane, scale, loads, DistributedLayout())
    lane.write_all(notes)
    level = canvas.bounds.top + 5 - lane.bounds.bottom
    canvas.paste(lane, up=level)
    places = {scale.x(load.at) for load in loads if isinstance(load, Force | Couple)}
    if len(places) > 2 * _MOST_GUIDES:
        places = set()
    for x in sorted({0.0, scale.width, *places}):
        canvas.guide(x, 0.0, level)


def _axes(canvas: Canvas, scale: BeamScale, beam: Beam, view: InclinedView) -> Iterator[Note]:
    """Each axis reaches past whatever is drawn along it."""
    start = scale.width
    at_end = [force for force in beam.inclined if scale.x(force.at) == scale.width]
    is_pulled = any(
        view == "components" or (view == "given" and force.angle == force.arm == 0)
        for force in at_end
    )
    if is_pulled or property_stretches(scale, beam, "axial")[-1].value != 0:
        start += AXIAL_ARROW + 7
    tip = min(scale.width + 49, start + 34)
    arrow(canvas, (start, 0.0), (tip, 0.0), 0.4, 5.0)
    yield Note((Name("z"),), around((tip - 2, 0.0), "s n", 3.5), reach=5)
    top = canvas.bounds.top
    while top > 12 and canvas.is_clear(Box(-3, top - 2, 3, top)):
        top -= 2
    arrow(canvas, (0.0, 0.0), (0.0, top + 22), 0.4, 5.0)
    yield Note((Name("y"),), around((0.0, top + 19), "w e", 3.5), reach=5)


def _names(canvas: Canvas, scale: BeamScale, beam: Beam) -> Iterator[Note]:
    """The names of supports and points. A point that nothing else marks gets a tick."""
    supports = [(scale.x(support.at), support.name) for support in beam.supports if support.name]
    points = [(scale.x(point.at), point.name) for point in beam.points]
    names = list(dict.fromkeys((*supports, *points)))
    crowded = len(names) > _MOST_NAMES
    marked = {x for x, _ in supports} | {scale.x(hinge.at) for hinge in beam.hinges}
    trestles = {scale.x(one.at) for one in beam.supports if one.type in ("pin", "roller")}
    for x, name in thinned(names, lambda entry: entry[0], 14.0, spare=_MOST_NAMES):
        # At the nearest place a letter would touch a trestle or its wheels.
        offsets = (10, 13, 7.5, 3) if x in trestles else (3, 7.5, 13)
        placements = _beside_support(x, -1 if x < scale.width else 1, offsets)
        if x not in marked:
            canvas.line((x, -3.6), (x, 3.6), width=0.8)
            placements = (*around((x, -3.0), "s", 3), *placements)
        else:
            placements += around((x, -SUPPORT_DEPTH - 2), "sw se", 4)
        if crowded:
            yield Note((lettered(name),), placements, SMALL, needed=False)
        else:
            yield Note((lettered(name),), placements, SIZE + 1, reach=10)


@lru_cache(maxsize=64)
def _beside_support(x: float, first_side: int, offsets: tuple[float, ...]) -> tuple[Placement, ...]:
    """Under the beam at each of the `offsets` to either side; failing that, above it."""
    beside = []
    for offset in offsets:
        for y in (-3.5, -5.5):
            for side in (first_side, -first_side):
                beside.append(Placement((x + side * offset, y), side, -1, 0.5))
    return (*beside, *around((x, 3.0), "nw ne n", 3), *around((x, -7.0), "s", 1.5))


def lettered(name: str) -> Name | str:
    """`A` and `A1` as mathematics, as in the text; anything else as typed, but cut short."""
    if re.fullmatch("[A-Za-z][0-9]{0,4}", name):
        return Name(name[0], name[1:], literal=True)
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
