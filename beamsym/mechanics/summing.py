"""Adds terms up: at one cut, or segment by segment along the beam."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import factorial
from typing import NamedTuple

from sympy import Add, Expr, S

from beamsym.mechanics.arithmetic import Arithmetic, Element
from beamsym.mechanics.axis import Axis
from beamsym.mechanics.calculus import value_at
from beamsym.mechanics.terms import Cut, Term, Unknown


class _Lifted(NamedTuple):
    term: Term
    rank: int
    at: Element
    coefficient: Element
    """With the factorial, and with the unknown's value where that is known."""


class TermSum:
    """Terms in an arithmetic, with the `known` unknowns put in."""

    def __init__(self, terms: list[Term], axis: Axis, arithmetic: Arithmetic, known: Mapping[Unknown, Element]) -> None:
        self._axis, self._arithmetic = axis, arithmetic
        self.terms: list[_Lifted] = []
        for term in terms:
            coefficient = arithmetic.lift(term.coefficient)
            if term.unknown in known:
                coefficient, term = coefficient * known[term.unknown], term._replace(unknown=None)
            if term.order > 1:
                coefficient = coefficient / factorial(term.order)
            self.terms.append(_Lifted(term, axis.rank(term.at), arithmetic.lift(term.at), coefficient))

    def at(self, at: Expr, cut: Cut) -> dict[Unknown | None, Element]:
        """The factor of each unknown at a cut, and under None all the rest."""
        rank, place = self._axis.rank(at), self._arithmetic.lift(at)
        totals: dict[Unknown | None, Element] = {None: self._arithmetic.zero}
        laws: dict[Unknown | None, list[Expr]] = defaultdict(list)
        for term, own_rank, start, coefficient in self.terms:
            if own_rank > rank or not term.acts(own_rank, rank, cut):
                continue
            if term.law is not None:
                laws[term.unknown].append(coefficient * term.law)
                continue
            value = coefficient * (place - start) ** term.order if term.order else coefficient
            totals[term.unknown] = totals[term.unknown] + value if term.unknown in totals else value
        for unknown, parts in laws.items():
            totals[unknown] = totals.get(unknown, 0) + value_at(Add(*parts), at, "left" if rank else "right")
        return totals

    def segments(self) -> Iterator[tuple[list[Element], Expr]]:
        """For each segment: the coefficients of the powers of the distance from its start, and the sum of its laws."""
        starting = defaultdict(list)
        for lifted in self.terms:
            starting[lifted.rank // 2].append(lifted)
        nodes = [self._arithmetic.lift(node) for node in self._axis.nodes]
        powers, laws = [self._arithmetic.zero], S.Zero
        for index in range(len(nodes) - 1):
            if index:
                powers = _shifted(powers, nodes[index] - nodes[index - 1])
            for term, _, start, coefficient in starting[index]:
                if term.law is not None:
                    laws += coefficient * term.law
                    continue
                added = [self._arithmetic.zero] * term.order + [coefficient]
                # Two positions may differ as symbols and still be one node by their values.
                added = added if start == nodes[index] else _shifted(added, nodes[index] - start)
                powers += [self._arithmetic.zero] * (len(added) - len(powers))
                powers = [power + more for power, more in zip(powers, added, strict=False)] + powers[len(added) :]
            powers = [self._arithmetic.settled(power) for power in powers]
            yield list(powers), laws


def _shifted(powers: list[Element], step: Element) -> list[Element]:
    """The same polynomial about a point `step` further on, by Horner's scheme."""
    shifted = list(powers)
    for done in range(len(shifted) - 1):
        for index in range(len(shifted) - 2, done - 1, -1):
            if shifted[index + 1]:
                shifted[index] = shifted[index] + step * shifted[index + 1]
    return shifted
