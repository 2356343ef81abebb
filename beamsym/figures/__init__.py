"""Internal. Schemes, diagrams and charts as scenes: plain data that holds no words of any one language."""
