"""The chapters of a linkage's note."""
