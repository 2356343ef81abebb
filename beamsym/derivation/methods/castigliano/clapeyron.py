"""Clapeyron's check: the strain energy is half the work of the loads on their final displacements."""

from collections.abc import Iterator

from sympy import Add, Expr, S

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.extremes import opened
from beamsym.derivation.lesson import MEASURES
from beamsym.derivation.methods.energy.integrals import Piece, definite, integrated
from beamsym.derivation.methods.energy.states import Constraint, State, Stretch, stretches
from beamsym.mechanics.calculus import NoClosedFormError
from beamsym.mechanics.terms import Quantity
from beamsym.model.loads import Couple, Distributed, Force, Temperature
from beamsym.model.units import ENERGY
from beamsym.steps.compose import ONE, add, chain, over, times, whole
from beamsym.steps.document import Block, Step
from beamsym.steps.formula import Fenced, Formula, Name
from beamsym.steps.text import Text


def clapeyron_steps(lesson: PlainLesson, state: State, energies: list[Name]) -> list[Step]:
    """No step where the work has no closed form. `energies` are those of bending and of the springs."""
    try:
        pieces = [*_point_loads(lesson), *_spread_loads(lesson), *_imposed(lesson, state)]
    except NoClosedFormError:
        return []
    work = lesson.tidy(Add(*(piece.value for piece in pieces)) / 2)
    half = times(over(ONE, whole(2)), Fenced(add(*(piece.written for piece in pieces)), "["), dots=True)
    blocks: list[Block] = [Text("castigliano.clapeyron"), *(block for piece in pieces for block in piece.blocks)]
    blocks += [Text("castigliano.half"), chain(half, *lesson.board.outcome(work, ENERGY), add(*energies))]
    return [Step(Text("castigliano.clapeyron_title"), tuple(blocks))] if pieces else []


def _product(lesson: PlainLesson, force: Expr, displacement: Expr, *blocks: Block) -> Piece:
    written = times(lesson.board.formula(force), lesson.board.formula(displacement), dots=True)
    return Piece(written, force * displacement, blocks)


def _point_loads(lesson: PlainLesson) -> Iterator[Piece]:
    for load in lesson.beam.loads:
        if isinstance(load, Force | Couple):
            quantity: Quantity = "y" if isinstance(load, Force) else "theta"
            size = load.upward if isinstance(load, Force) else -load.clockwise
            side = load.side if len(lesson.sides(quantity, load.at)) > 1 else None
            moved = lesson.solution.value(quantity, load.at, side or "right")
            line = chain(
                lesson.names.value_at(quantity, load.at, side), lesson.board.measured(moved, MEASURES[quantity], True)
            )
            sentence = Text(f"castigliano.moves_{quantity}", size=lesson.board.formula(size), value=line)
            yield _product(lesson, size, moved, sentence)


def _within(lesson: PlainLesson, load: Distributed | Temperature) -> list[Stretch]:
    first, last = lesson.axis.rank(load.start), lesson.axis.rank(load.end)
    return [stretch._replace(ratio=S.One) for stretch in stretches(lesson) if first <= stretch.rank < last]


def _integral(lesson: PlainLesson, stretch: Stretch, first: Expr, second: Expr, *before: Block) -> Piece:
    factors: list[Formula] = [Fenced(opened(lesson, law)) for law in (first, second)]
    piece = integrated(lesson, stretch, definite(lesson, stretch, *factors), first * second)
    return piece._replace(blocks=(*before, *piece.blocks))


def _spread_loads(lesson: PlainLesson) -> Iterator[Piece]:
    lines = [law for *_, law in lesson.solution.curve("y").expressions()]
    for load in lesson.beam.loads:
        if isinstance(load, Distributed):
            for stretch in _within(lesson, load):
                sentence = Text("castigliano.spread", where=lesson.between(stretch.start, stretch.end))
                yield _integral(lesson, stretch, load.upward, lines[stretch.rank // 2], sentence)


def _imposed(lesson: PlainLesson, state: State) -> Iterator[Piece]:
    for support in lesson.beam.supports:
        if support.settlement != 0:
            force = lesson.tidy(state.reaction(Constraint(support.at, True)))
            yield _product(lesson, force, -support.settlement, Text("castigliano.settles", point=support.name))
    for load in lesson.beam.loads:
        if isinstance(load, Temperature):
            for stretch in _within(lesson, load):
                sentence = Text("castigliano.warms", where=lesson.between(stretch.start, stretch.end))
                yield _integral(lesson, stretch, -load.curvature, state.moment(stretch), sentence)
