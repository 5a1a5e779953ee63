"""Reading and validating what the user wrote; the index of kinds."""
