"""Internal. The steps of a strength problem: the section, the stresses, the design and the checks."""
