"""A finished design, written out. Nothing here chooses a size or makes a check."""
