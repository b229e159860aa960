"""Starts and searches for any guarantee and preference, under any terms, on counts of copies."""
