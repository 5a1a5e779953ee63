"""The order of design, and the stages and couplings that it sizes."""
