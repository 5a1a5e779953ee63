"""One module for each kind of stage: how it is designed, enlarged, loaded and made.

Only this package and the layout know an element by its name.
"""
