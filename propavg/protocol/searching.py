"""What a search by part of a name compares.

Neither database folds case beyond ASCII the same way everywhere, so it is done here. The table
`job_names` stores what these functions give: a change to them needs a revision that fills it again.
"""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache


def search_form(text: str) -> str:
    """`text` without letter case, Unicode form or spacing. It holds no line break."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", text).casefold())
        # Turkish pairs I with a dotless i, and a dotted capital with i.
        text = text.replace("ı", "i").replace("i\u0307", "i")
    return " ".join(text.lower().split())


def searched_names(instance: str, agents: Iterable[str]) -> str:
    """One name a line, so that no search matches across two."""
    return search_form(instance) + _agent_lines(tuple(agents))


@lru_cache(maxsize=16)  # Many jobs have the same agents.
def _agent_lines(agents: tuple[str, ...]) -> str:
    return "".join([f"\n{search_form(agent)}" for agent in sorted(agents)])
