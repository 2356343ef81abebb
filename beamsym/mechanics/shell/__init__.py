"""Internal. A shallow shell by Bubnov and Galerkin's method, with one term."""
