"""Labels that are still to be placed: what they say and where they may go."""

from dataclasses import dataclass
from typing import NamedTuple

from beamsym.figures.extent import Content, extent
from beamsym.model.units import Unit
from beamsym.steps.formula import Formula, Measured, Name
from beamsym.steps.scene import XY
from beamsym.steps.text import Text

SIZE = 9.0
SMALL = 7.5

_LONGEST = 11.0
_COMPASS = {
    "n": (0, 1), "ne": (1, 1), "e": (1, 0), "se": (1, -1),
    "s": (0, -1), "sw": (-1, -1), "w": (-1, 0), "nw": (-1, 1), "on": (0, 0),
}  # fmt: skip


class Spot(NamedTuple):
    """A place `gap` away from `anchor`, to the side that `across` and `up` (each -1, 0 or 1) point to."""

    anchor: XY
    across: int
    up: int
    gap: float
    upright: bool = False


@dataclass(frozen=True, slots=True)
class Note:
    """`spots` are in order of preference. The label may move up to `reach` beyond one, and then gets a leader line.

    A `needed` label is written over lines, on a white ground, where there is no clear place; any other is left out.
    """

    content: Content
    spots: tuple[Spot, ...]
    size: float = SIZE
    reach: float = 0.0
    needed: bool = True


def around(anchor: XY, sides: str, gap: float = 2.5, upright: bool = False) -> tuple[Spot, ...]:
    """Spots by the compass, such as "n ne nw"; "on" centres the label on the anchor."""
    return tuple(Spot(anchor, *_COMPASS[side], gap, upright) for side in sides.split())


def is_short(formula: Formula) -> bool:
    """Whether the formula is of a length to stand in a drawing."""
    return extent((formula,), 1)[0] <= _LONGEST


def named(name: Name, value: Formula) -> Content:
    """`name = value`, or the name alone if the value is long."""
    return (name, " = ", value) if is_short(value) else (name,)


def titled(name: Formula | Text, unit: Unit) -> Content:
    """The title of an axis: `M, kN·m`."""
    return (name, ", ", *_spelt(unit)) if unit else (name,)


def bare(formula: Formula) -> Formula:
    """The formula without its unit."""
    return formula.body if isinstance(formula, Measured) else formula


def _spelt(unit: Unit) -> Content:
    pieces: list[Text | str] = []
    for name, power in unit:
        joint = ("·" if pieces else "") if power > 0 else "/" if pieces else "1/"
        pieces += [joint, Text(f"units.{name}"), "⁰¹²³⁴⁵⁶⁷⁸⁹"[abs(power)] if abs(power) > 1 else ""]
    return tuple(piece for piece in pieces if piece)
