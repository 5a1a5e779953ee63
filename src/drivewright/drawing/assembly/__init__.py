"""The reducer's assembly drawing and its parts list."""
