"""Finds the kinds of problem and the tasks. Each is one module, and none is imported before a file needs it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from beamsym.reading.tables import Key, Row


@dataclass(frozen=True)
class Kind:
    """`KIND` in `kinds/NAME.py` reads files with `kind = "NAME"`.

    `build` makes the structure from the file's top-level row, once every key has been read without a fault; it is
    told which tasks the file has. It reports with `row.fault`.
    """

    keys: tuple[Key, ...]
    build: Callable[[Row, Sequence["Task"]], Any]
    synonyms: str = ""


@dataclass(frozen=True)
class Task:
    """`TASK` in a module of `tasks/` adds top-level keys, and is at work in a file that has any of them.

    `build(row, structure)` makes the entry of `Problem.tasks`, and `adjust(structure, entry, row)` may then change
    the structure. `kinds` is None for a task that suits every kind. One that `gives_inertia` lets a beam have `E`
    without `I`, and must put its own value for the symbol I in the EI of the beam and of its stretches.
    """

    keys: tuple[Key, ...]
    build: Callable[[Row, Any], Any]
    adjust: Callable[[Any, Any, Row], Any] | None = None
    kinds: tuple[str, ...] | None = ("beam",)
    gives_inertia: bool = False


@cache
def kind_named(name: str) -> Kind:
    return import_module(f"beamsym.reading.kinds.{name}").KIND


def kind_names() -> tuple[str, ...]:
    return _modules("kinds")


def tasks_for(kind: str) -> tuple[Task, ...]:
    tasks = (import_module(f"beamsym.reading.tasks.{name}").TASK for name in _modules("tasks"))
    return tuple(task for task in tasks if task.kinds is None or kind in task.kinds)


@cache
def _modules(folder: str) -> tuple[str, ...]:
    from pkgutil import iter_modules

    found = iter_modules(import_module(f"beamsym.reading.{folder}").__path__)
    return tuple(sorted(module.name for module in found if not module.name.startswith("_")))
