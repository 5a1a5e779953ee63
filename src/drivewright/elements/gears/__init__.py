"""Gear pairs: cylindrical, bevel, worm, open and planetary."""
