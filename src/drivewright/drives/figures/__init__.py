"""Figures of a drive: its scheme, its motor and its layout."""
