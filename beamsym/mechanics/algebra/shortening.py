"""Shorter closed forms in sines, cosines and their hyperbolic kin, by means that cannot hang."""

from functools import lru_cache

from sympy import QQ, Add, Dummy, Expr, Mul, S, cos, cosh, ring, sin, sinh, sring

from beamsym.mechanics.algebra.arithmetic import tidy
from beamsym.mechanics.algebra.monomials import quick_power, quick_product, quick_sum
from beamsym.mechanics.algebra.multiple_angles import in_multiple_angles

# Factoring takes a few hundredths of a second up to this many letters, and seconds beyond.
_MOST_FACTORED_LETTERS = 7
# The same bound, for the letters beside the four functions of an angle.
_MOST_OTHER_LETTERS = 4
# No identity brings a longer term down to a line or two.
_LONGEST_REWRITTEN = 420
# A force at a half or a third of the span gives multiples up to 3; higher ones open into pages.
_HIGHEST_MULTIPLE = 3


def printed_size(expr: Expr, known: dict[Expr, int] | None = None) -> int:
    """How many symbols, numbers and operations the expression has when it is printed."""
    if known is None:
        known = {}
    if expr not in known:
        known[expr] = 1 + sum(printed_size(part, known) for part in expr.args)
    return known[expr]


def multiplied_out(first: Expr, second: Expr) -> Expr:
    """The product of two sums, term by term. The factors inside each term stay whole."""
    if first is S.One or second is S.One:
        return second if first is S.One else first
    terms = []
    for one in Add.make_args(first):
        terms += [quick_product(one, other) for other in Add.make_args(second)]
    return quick_sum(*terms)


def cancelled_quotient(top: Expr, bottom: Expr) -> Expr:
    """The quotient of two sums. With many letters, only a plain division is tried."""
    top, top_divisor = _cleared(top)
    bottom, bottom_divisor = _cleared(bottom)
    letters, (dividend, divisor) = sring([top, bottom], field=True, expand=False)
    quotient, remainder = dividend.div(divisor)
    if not remainder:
        return Mul(gathered(quotient.as_expr()), bottom_divisor, 1 / top_divisor)
    if letters.ngens <= _MOST_FACTORED_LETTERS and all(one.is_Symbol for one in letters.symbols):
        return tidy(top / bottom, letters.symbols) * bottom_divisor / top_divisor
    return Mul(gathered(top), 1 / gathered(bottom), bottom_divisor, 1 / top_divisor)


def _cleared(total: Expr) -> tuple[Expr, Expr]:
    """A sum with no fractions and no common factor, and what it is to be divided by."""
    terms = Add.make_args(total)
    powers = [term.as_coeff_Mul()[1].as_powers_dict() for term in terms]
    factors = []
    for base in set().union(*powers):
        exponents = [S(own.get(base, 0)) for own in powers]
        if all(exponent.is_Integer for exponent in exponents):
            factors.append(quick_power(base, -min(map(int, exponents))))
    divisor = quick_product(*factors)
    return multiplied_out(total, divisor), divisor


def gathered(total: Expr, whole_numbers: bool = True) -> Expr:
    """A sum over one denominator, with its common factor in front."""
    if not total.is_Add:
        return total
    rest, divisor = _cleared(total)
    number = S.One
    if whole_numbers:
        number, rest = rest.primitive()
    if divisor == 1 and number != 1:
        # SymPy would multiply a lone number back into the sum.
        return Mul(number, rest, evaluate=False)
    return Mul(number, quick_power(divisor, -1), rest)


def shortened_sum(total: Expr) -> Expr:
    """The sum with each term shortened."""
    return Add(*map(shortened, Add.make_args(total)))


@lru_cache(256)
def shortened(term: Expr) -> Expr:
    """The shortest form that the addition theorems and `cosh² - sinh² = cos² + sin² = 1` give.

    The term comes back as it is unless all its angles are small multiples of one.
    """
    if printed_size(term) > _LONGEST_REWRITTEN:
        return term
    waves = term.atoms(sin, cos, sinh, cosh)
    angle = _common_angle(waves) if waves else None
    if angle is None:
        return term

    letters = {function: Dummy() for function in (cos, cosh, sin, sinh)}
    t = Dummy()
    simple = {function(t): letter for function, letter in letters.items()}
    openings = {}
    for wave in waves:
        multiple = wave.args[0] / angle
        openings[wave] = wave.func(multiple * t).expand(trig=True).xreplace(simple)
    opened = term.xreplace(openings)

    others = sorted(opened.free_symbols - set(letters.values()), key=str)
    polynomials, c, ch, s, sh, *_ = ring([*letters.values(), *others], QQ)
    identities = [c**2 + s**2 - 1, ch**2 - sh**2 - 1]
    try:
        top, bottom = (polynomials.from_expr(p).rem(identities) for p in opened.as_numer_denom())
    except ValueError:  # There are roots among the factors.
        constant, rest = term.as_independent(*waves, as_Add=False)
        return term if constant == 1 else constant * shortened(rest)
    if len(others) > _MOST_OTHER_LETTERS:
        return term

    reduced = tidy(top.as_expr() / bottom.as_expr(), polynomials.symbols)
    forms = [term, reduced.xreplace({letter: f(angle) for f, letter in letters.items()})]
    folded = in_multiple_angles(top, bottom, angle) if top else None
    if folded:
        forms.append(folded)
    return min(forms, key=printed_size)


def _common_angle(waves: set[Expr]) -> Expr | None:
    """The smallest of the functions' angles, if the others are small whole multiples of it."""
    some = min(waves, key=str).args[0]
    ratios = [wave.args[0] / some for wave in waves]
    if not all(ratio.is_Rational for ratio in ratios):
        return None
    least = min(ratios)
    for ratio in ratios:
        multiple = ratio / least
        if not (multiple.is_Integer and 0 < multiple <= _HIGHEST_MULTIPLE):
            return None
    return least * some
