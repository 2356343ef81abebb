"""Internal. Prints a tree of steps in every format. Each format is imported only when it is asked for."""
