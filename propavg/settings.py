"""Settings, from `PROPAVG_*` environment variables. docs/operations.md lists them."""

from dataclasses import fields
from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, PositiveInt, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from propavg.errors import InputError
from propavg.formats.draft.options import Limits

Seconds = Annotated[float, Field(gt=0, le=10**7)]

DEFAULT_LEASE_SECONDS = 30


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="PROPAVG_", env_ignore_empty=True, frozen=True)

    database_url: str = Field(default="sqlite:///propavg.db", repr=False)
    broker_url: str | None = Field(default=None, repr=False)
    signing_key: Path | None = None
    lease_seconds: Seconds = DEFAULT_LEASE_SECONDS
    job_seconds: Seconds = 3600
    job_megabytes: PositiveInt = 4096
    max_attempts: PositiveInt = 3
    max_body_bytes: PositiveInt = 2**30
    server: str | None = None
    token: str | None = Field(default=None, repr=False)

    max_agents: PositiveInt | None = None
    max_goods: PositiveInt | None = None
    max_cells: PositiveInt | None = None
    max_copies: Annotated[int, Field(gt=0, lt=2**31 - 1)] | None = None
    max_digits: PositiveInt | None = None
    max_exponent: PositiveInt | None = None
    max_denominator_digits: PositiveInt | None = None
    max_name_length: PositiveInt | None = None
    max_nesting: PositiveInt | None = None
    max_unpacked_bytes: PositiveInt | None = None

    @classmethod
    def load(cls) -> Self:
        try:
            return cls()
        except ValidationError as error:
            fault = error.errors()[0]
            raise InputError(f"PROPAVG_{str(fault['loc'][0]).upper()}: {fault['msg']}") from None

    @property
    def limits(self) -> Limits:
        given = {field.name: getattr(self, field.name) for field in fields(Limits)}
        return Limits(**{name: value for name, value in given.items() if value is not None})
