"""The one solver of linear equations, for any kind of number.

An equation is a `Form` that equals zero. What differs between exact fractions, SymPy expressions
and floating point is gathered in a `NumberKind`.
"""

import operator
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

Value = TypeVar("Value")
Form = dict[Any, Value]
"""The factor of each unknown, and under None the free term. What is absent is zero."""


class SingularSystemError(ZeroDivisionError):
    """The equations leave some unknown undecided."""


class NumberKind(Protocol[Value]):
    """How to work with one kind of number, and how to choose a pivot among them."""

    @property
    def zero(self) -> Value: ...

    def add(self, first: Value, second: Value, /) -> Value: ...

    def multiply(self, first: Value, second: Value, /) -> Value: ...

    def inverse(self, value: Value, /) -> Value: ...

    def shortened(self, value: Value, /) -> Value:
        """The same number, with common factors cancelled."""

    def pivot(self, factors: Mapping[Hashable, Value], /) -> Hashable | None:
        """Which unknown to solve for, or None if all their factors count as zero."""


@dataclass(frozen=True)
class Floating:
    """Python's and mpmath's own numbers. A factor up to `noise` counts as zero."""

    noise: Any = 0
    zero: Any = 0
    add = staticmethod(operator.add)
    multiply = staticmethod(operator.mul)

    def inverse(self, value: Any) -> Any:
        return 1 / value

    def shortened(self, value: Any) -> Any:
        return value

    def pivot(self, factors: Mapping[Hashable, Any]) -> Hashable | None:
        """The largest factor, since dividing by it adds the least rounding error."""
        largest = max(factors, key=lambda unknown: abs(factors[unknown]))
        return largest if abs(factors[largest]) > self.noise else None


def substituted(
    form: Form[Any], solved: Mapping[Any, Form[Any]], kind: NumberKind[Any]
) -> Form[Any]:
    """The form with each `solved` unknown replaced by the form that it equals."""
    total = {key: factor for key, factor in form.items() if key not in solved}
    for key, factor in form.items():
        for other, share in solved.get(key, {}).items():
            product = kind.multiply(factor, share)
            total[other] = kind.add(total[other], product) if other in total else product
    shortened = {key: kind.shortened(factor) for key, factor in total.items()}
    return {key: factor for key, factor in shortened.items() if factor}


def isolated(form: Form[Any], unknown: Hashable, kind: NumberKind[Any]) -> Form[Any]:
    """What an unknown equals, given that the form is zero."""
    scale = -kind.inverse(form[unknown])
    others = {key: factor for key, factor in form.items() if key != unknown}
    return {key: kind.shortened(kind.multiply(factor, scale)) for key, factor in others.items()}


class LinearSystem(Generic[Value]):
    """Gauss-Jordan elimination, one equation at a time.

    Exact numbers solve for the earliest of the `unknowns` that an equation has. `pivots` holds each
    unknown that was solved for, with the factor that was divided by: their product is the
    determinant, but for the sign of their order.
    """

    def __init__(self, unknowns: Sequence[Hashable], kind: NumberKind[Value]) -> None:
        self._order = {unknown: place for place, unknown in enumerate(unknowns)}
        self._kind = kind
        self._solved: dict[Hashable, Form[Value]] = {}
        self.pivots: dict[Hashable, Value] = {}

    @property
    def is_complete(self) -> bool:
        return len(self._solved) == len(self._order)

    def add(self, form: Form[Value]) -> bool:
        """Take an equation in. It is left out, with False, if its factors are nothing new."""
        kind = self._kind
        form = substituted(form, self._solved, kind)
        present = sorted((key for key in form if key is not None), key=self._order.__getitem__)
        unknown = kind.pivot({key: form[key] for key in present}) if present else None
        if unknown is None:
            return False
        found = {unknown: isolated(form, unknown, kind)}
        for other, equal in self._solved.items():
            if unknown in equal:
                self._solved[other] = substituted(equal, found, kind)
        self._solved.update(found)
        self.pivots[unknown] = form[unknown]
        return True

    def undecided(self) -> list[Any]:
        """The unknowns to which the equations so far give no single value."""
        return [key for key in self._order if set(self._solved.get(key, [key])) - {None}]

    def values(self) -> dict[Any, Value]:
        """The value of every unknown."""
        if not self.is_complete:
            raise SingularSystemError
        return {key: self._solved[key].get(None, self._kind.zero) for key in self._order}


def solve_forms(
    forms: Iterable[Form[Value]], unknowns: Sequence[Hashable], kind: NumberKind[Value]
) -> dict[Any, Value]:
    """The unknowns that make the forms zero. Of more forms than are needed, the first count."""
    system = LinearSystem(unknowns, kind)
    for form in forms:
        if system.is_complete:
            break
        system.add(form)
    return system.values()


def shortest_first(forms: Iterable[Form[Value]]) -> list[Form[Value]]:
    """In this order a beam's nearly triangular system stays sparse as it is solved."""
    return sorted(forms, key=lambda form: sum(1 for factor in form.values() if factor))
