"""Model fields that know what they measure, so any model can be rescaled or given numbers."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, field, fields, is_dataclass, replace
from functools import cache
from operator import is_
from typing import Any, TypeVar

from sympy import Expr, Symbol

from beamsym.model.symbols import Z
from beamsym.model.units import Measure

Model = TypeVar("Model")

# Many fields hold one of these, and need no visit.
_UNMEASURED = {type(None), bool, int, str}


def measuring(measure: Measure, default: Any = MISSING) -> Any:
    """A dataclass field that holds an expression, a tuple of them, or None."""
    return field(default=default, metadata={"measure": measure})


class Tabulated:
    """A model that comes from a table, and so has no symbol in it."""


def mapped(model: Model, change: Callable[[Expr, Measure], Expr], tables: bool = True) -> Model:
    """The model with `change` applied to every measured value, at any depth.

    A part in which nothing changes is kept, with all that it has already worked out. So is any
    that is `Tabulated`, without `tables`.
    """

    def visit(value: Any, measure: Measure | None) -> Any:
        if isinstance(value, Expr):
            return change(value, measure) if measure else value
        if isinstance(value, tuple):
            items = tuple([visit(item, measure) for item in value])
            return value if all(map(is_, items, value)) else items
        changed = {}
        for name, own in _measures(value.__class__, tables):
            part = getattr(value, name)
            if type(part) not in _UNMEASURED and (new := visit(part, own)) is not part:
                changed[name] = new
        return replace(value, **changed) if changed else value

    return visit(model, None)


def with_numbers(model: Model, numbers: Mapping[Symbol, Expr]) -> Model:
    """The model with these values in place of their symbols."""

    def put_in(value: Expr, _: Measure) -> Expr:
        return value if value.is_Number else value.xreplace(numbers)

    return mapped(model, put_in, tables=False)


def measured_values(model: Any, tables: bool = True) -> list[tuple[Expr, Measure]]:
    """Every measured value of the model with its measure, at any depth."""
    found = []

    def visit(value: Any, measure: Measure | None) -> None:
        if isinstance(value, Expr):
            if measure:
                found.append((value, measure))
        elif isinstance(value, tuple):
            for item in value:
                visit(item, measure)
        else:
            for name, own in _measures(value.__class__, tables):
                part = getattr(value, name)
                if type(part) not in _UNMEASURED:
                    visit(part, own)

    visit(model, None)
    return found


def symbols_of(*models: object) -> set[Symbol]:
    """The symbols in the models' measured values, but for the coordinate."""
    symbols: set[Symbol] = set()
    for value, _ in measured_values(models, tables=False):
        if not value.is_Number:
            symbols |= value.free_symbols
    return symbols - {Z}


@cache
def _measures(kind: Any, tables: bool) -> list[tuple[str, Measure | None]]:
    """The name and the measure of each field of a model's class; nothing for any other class."""
    is_left_out = kind is Measure or (issubclass(kind, Tabulated) and not tables)
    if is_left_out or not is_dataclass(kind):
        return []
    return [(each.name, each.metadata.get("measure")) for each in fields(kind)]
