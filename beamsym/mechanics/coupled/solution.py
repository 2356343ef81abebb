"""A beam with an axial force or on a foundation, solved by initial parameters."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from sympy import Dummy, Expr, Float, Function, S, cosh, sinh

from beamsym.errors import BeamsymError, refusal
from beamsym.locales.text import Text
from beamsym.mechanics.algebra.linear import Form
from beamsym.mechanics.algebra.monomials import quick_product, quick_sum
from beamsym.mechanics.algebra.numeric import number_of
from beamsym.mechanics.algebra.sympy_internals import singularity
from beamsym.mechanics.coupled.buckling import CriticalLoad
from beamsym.mechanics.coupled.cases import choose_sample
from beamsym.mechanics.coupled.closed_form import ClosedForm, TooLongError
from beamsym.mechanics.coupled.curves import CoupledCurve
from beamsym.mechanics.coupled.decimals import Decimals, Readout
from beamsym.mechanics.coupled.formulation import (
    UNKNOWN_COMPONENTS,
    Case,
    Component,
    Formulation,
)
from beamsym.mechanics.coupled.numerical import DIGITS, NumericalSolution
from beamsym.mechanics.coupled.proportions import Proportions
from beamsym.mechanics.coupled.transfer.matrix import Real
from beamsym.mechanics.coupled.zones import Zone, Zones
from beamsym.mechanics.diagrams.curve import Curve
from beamsym.mechanics.system.axis import Axis
from beamsym.mechanics.system.solution import BeamSolution, Reaction, reactions_from
from beamsym.mechanics.system.terms import Cut, Quantity, Term, Unknown
from beamsym.model.beam import Beam, Support
from beamsym.model.fields import measured_values
from beamsym.model.loads import Side
from beamsym.model.symbols import Z

# Where a decimal would do, a closed form is worth having up to a few lines.
_LONGEST_BESIDE_DECIMALS = 400
# Where none would, up to some forty pages: a program can still evaluate that.
_LONGEST = 60_000
# Past any of these sizes a closed form is never a few lines, so none is looked for.
_MOST_UNKNOWNS = 6
_MOST_NODES = 6
_MOST_WAVES = 6
_MOST_FAMILIES = 2
# Outside these bounds a closed form loses over 30 digits to cancellation when it is evaluated.
_FARTHEST_REACH = 40
_LEAST_EFFECT = 1e-8
# A border of contact is good to 34 digits, and may be a root of one of the functions.
_AT_A_ROOT = 1e-32


class CoupledSolution(BeamSolution):
    """A value is a closed form if that is short and safe to evaluate; otherwise a decimal.

    Where the proportions are symbols there is no decimal to fall back on, and a closed form may be
    long. A solution made from an `exact` one is its view for a handout: decimal coefficients
    throughout, at the sample's proportions.
    """

    def __init__(
        self,
        beam: Beam,
        axis: Axis,
        exact: "CoupledSolution | None" = None,
        formulation: Formulation | None = None,
    ) -> None:
        super().__init__(beam, axis)
        self.rigidity = beam.EI
        self.is_rounded = exact is not None
        self.formulation: Formulation = (
            exact.formulation if exact else formulation or Formulation(beam, axis)
        )
        self.proportions: Proportions = Proportions(self.formulation)
        if exact is None:
            choose_sample(self.formulation, self.proportions)
        self.decimals: Decimals = (
            exact.decimals if exact else Decimals(self.formulation, self.proportions)
        )
        self.numerical = self.decimals.at_sample
        self._expressions: dict[Component, Expr] = {}
        self._values: dict[tuple[Any, ...], Expr] = {}
        self._named_numbers: dict[Dummy, Expr] = {}
        self._known_numbers: dict[Expr, Real] = {}

    def for_handout(self) -> "CoupledSolution":
        return self if self.is_rounded else CoupledSolution(self.beam, self.axis, self)

    @cached_property
    def closed_form(self) -> ClosedForm:
        """The rows in the named functions."""
        return ClosedForm(self.formulation)

    @property
    def zones(self) -> Zones:
        """The terms of the equations."""
        return self.closed_form.zones

    @cached_property
    def critical_load(self) -> CriticalLoad:
        """For a beam with an axial force."""
        return CriticalLoad(self.formulation, self.proportions)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:  # type: ignore[override]
        unknowns = [key for key in self.formulation.unknowns if isinstance(key.owner, Support)]
        return reactions_from({key: self.found(key) for key in unknowns}, self.beam, self.axis)

    @cached_property
    def C(self) -> Expr:
        return self.rigidity * self.found(self.formulation.theta0)

    @cached_property
    def D(self) -> Expr:
        return self.rigidity * self.found(self.formulation.y0)

    @property
    def working_digits(self) -> int:
        """Enough for a coefficient of the equations to outlast the cancellation in them."""
        return self.numerical.good_digits + int(self.numerical.reach)

    @property
    def has_decimals(self) -> bool:
        """Whether the values at the sample's proportions are the ones to give."""
        return self.is_rounded or self.proportions.are_numbers

    @cached_property
    def is_small(self) -> bool:
        """Whether a closed form is worth looking for where a decimal would do."""
        formulation = self.formulation
        nodes = len(self.axis.nodes)
        if any(value.has(Float) for value, _ in measured_values(formulation.beam)):
            return False
        if any(segment.axial and segment.bedding for segment in formulation.segments):
            return False
        # A sine or an exponential is short only alone, and over the whole beam.
        laws = sum(wave.rate != 0 for _, wave in formulation.waves)
        return (
            laws <= (1 if nodes == 2 else 0)
            and nodes <= _MOST_NODES
            and len(formulation.unknowns) <= _MOST_UNKNOWNS
            and len(formulation.waves) <= _MOST_WAVES
            and len(set(formulation.segments)) <= _MOST_FAMILIES
        )

    def found(self, unknown: Unknown, digits: int = DIGITS) -> Expr:
        """An unknown of the formulation, or an initial parameter of a later zone."""
        component = UNKNOWN_COMPONENTS[unknown.kind]
        if unknown not in self.numerical.found:
            zone = next(zone for zone in self.zones.parts if unknown in zone.initial.values())
            return self.at_cut(component, zone.start, "left", digits)
        if (unknown, digits) not in self._values:
            self._values[unknown, digits] = self._result(
                component,
                lambda numerical: numerical.without_noise(component, numerical.found[unknown]),
                lambda: {unknown: S.One},
                digits,
            )
        return self._values[unknown, digits]

    def at_cut(self, component: Component, at: Expr, cut: Cut, digits: int = DIGITS) -> Expr:
        """A component at a cut; if it comes as a decimal, with that many digits."""
        rank = self.axis.rank(at)
        key = (component, at, cut, digits)
        if key not in self._values:
            self._values[key] = self._result(
                component,
                lambda numerical: numerical.value(component, at, rank, cut),
                lambda: self.closed_form.form_at(component, at, cut),
                digits,
                at,
            )
        return self._values[key]

    def with_named_numbers(self, expr: Expr) -> Expr:
        """The expression with `[values]` put in, and decimals for the glossary's named values."""
        symbols = expr.free_symbols
        numbers = {name: self._named_number(name) for name in symbols if name.is_Dummy}
        if numbers and len(numbers) == len(symbols) and all(n.is_Float for n in numbers.values()):
            # SymPy would take far longer over the same sum.
            mp = self.numerical.mp
            total = number_of(expr, {name: mp.mpf(own) for name, own in numbers.items()}, mp)
            if total and isinstance(total, mp.mpf):
                return Float(total, self.working_digits)
        return expr.xreplace({**self.formulation.values, **numbers})

    def _named_number(self, name: Dummy) -> Expr:
        if name not in self._named_numbers:
            meaning = self.zones.glossary.entries[name].meaning
            exact = meaning.xreplace(self.formulation.values)
            if exact.is_number and meaning.has(sinh, cosh):
                exact = S(number_of(exact, self._known_numbers, self.numerical.mp))
            number = exact.evalf(self.working_digits)
            is_noise = meaning.has(Float) and number.is_number and abs(number) < _AT_A_ROOT
            self._named_numbers[name] = S.Zero if is_noise else number
        return self._named_numbers[name]

    def cases(self) -> Iterator[Case]:
        if not self.proportions.are_numbers:
            yield self.axis.sample
            yield from self.decimals.cases()

    def energy(self) -> Expr | None:
        return self.decimals.energy() if self.has_decimals else None

    @cached_property
    def pressure(self) -> CoupledCurve:
        """The foundation's upward reaction per unit length, `-k y`."""
        unit = self.formulation.unit("V") / self.beam.length
        factors = []
        for segment in self.formulation.segments:
            bedding = segment.bedding
            if self.is_rounded:
                number = self.numerical.number(bedding)
                bedding = self.decimals.multiple(number, unit, fractions=True)
            factors.append(-bedding.xreplace(self.formulation.values))
        return CoupledCurve(self, "y", factors)

    def expression(self, quantity: Component) -> Expr:
        if quantity not in self._expressions:
            zones = self.zones.parts
            self._expressions[quantity] = quick_sum(
                *(self._on_zone(zone, quantity) for zone in zones)
            )
        return self._expressions[quantity]

    def segment_expression(self, quantity: Quantity, segment: int) -> Expr:
        """The quantity on one segment, as an ordinary function of `Z`."""
        zone, terms = self.zones.acting(self.axis.nodes[segment], "right")
        return quick_sum(*(self._opened(zone, term, quantity) for term in terms))

    def _curve(self, quantity: Quantity) -> Curve:
        return CoupledCurve(self, quantity, [S.One] * len(self.formulation.segments))

    def _value(self, quantity: Quantity, at: Expr, side: Side) -> Expr:
        rank = self.axis.rank(at)

        def jump(numerical: NumericalSolution) -> Real:
            left = numerical.value(quantity, at, rank, "left")
            right = numerical.value(quantity, at, rank, "right")
            return numerical.without_noise(quantity, right - left)

        # One expression serves both sides of a node where nothing jumps.
        is_smooth = rank % 2 or (0 < rank < self.axis.end and self._vanishes(jump))
        return self.at_cut(quantity, at, "left" if is_smooth else side)

    def _vanishes(self, readout: Readout) -> bool:
        return self.decimals.vanishes(readout, in_any_case=not self.has_decimals)

    def _result(
        self,
        component: Component,
        readout: Readout,
        form: Callable[[], Form[Expr]],
        digits: int,
        at: Expr = S.Zero,
    ) -> Expr:
        """One value, from the numerical solution or from its `form`, whichever suits."""
        if not at.free_symbols <= self.axis.sample.keys():
            return self._in_symbols(form())
        if self._vanishes(readout):
            return S.Zero
        if self.is_rounded:
            return self.decimals.value(component, readout, digits, fractions=digits == DIGITS)
        if not (self.proportions.are_numbers and self.proportions.is_number(at / self.beam.length)):
            return self._in_symbols(form())
        if self.is_small:
            with suppress(TooLongError, BeamsymError):
                closed = self.closed_form.written_out(form(), _LONGEST_BESIDE_DECIMALS)
                if self._is_well_conditioned or not closed.has(Function):
                    return closed
        return self.decimals.value(component, readout, digits)

    @property
    def _is_well_conditioned(self) -> bool:
        numerical = self.numerical
        return numerical.reach <= _FARTHEST_REACH and numerical.least_effect >= _LEAST_EFFECT

    def _in_symbols(self, form: Form[Expr]) -> Expr:
        try:
            return self.closed_form.written_out(form, _LONGEST)
        except TooLongError:
            symbols = set().union(*(ratio.free_symbols for ratio in self.proportions.in_symbols))
            names = ", ".join(sorted(map(str, symbols))) or Text("faults_coupled.positions")
            raise refusal("values", Text("faults_coupled.many_pages", names=names)) from None

    def _on_zone(self, zone: Zone, quantity: Component) -> Expr:
        """The zone's terms, each switched on where it starts and off where the zone ends."""
        axis = self.axis
        stop = S.Zero if axis.rank(zone.end) == axis.end else singularity(zone.end, 0)
        parts = []
        for term in zone.terms:
            rank = axis.rank(term.at)
            if rank < axis.end:
                start = singularity(term.at, 0) if rank else S.One
                parts.append(quick_product(self._opened(zone, term, quantity), start - stop))
        return quick_sum(*parts)

    def _opened(self, zone: Zone, term: Term, quantity: Component) -> Expr:
        size = term.coefficient
        if term.unknown:
            size = quick_product(size, self.found(term.unknown, self.working_digits))
        if size == 0:
            return S.Zero
        response = zone.response(term, quantity, Z, Z - term.at)
        return quick_product(size, self.zones.glossary.opened(response))
