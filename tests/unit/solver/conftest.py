"""The solver's tests run compiled, unless they say otherwise."""

import pytest

from propavg.solution import warm_up


@pytest.fixture(scope="session", autouse=True)
def compiled():
    warm_up()
