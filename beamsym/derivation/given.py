"""What is given and what is asked."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from sympy import Expr

from beamsym.derivation.lesson import Lesson
from beamsym.derivation.values import values_blocks
from beamsym.figures.beam import scheme
from beamsym.model import units
from beamsym.model.beam import Point, Support
from beamsym.model.loads import Couple, Distributed, Force, Load
from beamsym.model.symbols import Z
from beamsym.steps.compose import chain, times
from beamsym.steps.document import Block, Cell, Equation, Figure, Row, Step, Table
from beamsym.steps.formula import Name
from beamsym.steps.text import Text

_MOST_ON_ONE_LINE = 12
_AT_POINTS = ("mohr", "castigliano")
_Line = tuple[Cell, Cell, Cell]


def given_step(lesson: Lesson[Any], asked: list[Block] | None = None, stiffness: bool = True) -> Step:
    """`asked` replaces the usual sentence on what to find; without `stiffness`, `EI` is not mentioned."""
    beam, board = lesson.beam, lesson.board
    hinges = (Point(lesson.names.hinge(hinge), hinge.at) for hinge in beam.hinges if not lesson.names.place(hinge.at))
    head, lines = (Text("given.what"), Text("given.where"), Text("given.value")), tuple(_lines(lesson))
    columns = len(head) if any(value != "" for *_, value in lines) else len(head) - 1
    blocks: list[Block] = [
        Figure(
            partial(scheme, replace(beam, points=(*beam.points, *hinges)), board),
            Text("given.figure" if len(beam.loads) <= _MOST_ON_ONE_LINE else "given.lanes"),
        ),
        Text("given.beam", length=board.measured(beam.length, units.LENGTH)),
        *(_rigidity(lesson) if stiffness else ()),
        Table(head[:columns], tuple(line[:columns] for line in lines)),
        *values_blocks(lesson.problem, board),
    ]
    if beam.assume and not board.values:
        blocks.append(Text("given.assume", facts=tuple(_fact(lesson, fact) for fact in beam.assume)))
    return Step(Text("given.title"), (*blocks, *(asked or [_asked(lesson)])), numbered=False, essential=True)


def _asked(lesson: Lesson[Any]) -> Text:
    points = tuple(point.name for point in lesson.beam.points)
    if lesson.board.settings.method == "sections":
        return Text("given.find_diagrams")
    if not lesson.beam.supports:
        return Text("given.find_on_foundation")
    if not points:
        return Text("given.find_displacements" if lesson.board.settings.method in _AT_POINTS else "given.find")
    return Text("given.find_at_one" if len(points) == 1 else "given.find_at_many", points=points)


def _rigidity(lesson: Lesson[Any]) -> Iterator[Block]:
    beam, board, name = lesson.beam, lesson.board, lesson.names.rigidity
    if beam.EI.has(Z):
        yield Text("given.rigidity_law", law=board.formula(beam.EI))
        return
    key = "given.stepped" if any(stretch.EI is not None for stretch in beam.stretches) else "given.rigidity"
    if not isinstance(name, Name):
        yield Text(key, value=name)
    elif beam.E is None or beam.I is None:
        yield Text(key, value=chain(name, board.measured(beam.EI, units.RIGIDITY)))
    else:
        yield Text(key, value=name)
        parts = (("E", beam.E, units.MODULUS), ("I", beam.I, units.INERTIA))
        shown = [chain(Name(letter, meaning=v), board.measured(v, m)) for letter, v, m in parts if str(v) != letter]
        product = times(board.formula(beam.E), board.formula(beam.I), dots=True)
        yield Row((*shown, chain(name, product, board.measured(beam.EI, units.RIGIDITY))))


def _lines(lesson: Lesson[Any]) -> Iterator[_Line]:
    beam, board = lesson.beam, lesson.board
    for reaction in lesson.solution.reactions:
        yield from _support(lesson, reaction.support)
    for hinge in beam.hinges:
        stiffness = hinge.stiffness
        what = Text(f"given.{'elastic_' if stiffness else ''}{hinge.type}_hinge", name=lesson.names.hinge(hinge))
        measure = units.MOMENT if hinge.type == "plain" else units.INTENSITY
        yield what, lesson.position(hinge.at), board.measured(stiffness, measure) if stiffness else ""
    for load in beam.loads:
        yield from load_rows(lesson, load)
    properties = (("EI", units.RIGIDITY), ("axial", units.FORCE), ("foundation", units.PRESSURE))
    for name, measure in properties[1:]:
        if (value := getattr(beam, name)) != 0:
            yield (
                Text(f"given.{name}"),
                lesson.between(lesson.axis.nodes[0], beam.length),
                board.measured(value, measure),
            )
    for stretch in beam.stretches:
        for name, measure in properties:
            if (value := getattr(stretch, name)) is not None:
                yield Text(f"given.{name}"), lesson.between(stretch.start, stretch.end), board.measured(value, measure)
    for point in beam.points:
        if not any(support.name == point.name for support in beam.supports):
            yield Text("given.point", name=point.name), lesson.position(point.at), ""


def _support(lesson: Lesson[Any], support: Support) -> Iterator[_Line]:
    where, measured = lesson.position(support.at), lesson.board.measured
    yield _sided(Text(f"given.{support.type}", name=support.name), support.side), where, ""
    for name, measure in (("k", units.INTENSITY), ("k_rot", units.MOMENT), ("settlement", units.DEFLECTION)):
        if value := getattr(support, name):
            yield Text(f"given.{name}", name=support.name), where, measured(value, measure)


def load_rows(lesson: Lesson[Any], load: Load) -> Iterator[_Line]:
    measured = lesson.board.measured
    if isinstance(load, Force | Couple):
        value = measured(load.value, units.FORCE if isinstance(load, Force) else units.MOMENT)
        yield _sided(Text(f"given.{load.direction}"), load.side), lesson.position(load.at), value
        return
    where = lesson.between(load.start, load.end)
    if isinstance(load, Distributed):
        start = measured(load.value, units.INTENSITY)
        end = None if load.end_value is None else measured(load.end_value, units.INTENSITY)
        shown = start if end is None else Text("given.linear", start=start, end=end)
        yield Text(f"given.distributed_{load.direction}"), where, shown
    else:
        yield Text("given.temperature"), where, measured(load.value, units.TEMPERATURE)
        yield Text("given.alpha"), where, measured(load.alpha, units.EXPANSION)
        yield Text("given.depth"), where, measured(load.depth, units.SIZE)


def _sided(what: Text, side: str | None) -> Text:
    return Text(f"given.on_the_{side}", what=what) if side else what


def _fact(lesson: Lesson[Any], positive: Expr) -> Equation:
    """`l/2 - a > 0` as `a < l/2`."""
    smaller = -sum((term for term in positive.as_ordered_terms() if term.could_extract_minus_sign()), positive * 0)
    return Equation((lesson.board.formula(smaller), lesson.board.formula(positive + smaller)), ("<",))
