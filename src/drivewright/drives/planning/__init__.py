"""The kinematic plan of a drive: its duty, motor and ratios."""
