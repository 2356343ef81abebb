"""Internal. One module for each task that a file may add, with a `TASK`; a name that begins with "_" is passed over."""
