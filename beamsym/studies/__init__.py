"""Internal. A parameter study: one problem solved at many values of one or two of its numbers."""
