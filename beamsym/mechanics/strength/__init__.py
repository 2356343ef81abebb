"""Internal. Stresses and deflections against their limits, and the size or load that the limits allow."""
