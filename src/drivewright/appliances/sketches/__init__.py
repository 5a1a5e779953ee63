"""Figures of the appliances' notes."""
