"""The bounds that each condition sets on a load or a size."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import starmap
from math import inf, isclose, log2

from sympy import Expr, Float, I, Poly, Rational, S

from beamsym.errors import BeamsymError, refusal
from beamsym.locales.text import Text
from beamsym.mechanics.diagrams.roots import size_of
from beamsym.mechanics.strength.assessment import Assessment
from beamsym.mechanics.strength.assumptions import section_facts
from beamsym.mechanics.strength.candidates import CandidatePoint
from beamsym.mechanics.strength.checks import ConditionCheck
from beamsym.mechanics.strength.closed_bounds import closed_bounds
from beamsym.mechanics.strength.conditions import conditions_of
from beamsym.mechanics.strength.problem import StrengthProblem
from beamsym.mechanics.strength.safe_range import SearchScale, safe_range
from beamsym.mechanics.strength.similarity import similarity_powers
from beamsym.model.beam import Beam, Stretch

# The search for a size starts from an ordinary beam's length over its depth,
_SLENDERNESS = 16
# and goes this many doublings either way, to about ten thousand times more or less.
_SIZE_REACH = 13
# A load has no usual size in unknown units: this reaches from 1e-13 to 1e13.
_LOAD_REACH = 44
# A tie or a beam on a foundation is slow to solve when it is as thin as a thread. Reduced lengths
# up to the first of these are tried first, and up to the second only if that finds no bound.
_REDUCED_LENGTHS = (60, 1000)
# Characters of a closed form that still fit a line; a longer bound is given as a decimal.
_LONGEST_EXACT = 80
# Far above the search's error, and far below the gap to another root or to a jump.
_SAME_ROOT = 1e-9
_JUST_MET = 1e-6


@dataclass(frozen=True)
class Bound:
    """The least or the greatest value of the unknown that one condition allows.

    `check` is the condition at its critical point, in the unknown's symbol, if that has a formula.
    """

    condition: str
    value: Expr
    is_upper: bool
    check: ConditionCheck | None


def bounds_in_symbols(problem: StrengthProblem) -> Iterator[Bound]:
    """Each condition must be a rule such as `a + b xⁿ ≤ c`, at points that do not move with `x`."""
    assessment = problem.assessment
    unknown = problem.sought.symbol
    for condition in assessment.conditions:
        checks = assessment.worst(condition)
        if checks is None:
            raise _no_one_formula(problem, condition)
        for check in checks:
            if not check.utilisation.has(unknown):
                continue
            roots = closed_bounds(check, unknown)
            if len(roots) != 1 or roots[0].is_extended_real is False or roots[0].has(I):
                raise _no_one_formula(problem, condition)
            rising = assessment.ordering.compare(check.utilisation.diff(unknown))
            if rising is None:
                raise _no_one_formula(problem, condition)
            yield Bound(condition, roots[0], rising > 0, check)


def _no_one_formula(problem: StrengthProblem, condition: str) -> BeamsymError:
    others = ", ".join(sorted(map(str, problem.other_symbols)))
    name = problem.sought.symbol.name
    field = problem.task.allow.field_of(condition)
    words = Text("faults_strength.no_one_formula", name=name, condition=field, others=others)
    return refusal("find", words)


def bounds_in_numbers(problem: StrengthProblem, exactly: bool = True) -> list[Bound]:
    """Trials find each bound and its critical point; the condition there then gives it exactly.

    Unless they are wanted `exactly`, the trials' own decimals will do.
    """
    scale = _search_scale(problem)
    trials = _Trials(problem)
    if not exactly and problem.beam.is_plain:
        return list(trials.rough_bounds(scale))
    if problem.beam.is_plain or not problem.beam.EI.has(problem.sought.symbol):
        return list(trials.bounds(scale))
    for longest in _REDUCED_LENGTHS:
        admits = partial(_is_shorter, problem, longest)
        bounds = list(trials.bounds(scale._replace(admits=admits)))
        if bounds:
            break
    return bounds


class _Trials:
    """The problem, checked at one value of its unknown after another."""

    def __init__(self, problem: StrengthProblem) -> None:
        self._problem = problem
        self._assessments: dict[float, Assessment | None] = {}
        self._failures: list[BeamsymError] = []
        self._powers = similarity_powers(problem)
        self._estimates: dict[tuple[str, float], tuple[float, CandidatePoint]] = {}
        self._near: dict[float, Assessment] = {}

    def _assessment(self, number: float) -> Assessment | None:
        """None where the section does not exist, or the beam cannot stand."""
        if number not in self._assessments:
            self._assessments[number] = None
            known = self._problem.given(Rational(number))
            if all(fact.is_positive for fact in section_facts(known.task, known.beam.length)):
                try:
                    self._assessments[number] = known.assessment
                except BeamsymError as error:
                    self._failures.append(error)
        return self._assessments[number]

    def _tried_at(self, condition: str, number: float) -> float:
        """The trial that serves for a value: of similar sections, the first serves for all."""
        if condition not in self._powers:
            return number
        return next(iter(self._assessments), number)

    def _estimate(self, condition: str, number: float) -> tuple[float, CandidatePoint | None]:
        """The utilisation and the critical point; infinity and None where the trial fails."""
        tried = self._tried_at(condition, number)
        assessment = self._assessment(tried)
        if assessment is None:
            return inf, None
        if (condition, tried) not in self._estimates:
            self._estimates[condition, tried] = assessment.estimate(condition)
        utilisation, point = self._estimates[condition, tried]
        return utilisation * (tried / number) ** self._powers.get(condition, 0), point

    def _utilisation(self, condition: str, number: float) -> float:
        return self._estimate(condition, number)[0]

    def bounds(self, scale: SearchScale) -> Iterator[Bound]:
        return filter(None, starmap(self._bound, self._ends(scale)))

    def rough_bounds(self, scale: SearchScale) -> Iterator[Bound]:
        """As decimals, and with no check to show."""
        for condition, number, is_upper in self._ends(scale):
            if self._critical_point(condition, number):
                yield Bound(condition, Float(number, 15), is_upper, None)

    def _ends(self, scale: SearchScale) -> Iterator[tuple[str, float, bool]]:
        """Where the values that each condition allows end, and whether that is from above."""
        for condition in conditions_of(self._problem.task.allow):
            ends = safe_range(partial(self._utilisation, condition), scale)
            if ends is None:
                if self._failures and len(self._failures) == len(self._assessments):
                    raise self._failures[0]
                raise self._refusal(f"no_safe_{self._problem.sought.role}", condition)
            for number, is_upper in zip(ends, (False, True), strict=True):
                if number is not None:
                    yield condition, number, is_upper

    def _critical_point(self, condition: str, number: float) -> CandidatePoint | None:
        """None where the safe values end only because the section ceases to exist."""
        utilisation, point = self._estimate(condition, number)
        if point is None or isclose(utilisation, 1, rel_tol=_JUST_MET):
            return point
        if self._failures:
            raise self._refusal("buckles_first", condition)
        return None

    def _bound(self, condition: str, number: float, is_upper: bool) -> Bound | None:
        point = self._critical_point(condition, number)
        if point is None:
            return None
        check = None
        if self._problem.beam.is_plain and (point.fraction is None or self._problem.task.varies):
            tried = self._tried_at(condition, number)
            if tried not in self._near:
                self._near[tried] = self._problem.assessment_near(Rational(tried))
            check = self._near[tried].check(condition, point)
        return Bound(condition, self._exactly(number, check), is_upper, check)

    def _exactly(self, number: float, check: ConditionCheck | None) -> Expr:
        """The number in closed form if the check gives a short one, or else as a decimal."""
        for root in closed_bounds(check, self._problem.sought.symbol) if check else ():
            is_short = root.is_number and not root.has(Float) and size_of(root) <= _LONGEST_EXACT
            if is_short and abs(complex(root) - number) < _SAME_ROOT * number:
                return root
        return Float(number, 15)

    def _refusal(self, key: str, condition: str) -> BeamsymError:
        name = self._problem.sought.symbol.name
        field = self._problem.task.allow.field_of(condition)
        return refusal("find", Text(f"faults_strength.{key}", name=name, condition=field))


def _is_shorter(problem: StrengthProblem, longest: float, size: float) -> bool:
    """Whether the reduced lengths `l √(N/EI)` and `l ⁴√(k/EI)` are under `longest` at this size."""

    def magnitude(value: Expr | None) -> float:
        return abs(float(value.xreplace({problem.sought.symbol: Rational(size)}))) if value else 0.0

    beam = problem.beam
    parts: list[Beam | Stretch] = [beam, *beam.stretches]
    axial = max(magnitude(part.axial) for part in parts)
    foundation = max(magnitude(part.foundation) for part in parts)
    rigidity = magnitude(beam.EI)
    rate = longest / magnitude(beam.length)
    return axial <= rigidity * rate**2 and foundation <= rigidity * rate**4


def _search_scale(problem: StrengthProblem) -> SearchScale:
    unknown = problem.sought.symbol
    if problem.sought.role == "load":
        # Without an axial force, each stress is linear in the load, so its magnitude is convex.
        return SearchScale(0.0, inf, 1.0, _LOAD_REACH, is_convex=problem.beam.is_plain)
    low, high = _possible_sizes(problem)
    if low >= high:
        raise refusal("section", Text("faults_strength.no_possible_size", name=unknown.name))
    usual = float(problem.beam.length) / _SLENDERNESS
    power = problem.sought.measure.dimension.length
    if problem.task.section.shape == "given":
        return SearchScale(low, high, 2.0 ** round(power * log2(usual)), _LOAD_REACH)
    height = problem.task.section.at(S.Zero).height
    multiple, rest = height.as_coeff_Mul()
    height_per_size = multiple if rest == unknown else height.diff(unknown)
    if height_per_size.is_number and height_per_size > 0:
        usual /= float(height_per_size)
    # A power of two keeps the trials' fractions short.
    return SearchScale(low, high, 2.0 ** round(log2(usual)), _SIZE_REACH)


def _possible_sizes(problem: StrengthProblem) -> tuple[float, float]:
    """The range that the section's own rules leave to the unknown, by those linear in it."""
    unknown = problem.sought.symbol
    low = 0.0
    high = inf
    for fact in section_facts(problem.task, problem.beam.length):
        # A multiple of the unknown is positive with it.
        multiple, rest = fact.as_coeff_Mul()
        if rest == unknown and multiple > 0:
            continue
        if not fact.is_polynomial(unknown) or Poly(fact, unknown).degree() != 1:
            continue
        slope, constant = Poly(fact, unknown).all_coeffs()
        if slope > 0:
            low = max(low, float(-constant / slope))
        else:
            high = min(high, float(-constant / slope))
    return low, high
