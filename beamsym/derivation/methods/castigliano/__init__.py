"""Internal. Castigliano's theorem, with least work for an indeterminate beam and Clapeyron's check."""

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.lesson import Worked
from beamsym.derivation.methods.castigliano.clapeyron import clapeyron_steps
from beamsym.derivation.methods.castigliano.stored import Stored
from beamsym.derivation.methods.castigliano.theorem import Theorem
from beamsym.derivation.methods.energy.cases import moment_blocks
from beamsym.derivation.methods.energy.rules import has_imposed, ratio_blocks, with_ratio
from beamsym.derivation.methods.energy.states import state_of
from beamsym.derivation.methods.energy.targets import displacements
from beamsym.steps.compose import found, times
from beamsym.steps.document import Block, Equation, Step
from beamsym.steps.formula import Derivative, Integral, Name, Summation
from beamsym.steps.text import Text


def worked(lesson: PlainLesson) -> Worked:
    theorem, indeterminate = Theorem(lesson), bool(lesson.solution.degree)
    steps, state = theorem.least_work() if indeterminate else ([], state_of(lesson.solution, lesson.axis))
    stored = Stored(lesson, state)
    ratios = () if indeterminate else ratio_blocks(lesson)
    blocks = [Text("energy.moments"), *moment_blocks(lesson), *ratios, *stored.blocks]
    if lesson.board.settings.detail == "answers" and stored.energies:
        results = (block for block in stored.blocks if isinstance(block, Equation) and block.result)
        blocks = [found(line.sides[0], line.sides[-1]) for line in results]
    steps.append(Step(Text("castigliano.energy_title"), tuple(blocks), essential=bool(stored.energies)))
    points = displacements(lesson, _opening(lesson), theorem.displacement)
    check = clapeyron_steps(lesson, state, stored.energies) if stored.energies else []
    return Worked([*steps, *points.steps, *check], points.findings)


def _opening(lesson: PlainLesson) -> list[Block]:
    rate = Derivative(Name("M"), Name("Phi"), partial=True)
    formula = Summation(Integral(times(*with_ratio(lesson, Name("M"), rate))))
    blocks: list[Block] = [Text("castigliano.theorem", formula=formula, rigidity=lesson.names.rigidity)]
    blocks += [Text("castigliano.complementary")] * has_imposed(lesson)
    return blocks + [Text("castigliano.on_primary")] * bool(lesson.solution.degree)
