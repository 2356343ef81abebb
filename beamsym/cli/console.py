"""Standard output and error, on consoles of any encoding."""

import io
import sys

BAD_INPUT = 2


def prepare_streams() -> None:
    """A letter that the console lacks is escaped instead of ending the run."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def shows_mathematics() -> bool:
    try:
        "⟨θ⟩³−".encode(sys.stdout.encoding or "ascii")
    except UnicodeEncodeError:
        return False
    return True


def complain(message: object) -> None:
    print(message, file=sys.stderr)
