"""The algorithms that find an allocation. `propavg.solution` is the way in."""
