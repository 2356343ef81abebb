"""The `beamsym` command. Internal.

Each module of `commands/` has `declare(subparsers)`, and imports what it needs only when it runs.
"""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pkgutil import iter_modules

from beamsym import __version__
from beamsym.cli import commands
from beamsym.cli.console import BAD_INPUT, prepare_streams, report
from beamsym.collector import seldom_collecting
from beamsym.errors import BeamsymError

# What a shell reports for a process that Ctrl-C stopped.
_INTERRUPTED = 130


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="beamsym",
        description="Solves a beam as a good lecturer does at the board, and shows every step.",
        epilog="To begin: beamsym examples overhang, then beamsym solve overhang.toml -o beam.pdf",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"beamsym {__version__}")
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    names = [module.name for module in iter_modules(commands.__path__)]
    for name in sorted(names, key=lambda name: name != "solve"):
        import_module(f"{commands.__name__}.{name}").declare(subparsers)
    return top


def program() -> int:
    """`main` as a process of its own, which can do with less garbage collection."""
    with seldom_collecting():
        status = main()
        gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    arguments = sys.argv[1:] if arguments is None else arguments
    options = parser().parse_args(arguments or ["--help"])
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BeamsymError as error:
        report(error, options)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
