"""The verdict on a whole pit: each section in each of its boreholes, and what only the plan can show."""
