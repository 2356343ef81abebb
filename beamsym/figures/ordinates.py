"""Chooses which ordinates of a curve get a label, and words them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Protocol

from sympy import Expr

from beamsym.figures.extent import Content, extent
from beamsym.figures.notes import bare
from beamsym.figures.panel import Mark, Outline
from beamsym.figures.ruler import Ruler, thinned
from beamsym.model.units import LENGTH, Measure, Unit
from beamsym.steps.board import Board
from beamsym.steps.formula import Formula, Measured, Name

_FEW = 14
_CROWD_SPACING = 20.0
_TOLERANCE = 1e-9
_LONGEST_EXACT = 5.6
_LONGEST_DECIMAL = 11.0


class Exact(Protocol):
    @property
    def at(self) -> Expr: ...
    @property
    def value(self) -> Expr: ...


class Ordinate(Protocol):
    """A value beside a node, or an `interior` turning point. `exact` is asked only of those that get a label."""

    @property
    def z(self) -> float: ...
    @property
    def height(self) -> float: ...
    @property
    def interior(self) -> bool: ...
    def exact(self) -> Exact | None: ...


@dataclass(frozen=True)
class Known:
    """An ordinate whose exact value is at hand."""

    z: float
    height: float
    at: Expr
    value: Expr
    interior: bool = False

    def exact(self) -> "Known":
        return self


@dataclass(frozen=True)
class _Choice:
    ordinate: Ordinate
    z: float
    lean: int = 0
    named: bool = False


def marks_of(
    ruler: Ruler, outline: Outline, ordinates: Sequence[Ordinate], measure: Measure, named: Iterable[Ordinate] = ()
) -> tuple[list[Mark], Unit]:
    """The marks of a diagram, the extremes first, and the unit that their numbers are in.

    `ordinates` run from left to right; `named` are those at named points, which are preferred in a crowd.
    """
    peak = max((abs(ordinate.height) for ordinate in ordinates), default=0.0)
    choices = _ranked(ruler, _plateaus_joined(_distinct(ordinates, peak), outline, peak), named, peak)
    crowded = len(choices) > _FEW
    if crowded:
        choices = _sparse(ruler, choices)
    marks, unit = [], Unit()
    for rank, choice in enumerate(choices):
        exact = choice.ordinate.exact()
        value = _written(ruler.board, exact.value, measure) if exact else None
        if not exact or not value:
            continue
        unit = value.unit if isinstance(value, Measured) else unit
        turning = choice.ordinate.interior
        place = _place(ruler.board, exact.at) if turning and (rank < 2 or not crowded) else ()
        needed = rank < 2 or not crowded
        marks.append(
            Mark(choice.z, choice.ordinate.height, (bare(value),), choice.lean, place, needed, turning or choice.named)
        )
    return marks, unit


def _distinct(ordinates: Sequence[Ordinate], peak: float) -> Iterator[_Choice]:
    """One choice where a curve is continuous, and two that lean apart at a jump."""
    for z, group in groupby(ordinates, key=lambda ordinate: ordinate.z):
        sides = list(group)
        if abs(sides[0].height - sides[-1].height) <= peak * _TOLERANCE:
            yield _Choice(sides[0], z)
        else:
            same_side = sides[0].height * sides[-1].height > peak * peak * _TOLERANCE
            lower = min(sides, key=lambda side: abs(side.height))
            for side, lean in ((sides[0], -1), (sides[-1], 1)):
                yield _Choice(side, z, lean if same_side and side is lower else 0)


def _plateaus_joined(choices: Iterable[_Choice], outline: Outline, peak: float) -> list[_Choice]:
    """A constant stretch is labelled once, at its middle."""
    flat = {
        round(piece[-1][0] / outline[-1][-1][0], 9)
        for piece in outline
        if all(abs(value - piece[0][1]) <= peak * _TOLERANCE for _, value in piece)
    }
    joined: list[_Choice] = []
    for choice in choices:
        last = joined[-1] if joined else None
        level = last and abs(last.ordinate.height - choice.ordinate.height) <= peak * _TOLERANCE
        if last and level and round(choice.z / outline[-1][-1][0], 9) in flat:
            joined[-1] = _Choice(last.ordinate, (last.ordinate.z + choice.z) / 2)
        else:
            joined.append(choice)
    return joined


def _ranked(ruler: Ruler, choices: list[_Choice], named: Iterable[Ordinate], peak: float) -> list[_Choice]:
    """The highest and the lowest, then named points, then the rest by size. Zeros need no label."""
    places = {ruler.x(choice.z): number for number, choice in enumerate(choices)}
    for ordinate in named:
        number = places.get(ruler.x(ordinate.z))
        if number is None:
            choices.append(_Choice(ordinate, ordinate.z, named=True))
        else:
            choices[number] = replace(choices[number], named=True)
    choices = [choice for choice in choices if abs(choice.ordinate.height) > peak * _TOLERANCE]
    heights = [choice.ordinate.height for choice in choices]
    extremes = {heights.index(pick(heights)) for pick in (max, min) if heights}
    order = sorted(range(len(choices)), key=lambda n: (n not in extremes, not choices[n].named, -abs(heights[n])))
    return [choices[number] for number in order]


def _sparse(ruler: Ruler, choices: Sequence[_Choice]) -> list[_Choice]:
    """Each side of the axis is thinned on its own."""
    return thinned(
        choices, lambda choice: ruler.x(choice.z) + 2 * ruler.width * (choice.ordinate.height > 0), _CROWD_SPACING
    )


def _written(board: Board, value: Expr, measure: Measure) -> Formula | None:
    """Exactly if that is short, else with decimal coefficients, else not at all."""
    exact = board.final(value, measure)
    if extent((bare(exact),), 1)[0] <= _LONGEST_EXACT:
        return exact
    decimal = exact if isinstance(exact, Measured) else board.decimal(value.xreplace(board.values))
    shorter = min(exact, decimal, key=lambda formula: extent((bare(formula),), 1)[0])
    return shorter if extent((bare(shorter),), 1)[0] <= _LONGEST_DECIMAL else None


def _place(board: Board, at: Expr) -> Content:
    position = _written(board, at, LENGTH)
    if position and extent((position,), 1)[1] > 1.5 and not at.as_coeff_Mul()[1].is_Symbol:
        position = board.decimal(at)
    return (Name("z"), " = ", position) if position else ()
