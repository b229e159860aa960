"""`propavg token`: the bearer tokens that the server accepts."""

from typing import Annotated

import typer

from propavg.protocol.records import Role
from propavg_cli.backend import load_settings, open_store
from propavg_cli.flags import Format, SettingFlags
from propavg_cli.terminal import say, table

TokenName = Annotated[str, typer.Argument(metavar="NAME", help="Whose it is.")]


def create(
    name: TokenName,
    role: Annotated[Role, typer.Option(help="What the holder may do.")],
    _settings: SettingFlags,
) -> None:
    """Make a token and print it. It cannot be shown again."""
    print(open_store(load_settings()).create_token(name, role))


def list(_settings: SettingFlags, form: Format = "table") -> None:
    """List the tokens, without their secrets."""
    from propavg_cli.printing import print_records

    tokens = open_store(load_settings()).tokens()
    columns = ("name", "role", "created_at", "revoked_at")
    if form == "table":
        table(columns, ([*token.values()] for token in tokens))
    else:
        print_records(tokens, form, columns)


def revoke(name: TokenName, _settings: SettingFlags) -> None:
    """End a token's access at once."""
    open_store(load_settings()).revoke_token(name)
    say(f"revoked the token {name!r}")
