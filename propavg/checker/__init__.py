"""Judges an allocation exactly, and shares no code with the solver."""
