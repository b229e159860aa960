"""The release number, which certificates also carry."""

__version__ = "0.2.0"
