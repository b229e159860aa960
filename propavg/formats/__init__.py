"""The doors through which files, streams and allocations are read."""
