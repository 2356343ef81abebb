"""Internal. The method of sections: `Q` and `M` from the equilibrium of a part cut off in each segment."""

from collections.abc import Iterator
from dataclasses import replace

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.lesson import MEASURES, Finding, Worked
from beamsym.derivation.methods.common.shares import point_actions
from beamsym.derivation.methods.energy.force_method import ForceMethod
from beamsym.derivation.methods.energy.primary import Primary
from beamsym.derivation.methods.energy.states import Constraint
from beamsym.derivation.methods.sections.checks import checks_step
from beamsym.derivation.methods.sections.cut import FORCES, Cut
from beamsym.derivation.moment import segment_blocks
from beamsym.mechanics.solution import Reaction
from beamsym.model.beam import Point
from beamsym.model.loads import Side
from beamsym.steps.document import Block, Row, Step, Table
from beamsym.steps.formula import Name
from beamsym.steps.text import Text


def worked(lesson: PlainLesson) -> Worked:
    opening, reactions = _redundant_reactions(lesson)
    actions = point_actions(lesson, reactions)
    cuts = [Cut(lesson, actions, segment) for segment in range(len(lesson.axis.nodes) - 1)]
    blocks = (*segment_blocks(lesson), Text("sections.method"), *(cut.step() for cut in cuts))
    findings: list[Finding] = []
    points = [block for point in lesson.beam.points for block in _at_point(lesson, cuts, point, findings)]
    steps = [
        Step(Text("sections.title"), blocks),
        Step(Text("sections.values_title"), (Text("sections.table"), _table(lesson, cuts), *points)),
        checks_step(lesson, cuts, actions),
    ]
    return Worked([*opening, *steps], findings)


def _redundant_reactions(lesson: PlainLesson) -> tuple[list[Step], list[Reaction]]:
    """Standing alone, the chapter has no method before it to find an indeterminate beam's reactions."""
    if not lesson.solution.degree or lesson.board.settings.method != "sections":
        return [], []
    method = ForceMethod(lesson, Primary(lesson))
    first, *rest = method.steps
    reactions = [
        Reaction(s, *(lesson.tidy(method.state.reaction(Constraint(s.at, is_force))) for is_force in (True, False)))
        for s in lesson.beam.supports
    ]
    return [replace(first, blocks=(Text("sections.indeterminate"), *first.blocks)), *rest], reactions


def _table(lesson: PlainLesson, cuts: list[Cut]) -> Table:
    final = lesson.board.final
    rows = [
        (cut.numeral * first, lesson.position(at), *(final(cut.value(q, at), MEASURES[q]) for q in FORCES))
        for cut in cuts
        for first, at in ((True, cut.start), (False, cut.end))
    ]
    return Table(
        (Text("sections.column_segment"), Text("sections.column_where"), Name("Q"), Name("M")), tuple(rows), (2, 3)
    )


def _at_point(lesson: PlainLesson, cuts: list[Cut], point: Point, findings: list[Finding]) -> Iterator[Block]:
    rank, at = lesson.axis.rank(point.at), point.at
    left, right = cuts[max(0, (rank - 1) // 2)], cuts[min(len(cuts) - 1, rank // 2)]
    lines = []
    for quantity in FORCES:
        jumps = lesson.tidy(left.value(quantity, at) - right.value(quantity, at)) != 0
        sides: list[tuple[Side | None, Cut]] = [("left", left), ("right", right)] if jumps else [(None, left)]
        for side, cut in sides:
            findings.append(Finding(point.name, at, quantity, cut.value(quantity, at), side))
            lines.append(cut.evaluation(lesson.names.at_point(quantity, point.name, at, side), quantity, at))
    key = "sections.point" if left is right else "sections.point_between"
    yield Text(key, name=point.name, where=lesson.position(at), numeral=left.numeral, next=right.numeral)
    yield Row(tuple(lines))
