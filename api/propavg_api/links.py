"""The address by which a caller reached the server, and participants' links under it."""

from fastapi import Request

from propavg.protocol.rounds import Round

ENTRY_PATH = "/entry"


def origin_of(request: Request) -> str:
    return str(request.base_url).rstrip("/")


def link_to(request: Request, code: str) -> str:
    return f"{origin_of(request)}{ENTRY_PATH}?code={code}"


def with_links(request: Request, round: Round) -> Round:
    round["links"] = {agent: link_to(request, code) for agent, code in round["links"].items()}
    return round
