"""Internal. Formulas in each markup: one walker decides what is written, and a small class per markup how."""
