"""The bending strain energy `U = Σ ∫ M²/(2EI) dz`."""

from sympy import Add, Expr, Float

from beamsym.mechanics.arithmetic import Arithmetic, Element
from beamsym.mechanics.bending import Bending
from beamsym.mechanics.calculus import NoClosedFormError, antiderivative, value_at
from beamsym.mechanics.curve import Curve
from beamsym.mechanics.numeric import evaluator, mp
from beamsym.mechanics.pieces import Piece
from beamsym.mechanics.summing import TermSum
from beamsym.model.symbols import Z


def bending_energy(moment: TermSum, curve: Curve, bending: Bending, arithmetic: Arithmetic) -> Expr | None:
    total = arithmetic.zero
    for (powers, laws), piece, ratio in zip(moment.segments(), curve.pieces, bending.ratios, strict=True):
        if laws == 0 and not ratio.has(Z):
            width = arithmetic.lift(piece.end) - arithmetic.lift(piece.start)
            total += arithmetic.lift(ratio) * _square_integral(powers, width, arithmetic.zero)
        elif (part := _law_integral(piece, ratio)) is not None:
            total += part
        else:
            return None
    return Add(*(part / (2 * bending.rigidity) for part in Add.make_args(arithmetic.lower(total))))


def _square_integral(powers: list[Element], width: Element, zero: Element) -> Element:
    square = [zero] * (2 * len(powers) - 1)
    for i, first in enumerate(powers):
        for j, second in enumerate(powers):
            square[i + j] += first * second
    total = zero
    for degree in reversed(range(len(square))):
        total = (total + square[degree] / (degree + 1)) * width
    return total


def _law_integral(piece: Piece, ratio: Expr) -> Expr | None:
    integrand = piece.expression() ** 2 * ratio
    try:
        integral = antiderivative(integrand, piece.start)
        return value_at(integral, piece.end, "left") - value_at(integral, piece.start)
    except NoClosedFormError:
        if integrand.free_symbols - {Z} or not (piece.start.is_number and piece.end.is_number):
            return None
    function = evaluator(integrand)
    limits = [evaluator(at)({}) for at in (piece.start, piece.end)]
    return Float(str(mp.quad(lambda z: function({Z: z}), limits)), 15)
