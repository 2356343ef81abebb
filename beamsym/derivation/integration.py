"""The two integrations, and the final equations."""

from beamsym.derivation.brackets import PlainLesson, Style, in_order, written
from beamsym.derivation.curvature import bends_by_moment_alone
from beamsym.derivation.moment import sample_bracket
from beamsym.mechanics.terms import Quantity, Term, merged
from beamsym.steps.compose import add, chain, found
from beamsym.steps.document import Block, Step
from beamsym.steps.formula import Formula, Integral
from beamsym.steps.text import Text


def integration_step(lesson: PlainLesson) -> Step:
    names, equations = lesson.names, lesson.solution.equations
    slope, deflection = (names.scaled(quantity, names.function(quantity)) for quantity in ("theta", "y"))
    second = names.scaled("y", names.function("y", primes=2))
    bending = names.function("M") if bends_by_moment_alone(lesson) else second
    blocks: list[Block] = []
    if any(term.at != 0 for term in equations.curvature):
        blocks.append(Text("macaulay.whole", bracket=sample_bracket(1)))
    blocks += [Text("macaulay.once"), *_jump_sentences(lesson, "plain")]
    blocks.append(_integral(lesson, slope, bending, equations.slope, ("turn", "C")))
    blocks += [Text("macaulay.twice"), *_jump_sentences(lesson, "sliding")]
    blocks.append(_integral(lesson, deflection, slope, equations.deflection, ("slip", "D")))
    return Step(Text("macaulay.integration_title"), tuple(blocks))


def _integral(
    lesson: PlainLesson, result: Formula, integrand: Formula, terms: list[Term], new: tuple[str, str]
) -> Block:
    terms = in_order(lesson, terms)
    added = [term for term in terms if term.unknown and term.unknown.kind in new]
    outline = add(Integral(integrand), written(lesson, added, bars=False))
    return chain(result, outline, written(lesson, terms), result=True)


def _jump_sentences(lesson: PlainLesson, kind: str) -> list[Text]:
    names = lesson.names
    return [
        Text(f"macaulay.{kind}_jump", point=names.hinge(hinge), jump=names.jump(hinge))
        for hinge in lesson.solution.bending.jumps
        if hinge.type == kind
    ]


def final_terms(lesson: PlainLesson, quantity: Quantity, style: Style = "kept") -> list[Term]:
    """In order, with every unknown's value put in; in the reduced style, with like terms added up."""
    terms = lesson.solution.with_values(in_order(lesson, lesson.solution.equations.of(quantity)))
    return merged(terms) if style == "reduced" else terms


def final_step(lesson: PlainLesson, style: Style = "reduced") -> Step:
    names = lesson.names
    quantities: list[Quantity] = ["M", "theta", "y"] if lesson.solution.degree else ["theta", "y"]
    lines = []
    for quantity in quantities:
        name = names.scaled(quantity, names.function(quantity))
        short = written(lesson, final_terms(lesson, quantity, style), style)
        if style == "reduced" and (plain := written(lesson, final_terms(lesson, quantity))) != short:
            lines.append(chain(name, plain))
        lines.append(found(name, short))
    return Step(
        Text("macaulay.final_title"),
        (Text("macaulay.final" if len(lines) == len(quantities) else "macaulay.final_reduced"), *lines),
    )
