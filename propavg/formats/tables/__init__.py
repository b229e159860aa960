"""Rows of cells to instances."""
