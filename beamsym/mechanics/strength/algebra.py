"""The values of the unknown at which a check is met exactly, where they have a closed form."""

from collections.abc import Iterator
from math import gcd

from sympy import Add, Expr, Float, Poly, Rational, Symbol, factor_list, sqrt

from beamsym.mechanics.strength.readings import Check
from beamsym.model.section import compact


def closed_limits(check: Check, name: Symbol) -> list[Expr]:
    """Candidates: the caller keeps the one that it is looking for."""
    power = 2 if check.condition == "theory" else 1
    if check.limit is None or check.demand.has(Float):
        return []
    top = (check.demand**power - check.limit**power).together().as_numer_denom()[0].expand()
    if not top.has(name) or not top.is_polynomial(name):
        return []
    whole = Poly(top, name)
    if roots := list(_roots(whole)):
        return roots
    factors = factor_list(whole)[1] if whole.domain.is_ZZ or whole.domain.is_QQ else []
    return [root for part, _ in factors for root in _roots(part)]


def _roots(polynomial: Poly) -> Iterator[Expr]:
    """Of a polynomial that is linear or quadratic in some power of the unknown."""
    terms = {degree: coefficient for (degree,), coefficient in polynomial.terms()}
    lowest = min(terms)
    step = gcd(*(degree - lowest for degree in terms))
    if not step or max(terms) > lowest + 2 * step:
        return
    c, b, a = (terms.get(lowest + power * step, 0) for power in range(3))
    powers = [-c / b] if a == 0 else [(-b + sign * sqrt((b**2 - 4 * a * c).expand())) / (2 * a) for sign in (1, -1)]
    for power in powers:
        yield Add(*map(compact, Add.make_args(power.expand()))) if step == 1 else compact(power) ** Rational(1, step)
