"""Internal. One module for each `kind` of problem, with a `KIND`; a name that begins with "_" is passed over."""
