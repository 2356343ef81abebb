"""Makes Python look for garbage less often while a solution is built. Internal."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# At Python's default of 700, walking live formulas takes a tenth of a handout's time. This many
# small objects are some tens of megabytes at most.
_ALLOCATIONS_PER_COLLECTION = 100_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Raises the collector's threshold, and puts it back at the end. It can decorate a function."""
    usual = gc.get_threshold()
    # Zero turns collection off. A high threshold may be that of a call that is still running.
    if not 0 < usual[0] < _ALLOCATIONS_PER_COLLECTION:
        yield
        return
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
