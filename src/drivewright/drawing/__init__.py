"""Drawings: one drawing model, with a thin writer per format."""
