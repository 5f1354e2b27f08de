"""What the terminal and JSON say of a whole pit."""
