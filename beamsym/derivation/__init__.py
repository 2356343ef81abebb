"""Internal. From results to steps: a module per method or topic."""
