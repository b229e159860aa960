"""JSON and Python values to instances."""
