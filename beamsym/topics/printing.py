"""Results as JSON text."""

import json
import sys
from typing import Any

from sympy import Basic
from sympy.printing.str import StrPrinter


class _Printer(StrPrinter):
    def _print_Exp1(self, _: Basic) -> str:
        # SymPy's own "E" would read back as Young's modulus.
        return "exp(1)"

    def _print_Symbol(self, symbol: Basic) -> str:
        # "lambda" is a word of Python's, which `sympify` cannot take for a name; this is SymPy's own spelling.
        return "lamda" if symbol.name == "lambda" else str(symbol.name)


def value_text(value: Basic) -> str:
    """A string that `sympify` reads back."""
    # The exact energy of a hundred spans has more digits than Python prints by default.
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        return str(_Printer({"full_prec": True}).doprint(value))
    finally:
        sys.set_int_max_str_digits(limit)


def json_line(table: dict[str, Any]) -> str:
    """ASCII only, so that any console and any reader's encoding will do."""
    return json.dumps(table, default=value_text)
