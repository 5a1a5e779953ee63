"""Shafts, bearings, keys and the housing round them: laid out, loaded and mended
until they pass.
"""
