"""Writes the equilibrium equations of a beam, and of its parts between hinges."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from sympy import Expr, S

from beamsym.derivation.brackets import PlainContext
from beamsym.derivation.elimination import Sought
from beamsym.derivation.lines import plus_first, without_echo
from beamsym.derivation.resultants import Action, Resultants, side_rank, signed
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.linear import Form
from beamsym.mechanics.algebra.monomials import quick_difference, quick_product
from beamsym.mechanics.system.terms import Unknown
from beamsym.model.beam import Hinge, Support
from beamsym.model.loads import Side
from beamsym.model.units import FORCE, MOMENT
from beamsym.steps.compose import ZERO, add, chain, found, over, times
from beamsym.steps.document import Equation
from beamsym.steps.formula import Fenced, Formula, Name, Sum


class Addend(NamedTuple):
    """An action in a sum, with its arm to the right of the point; None where it needs no arm."""

    action: Action
    arm: Expr | None = None


@dataclass(frozen=True)
class Balance:
    """A sum of forces or of moments: how it is introduced and written, and the form to solve."""

    sentence: Text
    name: Name
    addends: tuple[Addend, ...]
    factors: Form[Expr]

    def form(self) -> Form[Expr]:
        return self.factors


class Balances:
    """The sums that can be written for one beam. `sought` are its reactions."""

    def __init__(self, context: PlainContext) -> None:
        self._context = context
        self._equilibrium = context.solution.equilibrium
        free = [hinge for hinge in context.beam.hinges if hinge.stiffness is None]
        self.hinges = sorted(free, key=lambda hinge: context.axis.rank(hinge.at))
        self.resultants = Resultants(context, [hinge.at for hinge in self.hinges])
        self.sought: dict[Unknown, Sought] = {}
        reactions = []
        for term in context.solution.reaction_terms:
            unknown = term.unknown
            assert unknown is not None
            assert isinstance(unknown.owner, Support)
            is_force = unknown.kind == "force"
            name = context.names.unknown(unknown)
            rank = side_rank(context, term.at, unknown.owner.side)
            self.sought[unknown] = Sought(name, FORCE if is_force else MOMENT)
            reactions.append(Action(is_force, 1, name, term.at, rank, unknown=unknown))
        actions = [*reactions, *self.resultants.actions]
        self._actions = sorted(actions, key=lambda action: action.rank)

    def forces(self) -> Balance:
        """`ΣF_y` of the whole beam."""
        form = self._tidied(self._equilibrium.forces())
        return replace(self.forces_of(self._actions), factors=form)

    def moments(self, at: Expr, name: str | None = None) -> Balance:
        """`ΣM` of the whole beam about a position."""
        names = self._context.names
        balance = self.moments_of(self._actions, at, name or names.place(at) or names.free_letter())
        return replace(balance, factors=self._tidied(self._equilibrium.moments(at)))

    def forces_of(self, actions: list[Action]) -> Balance:
        """`ΣF_y` of some of the actions, to be written."""
        return Balance(Text("statics.forces"), _sum_of_forces(), _forces(actions), {})

    def moments_of(self, actions: list[Action], at: Expr, letter: str) -> Balance:
        """`ΣM` of some of the actions, to be written."""
        sentence = Text("statics.moments", point=letter, where=self._context.position(at))
        return Balance(sentence, _sum_of_moments(letter), self._moments(actions, at), {})

    def of_part(self, hinge: Hinge, side: Side) -> Balance:
        """What a hinge cannot pass on from one side: the moment, or if it slides, the force."""
        context = self._context
        rank = context.axis.rank(hinge.at)
        letter = context.names.hinge(hinge)
        actions = [action for action in self._actions if (action.rank < rank) == (side == "left")]
        if hinge.type == "plain":
            name = _sum_of_moments(letter)
            addends = self._moments(actions, hinge.at)
        else:
            name = _sum_of_forces()
            addends = _forces(actions)
        where = context.position(hinge.at)
        sentence = Text(f"statics.{hinge.type}_hinge_{side}", point=letter, where=where)
        form = self._tidied(self._equilibrium.of_part(hinge, side))
        return Balance(sentence, replace(name, upper=Text(f"beam.{side}")), addends, form)

    def equation(self, balance: Balance, in_numbers: bool = True) -> Equation:
        """`ΣM_A = R_B·6 − F·4 = 0`; and `in_numbers` too, if any load has a letter."""
        sides = [self._written(balance.addends, lambda _: True)]
        if in_numbers:
            sides.append(self._written(balance.addends, lambda action: bool(action.unknown)))
        return chain(balance.name, *sides, ZERO, key=True)

    def solution(self, balance: Balance, unknown: Unknown) -> Equation:
        """`R_B = F·4/6 = 12·4/6 = 8 kN`, from a balance that has no other unknown left."""
        writer = self._context.writer
        (own,) = (addend for addend in balance.addends if addend.action.unknown is unknown)
        factor = own.action.sign * (S.One if own.arm is None else own.arm)
        way = -1 if writer.approximate(factor) > 0 else 1
        divisor = writer.formula(self._context.tidy(-way * factor))
        others = [
            Addend(replace(action, sign=way * action.sign), arm)
            for action, arm in balance.addends
            if action.unknown is not unknown
        ]
        sides = []
        if others:
            sums = [self._written(others, lambda _: True), self._written(others, lambda _: False)]
            sides = [over(plus_first(one), divisor) for one in sums]
        name, measure = self.sought[unknown]
        sides = without_echo(*sides, *writer.outcome(self._value(own.action), measure))
        return found(name, *sides)

    def check(self, balance: Balance) -> Equation:
        """The equation with every value put in and each term worked out."""
        terms = []
        for action, arm in balance.addends:
            lever = S.One if arm is None else arm
            value = quick_product(S(action.sign), self._value(action), lever)
            if (value := self._context.tidy(value)) != 0:
                terms.append(self._context.writer.formula(value))
        named = self._written(balance.addends, lambda _: True)
        valued = self._written(balance.addends, lambda _: False)
        return chain(balance.name, named, valued, add(*terms), ZERO)

    def _value(self, action: Action) -> Expr:
        return self._context.solution.found[action.unknown] if action.unknown else action.size

    def _tidied(self, form: Form[Expr]) -> Form[Expr]:
        return {unknown: self._context.tidy(factor) for unknown, factor in form.items()}

    def _written(self, addends: Iterable[Addend], by_name: Callable[[Action], bool]) -> Formula:
        writer = self._context.writer
        terms: list[Formula] = []
        for action, arm in addends:
            shown = action.shown if by_name(action) else writer.formula(self._value(action))
            sign = action.sign
            leads = not terms and arm is None and sign > 0
            if isinstance(shown, Sum) and not leads:
                shown = Fenced(shown)
            if arm is not None:
                # An arm reads as a length, so its sign goes before the term. Either way is true.
                if writer.approximate(arm) < 0:
                    arm = self._context.tidy(-arm)
                    sign = -sign
                shown = times(shown, writer.formula(arm), dots=True)
            terms.append(signed(sign, shown))
        return add(*terms)

    def _moments(self, actions: list[Action], about: Expr) -> tuple[Addend, ...]:
        addends = []
        for action in actions:
            arm = None
            if action.is_force:
                arm = self._context.tidy(quick_difference(action.at, about))
            if arm != 0:
                addends.append(Addend(action, arm))
        return tuple(addends)


def _forces(actions: list[Action]) -> tuple[Addend, ...]:
    return tuple(Addend(action) for action in actions if action.is_force)


def _sum_of_forces() -> Name:
    return Name("F", Text("beam.vertical"), S.Zero, prefix="Σ")


def _sum_of_moments(point: str) -> Name:
    return Name("M", point, S.Zero, prefix="Σ")
