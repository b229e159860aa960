"""Reading instances from files and from Python values."""
