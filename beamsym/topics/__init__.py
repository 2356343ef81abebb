"""Internal. Joins mechanics and derivation: a module per kind of problem or task, each with a class `Solved`.

A task that takes part in the solution names its module in a class attribute `topic`. That module's `Solved` may
solve the rest of the problem through `solved(problem.without(task))`.
"""

from importlib import import_module
from typing import Any

from beamsym.model.problem import Problem
from beamsym.topics.base import Topic


def solved(problem: Problem[Any]) -> Topic:
    own = "transfer" if problem.kind == "beam" and not problem.structure.is_plain else problem.kind
    name = min((task.topic for task in problem.tasks if hasattr(task, "topic")), default=own)
    topic: Topic = import_module(f"{__name__}.{name}").Solved(problem)
    return topic
