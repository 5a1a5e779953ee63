"""Working elements of household machines."""
