"""Decides which beam each chapter of a strength handout is about, and in which units."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from sympy import Expr, S, Symbol, factor

from beamsym.derivation.context import Context
from beamsym.derivation.strength.letters import with_named_weight, with_posed_letters
from beamsym.derivation.strength.lines import LineWriter
from beamsym.derivation.strength.statement import has_section
from beamsym.derivation.strength.units import in_stress_units, stress_units
from beamsym.errors import BeamsymError
from beamsym.mechanics.strength.assumptions import ordering_for
from beamsym.mechanics.strength.problem import StrengthProblem
from beamsym.mechanics.strength.profiles import near_misses
from beamsym.mechanics.strength.solution import StrengthSolution
from beamsym.model.beam import Beam
from beamsym.model.fields import symbols_of
from beamsym.model.problem import Problem
from beamsym.model.settings import DEFAULT_METHOD
from beamsym.model.strength import DEFLECTION_LIMITS, Strength
from beamsym.model.symbols import EI, Z


def _with_short_catalogue(problem: Problem[Beam], solution: StrengthSolution) -> Problem[Beam]:
    """The problem with only the profiles that a handout shows, so that it is quick to rescale."""
    task = problem.task(Strength)
    design = solution.design
    if task is None or design is None or not design.trials:
        return problem
    shown = {*near_misses(design.trials), *design.limits.values()}
    choices = tuple(profile for profile in design.trials if profile in shown)
    section = replace(task.section, choices=choices)
    rivals = (
        replace(own, section=section) if own.section == task.section else own for own in task.rivals
    )
    short = replace(task, section=section, rivals=tuple(rivals))
    return replace(problem, tasks=tuple(short if own is task else own for own in problem.tasks))


class ChapterPlan:
    """A handout may speak of three beams: the `posed`, that of the `forces`, and the `final` one.

    Its statement, deflections and answers are in the units of the diagrams: `solution` with
    `beam_writer`. The section and the stresses are in their own: `stresses` with `writer`.
    """

    def __init__(self, problem: Problem[Beam], in_si: StrengthSolution) -> None:
        self._in_si = in_si
        self._whole = problem
        problem = _with_short_catalogue(problem, in_si)
        task = in_si.final.task
        settings = problem.settings
        # A limit on the deflection needs a method that finds one.
        if not settings.chosen_method.finds_displacements and task.allow.deflection_limits:
            settings = settings.changed(method=DEFAULT_METHOD, with_sections=True)
        if "with_sections" not in problem.data:
            settings = settings.changed(with_sections=True)
        self.problem = replace(problem, settings=settings)
        self.solution = in_si
        if problem.units:
            self.solution = StrengthSolution(self.problem.in_working_units(), in_si)
        self.design = self.solution.design
        self.role = self.design.sought.role if self.design else None
        self.has_deflections = task.deflections and settings.chosen_method.finds_displacements
        # The check of a value found in symbols would only repeat its conditions.
        self.is_checked = not self.solution.is_found_in_symbols

    # The beams

    @cached_property
    def posed(self) -> Context[Any]:
        """The beam as it was given, unless its unknown would stand inside a function of `z`."""
        beam = self.problem.structure
        unknown = self.design.sought.symbol if self.design else None
        is_inside = not beam.is_plain and unknown in symbols_of(replace(beam, loads=()))
        if self.final and (is_inside or beam.tensionless):
            return self.final
        weight = self.solution.final.task.own_weight
        if weight and self.by_trial and self.role == "size":
            return self._context(replace(self.problem, structure=with_named_weight(beam, weight)))
        return self._context(self.problem)

    def _context(self, problem: Problem[Beam]) -> Context[Any]:
        posed = self.problem.in_working_units().structure
        return with_posed_letters(Context.of(problem), posed, self.solution.final.task.own_weight)

    @cached_property
    def weightless(self) -> "ChapterPlan | None":
        """The plan of a first sizing without the beam's own weight, where that can be shown."""
        task = self._whole.task(Strength)
        assert task
        beam = self.problem.structure
        if not task.own_weight or self.role == "load" or not self.by_trial:
            return None
        bare = replace(beam, loads=beam.loads[: -task.own_weight.loads])
        task = replace(task, own_weight=None, rivals=(), fibres=(), round_to=None)
        problem = replace(self.problem, structure=bare, tasks=(task,))
        try:
            plan = ChapterPlan(problem, StrengthSolution(problem))
        except BeamsymError:  # The weight is the only load, say.
            return None
        return None if plan.by_trial else plan

    @cached_property
    def final(self) -> Context[Any] | None:
        """The beam at the found value, if there is one and it is all in numbers."""
        final = self._in_si.final
        if self.design is None or symbols_of(final.beam) - {EI}:
            return None
        return self._context(
            replace(self.problem, structure=final.beam, tasks=(final.task,), values={})
        )

    @cached_property
    def _free_of_section(self) -> Context[Any] | None:
        """The beam with a plain `EI` for the rigidity to be found, if its forces are free of it."""
        assert self.design
        beam = self.problem.structure
        unknown = self.design.sought.symbol
        if not beam.is_plain:
            return None
        sets_rigidity = beam.EI.has(unknown)
        if sets_rigidity:
            beam = self._with_plain_rigidity(beam)
        if self._is_static:
            stretches = tuple(replace(own, EI=own.EI and EI) for own in beam.stretches)
            beam = replace(beam, EI=EI, E=None, I=None, GA=None, stretches=stretches)
        if not self.design.sought.symbols.isdisjoint(symbols_of(beam)):
            return None
        context = self._context(replace(self.problem, structure=beam))
        for reaction in context.solution.reactions:
            if sets_rigidity and (reaction.force.has(EI) or reaction.moment.has(EI)):
                return None
        return context

    @property
    def _is_static(self) -> bool:
        """Whether the design rests on equilibrium alone, whatever the sections make of EI."""
        task = self.solution.final.task
        follows = task.varies or task.gives_shear_rigidity
        is_determinate = self.solution.assessment.solution.is_determinate
        return follows and is_determinate and not task.allow.deflection_limits and bool(self.final)

    def _with_plain_rigidity(self, beam: Beam) -> Beam:
        reference = beam.EI.xreplace({Z: S.Zero}) or beam.EI.xreplace({Z: beam.length})

        def relative(rigidity: Expr) -> Expr:
            ratio = rigidity / reference
            return EI * (factor(ratio) if ratio.has(Z) else ratio.xreplace(self.problem.numbers))

        stretches = tuple(replace(own, EI=own.EI and relative(own.EI)) for own in beam.stretches)
        return replace(beam, EI=relative(beam.EI), E=None, I=None, stretches=stretches)

    @cached_property
    def forces(self) -> Context[Any]:
        """The beam whose reactions and diagrams are derived."""
        if self.by_trial and self.final:
            return self.final
        if self.role in ("size", "profile") and self._free_of_section:
            return self._free_of_section
        return self.posed

    # The order of the chapters

    @cached_property
    def by_trial(self) -> bool:
        """Whether the value is stated first, and the whole solution at that value bears it out."""
        if self.final is None:
            return False
        if self.role == "load":
            return not self.problem.structure.is_plain
        return self._free_of_section is None

    @cached_property
    def method_first(self) -> bool:
        """Whether the elastic line precedes the strength, as the forces or the design need it."""
        if not self.problem.settings.chosen_method.finds_displacements:
            return True
        if not self.forces.beam.is_plain or self.forces.solution.degree:
            return True
        if self.design is None or self.by_trial or not self.has_deflections:
            return False
        if self.final is None:
            return True
        if self.role == "profile":
            return self.design.governs in DEFLECTION_LIMITS
        return bool(self.design.problem.task.allow.deflection_limits)

    @property
    def section_first(self) -> bool:
        """Whether the section precedes the forces, since they are worked out with its rigidity."""
        if self.by_trial:
            return True
        is_known = self.role in (None, "load")
        if is_known and self.solution.final.task.own_weight:
            return True
        return is_known and self.method_first and self.problem.structure.I is not None

    @property
    def diagrams_wait(self) -> bool:
        """Whether a load to be found reshapes the diagrams, so that they wait for its value."""
        if self.role != "load" or self.by_trial or self.final is None:
            return False
        return not self.forces.evaluated.solution.curve("M").has_fixed_shape

    # Units and letters

    @cached_property
    def has_stress_units(self) -> bool:
        """Whether the stresses are worked in other units than the diagrams.

        A symbol of the diagrams could not stand for its number in both, so they must have none but
        `EI` and the load to be found.
        """
        units = self.problem.units
        if units is None or stress_units(units) == units:
            return False
        task = self.solution.final.task
        if not (has_section(task) or task.section.gives_normal_stress):
            return False
        symbols = symbols_of(self.forces.evaluated.beam, self.solution.final.beam) - {EI}
        if self.design and self.role == "load":
            symbols.discard(self.design.sought.symbol)
        return not symbols

    @cached_property
    def stresses(self) -> StrengthSolution:
        """The solution in the units that the stresses are worked in."""
        if not self.has_stress_units:
            return self.solution
        problem = in_stress_units(self.problem, self.solution.posed.task.sought)
        return StrengthSolution(problem, self.solution)

    @cached_property
    def sample(self) -> dict[Symbol, Expr]:
        """A number for every symbol, with the unknown at the found value."""
        sample = {**self.posed.evaluated.writer.sample, **self.forces.writer.sample}
        sample |= self.problem.in_working_units().numbers
        if self.role in ("load", "size") and not self.problem.structure.tensionless:
            sample |= self._sample_of(self.stresses.posed, sample)
        sample |= self._sample_of(self.stresses.final, sample)
        if not self.problem.structure.is_plain:
            # The diagrams' decimals are for the case that the solution chose.
            sample |= self.forces.writer.sample
        design = self.stresses.design
        if design:
            sample |= {name: value.xreplace(sample) for name, value in design.numbers.items()}
        return sample

    def _sample_of(self, problem: StrengthProblem, drawn: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        """It keeps the numbers that the diagrams are `drawn` at, if the section allows them."""
        assessment = problem.assessment
        if not assessment.ordering.region.symbols:
            return {}
        kept = {name: drawn[name] for name in symbols_of(self.forces.beam) & drawn.keys()}
        try:
            return ordering_for(assessment.solution, problem.task, kept).region.sample
        except BeamsymError:
            return assessment.ordering.region.sample

    @cached_property
    def beam_writer(self) -> LineWriter:
        """In the units of the diagrams."""
        own = self.posed.evaluated.writer
        formulas = replace(own, values={}, sample=self.sample, settings=self.problem.settings)
        return LineWriter(
            formulas, taken=self._taken_letters(), modulus_letter=self._modulus_letter
        )

    @property
    def _modulus_letter(self) -> str:
        """`S` in a US course, unless the problem has its own letter."""
        own = self.solution.posed.task.section.W
        if own.is_Symbol and own.name[0] in "WS":
            return str(own.name[0])
        return "S" if self.problem.units and self.problem.units.section == "in" else "W"

    @cached_property
    def writer(self) -> LineWriter:
        """In the units that the stresses are worked in."""
        units = self.problem.units
        if units is None or not self.has_stress_units:
            return self.beam_writer
        formulas = replace(self.beam_writer.formulas, units=stress_units(units))
        return replace(self.beam_writer, formulas=formulas, outer=units)

    def _taken_letters(self) -> frozenset[str]:
        """The letters that the problem or its deflections use, but for those that mean the same."""
        beam = self.problem.structure
        task = self.problem.task(Strength)
        assert task
        section = task.section
        usual = {**section.sizes, "N": beam.axial, "A": section.A, self._modulus_letter: section.W}
        if section.shape == "ring":
            usual["c"] = section.d_inner / section.d
        symbols = symbols_of(beam, task.sections, task.allow)
        numbers = self.problem.numbers
        taken = set()
        for symbol in symbols:
            if usual.get(symbol.name, S.Zero).xreplace(numbers) != symbol.xreplace(numbers):
                taken.add(symbol.name)
        has_elastic_line = self.has_deflections or self.method_first
        if has_elastic_line and self.problem.settings.notation.deflection == "y":
            taken.add("y")
        return frozenset(taken)
