"""A designed drive as solids. Only drawings ask for them, so a plain run never comes here."""
