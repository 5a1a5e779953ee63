"""Joints and fits: rivets, welds, threads, keys, splines, pins, rings, cotters and
ISO 286 limits.
"""
