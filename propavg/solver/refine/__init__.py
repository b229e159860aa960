"""Searches for a better allocation under the same guarantee."""
