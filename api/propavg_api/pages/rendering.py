"""Filling in a template, with every user's text made inert on the way."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from propavg.checker.guarantees import GUARANTEES
from propavg.errors import Problem
from propavg.options import NOTIONS
from propavg.output import amounts, comparison, explanation, round_words
from propavg.output.escaping import inert
from propavg.output.level_stories import STAGES
from propavg.protocol import records
from propavg.protocol.times import to_the_second
from propavg.version import __version__
from propavg.wording import counted, listed
from propavg_api.links import origin_of


def render(
    request: Request,
    template: str,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    /,
    **context: Any,
) -> HTMLResponse:
    def relink(path: str | None = None, **changes: object) -> str:
        """This page's query with some parameters changed, or left out where they are None."""
        kept = [pair for pair in request.query_params.multi_items() if pair[0] not in changes]
        query = urlencode([*kept, *(pair for pair in changes.items() if pair[1] is not None)])
        return f"{path or request.url.path}?{query}".removesuffix("?")

    page = _ENVIRONMENT.get_template(template).render(
        origin=origin_of(request),
        path=request.url.path,
        given=request.query_params,
        relink=relink,
        principal=getattr(request.state, "principal", None),
        csrf=getattr(request.state, "csrf", None),
        **context,
    )
    return HTMLResponse(page, status, headers)


def _shown(value: object) -> object:
    """Escaping keeps a name out of the markup; this keeps it from reordering the text around it."""
    return inert(value) if isinstance(value, str) and not isinstance(value, Markup) else value


_ENVIRONMENT = Environment(
    loader=PackageLoader("propavg_api"),
    autoescape=True,
    finalize=_shown,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.globals.update(
    NOTIONS=NOTIONS,
    GUARANTEES=list(GUARANTEES),
    STAGES=STAGES,
    MEANINGS=explanation.MEANINGS,
    STATES=records.STATES,
    VERSION=__version__,
    unfinished=records.unfinished,
)
_ENVIRONMENT.filters.update(
    amount=amounts.amount,
    counted=counted,
    listed=listed,
    to_the_second=to_the_second,
    percent=comparison.percent,
    terms=round_words.terms_in_words,
    bundles=round_words.bundles_in_words,
    left_over=round_words.left_over_in_words,
    sentence=lambda text: f"{text[:1].upper()}{text[1:].removesuffix('.')}.",
    place=lambda record: str(Problem(**record | {"message": ""})).removesuffix(": "),
    along=lambda part: f"{100 * float(part):.2f}%",
)
