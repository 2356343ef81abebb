"""Internal. A suspension span by Melan's deflection theory."""
