"""A function given segment by segment, to be shifted, added up and integrated."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from sympy import Expr, Float, Poly, S

from beamsym.mechanics.arithmetic import tidy
from beamsym.mechanics.axis import Axis
from beamsym.mechanics.calculus import antiderivative, value_at
from beamsym.mechanics.curve import Curve
from beamsym.mechanics.pieces import Piece
from beamsym.mechanics.roots import as_decimal
from beamsym.model.loads import Side
from beamsym.model.symbols import Z

Segment = tuple[Expr, Expr, Expr]
_SAME_PLACE = 1e-12


class Segments:
    """Zero before the first segment, and `beyond` after the last."""

    def __init__(self, segments: Iterable[Segment], axis: Axis, beyond: Expr = S.Zero) -> None:
        self.segments, self.axis = list(segments), axis
        self._laws = [S.Zero, *(law for _, _, law in self.segments), beyond]
        self._nodes = [0.0, *(self.number(end) for _, end, _ in self.segments)]

    def number(self, value: Expr) -> float:
        return float(value.xreplace(self.axis.sample))

    def law(self, at: Expr, side: Side = "right") -> Expr:
        """The expression that holds just to one side of a place."""
        place, slack = self.number(at), _SAME_PLACE * self._nodes[-1]
        right = side == "right"
        return self._laws[
            bisect_right(self._nodes, place + slack) if right else bisect_left(self._nodes, place - slack)
        ]

    def value(self, at: Expr, side: Side = "right") -> Expr:
        return self.neat(value_at(self.law(at, side), at, side))

    def neat(self, value: Expr) -> Expr:
        if value.has(Float):
            return as_decimal(value) if value != 0 else S.Zero
        return tidy(value, self.axis.lengths)

    def curve(self) -> Curve:
        return Curve([_piece(*segment) for segment in self.segments], self.axis, self.value)

    def area(self) -> "Segments":
        """The area from the left end up to `Z`."""
        total, segments = S.Zero, []
        for start, end, law in self.segments:
            integral = antiderivative(law, start)
            segments.append((start, end, total + integral - value_at(integral, start)))
            total = self.neat(value_at(segments[-1][2], end, "left"))
        return Segments(segments, self.axis, total)


def _piece(start: Expr, end: Expr, law: Expr) -> Piece:
    if not law.is_polynomial(Z):
        return Piece(start, end, (S.Zero,), law)
    return Piece(start, end, tuple(reversed(Poly(law.xreplace({Z: Z + start}), Z).all_coeffs())))
