"""Shafts, axles and journals."""
