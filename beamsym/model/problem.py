"""A whole problem: a structure, the numbers for its symbols, and what else is asked."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

from sympy import Expr, S, Symbol

from beamsym.locales.text import Text
from beamsym.model.fields import mapped, with_numbers
from beamsym.model.settings import Settings
from beamsym.model.symbols import Z
from beamsym.model.units import SIZES, Dimension, Measure, UnitSystem, size_of

Structure = TypeVar("Structure")
Task = TypeVar("Task")


@dataclass(frozen=True)
class Amount:
    """An entry of `[values]`: a number in SI, and its dimension (none in a file without units)."""

    number: Expr
    dimension: Dimension


@dataclass(frozen=True)
class Problem(Generic[Structure]):
    """A problem as its file states it.

    Attributes
    ----------
    units
        None in a file without units. With them, each value is a number or a law of `z` in SI, or
        a formula whose symbols carry all of its dimension.
    tasks
        What other topics read from the file: a section to design, influence lines, ranges to vary.
    data
        The file's table, with its keys in their standard spelling and its values as typed.
    warnings
        What is doubtful in the file. Each names its field.
    """

    structure: Structure
    kind: str = "beam"
    title: str = ""
    values: Mapping[Symbol, Amount] = field(default_factory=dict)
    units: UnitSystem | None = None
    tasks: tuple[Any, ...] = ()
    settings: Settings = field(default_factory=Settings)
    file: str = ""
    data: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Text, ...] = field(default=(), compare=False)

    def task(self, kind: type[Task]) -> Task | None:
        """The task of this class, if the problem has one."""
        return next((task for task in self.tasks if isinstance(task, kind)), None)

    @property
    def topics(self) -> list[str]:
        """Those of the tasks that take part in the solution, as a design does and ranges do not."""
        return [task.topic for task in self.tasks if hasattr(task, "topic")]

    def without(self, task: object) -> "Problem[Structure]":
        """The problem without one of its tasks."""
        return replace(self, tasks=tuple(other for other in self.tasks if other is not task))

    @property
    def numbers(self) -> dict[Symbol, Expr]:
        """The number of each symbol under `[values]`."""
        return {name: amount.number for name, amount in self.values.items()}

    def evaluated(self) -> "Problem[Structure]":
        """The problem with `[values]` put in for its symbols."""
        if not self.values:
            return self
        numbers = self.numbers
        structure, tasks = with_numbers((self.structure, self.tasks), numbers)
        return replace(self, structure=structure, tasks=tasks, values={})

    def in_working_units(self) -> "Problem[Structure]":
        """The problem in the units that its derivation is written in: kN and m, say."""
        return self._in_working_units

    @cached_property
    def _in_working_units(self) -> "Problem[Structure]":
        units = self.units
        if units is None:
            return self

        @cache
        def unit_size(dimension: Dimension) -> Expr:
            return size_of(units.working(dimension))

        def converted(value: Expr, dimension: Dimension) -> Expr:
            size = unit_size(dimension)
            return value if size is S.One else value / size

        def rescale(value: Expr, measure: Measure) -> Expr:
            if value.is_Rational:
                return converted(value, measure.dimension) if value.p else value
            if value.free_symbols - {Z}:  # A formula holds in any units.
                return value
            return converted(value.xreplace({Z: Z * SIZES[units.length]}), measure.dimension)

        structure, tasks = mapped((self.structure, self.tasks), rescale)
        values = {
            name: Amount(converted(amount.number, amount.dimension), amount.dimension)
            for name, amount in self.values.items()
        }
        return replace(self, structure=structure, tasks=tasks, values=values)
