"""Working drawings of parts. Each shows a typed part from `elements`, and chooses no size."""
