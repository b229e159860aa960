"""What a search by part of a name compares.

Neither database folds case beyond ASCII the same way everywhere, so it is done here. The table
`job_names` stores what these functions give: a change to them needs a revision that fills it again.
"""

import unicodedata
from collections.abc import Iterable


def search_form(text: str) -> str:
    """`text` without letter case, Unicode form or spacing. It holds no line break."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", text).casefold())
        # Turkish pairs I with a dotless i, and a dotted capital with i.
        text = text.replace("ı", "i").replace("i\u0307", "i")
    return " ".join(text.lower().split())


def searched_names(instance: str, agents: Iterable[str]) -> str:
    """One name a line, so that no search matches across two."""
    return "\n".join(map(search_form, (instance, *sorted(agents))))
