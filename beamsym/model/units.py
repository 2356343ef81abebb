"""What a value measures, and the units that a handout shows it in. Models hold SI."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from sympy import Integer, Rational


class Dimension(NamedTuple):
    """The exponents of force, length, temperature difference and time."""

    force: int = 0
    length: int = 0
    temperature: int = 0
    time: int = 0

    def times(self, other: "Dimension", power: int = 1) -> "Dimension":
        """The dimension of `self · other^power`."""
        return Dimension(*(own + power * more for own, more in zip(self, other, strict=True)))


@dataclass(frozen=True)
class Measure:
    """A kind of quantity.

    `scale` picks its unit: "beam" (m), "fine" (mm), "section" (cm), "stress" or "modulus".
    """

    name: str
    dimension: Dimension
    scale: str = "beam"


NUMBER = Measure("plain number", Dimension())
ANGLE = Measure("angle", Dimension())
LENGTH = Measure("length", Dimension(0, 1))
DEFLECTION = Measure("length", Dimension(0, 1), "fine")
SIZE = Measure("length", Dimension(0, 1), "fine")
AREA = Measure("area", Dimension(0, 2), "section")
SECTION_MODULUS = Measure("length cubed", Dimension(0, 3), "section")
INERTIA = Measure("second moment of area", Dimension(0, 4), "section")
CURVATURE = Measure("curvature", Dimension(0, -1))
FORCE = Measure("force", Dimension(1, 0))
MOMENT = Measure("moment", Dimension(1, 1))
ENERGY = Measure("energy", Dimension(1, 1))
INTENSITY = Measure("force per length", Dimension(1, -1))
RIGIDITY = Measure("flexural rigidity", Dimension(1, 2))
RIGIDITY_BY_LENGTH = Measure("force times length cubed", Dimension(1, 3))
PRESSURE = Measure("force per area", Dimension(1, -2))
STRESS = Measure("stress", Dimension(1, -2), "stress")
MODULUS = Measure("stress", Dimension(1, -2), "modulus")
UNIT_WEIGHT = Measure("force per volume", Dimension(1, -3))
TEMPERATURE = Measure("temperature difference", Dimension(0, 0, 1))
EXPANSION = Measure("thermal expansion", Dimension(0, 0, -1))

RESULT_MEASURES = {
    "R": FORCE,
    "H": FORCE,
    "MR": MOMENT,
    "N": FORCE,
    "Q": FORCE,
    "M": MOMENT,
    "theta": ANGLE,
    "y": DEFLECTION,
}
"""What each of a beam's reactions and diagrams measures, by its letters."""

_POUND = Rational("4.4482216152605")
_INCH = Rational("0.0254")
_KILOGRAM = Rational("9.80665")
SIZES: dict[str, Rational] = {
    "N": Integer(1),
    "kN": Integer(1000),
    "lbf": _POUND,
    "kip": 1000 * _POUND,
    "kgf": _KILOGRAM,
    "tf": 1000 * _KILOGRAM,
    "m": Integer(1),
    "cm": Rational(1, 100),
    "mm": Rational(1, 1000),
    "ft": 12 * _INCH,
    "in": _INCH,
    "MPa": Integer(10**6),
    "GPa": Integer(10**9),
    "psi": _POUND / _INCH**2,
    "ksi": 1000 * _POUND / _INCH**2,
    "K": Integer(1),
    "s": Integer(1),
    "kg": Integer(1),
    "rad": Integer(1),
    "%": Rational(1, 100),
}
"""The SI size of each unit that a handout can show. `locales/*/units.toml` spells them."""

Unit = tuple[tuple[str, int], ...]
"""A product of powers of the units in `SIZES`; empty for a plain number."""


@lru_cache(maxsize=256)
def size_of(unit: Unit) -> Rational:
    """How many SI units make one `unit`."""
    size = Integer(1)
    for name, power in unit:
        size *= SIZES[name] ** power
    return size


# Units that are never spelt out as a force over an area.
_NAMED_UNITS: dict[Unit, Unit] = {
    (("lbf", 1), ("in", -2)): (("psi", 1),),
    (("kip", 1), ("in", -2)): (("ksi", 1),),
}


@dataclass(frozen=True)
class UnitSystem:
    """A derivation works in `force` and `length`; its data and answers may use the other units."""

    force: str = "kN"
    length: str = "m"
    fine: str = "mm"
    section: str = "cm"
    stress: Unit = (("MPa", 1),)
    modulus: Unit = (("GPa", 1),)

    def working(self, dimension: Dimension) -> Unit:
        """The unit of the numbers in the lines of a derivation."""
        return self._unit(dimension, self.length)

    def shown(self, measure: Measure) -> Unit:
        """The unit in which a course gives such a quantity."""
        dimension = Dimension(*measure.dimension)
        if measure == ANGLE:
            return (("rad", 1),)
        if measure.scale == "stress":
            return self.stress
        if measure.scale == "modulus":
            return self.modulus
        is_mass = (dimension.force, dimension.time) == (1, 2)
        if is_mass and self.length not in ("ft", "in"):
            metres = dimension.length + 1
            return (("kg", 1), ("m", metres)) if metres else (("kg", 1),)
        lengths = {"beam": self.length, "fine": self.fine, "section": self.section}
        return self._unit(dimension, lengths[measure.scale])

    def for_stresses(self) -> "UnitSystem":
        """The system that stresses are worked in: a US course takes inches for them, not feet."""
        return replace(self, length="in") if self.length == "ft" else self

    def _unit(self, dimension: Dimension, length: str) -> Unit:
        return _product((self.force, length, "K", "s"), dimension)


@lru_cache(maxsize=256)
def _product(names: tuple[str, ...], dimension: Dimension) -> Unit:
    unit = tuple((name, power) for name, power in zip(names, dimension, strict=True) if power)
    return _NAMED_UNITS.get(unit, unit)
