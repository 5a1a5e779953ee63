"""The drum washing machine, part by part and as a whole."""
