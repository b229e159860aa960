"""The whole numbers that every reader of JSON takes exactly."""

from typing import Annotated

import msgspec

BEYOND_JSON = 2**53

Whole = Annotated[int, msgspec.Meta(ge=0, lt=BEYOND_JSON)]
Positive = Annotated[int, msgspec.Meta(ge=1, lt=BEYOND_JSON)]
