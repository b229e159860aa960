"""Rounds for tests, from within the test's own process."""

from urllib.parse import parse_qs, urlsplit

PLAN = {
    "name": "Quixotic",
    "agents": ["Ann", "Bo", "Zanzibar"],
    "goods": ["piano", "lamp", "xylophone"],
    "entry": "points",
}
VALUES = {
    "Ann": {"piano": 867530942, "lamp": 1},
    "Bo": {"piano": 3, "lamp": 55512349},
    "Zanzibar": {"piano": 2, "xylophone": 77709311},
}
LONG_AGO = "2001-01-01"


def organiser(site, role="submitter"):
    """Someone other than the site's own user, who could not see the job of a round of hers."""
    site.store.sealer.require_key()
    return site.store.for_token(site.store.create_token(f"the {role}", role))


def opened(store, answering=(), **changes):
    """Returns the round's id, and a participant for each person."""
    round = store.rounds.open(PLAN | changes)
    people = {agent: store.participant(code) for agent, code in round["links"].items()}
    for agent in answering:
        people[agent].enter(VALUES[agent])
    return round["id"], people


def code_of(link):
    return parse_qs(urlsplit(link).query)["code"][0]
