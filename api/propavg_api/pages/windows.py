"""Showing a long list a hundred at a time."""

from dataclasses import dataclass
from math import ceil
from typing import Annotated

from fastapi import Query

from propavg.errors import NotFoundError

PageNumber = Annotated[int, Query(ge=1)]

_SIZE = 100


@dataclass(frozen=True, slots=True)
class Window:
    """One page of `total` things. Pages count from 1."""

    page: int
    total: int

    def __post_init__(self) -> None:
        if self.page > self.pages:
            raise NotFoundError(f"there is no page {self.page}")

    @property
    def places(self) -> range:
        return range(self.total)[(self.page - 1) * _SIZE : self.page * _SIZE]

    @property
    def pages(self) -> int:
        return max(ceil(self.total / _SIZE), 1)
