"""A beam on a Winkler foundation, `EI y'''' + k y = -w`: Krylov's functions of `βz`."""

from sympy import Expr, Rational, S, cos, cosh, sin, sinh

from beamsym.mechanics.algebra.monomials import quick_product, quick_sum
from beamsym.mechanics.theories.family import FunctionFamily, SegmentProperties, functions_of


def beta(properties: SegmentProperties) -> Expr:
    """`β = (k/4EI)^(1/4)`."""
    return (properties.bedding / (4 * properties.rigidity)) ** Rational(1, 4)


class FoundationFamily(FunctionFamily):
    """`F_n = Y_(n+1)(βs)/β^n`."""

    kind = "bedded"
    letters = ("Y1", "Y2", "Y3", "Y4")

    def _constants(self) -> tuple[Expr, Expr, Expr]:
        rate = self._named("beta", beta(self.properties))
        return rate, S.Zero, 4 * rate**4

    def elementary(self, angle: Expr) -> list[Expr]:
        ch, sh, c, s = functions_of(angle, cosh, sinh, cos, sin)
        half = S.Half
        quarter = Rational(1, 4)
        return [
            quick_product(ch, c),
            quick_sum(quick_product(half, ch, s), quick_product(half, sh, c)),
            quick_product(half, sh, s),
            quick_sum(quick_product(quarter, ch, s), quick_product(-quarter, sh, c)),
        ]
