"""Cuts an equation into the pieces between which a line may break."""

from collections.abc import Sequence
from typing import NamedTuple

from beamsym.render.math import precedence
from beamsym.render.math.walker import CLOSING, MathPrinter
from beamsym.steps import formula as f
from beamsym.steps.compose import ONE, over, whole
from beamsym.steps.document import Equation

# A later side of a chain narrower than this share of the line moves to the next line in one piece.
_KEPT_WHOLE = 0.6
# The characters of a line that are kept for what stands beside a formula.
_ROOM_FOR_A_BOX = 4
ROOM_FOR_SIGNS = 8
_ROOM_FOR_A_NAME = 14


class Fragment(NamedTuple):
    """A piece of a formula. It is `oversize` if it cannot be cut and may be wider than the line.

    A piece that `opens` a long later side of a chain is best put at the start of a line.
    """

    markup: str
    oversize: bool = False
    opens: bool = False

    def with_markup(self, markup: str) -> "Fragment":
        return Fragment(markup, self.oversize, self.opens)


class Wrapper:
    """Lines are `limit` characters long, as the `gauge` writes them.

    A result is boxed with its whole chain. Where that is too long, the output `frames` its lines,
    or else the box goes round the last side alone.
    """

    def __init__(
        self, math: MathPrinter, gauge: MathPrinter, limit: int, frames: bool = False
    ) -> None:
        self.frames = frames
        self.math = math
        self.gauge = gauge
        self.limit = limit

    def width(self, node: f.Formula | Equation) -> int:
        """In characters, when set in one piece."""
        return len(self.gauge.write(node))

    def is_boxed(self, equation: Equation) -> bool:
        """Whether a box can go round the result, which must then stay on one line."""
        boxed = equation if self._boxes_name(equation) else equation.sides[-1]
        return equation.result and self.width(boxed) <= self.limit - _ROOM_FOR_A_BOX

    def _boxes_name(self, equation: Equation) -> bool:
        return self.frames or self.width(equation) <= self.limit - _ROOM_FOR_A_BOX

    def pieces(
        self, node: f.Formula | Equation, boxes: bool = False, first_side: int = 0
    ) -> list[Fragment]:
        """A piece after the first begins with its sign. With `boxes`, a result is boxed.

        The sides before the `first_side` are left out.
        """
        equation = node if isinstance(node, Equation) else Equation((node,))
        if boxes and self.is_boxed(equation) and self._boxes_name(equation):
            oversize = self.width(equation) > self.limit - _ROOM_FOR_A_NAME
            return [Fragment(self.math.boxed(self.math.write(equation)), oversize)]
        sides = equation.printed_sides()
        last = len(sides) - 1
        pieces: list[Fragment] = []
        for place, (relation, side) in enumerate(sides[first_side:], first_side):
            if boxes and place == last and self.is_boxed(equation):
                oversize = self.width(side) > self.limit - _ROOM_FOR_A_NAME
                cut = [Fragment(self.math.boxed(self.math.write(side)), oversize)]
            elif place != min(1, last) and self.width(side) <= self.limit * _KEPT_WHOLE:
                cut = [Fragment(self.math.write(side))]
            else:
                cut = self._terms(side) if isinstance(side, f.Sum) else self._cut(side)
            if place > 1 and len(cut) > 1 and self.width(equation) > self.limit:
                cut[0] = cut[0]._replace(opens=True)
            pieces += self._between(self.math.relation(relation, first=not place), cut)
        return pieces

    def spaced(self, pieces: Sequence[Fragment]) -> list[Fragment]:
        """The pieces, ready to be set each as a formula of its own."""
        spaced = [pieces[0]]
        for piece in pieces[1:]:
            markup = self.math.continued(piece.markup)
            spaced.append(piece if markup is piece.markup else piece.with_markup(markup))
        return spaced

    def joined(self, pieces: Sequence[Fragment]) -> str:
        return self.math.row(*(piece.markup for piece in pieces))

    def _between(self, before: str, pieces: list[Fragment], after: str = "") -> list[Fragment]:
        if before:
            pieces[0] = pieces[0].with_markup(self.math.row(before, pieces[0].markup))
        if after:
            pieces[-1] = pieces[-1].with_markup(self.math.row(pieces[-1].markup, after))
        return pieces

    def _terms(self, total: f.Sum) -> list[Fragment]:
        pieces = []
        for place, term in enumerate(total.terms):
            body = self._cut(precedence.term_body(term, not place))
            bar = term.bar and self.math.segment_bar(term.bar)
            pieces += self._between(self.math.term_sign(term, not place), body, bar)
        return pieces

    def _fenced(
        self, body: f.Formula, opening: str = "(", exponent: f.Formula = ONE
    ) -> list[Fragment]:
        above = "" if exponent == ONE else self.math.exponent(exponent)
        closing = self.math.scripts(self.math.lone_fence(CLOSING[opening]), above=above)
        return self._between(self.math.lone_fence(opening), self._cut(body), closing)

    def _cut(self, node: f.Formula) -> list[Fragment]:
        """A formula stays whole if it fits, with room for the signs and fences beside it."""
        if self.width(node) <= self.limit - ROOM_FOR_SIGNS:
            return [Fragment(self.math.write(node))]
        match node:
            case f.Sum():
                return self._terms(node)
            case f.Product():
                return self._factors(node)
            case f.Fraction():
                return self._fraction(node)
        pieces = self._within_fences(node) or self._under_a_sign(node)
        return pieces or [Fragment(self.math.write(node), oversize=True)]

    def _factors(self, product: f.Product) -> list[Fragment]:
        pieces = []
        for joint, factor in self.math.factors(product):
            pieces += self._between(joint, self._cut(factor))
        return pieces

    def _within_fences(self, node: f.Formula) -> list[Fragment]:
        """The pieces of what can be written as fences with an exponent; otherwise none."""
        match node:
            case f.Fenced():
                return self._fenced(node.body, node.fence)
            case f.Bracket():
                return self._fenced(node.body, "⟨", whole(node.power))
            case f.Power(base=f.Fenced() as base):
                return self._fenced(base.body, base.fence, node.exponent)
            case f.Power():
                return self._fenced(node.base, "(", node.exponent)
            case f.Root():
                return self._fenced(node.body, "(", over(ONE, whole(node.degree)))
        return []

    def _under_a_sign(self, node: f.Formula) -> list[Fragment]:
        """The pieces of what has an operator before it, or a unit after it; otherwise none."""
        math = self.math
        match node:
            case f.Function():
                return self._call(node)
            case f.Integral():
                body = self._cut(precedence.operand(node.body))
                return self._between(math.integral_sign(node), body, math.differential(node))
            case f.Summation():
                return self._between(math.sign("∑"), self._cut(precedence.operand(node.body)))
            case f.Derivative():
                return self._between(math.derivative_sign(node), self._fenced(node.body))
            case f.Measured(body=f.Sum() | f.Product() | f.Fraction()):
                unit = math.row(math.sign(" "), math.unit(node.unit))
                return self._between("", self._fenced(node.body), unit)
        return []

    def _fraction(self, node: f.Fraction) -> list[Fragment]:
        """`(1/bottom)(top)` while the denominator is short, and otherwise `(top)/(bottom)`."""
        if self.width(node.bottom) <= self.limit // 4 and node.top != ONE:
            return self._cut(f.Product((f.Fraction(ONE, node.bottom), node.top)))
        return [
            *self._fenced(node.top),
            *self._between(self.math.lone_fence("/"), self._fenced(node.bottom)),
        ]

    def _call(self, node: f.Function) -> list[Fragment]:
        math = self.math
        *leading, last = map(self._cut, node.arguments)
        listed = []
        for argument in leading:
            listed += self._between("", argument, math.sign(";"))
        opening = math.row(math.function_name(node.name), math.lone_fence("("))
        return self._between(opening, [*listed, *last], math.lone_fence(")"))
