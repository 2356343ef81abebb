"""Short ways from a table to a solution."""

from beamsym import mechanics
from beamsym.reading import read_data
from beamsym.topics import solved


def solution_of(table):
    return mechanics.solve(read_data(table).evaluated().structure)


def document_of(table, **keys):
    return solved(read_data(table | keys)).document()
