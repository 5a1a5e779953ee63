"""Couplings and clutches."""
