"""Working drawings of single parts.

Sizes are millimetres; x runs along the part's axis, and y is the radius.
"""
