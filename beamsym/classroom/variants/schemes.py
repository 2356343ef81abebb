"""The schemes that can be invented. This module imports nothing heavy, so that `--help` is instant."""

SCHEMES = ("simple", "cantilever", "overhang", "hinged", "indeterminate")
DIFFICULTIES = ("easy", "medium", "hard")
