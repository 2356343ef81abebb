"""Each quick way of working a thing out, against the plain slow one."""

from decimal import Decimal
from random import Random

import pytest
import sympy as sp

from beamsym.figures.extent import Box
from beamsym.figures.occupancy import Occupancy
from beamsym.mechanics.algebra.arithmetic import tidy
from beamsym.mechanics.algebra.calculus import derivative
from beamsym.mechanics.coupled.effects import DeflectionAreas
from beamsym.mechanics.strength.problem import StrengthProblem
from beamsym.mechanics.strength.similarity import similarity_powers
from beamsym.model.beam import Beam, Support
from beamsym.model.loads import Distributed
from beamsym.model.strength import Strength
from beamsym.model.symbols import Z
from beamsym.reading import read_data
from beamsym.steps.digits import as_decimal

a, P, q = sp.symbols("a P q", positive=True)


def test_the_derivative_is_sympys_but_at_the_steps():
    law = sp.cosh(a * Z) * sp.sin(Z - a) / (1 + Z**2) + sp.exp(-Z) * sp.log(Z) + 2**Z
    step = sp.SingularityFunction(Z, 1, 0)
    gap = derivative(law * step) - law.diff(Z) * step
    assert abs(gap.subs({Z: 2, a: sp.Rational(1, 3)}).evalf(30, chop=True)) < 1e-25


def test_tidy_terms_are_those_that_sympy_would_build():
    product = (2 * q * a + P / 3) * (a - P / q) ** 2
    assert tidy(product) == sp.expand(product)


@pytest.mark.parametrize("digits", ["0.34624", "-1.23456789012345678901234e-500"])
def test_a_long_float_keeps_its_digits(digits):
    assert as_decimal(sp.Float(digits, 40)) == Decimal(digits)


@pytest.mark.parametrize("r", [sp.Rational(1, 10**6), sp.S(2), sp.S(60)])
def test_the_area_under_a_tie_with_a_uniform_load(r):
    supports = (Support("pin", sp.S.Zero, "A"), Support("roller", sp.S.One, "B"))
    beam = Beam(sp.S.One, supports, (Distributed(sp.S.Zero, sp.S.One, sp.S.One),), EI=sp.S.One)
    exact = -(sp.Rational(1, 12) - 1 / r**2 + 2 * sp.tanh(r / 2) / r**3) / r**2
    assert abs(DeflectionAreas(beam).at(r**2) / exact.evalf(40) - 1) < 1e-28


def test_tall_and_wide_boxes_take_the_cells_that_they_touch():
    random = Random(1)

    def box():
        x, y = random.uniform(-40, 40), random.uniform(-40, 40)
        return Box(x, y, x + random.choice((1, 25)), y + random.choice((1, 25)))

    def cells(box):
        left, bottom, right, top = (int(edge // 1) for edge in box)
        return {(x, y) for x in range(left, right + 1) for y in range(bottom, top + 1)}

    occupancy = Occupancy()
    taken = set()
    for _ in range(40):
        new = box()
        assert occupancy.count_taken(new) == len(cells(new) & taken)
        assert occupancy.is_free(new) == taken.isdisjoint(cells(new))
        occupancy.take(new)
        taken |= cells(new)


@pytest.mark.parametrize("crowd", [0, 400])
def test_a_long_line_and_a_row_of_boxes_are_found_wherever_they_are_asked_about(crowd):
    occupancy = Occupancy()
    occupancy.take_path([(3 * n, 2 * n) for n in range(60)])
    occupancy.take_row([(4 * n, -50 - n, 4 * n + 1, -40) for n in range(60)])
    for n in range(crowd):
        occupancy.take((n, 500, n + 1, 510))
    for n in Random(1).sample(range(59), 59):
        assert occupancy.is_free(Box.round((3 * n + 1.5, 2 * n + 8)))
        assert not occupancy.is_free(Box.round((3 * n + 1.5, 2 * n + 1)))
        assert occupancy.is_free(Box.round((4 * n, -52 - n)))
        assert not occupancy.is_free(Box.round((4 * n, -50 - n)))


def powers(**changes):
    table = {
        "length": "4 m",
        "E": "10 GPa",
        "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "4 m"}],
        "loads": [{"type": "distributed", "value": "5 kN/m"}],
        "section": {"shape": "rectangle", "b": "b", "h": "2b"},
        "allow": {"sigma": "10 MPa", "tau": "2 MPa", "span_ratio": 250},
        "find": "b",
    }
    problem = read_data(table | changes)
    return similarity_powers(StrengthProblem(problem.structure, problem.task(Strength)))


def test_only_a_section_that_grows_alone_follows_power_laws():
    assert powers() == {"sigma": 3, "tau": 2, "span_ratio": 4}
    assert not powers(section={"shape": "rectangle", "b": "b", "h": "20 cm"})
    assert not powers(axial="10 kN")
    assert not powers(self_weight=True, density="500 kg/m^3")
