"""Internal. A worked solution as data: message keys, formulas and drawings, with no prose and no markup."""
