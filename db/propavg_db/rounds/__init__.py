"""Rounds: people enter their own values, and one job divides the goods."""
