"""What a release has published stays. `surface.txt` only ever gains lines."""

from pathlib import Path

import pytest

from tests.promises.surface import surface

PINNED = set((Path(__file__).parent / "surface.txt").read_text(encoding="utf-8").splitlines())


@pytest.fixture(scope="module")
def current():
    return surface()


def test_nothing_published_is_gone(current):
    assert not sorted(PINNED - current)


def test_nothing_is_published_by_accident(current):
    assert not sorted(current - PINNED), "if these are meant to last, add them to surface.txt"
