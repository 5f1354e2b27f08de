"""What the standards say. Each has a folder, with its factors, its formulas and its list of checks."""
