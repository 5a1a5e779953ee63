"""Points, outlines and volumes as plain numbers, in millimetres. It imports nothing of ours."""
