"""How a solution is presented. This module imports nothing heavy, so that `--help` is instant."""

from dataclasses import dataclass, replace
from typing import Any

LANGUAGES = ("en", "ru")
METHODS = ("macaulay", "segments", "initial-parameters", "mohr", "castigliano", "sections")
DETAILS = ("normal", "answers", "full")
PAPERS = ("a4", "letter")
NOTATION = {
    "axis": ("z", "x"),
    "shear": ("Q", "V"),
    "deflection": ("y", "v"),
    "moment_side": ("compressed", "stretched"),
}


@dataclass(frozen=True)
class Notation:
    """The letters of a course, and the side of the beam on which it plots `M`."""

    axis: str = "z"
    shear: str = "Q"
    deflection: str = "y"
    moment_side: str = "compressed"

    def letter(self, own: str) -> str:
        """The course's letter for one of ours."""
        return {"z": self.axis, "Q": self.shear, "y": self.deflection}.get(own, own)


@dataclass(frozen=True)
class Settings:
    """Each field is a top-level key of the file, a flag of `solve` and an argument of the API's `solve`."""

    lang: str = "en"
    method: str = "macaulay"
    detail: str = "normal"
    notation: Notation = Notation()
    with_sections: bool = False
    worksheet: bool = False
    course: str = ""
    author: str = ""
    paper: str = "a4"

    def changed(self, **changes: Any) -> "Settings":
        """These settings with others in place; the fields of the notation are given by their own names."""
        letters = {name: changes.pop(name) for name in NOTATION if name in changes}
        return replace(self, notation=replace(self.notation, **letters), **changes)
