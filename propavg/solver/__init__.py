"""The algorithms that find an allocation. `division.divide` is the way in."""
