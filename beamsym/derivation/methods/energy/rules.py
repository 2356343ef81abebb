"""The general statements that open an energy method, fitted to what the beam has."""

from collections.abc import Iterator

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.methods.energy.states import stretches
from beamsym.derivation.methods.energy.work import springs
from beamsym.model.loads import Temperature
from beamsym.steps.compose import chain, over
from beamsym.steps.document import Block, Row
from beamsym.steps.formula import Formula, Name
from beamsym.steps.text import Text


def ratio_blocks(lesson: PlainLesson) -> Iterator[Block]:
    """The reference rigidity, and the factor `n` of each segment."""
    bending, formula, reference = lesson.solution.bending, lesson.board.formula, lesson.names.rigidity
    if bending.is_uniform:
        return
    yield Text(
        "energy.reference",
        reference=chain(reference, formula(bending.rigidity)) if isinstance(reference, Name) else reference,
    )
    for stretch, own in zip(stretches(lesson), bending.rigidities, strict=True):
        if stretch.ratio != 1:
            span, quotient = (stretch.start, stretch.end), over(formula(bending.rigidity), formula(own))
            yield Row(
                (
                    lesson.between(*span),
                    chain(Name("n", meaning=stretch.ratio), quotient, formula(stretch.ratio), span=span),
                )
            )


def with_ratio(lesson: PlainLesson, *factors: Formula) -> tuple[Formula, ...]:
    return factors if lesson.solution.bending.is_uniform else (Name("n"), *factors)


def has_springs(lesson: PlainLesson) -> bool:
    return next(springs(lesson), None) is not None


def has_imposed(lesson: PlainLesson) -> bool:
    """Whether settlement or temperature deforms the beam."""
    beam = lesson.beam
    return any(s.settlement != 0 for s in beam.supports) or any(isinstance(load, Temperature) for load in beam.loads)
