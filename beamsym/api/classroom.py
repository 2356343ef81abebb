"""The classroom from Python: marking answers, and making variants."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from typing import Any

from beamsym.api.problems import Problem, load
from beamsym.classroom.marking.keys import load_answers
from beamsym.classroom.marking.report import Marks
from beamsym.errors import refusal

Location = str | PathLike[str]


def check(
    problem: Problem | Location,
    answers: Mapping[str, Any] | Location | None = None,
    /,
    *,
    reveal: bool = False,
    lang: str | None = None,
    values: Mapping[Any, Any] | None = None,
    **keys: Any,
) -> Marks:
    """Mark answers to a problem, or to a problem file: `check(beam, R_A="-P", y_D="-8.67Pa^3/EI")`.

    The answers are keyword arguments, a mapping, or the path of an answers file. `reveal` shows the right answer
    beside a wrong one. `lang` and `values` replace the problem's own, as they do in `solve`.
    """
    read = _problem(problem)._read(**{key: value for key, value in (("lang", lang), ("values", values)) if value})
    if isinstance(answers, str | PathLike):
        if not keys:
            return Marks(read, answers, reveal)
        answers = load_answers(answers)
    return Marks(read, {**(answers or {}), **keys}, reveal)


def _problem(problem: Problem | Location) -> Problem:
    if not isinstance(problem, Problem | str | PathLike):
        raise refusal("problem", f"expected a Beam or the path of a problem file, not a {type(problem).__name__}")
    return problem if isinstance(problem, Problem) else load(problem)
