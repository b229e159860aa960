"""Exact numbers: as text, from floats, and in arrays."""
