"""Macaulay's method: one expression for `M`, two integrations, two constants."""

from beamsym.derivation.balance import Balances
from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.constants import condition_blocks, constants_sought
from beamsym.derivation.curvature import curvature_step
from beamsym.derivation.integration import final_step, integration_step
from beamsym.derivation.lesson import Worked
from beamsym.derivation.moment import moment_step
from beamsym.derivation.points import points_worked
from beamsym.derivation.reactions import check_blocks, directions, equilibrium_step
from beamsym.derivation.working import Working
from beamsym.steps.document import Step
from beamsym.steps.text import Text


def worked(lesson: PlainLesson) -> Worked:
    equations = [moment_step(lesson), curvature_step(lesson), integration_step(lesson)]
    if lesson.solution.degree == 0:
        blocks = condition_blocks(lesson, Working(lesson, constants_sought(lesson)))
        steps = [*equations, Step(Text("macaulay.constants_title"), tuple(blocks))]
    else:
        balances = Balances(lesson)
        working = Working(lesson, balances.sought | constants_sought(lesson))
        equilibrium = equilibrium_step(lesson, balances, working)
        solved = (*condition_blocks(lesson, working), *directions(lesson), *check_blocks(lesson, balances, []))
        steps = [equilibrium, *equations, Step(Text("macaulay.unknowns_title"), solved)]
    points = points_worked(lesson)
    return Worked([*steps, final_step(lesson), *points.steps], points.findings)
