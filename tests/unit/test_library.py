"""The keywords that `solve`, `solve_many` and `check` share."""

import pydoc

import pytest

import propavg
from propavg.formats.draft.stated_terms import TERM_KEYS

VALUES = [[3, 1], [1, 3]]
CALLS = {
    "solve": lambda **keywords: propavg.solve(VALUES, **keywords),
    "solve_many": lambda **keywords: propavg.solve_many([VALUES], **keywords)[0],
    "check": lambda **keywords: propavg.check(VALUES, propavg.solve(VALUES), **keywords),
}


@pytest.mark.parametrize("name", CALLS)
def test_help_shows_every_term(name):
    text = pydoc.render_doc(getattr(propavg, name), renderer=pydoc.plaintext)
    assert [term for term in TERM_KEYS.values() if f"{term}=None" not in text] == []


@pytest.mark.parametrize("name", CALLS)
def test_terms_and_reading_flags_are_taken_together(name):
    call = CALLS[name]
    assert call(shares=None, at_most=None).guarantee == "PROPavg"
    assert call(weights=[1, 2], transpose=True).guarantee == "weighted PROP1"
    assert call(at_most=1).guarantee == "terms"
    with pytest.raises(propavg.InputError, match="at_most: give a whole number"):
        call(at_most=1.5)


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize(
    ("keyword", "ending"),
    [
        ("share", "; is it 'shares'?"),
        ("setle", "; is it 'settle'?"),
        ("rank", "; is it 'ranks'?"),
        ("limits", ""),
        ("options", ""),
    ],
)
def test_an_unknown_keyword_is_refused_with_the_nearest(name, keyword, ending):
    with pytest.raises(TypeError) as raised:
        CALLS[name](**{keyword: 1})
    assert str(raised.value) == f"{name}() has no keyword argument {keyword!r}{ending}"


@pytest.mark.parametrize("name", CALLS)
def test_settle_is_never_a_number(name):
    with pytest.raises(propavg.InputError, match="settle is true or false, not 0"):
        CALLS[name](settle=0)
