"""Schemes, plans and diagrams of a linkage."""
