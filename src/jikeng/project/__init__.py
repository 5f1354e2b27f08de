"""A whole pit: the plan, strata and boreholes from which its sections are made."""
