"""Internal. Draws distinct problems, and writes their sheets, solutions, key and quiz."""
