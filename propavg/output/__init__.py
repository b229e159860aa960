"""Words and files for people."""
