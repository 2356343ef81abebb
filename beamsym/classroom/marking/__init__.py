"""Internal. Marks answers, and finds the cause of a wrong one by solving the problem again with a mistake made."""
