"""Lays out what acts on a beam at points: forces, couples and reactions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Protocol

from sympy import Expr

from beamsym.figures.canvas import Canvas
from beamsym.figures.extent import Content
from beamsym.figures.loads import couple, dot, force
from beamsym.figures.notes import SMALL, Note, is_short
from beamsym.figures.ruler import Ruler, thinned
from beamsym.figures.spread import Spread
from beamsym.figures.supports import HALF_DEPTH, SUPPORT_DEPTH
from beamsym.model.beam import Support
from beamsym.model.loads import Couple, Force
from beamsym.model.units import FORCE, MOMENT, Measure
from beamsym.steps.formula import Name

_ARROW = 24.0
_CROWD = 10


class Reacting(Protocol):
    """A support with its upward force and counter-clockwise moment."""

    @property
    def support(self) -> Support: ...
    @property
    def force(self) -> Expr: ...
    @property
    def moment(self) -> Expr: ...


def point_forces(canvas: Canvas, ruler: Ruler, forces: Sequence[Force], spread: Spread) -> list[Note]:
    """Forces stand above the beam, clear of the distributed loads; those at one place stand on each other."""
    at_places: dict[float, list[Force]] = {}
    for load in forces:
        at_places.setdefault(ruler.x(load.at), []).append(load)
    places = thinned(sorted(at_places), float, 4.5)
    crowded = len(places) > _CROWD and min(right - left for left, right in pairwise(places)) < 24
    notes = []
    for x in places:
        near = HALF_DEPTH
        far = max(32.0, spread.top(x - 12, x + 12) + 19)
        for load in at_places[x][:3]:
            upward = ruler.number(load.upward) > 0
            note = force(canvas, x + _aside(load), near, far, upward, (ruler.size(load.value, FORCE),))
            notes.append(_in_crowd(note) if crowded else note)
            near, far = far + 2, far + 2 + _ARROW
    return notes if len(places) * 2 > len(at_places) else []


def point_couples(canvas: Canvas, ruler: Ruler, couples: Sequence[Couple]) -> list[Note]:
    places = set(thinned((ruler.x(load.at) for load in couples), float, 5.0 if len(couples) <= 2 * _CROWD else 20.0))
    radius = 13.0 if len(places) <= _CROWD // 2 else 9.5
    drawn: Counter[float] = Counter()
    notes = []
    for load in couples:
        x = ruler.x(load.at)
        if x in places and drawn[x] < 3:
            content = (ruler.size(load.value, MOMENT),)
            note = couple(canvas, x + _aside(load), ruler.number(load.clockwise) > 0, content, radius + 6 * drawn[x])
            dot(canvas, (x + _aside(load), 0.0))
            notes.append(note if len(places) <= _CROWD // 2 else replace(note, size=SMALL, reach=110))
            drawn[x] += 1
    return notes


def reaction_arrows(canvas: Canvas, ruler: Ruler, reactions: Sequence[Reacting], solved: bool) -> Iterator[Note]:
    """Unknown reactions point in their positive directions, and `solved` ones in their true directions."""
    shown = thinned(reactions, lambda reaction: ruler.x(reaction.support.at), 11.0)
    for reaction in shown:
        support, x = reaction.support, ruler.x(reaction.support.at)
        if support.takes_force:
            positive, content = _told(ruler, Name("R", support.name), reaction.force if solved else None, FORCE)
            note = force(canvas, x, -SUPPORT_DEPTH - 1, -SUPPORT_DEPTH - 1 - _ARROW, positive, content)
            yield _in_crowd(note) if len(shown) > (_CROWD * 0.7 if solved else _CROWD * 1.5) else note
        if support.takes_moment:
            positive, content = _told(ruler, Name("M", support.name), reaction.moment if solved else None, MOMENT)
            facing = 180.0 if x == 0 else 0.0 if x == ruler.width else 90.0
            yield couple(canvas, x, not positive, content, 21.0 if support.k_rot is None else 26.0, facing)


def _told(ruler: Ruler, name: Name, value: Expr | None, measure: Measure) -> tuple[bool, Content]:
    """Whether the arrow points the positive way, and its label. A value too long to print leaves it as unknown."""
    if value is None or not is_short(size := ruler.size(value, measure)):
        return True, (name,)
    return ruler.number(value) >= 0, (name, " = ", size)


def _aside(load: Force | Couple) -> float:
    """A load on one side of a hinge is drawn a little to that side."""
    return {"left": -6.0, "right": 6.0, None: 0.0}[load.side]


def _in_crowd(note: Note) -> Note:
    return replace(note, spots=tuple(spot for spot in note.spots if spot.upright), size=SMALL, reach=0, needed=False)
