"""The allowable load, the least size or the lightest profile, under every condition at once."""

from dataclasses import dataclass, field
from functools import cached_property

from sympy import Expr, Max, Min, Pow, Rational, Symbol, ceiling, floor

from beamsym.errors import BeamsymError, refusal
from beamsym.locales.text import Text
from beamsym.mechanics.sections.ordering import Ordering
from beamsym.mechanics.strength.assessment import all_hold
from beamsym.mechanics.strength.assumptions import ordering_for
from beamsym.mechanics.strength.bounds import Bound, bounds_in_numbers, bounds_in_symbols
from beamsym.mechanics.strength.conditions import conditions_of
from beamsym.mechanics.strength.problem import StrengthProblem
from beamsym.mechanics.strength.profiles import ProfileTrials, try_profiles
from beamsym.mechanics.strength.similarity import enlarges_section
from beamsym.model.section import Profile
from beamsym.model.strength import DesignVariable
from beamsym.model.symbols import EI

# Of a step of rounding: a size found as a decimal may pass a whole number of them by its noise.
_ROUNDING_NOISE = Rational(1, 10**10)


@dataclass(frozen=True)
class Design:
    """The `value` found for the unknown of a `problem`.

    `limits` has what each condition alone allows, or None where it allows anything. `governs` is
    None where the symbols' ratios decide it. A load or a size has its `bounds`, and is itself a
    greatest value if `is_upper`; `opposite` are the tightest bounds from the other side. A profile
    has the `trials` that led to it. A size may be rounded, and is then `adopted` at that.
    """

    problem: StrengthProblem
    value: Expr | Profile
    governs: str | None
    limits: dict[str, Expr | Profile | None]
    bounds: list[Bound] = field(default_factory=list)
    is_upper: bool = False
    opposite: list[Bound] = field(default_factory=list)
    trials: ProfileTrials = field(default_factory=dict)

    @property
    def sought(self) -> DesignVariable:
        return self.problem.sought

    @cached_property
    def adopted(self) -> Expr | None:
        """The value rounded to the safe side, if the problem asks for that."""
        step = self.problem.task.round_to
        if step is None or self.sought.role != "size":
            return None
        name = self.sought.symbol.name
        steps = self.value / step
        if not steps.is_number:
            raise refusal("round_to", Text("faults_sections.rounding_needs_numbers", name=name))
        steps = steps.evalf(20)
        whole = (
            floor(steps + _ROUNDING_NOISE) if self.is_upper else ceiling(steps - _ROUNDING_NOISE)
        )
        if whole == 0:
            raise refusal("round_to", Text("faults_sections.rounded_to_nothing", name=name))
        return whole * step

    @property
    def is_exact(self) -> bool:
        """Whether the beam is checked at the very value, and not at a decimal close to it.

        The root of a sum would swell every result to pages.
        """
        if isinstance(self.value, Profile) or not self.value.is_number or self.adopted:
            return True
        roots = [power for power in self.value.atoms(Pow) if not power.exp.is_Integer]
        return not self.value.is_Float and not any(root.base.is_Add for root in roots)

    @cached_property
    def number(self) -> Expr:
        """What stands for the unknown's symbol: a profile's `I`, or the value with no decimal."""
        if isinstance(self.value, Profile):
            return self.problem.numbers_for(self.value)[self.sought.symbol]
        if self.adopted:
            return self.adopted
        return self.value if self.is_exact else Rational(str(self.value.evalf(15)))

    @property
    def numbers(self) -> dict[Symbol, Expr]:
        """What stands for each symbol that waited for the value."""
        value = self.value if isinstance(self.value, Profile) else self.number
        return self.problem.numbers_for(value)

    @cached_property
    def final(self) -> StrengthProblem:
        """The beam and the section at the found value."""
        return self.problem.given(self.value if isinstance(self.value, Profile) else self.number)

    def meets_all_in_symbols(self) -> bool | None:
        """Whether a value found as a formula meets every condition.

        It meets those that it was solved from. That leaves the checks that are free of the unknown,
        and the bounds from the other side.
        """
        assessment = self.problem.assessment
        verdicts = []
        for condition in assessment.conditions:
            checks = assessment.worst(condition) or []
            unmoved = [check for check in checks if not check.utilisation.has(self.sought.symbol)]
            verdicts.append(assessment.holds(unmoved))
        for bound in self.opposite:
            order = self.final.assessment.ordering.compare(self.number, bound.value)
            verdicts.append(True if order in (0, 1 if self.is_upper else -1) else None)
        return all_hold(verdicts)


def find_design(
    problem: StrengthProblem, trials: ProfileTrials | None = None, exactly: bool = True
) -> Design:
    """The value of the problem's unknown that makes the most of the material.

    `trials` are those of the same profiles on the same beam, if some have been made. Unless it
    is wanted `exactly`, a value in numbers is a decimal, which is far quicker to work with.
    """
    problem = problem.with_theory()
    sought = problem.sought
    if sought.role != "load" and EI in problem.other_symbols:
        raise refusal("E", Text("faults_strength.needs_modulus"))
    if sought.role == "profile":
        return _lightest_profile(problem, trials or {})
    try:
        return _tightest_bound(problem, exactly)
    except BeamsymError as error:
        if error.faults[0].field != "assume" or problem.beam.assume:
            raise
        # The inequalities that contradict each other are our own: that each bound is positive.
        words = Text("faults_strength.bounds_for_some_ratios", name=sought.symbol.name)
        raise refusal("find", words) from None


def _lightest_profile(problem: StrengthProblem, trials: ProfileTrials) -> Design:
    choice = try_profiles(problem, trials)
    limits: dict[str, Expr | Profile | None] = dict(choice.lightest_for)
    return Design(problem, choice.profile, choice.governs, limits, trials=choice.trials)


def _tightest_bound(problem: StrengthProblem, exactly: bool) -> Design:
    name = problem.sought.symbol.name
    if problem.other_symbols:
        bounds = list(bounds_in_symbols(problem))
        values = [bound.value for bound in bounds]
        ordering = ordering_for(problem.diagrams.solution, problem.task, positive=values)
    else:
        bounds = bounds_in_numbers(problem, exactly)
        ordering = Ordering()
    is_upper = problem.sought.role == "load" or _takes_material_away(problem, bounds, ordering)
    own = [bound for bound in bounds if bound.is_upper == is_upper]
    if not own:
        key = "no_upper_bound" if is_upper else "no_lower_bound"
        raise refusal("find", Text(f"faults_strength.{key}", name=name))

    tightest = _tightest(own, ordering)
    opposite = _tightest([bound for bound in bounds if bound.is_upper != is_upper], ordering)
    field_of = problem.task.allow.field_of
    for other in opposite:
        if ordering.compare(other.value, tightest[0].value) == (1 if is_upper else -1):
            pair = {"one": field_of(tightest[0].condition), "other": field_of(other.condition)}
            raise refusal("find", Text("faults_strength.bounds_conflict", name=name, **pair))

    limits: dict[str, Expr | Profile | None] = {}
    for condition in conditions_of(problem.task.allow):
        of_condition = [bound for bound in own if bound.condition == condition]
        limits[condition] = joint_bound(_tightest(of_condition, ordering)) if of_condition else None
    governing = {bound.condition for bound in tightest}
    governs = governing.pop() if len(governing) == 1 else None
    return Design(problem, joint_bound(tightest), governs, limits, bounds, is_upper, opposite)


def _takes_material_away(problem: StrengthProblem, bounds: list[Bound], ordering: Ordering) -> bool:
    """Whether a larger size leaves less area, as a ring's bore does."""
    if not bounds or enlarges_section(problem):
        return False
    unknown = problem.sought.symbol
    sections = problem.task.sections_along(problem.beam.length)
    growth = sum(section.area for section in sections).diff(unknown)
    return ordering.compare(growth.xreplace({unknown: bounds[0].value})) == -1


def _tightest(bounds: list[Bound], ordering: Ordering) -> list[Bound]:
    """Of bounds from one side, the tightest; or each that the symbols' ratios can make so."""
    if not bounds:
        return []
    values = [-bound.value if bound.is_upper else bound.value for bound in bounds]
    return [bounds[index] for index in ordering.leaders(values)]


def joint_bound(bounds: list[Bound]) -> Expr:
    """What several bounds from one side allow together: their `Min` or `Max`."""
    tightest = Min if bounds[0].is_upper else Max
    return tightest(*(bound.value for bound in bounds), evaluate=False)
