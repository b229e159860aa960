"""The algorithms of Kobayashi and Mahara's paper, and nothing else."""
