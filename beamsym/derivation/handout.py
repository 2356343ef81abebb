"""Puts a beam's handout together from its chapters."""

from dataclasses import replace
from importlib import import_module
from typing import Any

from beamsym.derivation.answers import answers_step
from beamsym.derivation.extremes import diagrams_step, extremes_step
from beamsym.derivation.given import given_step
from beamsym.derivation.lesson import Lesson, Worked
from beamsym.derivation.reactions import reactions_step
from beamsym.mechanics.terms import QUANTITIES
from beamsym.steps.document import Document, Step
from beamsym.steps.text import Text


def beam_document(lesson: Lesson[Any], warnings: list[Text]) -> Document:
    worked = method_worked(lesson)
    quantities = QUANTITIES[:2] if lesson.board.settings.method == "sections" else QUANTITIES
    steps = (
        given_step(lesson, stiffness=quantities == QUANTITIES or not _is_determinate(lesson)),
        *statics_steps(lesson),
        *worked.steps,
        diagrams_step(lesson, quantities),
        extremes_step(lesson, quantities),
        answers_step(lesson, worked.findings, warnings),
    )
    return Document(Text("beam.title"), steps, sample=lesson.board.sample, length=lesson.beam.length)


def statics_steps(lesson: Lesson[Any]) -> list[Step]:
    """What equilibrium alone gives, before a method starts."""
    return [reactions_step(lesson), *_sections_chapter(lesson)] if _is_determinate(lesson) else []


def method_worked(lesson: Lesson[Any]) -> Worked:
    """The chosen method's steps. An indeterminate beam's chapter on `Q` and `M` has to wait for them."""
    method = lesson.board.settings.method.replace("-", "_")
    module = f"beamsym.derivation.methods.{method}" if lesson.beam.is_plain else "beamsym.derivation.transfer"
    worked: Worked = import_module(module).worked(lesson)
    return worked if _is_determinate(lesson) else replace(worked, steps=[*worked.steps, *_sections_chapter(lesson)])


def _is_determinate(lesson: Lesson[Any]) -> bool:
    return bool(lesson.beam.is_plain and lesson.solution.degree == 0)


def _sections_chapter(lesson: Lesson[Any]) -> list[Step]:
    settings = lesson.board.settings
    if not settings.with_sections or settings.method == "sections" or not lesson.beam.is_plain:
        return []
    worked: Worked = import_module("beamsym.derivation.methods.sections").worked(lesson)
    return worked.steps
