"""Internal. One typed value to one exact expression: numbers, units and blackboard formulas."""
