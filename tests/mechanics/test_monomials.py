"""The quick sums and products are the very expressions that SymPy builds."""

from random import Random

import pytest
from sympy import (
    Add,
    Dummy,
    Float,
    Mul,
    Rational,
    S,
    cos,
    cosh,
    exp,
    factor_list,
    pi,
    sqrt,
    symbols,
)

from beamsym.mechanics.algebra.arithmetic import Arithmetic, tidy
from beamsym.mechanics.algebra.monomials import (
    quick_difference,
    quick_power,
    quick_product,
    quick_quotient,
    quick_replace,
    quick_root,
    quick_sum,
)
from beamsym.mechanics.algebra.sympy_internals import singularity
from beamsym.mechanics.theories.family import functions_of

a, q, l = symbols("a q l", positive=True)
LETTERS = [a, q, l, pi, Dummy("Y1"), cos(a), cosh(a / 2), singularity(a, 2), 1 / a, l**3]
NUMBERS = [S.Zero, S.One, S.NegativeOne, Rational(-3, 4), S(6), Float(2.5)]
OTHERS = [sqrt(2), sqrt(a), a + l, exp(a), 1 / (a + l), (a - 2.5) ** 2, 1 + sqrt(2)] * 2
OTHERS += [sqrt(3), sqrt(6), Mul(3, a - l, evaluate=False)]


def random_factor(random):
    return Mul(*random.choices(LETTERS * 2 + NUMBERS + OTHERS, k=random.randint(1, 3)))


@pytest.mark.parametrize("seed", range(4))
def test_products_and_powers(seed):
    random = Random(seed)
    for _ in range(100):
        first, second = random_factor(random), random_factor(random)
        assert quick_product(first, second) == Mul(first, second)
        assert quick_quotient(first, second) == first / second
        exponent = random.randint(-3, 3)
        assert quick_power(first, exponent) == first**exponent


@pytest.mark.parametrize("seed", range(4))
def test_sums_and_replacements(seed):
    random = Random(seed)
    for _ in range(60):
        terms = [random_factor(random) for _ in range(random.randint(0, 4))]
        terms += [term * random.choice(NUMBERS) for term in terms[:2]]
        total = Add(*terms)
        assert quick_sum(*terms) == total
        other = random_factor(random)
        assert quick_difference(total, other) == total - other
        assert quick_product(Rational(2, 3), total) == Rational(2, 3) * total
        value = random.choice([S.Zero, S(2), l, 3 * l / 2, sqrt(2) * l])
        assert quick_replace(total, a, value) == total.xreplace({a: value})


def test_a_number_leaves_a_gathered_sum_in_its_brackets():
    gathered = Mul(3, a - l, evaluate=False)
    assert quick_product(gathered, S(2)).args == (6, a - l)


@pytest.mark.parametrize("top", [-8, 0, 1, 4, 12, 77, 32749**2, 2 * 32771**2])
def test_square_roots(top):
    for square in (S(top), Rational(top, 18), Rational(top, 363), top * a):
        assert quick_root(square) == sqrt(square)


@pytest.mark.parametrize(
    "angle",
    [
        a * l / 2,
        sqrt(2) * a,
        l - a,
        a - l,
        q * (a - l),
        q * (l - a),
        S(3),
        -a,
        pi / 3,
        Float(0.5),
        S.Zero,
    ],
)
def test_functions_of_an_angle(angle):
    assert functions_of(angle, cos, cosh) == [cos(angle), cosh(angle)]
    assert functions_of(angle, cos)[0].diff(a) == cos(angle).diff(a)


def test_a_sum_of_one_degree_is_factored():
    product = (2 * a - 3 * l) ** 2 * (a**2 + a * l + 5 * l**2)
    factors = dict(part.as_base_exp() for part in Mul.make_args(tidy(product.expand(), [a, l])))
    assert sorted(factors.values()) == sorted(times for _, times in factor_list(product)[1])
    assert Mul(*(base**times for base, times in factors.items())).expand() == product.expand()


def test_quadratics_and_cubics_split_exactly_where_sympy_splits_them():
    random = Random(1)
    for _ in range(60):
        line = random.randint(1, 30) * a + random.randint(1, 30)
        others = [random.randint(1, 9) * a**n for n in range(random.randint(2, 3))]
        polynomial = (line * Add(*others)).expand() + random.choice([0, 0, 1])
        arithmetic = Arithmetic()
        ours = arithmetic.factors_of(arithmetic.lift(polynomial))
        assert len(ours) == len(factor_list(polynomial)[1])
