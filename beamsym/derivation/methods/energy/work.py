"""The work of one state's forces on another's deformations, times the reference `EI`, part by part."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from sympy import Add, Expr

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.extremes import opened
from beamsym.derivation.methods.common.powers import with_position
from beamsym.derivation.methods.energy.primary import reaction_name
from beamsym.derivation.methods.energy.states import State, Stretch, constraints_of, needed_integral, primitive
from beamsym.mechanics.calculus import value_at
from beamsym.model.loads import Temperature
from beamsym.model.symbols import Z
from beamsym.steps.compose import ONE, add, chain, minus, over, times
from beamsym.steps.document import Block, Equation
from beamsym.steps.formula import Fenced, Formula, Integral, Name, Sum
from beamsym.steps.text import Text


class Piece(NamedTuple):
    """A part of the work: how it is `written` in a sum, its value, and the lines that find it."""

    written: Formula
    value: Expr
    blocks: tuple[Block, ...] = ()


class Spring(NamedTuple):
    """An elastic support or hinge: the key of its sentence, its letter, and the name of its force."""

    key: str
    point: str
    name: Name
    stiffness: Expr
    force: Callable[[State], Expr]


def springs(lesson: PlainLesson) -> Iterator[Spring]:
    for constraint, (support, _) in constraints_of(lesson.solution).items():
        if (stiffness := support.k if constraint.is_force else support.k_rot) is not None:
            name = reaction_name(lesson, constraint)
            yield Spring("spring", support.name, name, stiffness, lambda state, c=constraint: state.reaction(c))  # type: ignore[misc]
    for hinge in lesson.beam.hinges:
        if hinge.stiffness is not None:
            point = lesson.names.hinge(hinge)
            name = Name("M" if hinge.type == "plain" else "Q", point)
            yield Spring("hinge", point, name, hinge.stiffness, lambda state, h=hinge: state.in_hinge(h))  # type: ignore[misc]


def barred(name: Name) -> Formula:
    return replace(name, overline=True)


@dataclass(frozen=True)
class Work:
    """Of the `unit` state on the `real` one. `mark` turns a force's name into that of its unit counterpart.

    Settlement and temperature deform the beam whatever its forces are, and count only if `imposed`.
    """

    lesson: PlainLesson
    real: State
    unit: State
    stretches: list[Stretch]
    imposed: bool = True
    mark: Callable[[Name], Formula] = barred

    def bent(self) -> list[Stretch]:
        """The stretches where neither moment is zero."""
        return [
            s for s in self.stretches if not any(self._vanishes(state.moment(s)) for state in (self.unit, self.real))
        ]

    def written(self, stretch: Stretch) -> Formula:
        """`n ∫ M·M̄ dz` with both moments written out."""
        moments = (opened(self.lesson, state.moment(stretch)) for state in (self.real, self.unit))
        return definite(self.lesson, stretch, *(Fenced(m) if isinstance(m, Sum) else m for m in moments))

    def integrated(self, stretch: Stretch) -> Piece:
        return integrated(
            self.lesson, stretch, self.written(stretch), self.real.moment(stretch) * self.unit.moment(stretch)
        )

    def extras(self) -> list[Piece]:
        """What springs, settlement and temperature add."""
        pieces = [*self._springs(), *([*self._settlements(), *self._warming()] if self.imposed else ())]
        return [piece for piece in pieces if piece.value != 0]

    def _vanishes(self, moment: Expr) -> bool:
        return bool(self.lesson.tidy(moment) == 0)

    def _extra(self, key: str, rule: Formula, numbers: Formula, value: Expr, **values: object) -> Piece:
        lesson = self.lesson
        value = lesson.tidy(lesson.solution.rigidity * value)
        numbers = times(lesson.board.formula(lesson.solution.rigidity), numbers, dots=True)
        sentence = Text(f"energy.adds_{key}", rule=times(lesson.names.rigidity, rule, dots=True), **values)
        return Piece(lesson.board.formula(value), value, (sentence, chain(numbers, lesson.board.formula(value))))

    def _springs(self) -> Iterator[Piece]:
        formula = self.lesson.board.formula
        for key, point, name, stiffness, force in springs(self.lesson):
            real, unit = (self.lesson.tidy(force(state)) for state in (self.real, self.unit))
            numbers = times(over(formula(real), formula(stiffness)), formula(unit), dots=True)
            rule = times(over(name, Name("k")), self.mark(name), dots=True)
            yield self._extra(key, rule, _kept(numbers), real * unit / stiffness, point=point)

    def _settlements(self) -> Iterator[Piece]:
        lesson, formula = self.lesson, self.lesson.board.formula
        for constraint, (support, _) in constraints_of(lesson.solution).items():
            if constraint.is_force and support.settlement != 0:
                unit = lesson.tidy(self.unit.reaction(constraint))
                rule = times(Name("s"), self.mark(lesson.names.force(support)), dots=True)
                numbers = times(formula(support.settlement), formula(unit), dots=True)
                yield self._extra("settlement", rule, _kept(numbers), support.settlement * unit, point=support.name)

    def _warming(self) -> Iterator[Piece]:
        lesson, formula = self.lesson, self.lesson.board.formula
        curvature = over(times(Name("alpha"), Name("T", prefix="Δ")), Name("h"))
        rule = times(curvature, Integral(self.mark(Name("M"))))
        for load in lesson.beam.loads:
            if isinstance(load, Temperature):
                within = [
                    s for s in self.stretches if lesson.axis.rank(load.start) <= s.rank < lesson.axis.rank(load.end)
                ]
                moments = [(s, self.unit.moment(s)) for s in within if not self._vanishes(self.unit.moment(s))]
                areas = add(*(Integral(opened(lesson, m), formula(s.start), formula(s.end)) for s, m in moments))
                size = over(times(formula(load.alpha), formula(load.value), dots=True), formula(load.depth))
                value = load.curvature * Add(*(needed_integral(moment, s) for s, moment in moments))
                where = lesson.between(load.start, load.end)
                yield self._extra("temperature", rule, times(size, areas, dots=True), value, where=where)


def definite(lesson: PlainLesson, stretch: Stretch, *factors: Formula) -> Formula:
    """The integral of a product over a stretch, with the stretch's ratio before it or, if that varies, inside."""
    formula = lesson.board.formula
    inside, outside = (formula(stretch.ratio), ONE) if stretch.ratio.has(Z) else (ONE, formula(stretch.ratio))
    body = times(*factors, *[inside] * (inside != ONE), dots=True)
    return times(outside, Integral(body, formula(stretch.start), formula(stretch.end)))


def integrated(lesson: PlainLesson, stretch: Stretch, written: Formula, product: Expr) -> Piece:
    """The line from an integral as `written` to its value; in full, by way of the antiderivative at both limits."""
    formula, integrand = lesson.board.formula, product * stretch.ratio
    value = lesson.tidy(needed_integral(integrand, stretch))
    sides = [written]
    if integrand.is_polynomial(Z):
        sides.append(definite(lesson, stretch._replace(ratio=stretch.ratio**0), opened(lesson, integrand)))
        if lesson.board.full:
            function = primitive(integrand, stretch.start)
            upper, lower = (with_position(lesson, function, formula(at)) for at in (stretch.end, stretch.start))
            sides.append(add(upper, *[minus(_kept(lower))] * (value_at(function, stretch.start) != 0)))
    return Piece(formula(value), value, (chain(*sides, formula(value)),))


def summed(lesson: PlainLesson, name: Formula, pieces: list[Piece]) -> tuple[Equation, Expr]:
    total = lesson.tidy(Add(*(piece.value for piece in pieces)))
    return chain(name, add(*(piece.written for piece in pieces)), lesson.board.formula(total)), total


def _kept(formula: Formula) -> Formula:
    return Fenced(formula) if isinstance(formula, Sum) else formula
