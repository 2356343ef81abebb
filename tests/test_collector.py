"""A handout leaves the program's garbage collector as it found it."""

import gc

import pytest

from beamsym.collector import seldom_collecting


@pytest.fixture(autouse=True)
def own_threshold():
    usual = gc.get_threshold()
    gc.set_threshold(900, 11, 12)
    yield
    gc.set_threshold(*usual)


def test_the_threshold_is_raised_until_the_outermost_call_ends():
    with seldom_collecting():
        with seldom_collecting():
            pass
        assert gc.get_threshold()[0] > 900
    assert gc.get_threshold()[:2] == (900, 11)


def test_a_fault_puts_the_threshold_back():
    with pytest.raises(ZeroDivisionError), seldom_collecting():
        raise ZeroDivisionError
    assert gc.get_threshold()[0] == 900


def test_a_collector_that_is_off_stays_off():
    gc.set_threshold(0)
    with seldom_collecting():
        assert gc.get_threshold()[0] == 0
