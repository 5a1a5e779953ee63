"""Belt drives and their pulleys."""
