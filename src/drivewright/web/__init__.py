"""The live worksheet: a page in the user's browser, served on their own computer."""
