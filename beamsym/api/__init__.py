"""Internal. The home of the names that `beamsym` exports."""
