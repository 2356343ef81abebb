"""The one exception that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong: the field as the file spells it (`loads[2].at`, counted from 1), and the cause with its cure."""

    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class BeamsymError(ValueError):
    """A problem that cannot be read or solved. The text has a line per fault: file, field, cause and cure."""

    def __init__(self, *faults: Fault, file: str = "") -> None:
        super().__init__(*faults)
        self.faults = faults
        self.file = file

    def __str__(self) -> str:
        return "\n".join(f"{self.file}: {fault}" if self.file else str(fault) for fault in self.faults)


def refusal(field: str, message: str) -> BeamsymError:
    """An error with a single fault. Whoever knows the file's name sets it on the way out."""
    return BeamsymError(Fault(field, message))


@contextmanager
def about_file(file: str) -> Iterator[None]:
    """Names the file in any error from inside that does not name one yet."""
    try:
        yield
    except BeamsymError as error:
        error.file = error.file or file
        raise
