"""One segment of a diagram, exactly."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sympy import Dummy, Expr, Float, S, Symbol, cos, sin

from beamsym.mechanics.algebra.arithmetic import Arithmetic, tidy
from beamsym.mechanics.algebra.monomials import (
    quick_difference,
    quick_power,
    quick_product,
    quick_sum,
)
from beamsym.mechanics.algebra.numeric import (
    Evaluator,
    Numbers,
    constants_apart,
    evaluator,
    float_evaluator,
    mp,
)
from beamsym.mechanics.algebra.ratios import ZERO
from beamsym.mechanics.diagrams.floats import FloatPiece, polynomial_piece, sampled_piece
from beamsym.model.symbols import Z

FRACTION = Dummy("t", positive=True)
"""How far along a segment a place is, from 0 to 1."""

# Steps that follow a law without waves; a wave adds 25 for each full turn, up to a limit of time.
_FEWEST_STEPS = 48
_STEPS_PER_RADIAN = 4
_MOST_STEPS = 4000
# A law such as z ln z has only a limit at the very end, so it is read this far inside.
_INSIDE = mp.mpf(10) ** -30


@dataclass(frozen=True)
class Piece:
    """`Σ powers[k] (z - start)ᵏ + laws`, from `start` to `end`."""

    start: Expr
    end: Expr
    powers: tuple[Expr, ...]
    laws: Expr = S.Zero

    @property
    def has_formula(self) -> bool:
        """Whether `powers` and `laws` say all. A subclass that works in numbers has no powers."""
        return bool(self.powers)

    def expression(self) -> Expr:
        """The piece in `Z`."""
        return self._in_z

    @cached_property
    def _in_z(self) -> Expr:
        return quick_sum(*self._terms_at(quick_difference(Z, self.start)), self.laws)

    def _terms_at(self, distance: Expr) -> list[Expr]:
        powers = enumerate(self.powers)
        return [quick_product(power, quick_power(distance, n)) for n, power in powers if power]

    def tidy_value(self, at: Expr, lengths: Collection[Symbol]) -> Expr:
        """The value at a position, as `tidy` writes it."""
        if self.laws != 0 or any(part.has(Float) for part in (at, self.start, *self.powers)):
            return tidy(self.expression().xreplace({Z: at}), lengths)
        arithmetic = Arithmetic(lengths)
        distance = arithmetic.lift(at) - arithmetic.lift(self.start)
        total = ZERO
        for power in reversed(self.powers):
            total = total * distance + arithmetic.lift(power)
        return arithmetic.lower(total)

    def at_fraction(self, fraction: Expr) -> Expr:
        """The value at a fraction of the length, which may be `FRACTION`."""
        return self.at_distance(fraction * (self.end - self.start))

    def at_distance(self, distance: Expr) -> Expr:
        """The value at a distance from the start."""
        return quick_sum(*self._terms_at(distance), self.laws.xreplace({Z: self.start + distance}))

    @cached_property
    def slope(self) -> "Piece":
        powers = tuple(quick_product(S(n), power) for n, power in enumerate(self.powers) if n)
        laws = self.laws.diff(Z) if self.laws != 0 else S.Zero
        return Piece(self.start, self.end, powers or (S.Zero,), laws)

    @cached_property
    def _evaluators(self) -> tuple[list[Evaluator], Evaluator, dict[Symbol, Evaluator]]:
        """Those of the powers, of the laws, and of the constants in the laws."""
        names: dict[Expr, Symbol] = {}
        laws = evaluator(constants_apart(self.laws, Z, names))
        constants = {name: evaluator(part) for part, name in names.items()}
        return list(map(evaluator, self.powers)), laws, constants

    @cached_property
    def _end_evaluators(self) -> tuple[Evaluator, Evaluator]:
        return evaluator(self.start), evaluator(self.end)

    def ends(self, numbers: Numbers) -> tuple[Any, Any]:
        """The start and the end, to 40 digits."""
        start, end = self._end_evaluators
        return start(numbers), end(numbers)

    def function(self, numbers: Numbers) -> Any:
        """A function from a fraction of the length to the value there, to 40 digits."""
        start, end = self.ends(numbers)
        powers, laws, constants = self._evaluators
        falling = [power(numbers) for power in reversed(powers)] or [0]
        known = {**numbers, **{name: constant(numbers) for name, constant in constants.items()}}

        def value(t: Any) -> Any:
            distance = (end - start) * min(max(mp.mpf(t), _INSIDE), 1 - _INSIDE)
            return mp.re(mp.polyval(falling, distance) + laws({**known, Z: start + distance}))

        return value

    @cached_property
    def _floats(self) -> Callable[[Numbers], list[float]]:
        return float_evaluator([quick_difference(self.end, self.start), *self.powers])

    def trace(self, numbers: Numbers) -> FloatPiece:
        """The piece in floats."""
        if self.laws == 0:
            width, *powers = self._floats(numbers)
            return polynomial_piece([power * width**degree for degree, power in enumerate(powers)])
        function = self.function(numbers)
        return sampled_piece(lambda t: float(function(t)), self.steps(numbers))

    def steps(self, numbers: Numbers) -> int:
        """How many equal steps follow every wave of the piece."""
        start, end = self.ends(numbers)
        radians = 0
        for wave in self.laws.atoms(sin, cos):
            phase = evaluator(wave.args[0])
            radians = max(radians, abs(phase({**numbers, Z: end}) - phase({**numbers, Z: start})))
        return min(_FEWEST_STEPS + int(_STEPS_PER_RADIAN * radians), _MOST_STEPS)
