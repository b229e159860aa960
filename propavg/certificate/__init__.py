"""Certificates: their format, how one is issued, and how one is checked offline."""
