"""What every reader shares: names, numbers, options, and the instance being read."""
