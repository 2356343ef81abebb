"""A beam with an axial force or on a foundation."""

from beamsym.topics import beam


class Solved(beam.Solved):
    pass
