"""Short ways to read one value or one beam, and to catch what is said of it."""

import pytest

from beamsym.errors import BeamsymError
from beamsym.reading import read_data, read_text


def beam(**keys):
    return read_data({"length": "l"} | keys).structure


def faults(source):
    """The message for each field of a table, or of a file's text."""
    with pytest.raises(BeamsymError) as caught:
        read_text(source) if isinstance(source, str) else read_data(source)
    return {fault.field: fault.message for fault in caught.value.faults}


def force(value, at=0, **keys):
    return {"type": "force", "at": at, "value": value, **keys}


def couple(value, at=0):
    return {"type": "moment", "at": at, "value": value, "direction": "cw"}


def spread(value, **keys):
    return {"type": "distributed", "value": value, **keys}
