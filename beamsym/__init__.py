"""Solves a beam the way a good lecturer does at the board."""
