"""The one kind of term that every load, reaction, hinge and constant becomes."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import factorial
from typing import Literal, NamedTuple

from sympy import Add, Expr, Rational, S

from beamsym.mechanics.algebra.arithmetic import tidy
from beamsym.mechanics.algebra.calculus import antiderivative, value_at
from beamsym.mechanics.algebra.monomials import quick_difference, quick_power, quick_product
from beamsym.model.beam import Hinge, Support
from beamsym.model.loads import Load
from beamsym.model.symbols import Z

Quantity = Literal["Q", "M", "theta", "y"]
QUANTITIES: tuple[Quantity, ...] = ("Q", "M", "theta", "y")

Diagrammed = Quantity | Literal["N"]
"""A quantity of bending, or the normal force, which is found apart from them."""

Cut = Literal["left", "between", "right"]
"""Just left or right of a position; or, at a hinge, past what acts on its left part alone."""

UnknownKind = Literal["force", "moment", "C", "D", "turn", "slip"]


@dataclass(frozen=True, eq=False)
class Unknown:
    """A support's force or moment, `C`, `D`, or `EI` times a hinge's jump.

    That is a "turn" for a jump of the slope, and a "slip" for one of the deflection.
    """

    kind: UnknownKind
    owner: Support | Hinge | None = None


class Term(NamedTuple):
    """`coefficient * unknown * <z - at>^order / order!`.

    In `M`, a couple has order 0, a force 1 and a uniform load 2. A jump of the slope has order -1
    and one of the deflection -2: they are nothing in `M`, and appear as it is integrated.

    With a `law` in `Z` the term is `coefficient * unknown * law * <z - at>^0`. An `early` term acts
    on the left part of a hinge at the same position. `origin` is what the term came from.
    """

    coefficient: Expr
    at: Expr
    order: int
    unknown: Unknown | None = None
    law: Expr | None = None
    early: bool = False
    origin: Load | Support | Hinge | None = None

    def opened(self) -> Expr:
        """The term as an ordinary function of `Z`, true right of `at`, without its unknown."""
        if self.law is not None:
            return self.coefficient * self.law
        return self.coefficient * ((Z - self.at) ** self.order / factorial(self.order))

    def acts(self, own_rank: int, rank: int, cut: Cut) -> bool:
        """Whether the term, which starts at `own_rank`, counts at a cut with this `rank`."""
        if own_rank != rank:
            return own_rank < rank
        return self.order == 0 and (cut == "right" or (cut == "between" and self.early))

    def raised(self, orders: int) -> "Term":
        """A term with no law, integrated so many times."""
        # This is on the hot path, where `_replace` would take three times as long.
        order = self.order + orders
        return Term(self.coefficient, self.at, order, self.unknown, None, self.early, self.origin)


def law_terms(law: Expr, like: Term) -> list[Term]:
    """A term like the given one for each summand of `law`, so that a long law can wrap."""
    terms = []
    for part in Add.make_args(law):
        coefficient, shape = part.as_independent(Z, as_Add=False)
        if coefficient != 0:
            own_law = None if shape == 1 else shape
            terms.append(like._replace(coefficient=like.coefficient * coefficient, law=own_law))
    return terms


def integrated(terms: Iterable[Term]) -> list[Term]:
    """Each term integrated from where it starts, its bracket kept whole."""
    result = []
    for term in terms:
        if term.law is None:
            result.append(term.raised(1))
        else:
            integral = antiderivative(term.law, term.at)
            result += law_terms(integral - value_at(integral, term.at), term)
    if any(term.law is not None for term in result):
        return merged(result)
    return result


def differentiated(terms: Iterable[Term]) -> list[Term]:
    """The derivative everywhere but at the jumps."""
    result = []
    for term in terms:
        if term.law is not None:
            result += law_terms(term.law.diff(Z), term)
        elif term.order:
            result.append(term.raised(-1))
    return result


def merged(terms: Iterable[Term]) -> list[Term]:
    """Like terms added up, and those that cancel left out. A sum of several origins has none."""
    totals: dict[Term, Term] = {}
    for term in terms:
        shape = term._replace(coefficient=S.One, origin=None)
        if shape in totals:
            earlier = totals[shape]
            origin = term.origin if term.origin is earlier.origin else None
            total = tidy(earlier.coefficient + term.coefficient)
            term = term._replace(coefficient=total, origin=origin)
        totals[shape] = term
    return [term for term in totals.values() if term.coefficient != 0]


def without_cancelling_laws(terms: Iterable[Term]) -> list[Term]:
    """The terms less each law that is switched on and off again: it may be infinite there."""
    kept: list[Term] = []
    for term in terms:
        if term.law is not None:
            opposite = (term.law, term.unknown, -term.coefficient)
            earlier = [on for on in kept if (on.law, on.unknown, on.coefficient) == opposite]
            if earlier:
                kept.remove(earlier[0])
                continue
        kept.append(term)
    return kept


def is_singular(term: Term, at: Expr) -> bool:
    """Whether the term's law has no value of its own at a position."""
    return term.law is not None and bool(term.law.xreplace({Z: at}).has(S.NaN, S.ComplexInfinity))


def term_value(term: Term, among: Iterable[Term], at: Expr) -> Expr:
    """The value of an acting term at a position, without its unknown.

    At the tip of a tapered beam several terms are infinite alone, but their sum has a limit. The
    first of them then stands for them all.
    """
    if term.law is None:
        arm = quick_power(quick_difference(at, term.at), term.order)
        share = Rational(1, factorial(term.order))
        return quick_product(term.coefficient, quick_product(share, arm))
    if not is_singular(term, at):
        return term.opened().xreplace({Z: at})
    singular = [other for other in among if other.unknown is term.unknown]
    singular = [other for other in singular if is_singular(other, at)]
    if term is not singular[0]:
        return S.Zero
    total = Add(*(other.opened() for other in singular))
    return value_at(total, at, "right" if at == 0 else "left")
