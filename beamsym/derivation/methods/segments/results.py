"""What the constants give: the final equations, the asked displacements, and why the constants coincide."""

from collections.abc import Iterator
from itertools import pairwise

from sympy import Add

from beamsym.derivation.brackets import PlainLesson, acting, linear_sum, put_in, worked_out
from beamsym.derivation.lesson import Finding, Worked
from beamsym.derivation.methods.segments.conditions import Conditions
from beamsym.derivation.methods.segments.equations import Segment, plainly
from beamsym.derivation.points import DISPLACEMENTS, direction_sentence, divided, point_title
from beamsym.mechanics.terms import Quantity, Term
from beamsym.model.beam import Point
from beamsym.model.loads import Distributed
from beamsym.model.symbols import Z
from beamsym.steps.compose import chain, found
from beamsym.steps.document import Block, Items, Row, Step
from beamsym.steps.text import Text


class Results:
    def __init__(self, lesson: PlainLesson, segments: list[Segment], conditions: Conditions) -> None:
        self._lesson, self._segments, self._conditions = lesson, segments, conditions
        unknowns = {term.unknown for segment in segments for term in segment.terms["y"] if term.unknown}
        self._values = {unknown: conditions.value(unknown) for unknown in unknowns}

    def worked(self) -> Worked:
        findings: list[Finding] = []
        points = tuple(self._point_step(point, findings) for point in self._lesson.beam.points)
        steps = [Step(Text("macaulay.final_title"), tuple(self._final()))]
        steps += [Step(Text("points.title"), points)] * bool(points)
        return Worked([*steps, *self._closing()], findings)

    def _terms(self, segment: Segment, quantity: Quantity) -> list[Term]:
        terms = (
            term._replace(coefficient=term.coefficient * self._values[term.unknown], unknown=None)
            if term.unknown
            else term
            for term in segment.terms[quantity]
        )
        return [term for term in terms if term.coefficient != 0]

    def _final(self) -> Iterator[Block]:
        lesson = self._lesson
        for segment in self._segments:
            yield Text("segments.final", numeral=segment.numeral, where=lesson.between(*segment.span))
            for quantity in DISPLACEMENTS:
                terms = plainly(lesson, self._terms(segment, quantity), "reduced")
                yield found(segment.function(quantity), terms, span=segment.span)

    def _point_step(self, point: Point, findings: list[Finding]) -> Step:
        lesson, at, rank = self._lesson, point.at, self._lesson.axis.rank(point.at)
        blocks: list[Block] = []
        last = None
        for quantity in DISPLACEMENTS:
            for side in lesson.sides(quantity, at):
                segment = self._segments[rank // 2 if side == "right" else max(0, (rank - 1) // 2)]
                blocks += [Text("segments.use", numeral=segment.numeral)] * (segment is not last)
                last, terms = segment, acting(lesson, self._terms(segment, quantity), at, "right")
                values = worked_out(lesson, terms, at)
                total = lesson.tidy(Add(*(value for _, value in values)))
                name = lesson.names.at_point(quantity, point.name, at, side)
                finding = Finding(point.name, at, quantity, lesson.tidy(total / lesson.solution.rigidity), side)
                sides = (put_in(lesson, terms, at, "reduced"), linear_sum(lesson, values), lesson.board.formula(total))
                blocks += [chain(lesson.names.scaled(quantity, name), *sides), divided(lesson, name, total, finding)]
                blocks.append(direction_sentence(lesson, finding))
                findings.append(finding)
        return Step(point_title(lesson, point), tuple(blocks), numbered=False)

    def _closing(self) -> list[Step]:
        """The runs of segments that share their constants, and what parts one run from the next."""
        if len(self._segments) == 1:
            return []
        runs, breaks = [[self._segments[0]]], []
        for left, right in pairwise(self._segments):
            if reason := self._reason(left, right):
                runs.append([])
                breaks.append(Text(f"segments.{reason}_parts", where=self._lesson.position(right.start)))
            runs[-1].append(right)
        shared = [self._shared(run) for run in runs if len(run) > 1]
        opening = "all_equal" if not breaks else "some_equal" if shared else "none_equal"
        blocks: list[Block] = [Text(f"segments.{opening}"), *shared]
        blocks += [Text("segments.why"), Items(tuple(self._habits()))] * bool(shared)
        blocks += [Text("segments.exceptions")] * bool(shared and breaks)
        blocks.append(Items(tuple(breaks)) if breaks else Text("segments.moral"))
        return [Step(Text("segments.why_title" if shared else "segments.why_not_title"), tuple(blocks))]

    def _reason(self, left: Segment, right: Segment) -> str | None:
        if any(self._conditions.hinge(right, quantity) for quantity in DISPLACEMENTS):
            return "hinge"
        return "rigidity" if left.ratio != right.ratio else "law" if right.ratio.has(Z) else None

    def _shared(self, run: list[Segment]) -> Row:
        lesson, lines = self._lesson, []
        for quantity in DISPLACEMENTS:
            constants = [segment.constants[quantity] for segment in run]
            lines.append(chain(*map(lesson.names.unknown, constants), lesson.board.formula(self._values[constants[0]])))
        return Row(tuple(lines))

    def _habits(self) -> Iterator[Text]:
        lesson = self._lesson
        yield Text("segments.habit_origin")
        if any(term.order == 0 and term.law is None and term.at != 0 for term in self._segments[-1].terms["M"]):
            yield Text("segments.habit_couple")
        if any(
            isinstance(load, Distributed) and lesson.axis.rank(load.end) < lesson.axis.end for load in lesson.beam.loads
        ):
            yield Text("segments.habit_extend")
        yield Text("segments.habit_brackets")
