"""Results as JSON text."""

import json
import sys
from typing import Any

from sympy import Basic
from sympy.printing.str import StrPrinter

_LONGEST_INTEGER = 200_000


class _Printer(StrPrinter):
    def _print_Exp1(self, _: Basic) -> str:
        # SymPy's own "E" would read back as Young's modulus.
        return "exp(1)"

    def _print_Symbol(self, symbol: Basic) -> str:
        # "lambda" is a word of Python's, which `sympify` cannot take for a name; this is SymPy's own spelling.
        return "lamda" if symbol.name == "lambda" else str(symbol.name)


def value_text(value: Basic) -> str:
    """A string that `sympify` reads back."""
    if 0 < sys.get_int_max_str_digits() < _LONGEST_INTEGER:
        # The exact energy of a hundred spans has more digits than Python prints by default.
        sys.set_int_max_str_digits(_LONGEST_INTEGER)
    return str(_Printer({"full_prec": True}).doprint(value))


def json_line(table: dict[str, Any]) -> str:
    """ASCII only, so that any console and any reader's encoding will do."""
    return json.dumps(table, default=value_text)
