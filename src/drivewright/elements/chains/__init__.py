"""Chain drives."""
