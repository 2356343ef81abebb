"""Internal. A module per subcommand."""
