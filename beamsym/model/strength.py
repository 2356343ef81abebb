"""What is asked about stresses and stiffness: a check, a size, or an allowable load."""

from dataclasses import dataclass
from typing import ClassVar, Literal

from sympy import Expr, S, Symbol

from beamsym.model.beam import Beam
from beamsym.model.fields import measuring
from beamsym.model.loads import Side
from beamsym.model.section import Section
from beamsym.model.units import LENGTH, NUMBER, SIZE, STRESS, Measure

Theory = Literal["III", "IV"]
STRESS_LIMITS = ("sigma", "tension", "compression", "tau")


@dataclass(frozen=True)
class Allow:
    """`overstress` is the fraction by which a stress may pass its limit. An empty `theory` leaves the choice open."""

    sigma: Expr | None = measuring(STRESS, None)
    tension: Expr | None = measuring(STRESS, None)
    compression: Expr | None = measuring(STRESS, None)
    tau: Expr | None = measuring(STRESS, None)
    span_ratio: Expr | None = measuring(NUMBER, None)
    overstress: Expr = measuring(NUMBER, S.Zero)
    theory: Theory | Literal["none", ""] = ""


@dataclass(frozen=True)
class Fibre:
    """`depth` is below the top face."""

    name: str
    at: Expr = measuring(LENGTH)
    depth: Expr = measuring(SIZE)
    side: Side | None = None


@dataclass(frozen=True)
class Sought:
    """What `find` names. For a profile, `symbol` is the `I` that stands in the beam's `EI` until it is chosen."""

    role: Literal["load", "size", "profile"]
    symbol: Symbol
    measure: Measure


@dataclass(frozen=True)
class Rival:
    """A section to be sized for the comparison, and the beam with that section's `EI`."""

    section: Section
    sought: Sought
    beam: Beam


@dataclass(frozen=True)
class Strength:
    """`deflections` tells whether the problem asks about them at all."""

    topic: ClassVar[str] = "strength"

    section: Section
    allow: Allow = Allow()
    fibres: tuple[Fibre, ...] = ()
    sought: Sought | None = None
    rivals: tuple[Rival, ...] = ()
    deflections: bool = False
