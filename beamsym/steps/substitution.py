"""Puts one formula in place of another, and works nothing out."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from operator import is_
from typing import Any

from beamsym.steps import formula as f

# The fields of each kind of formula that hold its printed parts.
_PARTS: dict[type, tuple[str, ...]] = {
    f.Name: ("arguments",),
    f.Signed: ("body",),
    f.Sum: ("terms",),
    f.Product: ("factors",),
    f.Fraction: ("top", "bottom"),
    f.Power: ("base", "exponent"),
    f.Root: ("body",),
    f.Fenced: ("body",),
    f.Bracket: ("body",),
    f.Function: ("arguments",),
    f.Integral: ("body", "lower", "upper"),
    f.Derivative: ("body", "by"),
    f.Matrix: ("rows",),
    f.Measured: ("body",),
    f.Summation: ("body",),
}


def subformulas(formula: f.Formula) -> list[Any]:
    """The formula and all that stands in it, at any depth."""
    found: list[Any] = [formula]
    # The list grows as it is read. The commonest kinds come first, since every handout is searched.
    for part in found:
        kind = type(part)
        if kind is f.Sum:
            found += [term.body for term in part.terms]
        elif kind is f.Product:
            found += part.factors
        elif kind is f.Fraction:
            found += (part.top, part.bottom)
        elif kind is f.Power:
            found += (part.base, part.exponent)
        elif kind is f.Name:
            found += (part.arguments,)
        elif kind in _PARTS or kind is tuple:
            found += parts_of(part)
    return found


def parts_of(formula: Any) -> list[Any]:
    """The formula's own parts, such as the terms of a sum or the entries of a matrix."""
    if type(formula) is tuple:
        return list(formula)
    return [getattr(formula, name) for name in _PARTS.get(type(formula), ())]


def with_parts(formula: Any, change: Callable[[Any], Any]) -> Any:
    """The formula with `change` applied to each of its own parts, such as a fraction's two."""
    if type(formula) is tuple:
        items = tuple(map(change, formula))
        return formula if all(map(is_, items, formula)) else items
    changed = {}
    for name in _PARTS.get(type(formula), ()):
        part = getattr(formula, name)
        if (new := change(part)) is not part:
            changed[name] = new
    return replace(formula, **changed) if changed else formula


def substituted(formula: f.Formula, changes: Mapping[f.Formula, f.Formula]) -> f.Formula:
    """The formula with each variable or name in `changes` replaced.

    A product in which a letter is replaced gets dots between its factors.
    """

    def is_replaced(part: Any) -> bool:
        return isinstance(part, (f.Variable, f.Name)) and part in changes

    def visit(part: Any) -> Any:
        if is_replaced(part):
            return changes[part]
        changed = with_parts(part, visit)
        if isinstance(part, f.Product):
            bases = [item.base if isinstance(item, f.Power) else item for item in part.factors]
            if any(map(is_replaced, bases)):
                return replace(changed, dots=True)
        return changed

    return visit(formula)
