"""The strain energy: of bending, of springs, and the share that shear would add."""

from collections.abc import Iterator

from sympy import Add, Expr

from beamsym.derivation.brackets import PlainLesson
from beamsym.derivation.extremes import opened
from beamsym.derivation.methods.energy.rules import with_ratio
from beamsym.derivation.methods.energy.states import State, Stretch, integral, stretches
from beamsym.derivation.methods.energy.work import Piece, definite, integrated, springs
from beamsym.mechanics.calculus import NoClosedFormError
from beamsym.mechanics.section import shear_stiffness_factors
from beamsym.model.symbols import Z
from beamsym.model.units import AREA, ENERGY, MODULUS
from beamsym.steps.compose import ONE, add, chain, found, over, power, times, whole
from beamsym.steps.document import Block, Equation, Row
from beamsym.steps.formula import Fenced, Formula, Integral, Measured, Name, Summation
from beamsym.steps.text import Text


class Stored:
    """`bending` is None where it has no closed form."""

    def __init__(self, lesson: PlainLesson, state: State) -> None:
        self._lesson, self._state = lesson, state
        self._pieces = self._squares([(stretch, state.moment(stretch)) for stretch in stretches(lesson)])
        self.bending: Name | None = None
        if self._pieces is not None:
            self._sum = lesson.tidy(Add(*(piece.value for piece in self._pieces)))
            self.bending = Name("U", meaning=lesson.tidy(self._sum / (2 * lesson.solution.rigidity)))
        self.elastic: list[Name] = []

    def blocks(self) -> Iterator[Block]:
        lesson, board = self._lesson, self._lesson.board
        half = over(ONE, times(whole(2), lesson.names.rigidity))
        rule = times(half, Summation(Integral(times(*with_ratio(lesson, power(Name("M"), 2))))))
        yield Text("castigliano.energy", formula=rule)
        if self.bending is None or self._pieces is None:
            yield Text("castigliano.no_energy")
            return
        yield from (block for piece in self._pieces for block in piece.blocks)
        total = times(half, add(*(piece.written for piece in self._pieces)), dots=True)
        numbers = over(board.formula(self._sum), times(whole(2), board.formula(lesson.solution.rigidity), dots=True))
        yield found(
            self.bending, total, *[numbers] * bool(lesson.solution.rigidity.is_number), *self._outcome(self.bending)
        )
        yield from self._springs()
        yield from self.shear_blocks()

    def answer(self) -> list[Block]:
        """The results alone."""
        if self.bending is None:
            return [Text("castigliano.no_energy")]
        results = [block for block in self.shear_blocks() if isinstance(block, Equation) and block.result]
        lines = [
            found(self.bending, self._outcome(self.bending)[-1]),
            *(found(one.sides[0], one.sides[-1]) for one in results),
        ]
        return [Row(tuple(lines))]

    def shear_blocks(self) -> Iterator[Block]:
        lesson, board, modulus = self._lesson, self._lesson.board, self._lesson.beam.G
        factors = shear_stiffness_factors(lesson.problem) if modulus is not None else None
        if factors is None or modulus is None or self.bending is None or not lesson.solution.bending.is_uniform:
            return
        pieces = self._squares([(stretch, self._state.moment(stretch).diff(Z)) for stretch in stretches(lesson)])
        if not pieces:
            return
        k, G, A = (
            Name(letter, meaning=value) for letter, value in zip("kGA", (factors[0], modulus, factors[1]), strict=True)
        )
        total = Add(*(piece.value for piece in pieces))
        energy = Name("U", "Q", lesson.tidy(factors[0] * total / (2 * modulus * factors[1])))
        rule = times(over(k, times(whole(2), G, A)), Summation(Integral(power(Name("Q"), 2)), total))
        given = (
            chain(k, board.formula(factors[0])),
            chain(G, board.measured(modulus, MODULUS)),
            chain(A, board.measured(factors[1], AREA)),
        )
        yield Text(
            "castigliano.shear",
            formula=rule,
            given=tuple(line for line in given if str(line.sides[0].meaning) not in "GA"),
        )  # type: ignore[union-attr]
        yield from (block for piece in pieces for block in piece.blocks)
        below = times(whole(2), board.formula(modulus), board.formula(factors[1]), dots=True)
        numbers = times(over(board.formula(factors[0]), below), add(*(piece.written for piece in pieces)), dots=True)
        yield found(energy, numbers, *self._outcome(energy))
        share = (energy.meaning / (self.bending.meaning + energy.meaning)).xreplace(board.values).factor()
        per_cent = (
            Measured(board.decimal(100 * share), (("%", 1),), share**0 / 100)
            if share.is_number
            else board.formula(share)
        )
        yield Text("castigliano.share")
        yield found(over(energy, add(self.bending, energy)), per_cent)

    def _outcome(self, energy: Name) -> list[Formula]:
        return self._lesson.board.outcome(energy.meaning, ENERGY)

    def _squares(self, laws: list[tuple[Stretch, Expr]]) -> list[Piece] | None:
        lesson, pieces = self._lesson, []
        for stretch, law in laws:
            if lesson.tidy(law) == 0:
                continue
            try:
                integral(law**2 * stretch.ratio, stretch.start, stretch.end)
            except NoClosedFormError:
                return None
            pieces.append(
                integrated(lesson, stretch, definite(lesson, stretch, power(Fenced(opened(lesson, law)), 2)), law**2)
            )
        return pieces

    def _springs(self) -> Iterator[Block]:
        lesson, formula = self._lesson, self._lesson.board.formula
        for key, point, name, stiffness, force in springs(lesson):
            value = lesson.tidy(force(self._state))
            energy = Name("U", str(len(self.elastic) + 1), lesson.tidy(value**2 / (2 * stiffness)))
            self.elastic.append(energy)
            yield Text(f"castigliano.stores_{key}", point=point, rule=over(power(name, 2), times(whole(2), Name("k"))))
            numbers = over(power(formula(value), 2), times(whole(2), formula(stiffness), dots=True))
            yield chain(energy, numbers, *self._outcome(energy))
