"""Internal. The chapters on influence lines."""
