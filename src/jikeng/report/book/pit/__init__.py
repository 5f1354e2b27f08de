"""The book of a whole pit: what the sections share, once, and then a chapter for each."""
