"""The finished design, written onto the sheet."""
