"""The `propavg` command."""
