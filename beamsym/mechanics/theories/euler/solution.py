"""A beam with no axial force and no foundation, solved by integrating `EI y'' = M`."""

from functools import cached_property, partial

from sympy import Add, Expr, S

from beamsym.errors import refusal
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.arithmetic import Arithmetic
from beamsym.mechanics.algebra.calculus import NoClosedFormError
from beamsym.mechanics.algebra.linear import shortest_first, solve_forms
from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_sum
from beamsym.mechanics.algebra.ratios import ZERO, Ratio
from beamsym.mechanics.algebra.sympy_internals import singularity
from beamsym.mechanics.diagrams.curve import Curve
from beamsym.mechanics.diagrams.pieces import Piece
from beamsym.mechanics.system.assembly import RowEntry, SystemRow, assemble, summed
from beamsym.mechanics.system.axis import Axis
from beamsym.mechanics.system.conditions import Condition, conditions
from beamsym.mechanics.system.loading import all_load_terms, reaction_terms
from beamsym.mechanics.system.solution import BeamSolution, reactions_from
from beamsym.mechanics.system.statics import Equilibrium
from beamsym.mechanics.system.summing import TermSum
from beamsym.mechanics.system.terms import Quantity, Term, Unknown
from beamsym.mechanics.theories.euler.bending import Bending, Equations
from beamsym.mechanics.theories.euler.energy import bending_energy
from beamsym.model.beam import Beam
from beamsym.model.loads import Side
from beamsym.model.symbols import Z


class EulerTheory:
    """The `Theory` whose functions are the powers `<z - a>^n / n!`, in exact fractions."""

    def __init__(self, equations: Equations, axis: Axis, arithmetic: Arithmetic) -> None:
        self._equations = equations
        self._axis = axis
        self._arithmetic = arithmetic
        self._sums: dict[Quantity, TermSum] = {}

    def entries(self, condition: Condition) -> list[RowEntry[Ratio]]:
        quantity = condition.quantity
        if quantity not in self._sums:
            terms = self._equations.of(quantity)
            self._sums[quantity] = TermSum(terms, self._axis, self._arithmetic, {})
        return self._sums[quantity].entries(condition.at, condition.cut)

    def target(self, condition: Condition) -> Ratio:
        return self._arithmetic.lift(condition.target)


class PlainSolution(BeamSolution):
    """A beam solved in Macaulay brackets.

    `degree` is the degree of static indeterminacy. At zero the reactions come first, from
    equilibrium alone, and `equations` have their values. Otherwise `equations` hold the reactions
    as unknowns beside `C` and `D`. `found` has the value of every unknown.
    """

    def __init__(self, beam: Beam, axis: Axis, bending: Bending | None = None) -> None:
        super().__init__(beam, axis)
        self.bending = bending or Bending(beam, axis)
        self.rigidity = self.bending.rigidity
        self.reaction_terms = reaction_terms(beam, axis)
        self.load_terms = all_load_terms(beam, axis)
        reactions = [term.unknown for term in self.reaction_terms if term.unknown]
        unknowns = [*reactions, *self.bending.jumps.values()]
        self.conditions = self._conditions(unknowns)
        self.degree = len(reactions) - sum(condition.is_static for condition in self.conditions)

        self.found: dict[Unknown, Expr] = {}
        self._known: dict[Unknown, Ratio] = {}
        self._rows: dict[Condition, SystemRow[Ratio]] = {}
        self._sums: dict[Quantity, TermSum] = {}
        self._written: dict[Quantity, Expr] = {}
        self._values: dict[tuple[Quantity, Expr, Side], Expr] = {}
        self._arithmetic = Arithmetic(axis.lengths)
        try:
            self._solve(reactions)
        except NoClosedFormError:
            raise refusal(self.bending.field, Text("faults_system.not_integrable")) from None

        self.C = self.found[self.bending.C]
        self.D = self.found[self.bending.D]
        self.reactions = reactions_from(self.found, beam, axis)

    def _conditions(self, unknowns: list[Unknown]) -> list[Condition]:
        return conditions(self.beam, unknowns, self.rigidity)

    @property
    def is_determinate(self) -> bool:
        return self.degree == 0

    def _solve(self, reactions: list[Unknown]) -> None:
        moment = self.reaction_terms + self.load_terms
        if self.is_determinate:
            statics = [condition for condition in self.conditions if condition.is_static]
            self._solve_for(reactions, statics, Equations(moment, [], [], []))
            moment = self.with_values(moment)
        self.equations = self.bending.equations(moment)

        unknowns = [*reactions, *self.bending.unknowns]
        self._solve_for(
            [unknown for unknown in unknowns if unknown not in self.found],
            [condition for condition in self.conditions if condition not in self._rows],
            self.equations,
        )
        if self.bending.follows_a_law:
            # A rigidity that falls to zero too fast leaves the slope infinite, and this raises.
            for at in self.axis.nodes[1:]:
                self._sum("theta").entries(at, "left")

    def _solve_for(
        self, unknowns: list[Unknown], chosen: list[Condition], equations: Equations
    ) -> None:
        rows = assemble(chosen, EulerTheory(equations, self.axis, self._arithmetic), self._known)
        self._rows.update(zip(chosen, rows, strict=True))

        # From right to left each row has one new unknown, so elimination leaves the rows short.
        def from_the_right(unknown: Unknown) -> int:
            return -self.axis.rank(unknown.owner.at) if unknown.owner else 1

        forms = shortest_first(row.form() for row in rows)
        in_order = sorted(unknowns, key=from_the_right)
        values = solve_forms(forms, in_order, self._arithmetic)
        for unknown, value in values.items():
            self._known[unknown] = value
            self.found[unknown] = self._arithmetic.lower(value)

    def row(self, condition: Condition) -> SystemRow[Expr]:
        """The row that was solved for one of the `conditions`, in expressions."""
        return self._rows[condition].converted(self._arithmetic.lower)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        """The sums of forces and moments, formed from the static rows."""
        rows = [self.row(condition) for condition in self.conditions if condition.is_static]
        return Equilibrium(rows, self.beam.length)

    def with_values(self, terms: list[Term]) -> list[Term]:
        """The terms with the unknowns' values put in; those that come to nothing are left out."""
        valued = []
        for term in terms:
            if term.unknown is None:
                valued.append(term)
            elif self.found[term.unknown] != 0:
                coefficient = quick_product(term.coefficient, self.found[term.unknown])
                valued.append(term._replace(coefficient=coefficient, unknown=None))
        return valued

    def _sum(self, quantity: Quantity) -> TermSum:
        if quantity not in self._sums:
            terms = self.equations.of(quantity)
            self._sums[quantity] = TermSum(terms, self.axis, self._arithmetic, self._known)
        return self._sums[quantity]

    def _scale(self, quantity: Quantity) -> Expr:
        """What turns the sum of a quantity's terms into the quantity."""
        return S.One if quantity in ("Q", "M") else quick_power(self.rigidity, -1)

    def _value(self, quantity: Quantity, at: Expr, side: Side) -> Expr:
        key = (quantity, at, side)
        if key not in self._values:
            form = summed(self._sum(quantity).entries(at, side))
            total = self._arithmetic.lower(form.get(None, ZERO))
            scale = self._scale(quantity)
            # Each load's part is divided by EI, but a number such as 720 - 8π stays whole.
            parts = [total] if total.is_number else Add.make_args(total)
            self._values[key] = quick_sum(*(quick_product(part, scale) for part in parts))
        return self._values[key]

    def _curve(self, quantity: Quantity) -> Curve:
        nodes = self.axis.nodes
        total = self._sum(quantity)
        arithmetic = self._arithmetic
        pieces = []
        for index, (powers, laws) in enumerate(total.segments()):
            written = tuple(arithmetic.raw(arithmetic.reduced(power)) for power in powers)
            pieces.append(Piece(nodes[index], nodes[index + 1], written, total.law_sum(laws)))
        return Curve(pieces, self.axis, partial(self.value, quantity), self._scale(quantity))

    def expression(self, quantity: Quantity) -> Expr:
        if quantity not in self._written:
            self._written[quantity] = self._in_brackets(quantity)
        return self._written[quantity]

    def _in_brackets(self, quantity: Quantity) -> Expr:
        parts = []
        for term, rank, _, coefficient in self._sum(quantity).terms:
            if rank == self.axis.end or not coefficient:
                continue
            shape = quick_power(Z, term.order) if rank == 0 else singularity(term.at, term.order)
            if term.law is not None:
                shape *= term.law
            parts.append(quick_product(self._arithmetic.lower(coefficient), shape))
        return quick_product(quick_sum(*parts), self._scale(quantity))

    def energy(self) -> Expr | None:
        moment = self._sum("M")
        return bending_energy(moment, self.curve("M"), self.bending, self._arithmetic, self.axis)
