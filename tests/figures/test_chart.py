from fractions import Fraction
from math import inf, nan, sin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beamsym.figures.chart import Highlight, Series, chart, round_ticks
from beamsym.steps.scene import Circle
from tests.figures.reading import assert_tidy, centre_of, paths, words

NUMBERS = st.floats(-1e12, 1e12).filter(lambda number: number == 0 or abs(number) > 1e-12)


def curves(scene):
    return [path for path in paths(scene) if path.width > 1]


def test_ticks_are_round():
    assert round_ticks([0.13, 0.92], 5) == [Fraction(n, 5) for n in range(6)]
    assert round_ticks([-12, 30], 5) == [-20, -10, 0, 10, 20, 30]


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.lists(st.tuples(NUMBERS, NUMBERS), max_size=4))
def test_any_points_make_a_tidy_chart(points):
    assert_tidy(chart([Series(points, ("series",))], ("x",), ("y",)))


@pytest.mark.parametrize("missing", [None, nan, inf])
def test_a_missing_value_leaves_a_gap(missing):
    scene = chart([Series([(0, 0), (1, 1), (2, missing), (3, 1), (4, 2), (5, 0)])], ("x",), ("y",))
    assert [len(path.points) for path in curves(scene)] == [2, 3]


def test_series_differ_in_black_and_white_and_the_legend_repeats_their_lines():
    series = [Series([(x / 9, sin(n * x / 9)) for x in range(30)], (f"n = {n}",)) for n in range(8)]
    scene = chart(series, ("x",), ("y",))
    pens = [(path.width, path.dash, path.ink) for path in curves(scene)]
    assert len(set(pens)) == 8
    assert pens[:8] == pens[8:]
    assert_tidy(scene)


def test_a_marked_point_lies_at_its_ticks():
    scene = chart([Series([(0, 0), (5, 60)])], ("x",), ("y",), [Highlight(3, 40, ("peak",))])
    [mark] = [shape for shape in scene.shapes if isinstance(shape, Circle)]
    assert mark.centre == pytest.approx((centre_of(scene, "3")[0], centre_of(scene, "40")[1]))
    assert "peak" in words(scene)


def test_tiny_ticks_are_counted_in_a_power_of_ten():
    shown = words(chart([Series([(0, 0), (1, 0.00006)])], ("x",), ("y",)))
    assert "60" in shown
    assert any(text.endswith("(×10^-6)") for text in shown)
