"""Shafts, bearings, keys and the housing round a set of stages. Every size is chosen here."""
