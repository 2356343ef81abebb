"""The numerical solution's values, as decimals times symbols."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import combinations_with_replacement, islice, tee
from math import isclose, isfinite

from sympy import Add, Expr, Float, Rational, S

from beamsym.mechanics.algebra.monomials import quick_product, quick_sum
from beamsym.mechanics.coupled.cases import trial_cases
from beamsym.mechanics.coupled.formulation import Case, Component, Formulation
from beamsym.mechanics.coupled.numerical import DIGITS, NumericalSolution
from beamsym.mechanics.coupled.proportions import Proportions, symbolic_factor
from beamsym.mechanics.coupled.transfer.matrix import Real

Readout = Callable[[NumericalSolution], Real]
"""Takes one value from a numerical solution."""

# The fractions that statics gives, such as `ql/2` or `2P/3`, have denominators up to 4!.
_LARGEST_DENOMINATOR = 24
# Values are good to 34 digits, so a match to 25 is no chance.
_MATCH = 1e-25
# A value is analytic in the symbols: unless it is zero throughout, it vanishes in no random case.
_CASES_FOR_ZERO = 2


class Decimals:
    """Values at the sample's proportions; they hold for any symbols where those are numbers."""

    def __init__(self, formulation: Formulation, proportions: Proportions) -> None:
        self._formulation = formulation
        self._proportions = proportions
        self._cases = trial_cases(formulation, proportions)
        self.at_sample = NumericalSolution(formulation, formulation.axis.sample)

    def cases(self) -> Iterator[Case]:
        """Other numbers than the sample's, at which the beam stands."""
        self._cases, cases = tee(self._cases)
        return cases

    @cached_property
    def by_group(self) -> dict[Expr, NumericalSolution]:
        """The beam under each group of its loads alone."""
        groups = self._proportions.load_groups
        if len(groups) == 1:
            return {groups[0]: self.at_sample}
        solutions = {}
        for group in groups:
            acting = partial(self._part_in_group, group)
            sample = self._formulation.axis.sample
            solutions[group] = NumericalSolution(self._formulation, sample, acting)
        return solutions

    def _part_in_group(self, group: Expr, size: Expr, unit: Expr) -> Expr:
        return self._proportions.by_group(size, unit).get(group, S.Zero)

    def vanishes(self, readout: Readout, in_any_case: bool) -> bool:
        """Whether a value is zero under each group of loads, or else `in_any_case`."""
        if readout(self.at_sample):
            return False
        solutions = self._in_other_cases if in_any_case else self.by_group.values()
        return not any(map(readout, solutions))

    @cached_property
    def _in_other_cases(self) -> list[NumericalSolution]:
        cases = islice(self.cases(), _CASES_FOR_ZERO)
        return [NumericalSolution(self._formulation, case) for case in cases]

    def value(
        self, component: Component, readout: Readout, digits: int, fractions: bool = False
    ) -> Expr:
        """A term for each group of loads."""
        unit = self._formulation.unit(component)
        terms = []
        for group, solution in self.by_group.items():
            terms.append(self.multiple(readout(solution), group * unit, digits, fractions))
        return quick_sum(*terms)

    def multiple(
        self, number: Real, unit: Expr, digits: int = DIGITS, fractions: bool = False
    ) -> Expr:
        """A number at the sample, as a decimal times the symbols of `unit`.

        With `fractions`, a decimal that equals a simple fraction is given as that.
        """
        symbols = symbolic_factor(unit.xreplace(self._formulation.values))
        quotient = self.at_sample.mp.mpf(number) / self.at_sample.number(symbols)
        if not quotient:
            return S.Zero
        value = Float(quotient, max(digits, 2 * DIGITS))
        if fractions and _is_near_a_fraction(float(quotient)):
            simple = Rational(value).limit_denominator(_LARGEST_DENOMINATOR)
            if abs(simple.p - quotient * simple.q) <= _MATCH * abs(simple.p):
                return quick_product(simple, symbols)
        return quick_product(Float(value, digits), symbols)

    def energy(self) -> Expr:
        """`∫ M²/(2EI) dz`, with a term for each pair of groups."""
        terms = []
        for one, other in combinations_with_replacement(self.by_group, 2):
            pairs = zip(self.by_group[one].profiles, self.by_group[other].profiles, strict=True)
            work = sum(first.work(second) for first, second in pairs)
            if one == other:
                work /= 2
            terms.append(self.multiple(work, one * other * self._formulation.unit("V")))
        return Add(*terms)


def _is_near_a_fraction(number: float) -> bool:
    """A quick test in floats, which most decimals fail."""
    multiples = [number * bottom for bottom in range(1, _LARGEST_DENOMINATOR + 1)]
    return isfinite(multiples[-1]) and any(isclose(top, round(top)) for top in multiples)
