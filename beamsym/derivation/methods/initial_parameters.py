"""The method of initial parameters: the universal equation, with `y₀` and `θ₀` from the supports."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

from sympy import Add, Expr, S, SingularityFunction, factorial

from beamsym.derivation.balance import Balances
from beamsym.derivation.brackets import PlainLesson, in_order, linear_sum, written
from beamsym.derivation.constants import condition_blocks, constants_sought
from beamsym.derivation.curvature import bends_by_moment_alone, curvature_step
from beamsym.derivation.integration import final_step
from beamsym.derivation.lesson import Worked
from beamsym.derivation.methods.common.view import View
from beamsym.derivation.moment import extension_blocks, moment_step, sample_bracket, segment_blocks
from beamsym.derivation.naming import Naming
from beamsym.derivation.points import points_worked
from beamsym.derivation.reactions import check_blocks, directions, equilibrium_step
from beamsym.derivation.working import Sought, Working
from beamsym.mechanics.plain import PlainSolution
from beamsym.mechanics.terms import Quantity, Term, Unknown
from beamsym.model.beam import Hinge
from beamsym.model.symbols import Z
from beamsym.steps.compose import add, chain, found, over, times
from beamsym.steps.document import Block, Cell, Step, Table
from beamsym.steps.formula import Factorial, Formula, Name, Summation
from beamsym.steps.text import Text

# The initial parameters are the jumps of the slope and the deflection at the origin, and so come first in a sum.
_ORIGIN: dict[Hinge, Quantity] = {Hinge(S.Zero, "plain"): "theta", Hinge(S.Zero, "sliding"): "y"}
_KINDS = ("slip", "turn", "couple", "force", "load", "gradient")


class _Names(Naming):
    def jump(self, hinge: Hinge) -> Name:
        return self.at_point(_ORIGIN[hinge], "0", S.Zero) if hinge in _ORIGIN else super().jump(hinge)


class _FromOrigin:
    """A solution whose equations have `EI θ₀` and `EI y₀` for `C` and `D`."""

    with_values = PlainSolution.with_values

    def __init__(self, solution: PlainSolution) -> None:
        self._solution = solution
        turn, slip = _ORIGIN
        self.initial = {solution.bending.C: Unknown("turn", turn), solution.bending.D: Unknown("slip", slip)}
        self.found = {self.initial.get(unknown, unknown): value for unknown, value in solution.found.items()}
        old = solution.equations
        self.equations = replace(old, slope=self._renamed(old.slope), deflection=self._renamed(old.deflection))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._solution, name)

    def _renamed(self, terms: list[Term]) -> list[Term]:
        return [t._replace(unknown=self.initial[t.unknown]) if t.unknown in self.initial else t for t in terms]


def worked(parent: PlainLesson) -> Worked:
    lesson, solution = View(parent), _FromOrigin(parent.solution)
    lesson.solution, lesson.names = cast(PlainSolution, solution), _Names(parent.solution, parent.board)
    constants = {solution.initial.get(key, key): sought.measure for key, sought in constants_sought(parent).items()}
    sought = {key: Sought(lesson.names.unknown(key), measure) for key, measure in constants.items()}
    balances = Balances(lesson) if parent.solution.degree else None
    working = Working(lesson, (balances.sought if balances else {}) | sought)
    steps = [equilibrium_step(lesson, balances, working)] if balances else []
    steps += [] if bends_by_moment_alone(lesson) else [moment_step(lesson), curvature_step(lesson)]
    steps.append(Step(Text("initial.title"), tuple(_universal(lesson))))
    solved = [*condition_blocks(lesson, working, "factorial")]
    solved += [*directions(lesson), *check_blocks(lesson, balances, [])] if balances else []
    steps.append(Step(Text("initial.unknowns_title" if balances else "initial.parameters_title"), tuple(solved)))
    solution.found |= working.known
    points = points_worked(lesson, "factorial")
    final = final_step(lesson, "factorial")
    return Worked(
        [*steps, replace(final, blocks=(Text("initial.final"), *final.blocks[1:])), *points.steps], points.findings
    )


def _universal(lesson: PlainLesson) -> Iterator[Block]:
    names, equations = lesson.names, lesson.solution.equations
    deflection = in_order(lesson, equations.deflection)
    acting = [term for term in deflection if not (term.unknown and term.unknown.owner in _ORIGIN)]
    initial = written(lesson, [term for term in deflection if term not in acting], bars=False)
    slope, line = (names.scaled(quantity, names.function(quantity)) for quantity in ("theta", "y"))
    yield Text("initial.idea")
    yield chain(line, add(initial, *_sums(lesson, acting)))
    yield Text("initial.signs", bracket=sample_bracket(1))
    kinds = dict.fromkeys(map(_kind, acting))
    yield from (Text(f"initial.about_{kind}") for kind in kinds if kind not in ("couple", "force", "load"))
    if bends_by_moment_alone(lesson):
        yield from (*segment_blocks(lesson), *extension_blocks(lesson))
    if rows := tuple(_row(lesson, term) for term in acting if term.law is None):
        yield Text("initial.table" if bends_by_moment_alone(lesson) else "initial.table_reduced")
        yield Table(tuple(Text(f"initial.column_{key}") for key in ("what", "where", "size", "term")), rows, (2, 3))
    yield Text("initial.equation_with_bars" if len(lesson.axis.nodes) > 2 else "initial.equation")
    yield found(line, written(lesson, deflection, "factorial"))
    yield Text("initial.derivative")
    yield found(slope, written(lesson, in_order(lesson, equations.slope), "factorial"))


def _kind(term: Term) -> str:
    if term.law is not None or (term.order < 2 and not (term.unknown and isinstance(term.unknown.owner, Hinge))):
        return "law"
    return _KINDS[term.order] if term.order < len(_KINDS) else "higher"


def _row(lesson: PlainLesson, term: Term) -> tuple[Cell, ...]:
    size = linear_sum(lesson, [(term.unknown, lesson.tidy(term.coefficient))])
    return Text(f"initial.{_kind(term)}"), lesson.position(term.at), size, written(lesson, [term], "factorial", False)


def _sums(lesson: PlainLesson, terms: list[Term]) -> Iterator[Formula]:
    """The course's three sums, and one for each other kind of term that the beam has."""
    totals: dict[int | None, list[Expr]] = defaultdict(list, {2: [], 3: [], 4: []})
    for term in terms:
        size = term.coefficient * (lesson.solution.found[term.unknown] if term.unknown else 1)
        shape = SingularityFunction(Z, term.at, term.order) / factorial(term.order)
        totals[None if _kind(term) == "law" else term.order].append(size * shape * (term.law or 1))
    for order in sorted(totals, key=lambda order: (order is None, order)):
        yield Summation(_pattern(lesson, order), Add(*totals[order]))


def _pattern(lesson: PlainLesson, order: int | None) -> Formula:
    if order is None:
        return times(Name("f", "i", arguments=(lesson.names.z,)), sample_bracket(0))
    if order < 2:
        return times(lesson.names.rigidity, Name(("y", "theta")[order], "i", prefix="Δ"), sample_bracket(order))
    size = Name("mPq"[min(order, 4) - 2], "i", primes=max(0, order - 4))
    return over(times(size, sample_bracket(order)), Factorial(order))
