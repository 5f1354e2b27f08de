"""The page's view of a whole pit."""
