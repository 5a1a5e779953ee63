"""Tools that find, rank and record design ideas, before anything is sized."""
