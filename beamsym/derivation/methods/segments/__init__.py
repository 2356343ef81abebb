"""Internal. Direct integration segment by segment, with two constants for each."""

from collections.abc import Iterator

from beamsym.derivation.balance import Balances
from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.curvature import thermal_blocks
from beamsym.derivation.lesson import Worked
from beamsym.derivation.methods.segments.conditions import Conditions
from beamsym.derivation.methods.segments.equations import Segment, plainly, rounded, with_segments
from beamsym.derivation.methods.segments.results import Results
from beamsym.derivation.moment import extension_blocks, segment_blocks
from beamsym.derivation.reactions import check_blocks, directions, equilibrium_step
from beamsym.model.symbols import Z
from beamsym.steps.compose import add, chain, found, over, times
from beamsym.steps.document import Block, Equation, Step
from beamsym.steps.formula import Formula, Name
from beamsym.steps.text import Text


def worked(parent: PlainLesson) -> Worked:
    lesson, segments = with_segments(parent)
    balances = Balances(lesson) if lesson.solution.degree else None
    conditions = Conditions(lesson, segments, balances.sought if balances else {})
    steps = [equilibrium_step(lesson, balances, conditions.working)] if balances else []
    equations = (*_opening(lesson), *(_segment_step(lesson, segment) for segment in segments))
    count = Text("segments.count_many" if len(segments) > 1 else "segments.count_one", count=2 * len(segments))
    solved = [count, *conditions.blocks()]
    solved += [*directions(lesson), *check_blocks(lesson, balances, [])] if balances else []
    steps.append(Step(Text("segments.title"), equations))
    steps.append(Step(Text("macaulay.unknowns_title" if balances else "macaulay.constants_title"), tuple(solved)))
    results = Results(lesson, segments, conditions).worked()
    return Worked([*steps, *results.steps], results.findings)


def _opening(lesson: PlainLesson) -> Iterator[Block]:
    yield from segment_blocks(lesson)
    yield Text("segments.plan")
    for block in extension_blocks(lesson):
        if isinstance(block, Text) and block.key.startswith("macaulay.extend_"):
            yield Text(block.key.replace("macaulay", "segments"), **block.values)
        else:
            yield rounded(block) if isinstance(block, Equation) else block
    if not lesson.solution.bending.is_uniform:
        reference = lesson.names.rigidity
        value = lesson.board.formula(lesson.solution.rigidity)
        yield Text("segments.reference", reference=chain(reference, value) if isinstance(reference, Name) else value)
    yield from thermal_blocks(lesson)


def _segment_step(lesson: PlainLesson, segment: Segment) -> Step:
    solution, span, moment = lesson.solution, segment.span, segment.function("M")
    named = segment.started(solution.reaction_terms + solution.load_terms)
    new_couple = any(t.order == 0 and t.law is None and lesson.axis.rank(t.at) == 2 * segment.index for t in named)
    key = "moment_first" if not segment.index else "moment_couple" if new_couple else "moment"
    bending: Formula = moment
    blocks: list[Block] = [
        Text(f"segments.{key}"),
        chain(moment, plainly(lesson, named), plainly(lesson, segment.terms["M"]), span=span),
    ]
    if segment.ratio != 1:
        ratio, formula = Name("n", segment.numeral, segment.ratio), lesson.board.formula
        quotient = over(formula(solution.rigidity), formula(solution.bending.rigidities[segment.index]))
        key = "segments.ratio_law" if segment.ratio.has(Z) else "segments.ratio"
        blocks.append(Text(key, ratio=chain(ratio, quotient, formula(segment.ratio), span=span)))
        bending = times(ratio, moment)
    else:
        blocks.append(Text("segments.integrate" if segment.index else "segments.integrate_first"))
    bending = add(bending, plainly(lesson, segment.thermal)) if segment.thermal else bending
    blocks += [
        chain(segment.function("y", primes=2), bending, plainly(lesson, segment.curvature), span=span),
        found(segment.function("theta"), plainly(lesson, segment.terms["theta"]), span=span),
        found(segment.function("y"), plainly(lesson, segment.terms["y"]), span=span),
    ]
    title = Text("sections.segment", numeral=segment.numeral, where=lesson.between(*span))
    return Step(title, tuple(blocks), numbered=False)
