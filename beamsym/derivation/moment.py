"""The bending moment of the whole beam in one expression."""

from collections.abc import Iterator
from functools import partial

from beamsym.derivation.brackets import PlainLesson, in_order, written
from beamsym.figures.beam import scheme
from beamsym.mechanics.loading import onward_terms
from beamsym.model.loads import Couple, Distributed
from beamsym.model.symbols import Z
from beamsym.steps.compose import add, chain, minus
from beamsym.steps.document import Block, Figure, Step
from beamsym.steps.formula import Bracket, Name
from beamsym.steps.text import Text


def moment_step(lesson: PlainLesson) -> Step:
    solution = lesson.solution
    terms = in_order(lesson, solution.reaction_terms + solution.load_terms)
    sides = [written(lesson, terms)]
    if solution.degree == 0:
        sides.append(written(lesson, solution.with_values(terms)))
    blocks = [*segment_blocks(lesson), *extension_blocks(lesson), Text("macaulay.cut")]
    if len(lesson.axis.nodes) > 2:
        blocks.append(Text("macaulay.brackets", bracket=sample_bracket(1)))
    couples = [load for load in lesson.beam.loads if isinstance(load, Couple)]
    if any(0 < lesson.axis.rank(couple.at) < lesson.axis.end for couple in couples):
        blocks.append(Text("macaulay.couple", bracket=sample_bracket(0)))
    blocks.append(chain(lesson.names.function("M"), *sides, result=True))
    if len(lesson.axis.nodes) > 2:
        blocks.append(Text("macaulay.bars"))
    return Step(Text("macaulay.moment_title"), tuple(blocks))


def sample_bracket(power: int) -> Bracket:
    return Bracket(add(Name("z"), minus(Name("z", "i"))), power)


def segment_blocks(lesson: PlainLesson) -> Iterator[Block]:
    segments = lesson.segments()
    if len(segments) > 1:
        listed = (Text("beam.segment", numeral=numeral, where=lesson.between(*ends)) for numeral, *ends in segments)
        yield Text("macaulay.segments", segments=tuple(listed))


def extension_blocks(lesson: PlainLesson) -> Iterator[Block]:
    """Each distributed load that stops short is carried on and cancelled; a varying one shows its terms."""
    axis, spread = lesson.axis, [load for load in lesson.beam.loads if isinstance(load, Distributed)]
    stopped = [load for load in spread if axis.rank(load.end) < axis.end]
    if stopped:
        key = "macaulay.extend_one" if len(stopped) == 1 else "macaulay.extend_many"
        yield Text(key, where=tuple(lesson.position(load.end) for load in stopped))
        reactions, solved = lesson.solution.reactions, lesson.solution.degree == 0
        drawing = partial(scheme, lesson.beam, lesson.board, reactions, solved=solved, compensating=True, segments=True)
        yield Figure(drawing, Text("macaulay.extended_figure"), result=solved)
    for load in spread:
        if load.law.has(Z):
            yield from _law_blocks(lesson, load, axis.rank(load.end) < axis.end)


def _law_blocks(lesson: PlainLesson, load: Distributed, stops: bool) -> Iterator[Block]:
    kind = "polynomial" if load.law.is_polynomial(Z) else "law"
    yield Text(f"macaulay.{kind}", where=lesson.between(load.start, load.end))
    for key, sign, start in [("own_terms", 1, load.start), *[("compensating_terms", -1, load.end)] * stops]:
        span = (start, lesson.beam.length)
        terms = in_order(lesson, onward_terms(sign * load.upward, start))
        intensity = [term._replace(order=term.order - 2) for term in terms] if kind == "polynomial" else []
        shown = written(lesson, intensity, bars=False) if intensity else lesson.board.formula(sign * load.upward)
        moment = sum(term.opened() for term in terms)
        yield Text(f"macaulay.{key}", where=lesson.position(start))
        yield chain(Name("p", meaning=sign * load.upward, arguments=(lesson.names.z,)), shown, span=span)
        yield chain(Name("M", "p", moment, (lesson.names.z,)), written(lesson, terms, bars=False), span=span)
