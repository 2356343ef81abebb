"""`python -m beamsym` is the `beamsym` command."""

import sys

from beamsym.cli import program

if __name__ == "__main__":
    sys.exit(program())
