"""Antiderivatives of the laws that loads and rigidities follow.

Unlike `sympy.integrate`, this knows a fixed list of kinds and never searches.
"""

from collections import defaultdict
from functools import cache
from itertools import chain, product

from sympy import (
    Add,
    Dummy,
    Expr,
    Mul,
    Poly,
    S,
    SingularityFunction,
    apart,
    atan,
    cos,
    cosh,
    exp,
    factor,
    limit,
    log,
    powsimp,
    sin,
    sinh,
)

from beamsym.mechanics.algebra.monomials import quick_replace
from beamsym.mechanics.algebra.sympy_internals import rational_integral, waves_as_sums
from beamsym.model.symbols import Z


class NoClosedFormError(Exception):
    """The integral is not one of the kinds known here, or it is infinite."""


def value_at(expr: Expr, at: Expr, side: str = "right") -> Expr:
    """The expression at a position; where that is `0 * log 0` or the like, its limit."""
    value = quick_replace(expr, Z, at)
    if _is_undefined(value):
        value = limit(expr, Z, at, "+" if side == "right" else "-")
        if _is_undefined(value):
            raise NoClosedFormError
    return value


def derivative(expr: Expr) -> Expr:
    """`d/dZ` everywhere but at the jumps of steps.

    Unlike `diff`, it takes each repeated part once, and never asks whether a sum is zero.
    """

    @cache
    def of(part: Expr) -> Expr:
        if part.is_Atom:
            return S.One if part == Z else S.Zero
        if part.is_Add:
            return Add(*map(of, part.args))
        if part.is_Mul:
            factors = part.args
            terms = [
                Mul(*factors[:place], slope, *factors[place + 1 :])
                for place, slope in enumerate(map(of, factors))
                if slope is not S.Zero
            ]
            return Add(*terms)
        if not part.has(Z) or (isinstance(part, SingularityFunction) and part.args[2] == 0):
            return S.Zero
        if part.is_Pow and not part.exp.has(Z):
            return Mul(part.exp, part.base ** (part.exp - 1), of(part.base))
        if isinstance(part, sin | cos | sinh | cosh | exp):
            return part.fdiff() * of(part.args[0])
        return part.diff(Z)

    return of(expr)


def definite_integral(expr: Expr, start: Expr, end: Expr) -> Expr:
    """The integral in `Z` between two positions."""
    integral = antiderivative(expr, start)
    return value_at(integral, end, "left") - value_at(integral, start)


def _is_undefined(value: Expr) -> bool:
    return bool(value.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity))


def antiderivative(expr: Expr, origin: Expr) -> Expr:
    """An antiderivative in `Z`, real to the right of `origin`.

    It covers polynomials times sines, cosines, exponentials, logarithms or a power of a linear
    expression, and fractions whose denominators split into linear and quadratic factors.
    """
    groups: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
    for term in Add.make_args(linearised(expr)):
        kernel = Mul(*(part for part in Mul.make_args(term) if not part.is_rational_function(Z)))
        groups[powsimp(kernel)] += term / kernel
    return Add(*(_integral(weight, kernel, origin) for kernel, weight in groups.items()))


def linearised(expr: Expr) -> Expr:
    """Multiplied out, with no products of sines and cosines left."""
    expr = expr.replace(
        lambda part: isinstance(part, sinh | cosh) and part.has(Z), lambda part: part.rewrite(exp)
    )
    while True:
        expr = Add(*_multiplied_out(expr))
        if not any(_wave_degree(term) > 1 for term in Add.make_args(expr)):
            return expr
        simpler = Add(
            *(
                waves_as_sums(term) if _wave_degree(term) > 1 else term
                for term in Add.make_args(expr)
            )
        )
        if simpler == expr:
            raise NoClosedFormError
        expr = simpler


def _multiplied_out(expr: Expr) -> list[Expr]:
    """The terms of `expand`, but with denominators and constant factors left whole."""
    if not expr.has(Z):
        return [expr]
    if expr.is_Add:
        return list(chain.from_iterable(map(_multiplied_out, expr.args)))
    if expr.is_Mul:
        factors = list(expr.args)
    elif expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp > 0:
        factors = [expr.base] * int(expr.exp)
    else:
        return [expr]
    terms = [S.One]
    for part in factors:
        total = Add(*(term * other for term, other in product(terms, _multiplied_out(part))))
        terms = list(Add.make_args(total))
    return terms


def _wave_degree(term: Expr) -> Expr:
    return sum(
        power
        for base, power in term.as_powers_dict().items()
        if isinstance(base, sin | cos) and base.has(Z)
    )


def _integral(weight: Expr, kernel: Expr, origin: Expr) -> Expr:
    """Of a rational `weight` times a `kernel` that is not rational; mostly by parts."""
    if kernel == 1:
        parts = Add.make_args(weight if weight.is_polynomial(Z) else apart(weight.together(), Z))
        return Add(*(_rational_integral(part, origin) for part in parts))
    if kernel.is_Pow and not kernel.exp.has(Z):
        return _power_integral(weight, kernel)
    if not weight.is_polynomial(Z):
        raise NoClosedFormError
    if isinstance(kernel, log | atan):
        outer = Poly(weight, Z).integrate().as_expr()
        if isinstance(kernel, log) and kernel.args[0].diff(Z, 2) == 0:
            # With this constant the factor vanishes with the logarithm's argument, so that no new
            # logarithm comes up.
            outer -= outer.xreplace({Z: Z - kernel.args[0] / kernel.args[0].diff(Z)}).cancel()
        return outer * kernel - antiderivative((outer * kernel.diff(Z)).cancel(), origin)
    once = _wave_integral(kernel)
    slope = weight.diff(Z)
    return weight * once - (antiderivative(slope * once, origin) if slope != 0 else 0)


def _rate(argument: Expr) -> Expr:
    rate = argument.diff(Z).cancel()
    if rate.has(Z):
        raise NoClosedFormError
    return rate


def _wave_integral(kernel: Expr) -> Expr:
    """Of an exponential, a sine or cosine, or the product of the two."""
    waves = [part for part in Mul.make_args(kernel) if isinstance(part, sin | cos)]
    growing = kernel / Mul(*waves)
    if not all(not part.as_base_exp()[0].has(Z) for part in Mul.make_args(growing)):
        raise NoClosedFormError
    growth = _rate(Add(*(power * log(base) for base, power in growing.as_powers_dict().items())))
    if not waves:
        return kernel / growth
    (wave,) = waves
    return growing * (growth * wave - wave.diff(Z)) / (growth**2 + _rate(wave.args[0]) ** 2)


def _power_integral(weight: Expr, kernel: Expr) -> Expr:
    """Of `weight * (a + b z)^p`, by taking the base as the variable."""
    base = kernel.base
    u = Dummy(positive=True)
    rate = _rate(base)
    total = S.Zero
    for term in Add.make_args(
        weight.xreplace({Z: (u - base.xreplace({Z: 0})) / rate}).cancel().expand()
    ):
        coefficient, degree = term.as_coeff_exponent(u)
        if coefficient.has(u):
            raise NoClosedFormError
        raised = degree + kernel.exp + 1
        total += coefficient * base**raised / (raised * rate)
    return total


def _rational_integral(part: Expr, origin: Expr) -> Expr:
    if part.is_polynomial(Z):
        return Poly(part, Z).integrate().as_expr()
    coefficient, rest = factor(part).as_independent(Z, as_Add=False)
    base, exponent = rest.as_base_exp()
    if base.is_polynomial(Z) and Poly(base, Z).degree() == 1:
        integral = log(base) if exponent == -1 else base ** (exponent + 1) / (exponent + 1)
        integral *= coefficient / base.diff(Z)
    elif all(Poly(f.as_base_exp()[0], Z).degree() <= 2 for f in Mul.make_args(rest)):
        integral = coefficient * rational_integral(rest, Z)
        if integral.has(S.ImaginaryUnit) or not all(
            isinstance(f, log | atan) for f in _functions(integral)
        ):
            raise NoClosedFormError
    else:
        raise NoClosedFormError
    return integral.replace(
        lambda f: isinstance(f, log) and f.has(Z), lambda f: _relative_log(f.args[0], origin)
    )


def _functions(expr: Expr) -> list[Expr]:
    """The outermost functions of `Z` in the expression."""
    if expr.is_Add or expr.is_Mul or expr.is_Pow:
        return list(chain.from_iterable(map(_functions, expr.args)))
    return [expr] if expr.args and expr.has(Z) else []


def _relative_log(argument: Expr, origin: Expr) -> Expr:
    """Over its value at zero the argument has no unit, and every origin has one logarithm."""
    at_zero = argument.xreplace({Z: 0})
    relative = (argument / at_zero).together() if at_zero != 0 else argument
    return log(-relative if relative.xreplace({Z: origin}).expand().is_negative else relative)
