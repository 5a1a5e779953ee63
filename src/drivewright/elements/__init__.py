"""Machine elements: each package sizes and checks one family of parts."""
