"""Leaves a solution's results blank, for the student to fill in."""

from dataclasses import replace
from typing import Any

from beamsym.steps.document import Equation, Figure, Items, Notice, Row, Step, Table
from beamsym.steps.formula import Blank, Measured
from beamsym.steps.text import Text


def blanked(node: Any) -> Any:
    """Any part of the tree, without its results."""
    match node:
        case tuple():
            return tuple(blanked(item) for item in node if not (isinstance(item, Figure) and item.result))
        case Equation(result=True):
            return _gap(node)
        case Text():
            return Text(node.key, **{name: blanked(value) for name, value in node.values.items()})
        case Table():
            rows = (enumerate(blanked(row)) for row in node.rows)
            cells = (tuple(_gap(cell) if place in node.results else cell for place, cell in row) for row in rows)
            return replace(node, rows=tuple(cells))
        case Step():
            return replace(node, blocks=blanked(node.blocks))
        case Row():
            return Row(blanked(node.equations))
        case Items():
            return Items(blanked(node.items))
        case Notice():
            return Notice(blanked(node.text))
    return node


def _gap(result: Any) -> Any:
    """A unit stays beside the gap, and an empty cell stays empty."""
    if isinstance(result, Equation):
        return replace(result, sides=(*result.sides[:-1], _gap(result.sides[-1])), result=False)
    return replace(result, body=Blank()) if isinstance(result, Measured) else result and Blank()
