"""Internal. The handout of a shallow shell."""
