"""What a round fixes and collects, and how that becomes an instance. An audit repeats it."""
