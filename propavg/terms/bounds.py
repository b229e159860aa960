"""All that the solver knows of the terms which rule allocations out."""

from typing import NamedTuple

import numpy as np
import numpy.typing as npt

Counts = npt.NDArray[np.int64]


class Bounds(NamedTuple):
    """The terms as limits on how many copies each agent gets."""

    floor: Counts
    """By agent and good."""

    ceiling: Counts

    fewest: Counts
    """By agent, over all goods."""

    most: Counts

    copies: Counts
    """By good."""
