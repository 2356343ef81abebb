"""A diagram along the whole beam: its outline, ordinates, extremes and changes of sign.

Where the symbols only stretch the diagram, floats find where things are, and the values are then
worked out exactly. Where they change its shape, a place is reported only if it is proved for all
the values that the assumptions allow.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from sympy import Add, Expr, S

from beamsym.mechanics.algebra.arithmetic import tidy
from beamsym.mechanics.algebra.monomials import quick_difference, quick_product, quick_sum
from beamsym.mechanics.algebra.numeric import evaluator, mp, numbers_of
from beamsym.mechanics.algebra.ratios import TooManySymbolsError
from beamsym.mechanics.diagrams.candidates import CandidateSearch
from beamsym.mechanics.diagrams.landmarks import BOTH, UPWARD, Landmark, Which
from beamsym.mechanics.diagrams.numeric import NumericDiagram
from beamsym.mechanics.diagrams.pieces import Piece
from beamsym.mechanics.diagrams.roots import as_decimal, exact_root, root_share
from beamsym.mechanics.diagrams.shape import is_only_stretched
from beamsym.mechanics.diagrams.signs import PieceSigns, possible_sign_changes, signs_along
from beamsym.mechanics.system.axis import Axis
from beamsym.model.loads import Side
from beamsym.model.symbols import Z

# Trial numbers only spare hopeless proofs. A polynomial is tried in a millisecond, a law is not.
_TRIALS = 12
_TRIALS_WITH_LAWS = 2
# Enough points along the beam for a curve to look smooth on a page.
_OUTLINE_STEPS = 100
# Roots are kept to 30 digits, so a value this far below its segment's largest is their rounding.
_RESIDUE = 1e-25


class Place(NamedTuple):
    """A position on the beam, and the diagram's value there."""

    at: Expr
    value: Expr


@dataclass(frozen=True)
class Ordinate:
    """An end of a segment, or a turning point inside it, at the sample numbers."""

    z: float
    height: float
    landmark: Landmark
    curve: "Curve"

    @property
    def interior(self) -> bool:
        return self.landmark.is_turn

    def exact(self) -> Place | None:
        return self.curve.place(self.landmark)


class Curve:
    """The `pieces` times a positive `scale`. `value` gives the ordinate on one side of a node."""

    def __init__(
        self,
        pieces: Sequence[Piece],
        axis: Axis,
        value: Callable[[Expr, Side], Expr],
        scale: Expr = S.One,
    ) -> None:
        self.pieces = pieces
        self.scale = scale
        self._axis = axis
        self._value = value
        self._places: dict[Landmark, Place | None] = {}
        self._candidates: dict[tuple[Which, range], list[Landmark]] = {}

    @cached_property
    def has_fixed_shape(self) -> bool:
        """Whether the symbols are proved only to stretch the diagram, along and across the axis."""
        return is_only_stretched(self.pieces, self._axis.region)

    def expressions(self) -> Iterator[tuple[Expr, Expr, Expr]]:
        """Each segment's start, end and expression in `Z`."""
        for piece in self.pieces:
            yield piece.start, piece.end, piece.expression() * self.scale

    def outline(self) -> list[list[tuple[float, float]]]:
        """A polyline for each segment, at the sample numbers."""
        diagram = self._at_sample
        lines = []
        for index, piece in enumerate(self.pieces):
            start, end = diagram.ends[index]
            function = diagram.pieces[index].function
            steps = 2 + int(_OUTLINE_STEPS * (end - start) / diagram.length)
            if piece.laws != 0:
                steps = max(steps, piece.steps(diagram.numbers))
            elif not any(piece.powers[2:]):
                steps = 1
            grid = (step / steps for step in range(steps + 1))
            lines.append([(start + t * (end - start), self._factor * function(t)) for t in grid])
        return lines

    def ordinates(self) -> list[Ordinate]:
        """Both ends of every segment and the turning points between, at the sample numbers."""
        diagram = self._at_sample
        return [
            Ordinate(diagram.z(landmark), self._factor * height, landmark, self)
            for landmark, height in diagram.heights.items()
        ]

    def extreme(self, which: Which) -> Place | None:
        """The leftmost greatest or least value; None unless one formula is proved to give it."""
        if not self.has_fixed_shape and self._is_refuted(which):
            return None
        candidates = self.candidates(which)
        return self.place(candidates[0]) if len(candidates) == 1 else None

    def candidates(self, which: Which, segments: range | None = None) -> list[Landmark]:
        """In order, every landmark that may hold the extreme of all segments, or of some."""
        if self.has_fixed_shape:
            return self._at_sample.leaders(which, segments)[:1]
        key = which, segments or range(len(self.pieces))
        if key not in self._candidates:
            found = set(self._search(*key).candidates(self._trials))
            if len(found) == 1 and self._is_refuted(*key):
                # Rounding misled the trials, but `extreme` went by them, and the two must agree.
                found.update(trial.leaders(*key)[0] for trial in self._trials)
            self._candidates[key] = sorted(found, key=Landmark.order)
        return self._candidates[key]

    def largest(self) -> Place | None:
        """The leftmost place of the largest magnitude, with its signed value; None if unproved."""
        if self.has_fixed_shape:
            diagram = self._at_sample
            return self.extreme("max" if diagram.heights[diagram.largest()] >= 0 else "min")
        leading = [which for which in BOTH if self._outweighs_the_other(which)]
        leading.sort(key=lambda which: self.candidates(which)[0].order())
        return self.extreme(leading[0]) if leading else None

    def sign_changes(self) -> list[Expr] | None:
        """Where the curve passes or jumps through zero; None unless all of that is proved."""
        if not self.has_fixed_shape and not all(signs.is_certain for signs in self._signs):
            return None
        places = [self.place(landmark) for landmark in self.sign_change_candidates()]
        return None if None in places else [place.at for place in places if place]

    def sign_change_candidates(self) -> list[Landmark]:
        """In order, every landmark at which the curve may change sign."""
        if self.has_fixed_shape:
            return list(self._at_sample.sign_changes)
        return possible_sign_changes(self._signs, self._axis.region)

    def place(self, landmark: Landmark) -> Place | None:
        """The landmark exactly; None for a root that no short formula is proved to give."""
        if landmark not in self._places:
            piece = self.pieces[landmark.segment]
            if landmark.kind == "start":
                self._places[landmark] = Place(piece.start, self._value(piece.start, "right"))
            elif landmark.kind == "end":
                self._places[landmark] = Place(piece.end, self._value(piece.end, "left"))
            else:
                self._places[landmark] = self._without_residue(
                    landmark, self._inside(landmark, piece)
                )
        return self._places[landmark]

    def _inside(self, landmark: Landmark, piece: Piece) -> Place | None:
        """The place of a zero or of a turning point."""
        if not self.has_fixed_shape:
            at = self._proved_root(landmark)
            return None if at is None else self._place_at(at, landmark)
        t = self._at_sample.fraction(landmark)
        if t is None:
            return None
        vanishing = piece.slope if landmark.is_turn else piece
        at = exact_root(vanishing, t, self._axis)
        if at is not None:
            return self._place_at(at, landmark)
        close = quick_product(root_share(vanishing, t, self._axis), self._axis.nodes[-1])
        value = S.Zero
        if landmark.is_turn:
            value = piece.at_distance(quick_difference(close, piece.start))
        return Place(
            as_decimal(close), as_decimal(quick_product(value, self.scale)) if value != 0 else value
        )

    def _without_residue(self, landmark: Landmark, place: Place | None) -> Place | None:
        """The place, with 0 for a value that is only what a rounded root leaves of a zero."""
        if place is None or not landmark.is_turn or not self.has_fixed_shape:
            return place
        diagram = self._at_sample
        heights = diagram.heights
        if landmark not in heights or abs(heights[landmark]) > diagram.noise:
            return place
        own = max(abs(heights[mark]) for mark in heights if mark.segment == landmark.segment)
        value = abs(evaluator(place.value / self.scale)(diagram.numbers))
        return Place(place.at, S.Zero) if value < _RESIDUE * own else place

    def _proved_root(self, landmark: Landmark) -> Expr | None:
        signs = self._signs[landmark.segment]
        if landmark.is_turn:
            direction = -1 if landmark.kind == "peak" else 1
            at = None if landmark.number else signs.slope.crossing(direction)
        elif signs.possible and landmark.number <= 2:
            at = signs.crossing(signs.possible[landmark.number])
        else:
            at = None
        # A handout shows each formula at the sample, so the root has to be real there.
        if at is None or mp.im(evaluator(at)(self._at_sample.numbers)):
            return None
        return at

    def _place_at(self, at: Expr, landmark: Landmark) -> Place:
        lengths = self._axis.lengths
        with suppress(TooManySymbolsError):
            at = tidy(at, lengths)
        if not landmark.is_turn:
            return Place(at, S.Zero)
        piece = self.pieces[landmark.segment]
        try:
            value = piece.tidy_value(at, lengths)
        except TooManySymbolsError:
            value = piece.expression().xreplace({Z: at})
        # Each load has its own term, but `720 - 482√3` is one number, and is scaled as a whole.
        terms = Add.make_args(value)
        number = quick_sum(*(term for term in terms if term.is_number))
        others = (quick_product(term, self.scale) for term in terms if not term.is_number)
        return Place(at, quick_sum(quick_product(number, self.scale), *others))

    def _is_refuted(self, which: Which, segments: range | None = None) -> bool:
        """Whether trial numbers show that no single landmark always holds the extreme."""
        return not set.intersection(*(own.contenders(which, segments) for own in self._trials))

    def _outweighs_the_other(self, which: Which) -> bool:
        place = self.extreme(which)
        if place is None:
            return False
        other: Which = "min" if which == "max" else "max"
        if opposite := self.extreme(other):
            lead = self._axis.region.weak_sign(place.value + opposite.value)
            if lead is not None:
                return lead in (0, UPWARD[which])
        search = self._search(other, range(len(self.pieces)))
        mirrored = -place.value / self.scale
        return all(search.is_within(landmark, mirrored) for landmark in self.candidates(other))

    def _search(self, which: Which, segments: range) -> CandidateSearch:
        return CandidateSearch(self._signs, self._axis.region, which, segments)

    @cached_property
    def _signs(self) -> list[PieceSigns]:
        return signs_along(self.pieces, self._axis)

    @cached_property
    def _at_sample(self) -> NumericDiagram:
        return NumericDiagram(self.pieces, self._axis.region.numbers)

    @cached_property
    def _factor(self) -> float:
        return float(evaluator(self.scale)(self._at_sample.numbers))

    @cached_property
    def _trials(self) -> list[NumericDiagram]:
        """The diagram at the sample and at other numbers, of which none has many more waves."""
        trials = [self._at_sample]
        if not all(piece.has_formula for piece in self.pieces):
            return trials
        with_laws = [piece for piece in self.pieces if piece.laws != 0]
        for point in self._axis.region.samples(_TRIALS_WITH_LAWS if with_laws else _TRIALS):
            numbers = numbers_of(point)
            if all(own.steps(numbers) <= 2 * own.steps(trials[0].numbers) for own in with_laws):
                trials.append(NumericDiagram(self.pieces, numbers))
        return trials
