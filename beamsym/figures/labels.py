"""Labels that are still to be placed: what they say and where they may go."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from beamsym.figures.extent import Content
from beamsym.steps.scene import XY

SIZE = 9.0
"""The size of a label's type, in points."""

SMALL = 7.5
"""The size of type in a crowd: the smallest whose indices can still be read in print."""

_COMPASS = {
    "n": (0, 1),
    "ne": (1, 1),
    "e": (1, 0),
    "se": (1, -1),
    "s": (0, -1),
    "sw": (-1, -1),
    "w": (-1, 0),
    "nw": (-1, 1),
    "on": (0, 0),
}


class Placement(NamedTuple):
    """A place `gap` away from `anchor`, to the side that `across` and `up` (-1, 0 or 1) give."""

    anchor: XY
    across: int
    up: int
    gap: float
    upright: bool = False


@dataclass(frozen=True, slots=True)
class Note:
    """A label to be written, with its `placements` in order of preference.

    It may move up to `reach` beyond one of them, and then gets a leader line. Wherever it goes, it
    keeps to `sides` of its anchor: -1 is left, 0 is in line with it, and 1 is right. Where no place
    is clear, a `needed` label is written over lines on a white ground, and any other is left out.
    """

    content: Content
    placements: tuple[Placement, ...]
    size: float = SIZE
    reach: float = 0.0
    needed: bool = True
    sides: tuple[int, ...] = (-1, 0, 1)

    def roaming(self, reach: float) -> "Note":
        """The same note, free to go `reach` from its first anchor in any direction."""
        first = self.placements[0]
        placements = around(first.anchor, "n s ne nw se sw", first.gap, first.upright)
        return replace(self, placements=placements, reach=reach)


@lru_cache(maxsize=256)
def around(
    anchor: XY, compass: str, gap: float = 2.5, upright: bool = False
) -> tuple[Placement, ...]:
    """Placements by the compass, such as "n ne nw"; "on" centres the label on the anchor."""
    return tuple(Placement(anchor, *_COMPASS[point], gap, upright) for point in compass.split())
