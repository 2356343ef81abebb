"""Internal. What is asked: frozen descriptions of structures, with no solving and no words."""
