"""Whole drives: the motor, the stages, and everything that carries them."""
