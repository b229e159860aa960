"""A participant's link, under the address by which the organiser reached the server."""

from fastapi import Request

from propavg.protocol.rounds import Round

ENTRY_PATH = "/entry"


def link_to(request: Request, code: str) -> str:
    return f"{str(request.base_url).rstrip('/')}{ENTRY_PATH}?code={code}"


def with_links(request: Request, round: Round) -> Round:
    round["links"] = {agent: link_to(request, code) for agent, code in round["links"].items()}
    return round
