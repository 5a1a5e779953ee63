"""Planar linkages: structure, motion, forces and flywheel."""
