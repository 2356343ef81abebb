"""The beam's terms in closed form: on each zone of constant `EI`, `N` and `k`, a sum of `F_n`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from sympy import Add, Expr, S

from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_sum
from beamsym.mechanics.algebra.shortening import multiplied_out
from beamsym.mechanics.algebra.waves import Wave, waves_of
from beamsym.mechanics.coupled.formulation import (
    STATE,
    Case,
    Component,
    Formulation,
    component_of,
)
from beamsym.mechanics.system.assembly import RowEntry
from beamsym.mechanics.system.conditions import Condition
from beamsym.mechanics.system.loading import onward_terms
from beamsym.mechanics.system.terms import Cut, Term, Unknown
from beamsym.mechanics.theories.axial import CompressionFamily, TensionFamily
from beamsym.mechanics.theories.axial_foundation import AxialFoundationFamily
from beamsym.mechanics.theories.family import FunctionFamily, Glossary, SegmentProperties
from beamsym.mechanics.theories.foundation import FoundationFamily
from beamsym.model.loads import Distributed, Temperature
from beamsym.model.symbols import Z

_DERIVATIVES = {"y": 0, "theta": 1, "M": 2, "Q": 3}
# A load resonates only if it does so to far more digits than any input has.
_DIGITS = 60
_RESONATES_WITHIN = 1e-45


@dataclass(eq=False)
class Zone:
    """A stretch with one family of functions, and the terms of `EI y` that start on it.

    `initial` has the unknowns for the state that the zone takes over; the first takes over none.
    `forced` has a particular solution for the law of each term that has one.
    """

    start: Expr
    end: Expr
    family: FunctionFamily
    initial: dict[Component, Unknown] = field(default_factory=dict)
    terms: list[Term] = field(default_factory=list)
    forced: dict[Expr, Expr] = field(default_factory=dict)
    _responses: dict[tuple[Term, Component, Expr, Expr], Expr] = field(default_factory=dict)

    def response(self, term: Term, component: Component, at: Expr, distance: Expr) -> Expr:
        """What a unit of the term gives at a position, which is `distance` past its start."""
        key = (term, component, at, distance)
        if key not in self._responses:
            self._responses[key] = self._response(*key)
        return self._responses[key]

    def _response(self, term: Term, component: Component, at: Expr, distance: Expr) -> Expr:
        family = self.family
        if component == "V":
            shear = self.response(term, "Q", at, distance)
            slope = self.response(term, "theta", at, distance)
            return shear - multiplied_out(quick_product(family.a, family.rigidity), slope)
        derivative = _DERIVATIVES[component]
        parts = []
        for order, weight in self._weights(term).items():
            parts.append(multiplied_out(weight, family.function(order - derivative, distance)))
        total = quick_sum(*parts)
        if term.law is not None:
            total += self.forced[term.law].diff(Z, derivative).xreplace({Z: at})
        if component == "M" and isinstance(term.origin, Temperature):
            # The curvature that temperature gives takes no moment.
            total -= family.rigidity
        if component in ("y", "theta"):
            return multiplied_out(total, quick_power(family.rigidity, -1))
        return total

    def foundation_reaction(self, term: Term) -> Expr:
        """`-k ∫y dz` up to the zone's end for a unit of a term that has no law."""
        parts = []
        for order, weight in self._weights(term).items():
            integral = self.family.function(order + 1, (self.end - term.at).expand())
            parts.append(multiplied_out(quick_product(-self.family.b, weight), integral))
        return quick_sum(*parts)

    def _weights(self, term: Term) -> dict[int, Expr]:
        """The factor of each `F_n` in a unit of the term."""
        rigidity = self.family.rigidity
        a = self.family.a
        if term.law is not None:
            # The free solution that cancels the forced one's state where the load starts.
            u = [self.forced[term.law].diff(Z, n).xreplace({Z: term.at}) for n in range(4)]
            return {
                0: -u[0],
                1: -u[1],
                2: multiplied_out(a, u[0]) - u[2],
                3: multiplied_out(a, u[1]) - u[3],
            }
        if term.order == 0 and term.unknown and term.unknown.kind != "slip":
            # `F_0` alone has the moment `N y` in it, which only a sliding joint's slip makes.
            return {0: rigidity, 2: -a * rigidity}
        is_displacement = term.order < 2 or isinstance(term.origin, Temperature)
        return {term.order: rigidity if is_displacement else S.One}


class Zones:
    """The zones from left to right, as `parts`. Their formulas are in the `glossary`'s names."""

    def __init__(self, formulation: Formulation) -> None:
        self.glossary = Glossary()
        self._formulation = formulation
        self._axis = formulation.axis
        self._entries: dict[tuple[Component, Expr, Cut], list[RowEntry[Expr]]] = {}
        families = {}
        for properties in dict.fromkeys(formulation.segments):
            families[properties] = _family_of(properties, self._axis.sample, self.glossary)
        self.families = list(families.values())

        self.parts: list[Zone] = []
        first = 0
        for properties, segments in groupby(formulation.segments):
            last = first + len(list(segments))
            zone = Zone(self._axis.nodes[first], self._axis.nodes[last], families[properties])
            if first:
                state = [Unknown("D"), Unknown("C"), Unknown("moment"), Unknown("force")]
                zone.initial = dict(zip(STATE, state, strict=True))
            zone.terms = sorted(self._terms(zone), key=lambda term: self._axis.rank(term.at))
            self.parts.append(zone)
            first = last

    def entries(self, condition: Condition) -> list[RowEntry[Expr]]:
        """What each term adds to a condition's quantity."""
        return self.entries_at(component_of(condition), condition.at, condition.cut)

    def target(self, condition: Condition) -> Expr:
        """What a condition's quantity must equal."""
        return condition.target

    def entries_at(self, component: Component, at: Expr, cut: Cut) -> list[RowEntry[Expr]]:
        """What each term adds to a component at a cut, leaving out those that add nothing."""
        key = (component, at, cut)
        if key not in self._entries:
            self._entries[key] = self._new_entries(*key)
        return list(self._entries[key])

    def _new_entries(self, component: Component, at: Expr, cut: Cut) -> list[RowEntry[Expr]]:
        zone, terms = self.acting(at, cut)
        entries = []
        for term in terms:
            starts_here = self._axis.rank(term.at) == self._axis.rank(at)
            distance = S.Zero if starts_here else (at - term.at).expand()
            value = multiplied_out(term.coefficient, zone.response(term, component, at, distance))
            if value != 0:
                entries.append(RowEntry(term.unknown, value, term))
        return entries

    def acting(self, at: Expr, cut: Cut) -> tuple[Zone, list[Term]]:
        """The zone of a cut, and its terms that start before it.

        What acts exactly on a border belongs to the zone after it.
        """
        rank = self._axis.rank(at)
        inside = max(0, rank - 1) if cut == "left" else rank
        zone = next(own for own in reversed(self.parts) if self._axis.rank(own.start) <= inside)
        terms = []
        for term in zone.terms:
            start = self._axis.rank(term.at)
            is_passed = cut == "right" or (cut == "between" and term.early)
            if start < rank or (start == rank and is_passed):
                terms.append(term)
        return zone, terms

    def _terms(self, zone: Zone) -> Iterator[Term]:
        rank = self._axis.rank
        first = rank(zone.start)
        last = rank(zone.end)
        for order, unknown in enumerate(zone.initial.values()):
            yield Term(S.One, zone.start, order, unknown, early=True)
        for jump in self._formulation.jumps:
            if first <= rank(jump.at) < last or rank(jump.at) == last == self._axis.end:
                yield jump
        for load in self._formulation.beam.loads:
            if not isinstance(load, Distributed | Temperature):
                continue
            if rank(load.start) < last and rank(load.end) > first:
                start = load.start if rank(load.start) > first else zone.start
                yield from self._onward(zone, load, start, 1)
                if rank(load.end) < last:
                    yield from self._onward(zone, load, load.end, -1)

    def _onward(
        self, zone: Zone, load: Distributed | Temperature, at: Expr, sign: int
    ) -> Iterator[Term]:
        """The load, or its opposite, from a position to the end of the zone."""
        if isinstance(load, Temperature):
            yield Term(sign * load.curvature, at, 2, origin=load)
            return
        polynomial = load.upward
        waves = []
        if not polynomial.is_polynomial(Z):
            waves = waves_of(load.upward)
            polynomial = Add(*(wave.size * wave.shape() for wave in waves if wave.rate == 0))
        for term in onward_terms(sign * polynomial, at):
            yield term.raised(2)._replace(origin=load)
        for wave in waves:
            if wave.rate != 0:
                law = wave.shape()
                zone.forced[law] = self._forced_solution(zone.family, wave)
                yield Term(sign * wave.size, at, 4, law=law, origin=load)

    def _forced_solution(self, family: FunctionFamily, wave: Wave) -> Expr:
        sample = self._axis.sample
        rate = abs(wave.rate.xreplace(sample).evalf())

        def is_zero(factor: Expr) -> bool:
            terms = Add.make_args(self.glossary.opened(factor).xreplace(sample))
            total = Add(*(term.evalf(_DIGITS) for term in terms)).expand()
            return bool(abs(total) <= _RESONATES_WITHIN * min(rate, rate**4))

        return wave.response(family.a, family.b, is_zero)


def _family_of(properties: SegmentProperties, sample: Case, glossary: Glossary) -> FunctionFamily:
    family = FunctionFamily
    if properties.bedding:
        family = AxialFoundationFamily if properties.axial else FoundationFamily
    elif properties.axial:
        is_compressed = properties.axial.xreplace(sample).is_negative
        family = CompressionFamily if is_compressed else TensionFamily
    return family(properties, sample, glossary)
