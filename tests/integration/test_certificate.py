"""A real certificate, and every way of changing it."""

import copy
import json
from contextlib import closing

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import propavg
from propavg.formats.objects.python_values import read_values
from tests.harness.site import ROOT, Site
from tests.harness.work import submit, work_off

VALUATIONS = {
    "Ann": [3, 1, 2, 2, 1, 3, 2, "1/3", 1],
    "\ufb33": [1, 2, 2, 3, 3, 1, 0.5, 2, 2],
    "\U0001f600": [2, 2, 1, 1, 3, 2, 3, 1, 1],
    "Dee": [90, 1, 1, 1, 1, 1, 1, 1, 0],
}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificate")
    with closing(Site(folder, f"sqlite:///{folder}/test.db")) as site:
        submit(site.store, [read_values(VALUATIONS)] * 3, refine="local")
        work_off(site.store)
        document = json.loads(json.dumps(site.store.certificate(2, with_levels=True)))
        return document, site.store.public_keys()[0]


def places(value, path=()):
    """The path to everything inside a document."""
    inside = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if isinstance(value, list)
        else ()
    )
    for key, item in inside:
        yield (*path, key)
        yield from places(item, (*path, key))


def changed(document, path, change):
    document = copy.deepcopy(document)
    parent = document
    for key in path[:-1]:
        parent = parent[key]
    change(parent, path[-1])
    return document


def failures(document, key):
    return [
        check.name for check in propavg.verify(document, key).checks if check.outcome == "failed"
    ]


def nudged(value):
    if isinstance(value, bool):
        return [not value, int(value)]
    if isinstance(value, int):
        return [value + 1, value - 1, str(value)]
    if isinstance(value, str):
        return [value + "0", "0" + value, value[:-1], value + "\n", value.swapcase()]
    if isinstance(value, list):
        return [value + value[-1:], value[::-1], value[1:]]
    return [value | {"extra": "1"}, {}]


def test_it_verifies_and_fits_the_published_schema(issued):
    document, key = issued
    assert {check.outcome for check in propavg.verify(document, key).checks} == {"passed"}
    jsonschema.validate(document, json.loads((ROOT / "docs/certificate.schema.json").read_text()))
    assert document["instance"]["valuations"][0][7] == "1/3"


def test_no_small_change_or_removal_anywhere_passes(issued):
    document, key = issued
    tried = 0
    for path in places(document):
        original = document
        for step in path:
            original = original[step]
        variants = [
            changed(document, path, lambda parent, at, value=value: parent.__setitem__(at, value))
            for value in (None, *nudged(original))
            if json.dumps(value) != json.dumps(original)
        ]
        # Without its levels it is the plain certificate, and says nothing that is not so.
        if path != ("levels",):
            variants.append(changed(document, path, lambda parent, at: parent.pop(at)))
        for variant in variants:
            assert failures(variant, key), path
            tried += 1
    assert tried > 500


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2)
    ),
    max_leaves=4,
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(data=st.data(), value=ANYTHING)
def test_no_replacement_of_any_field_passes(issued, data, value):
    document, key = issued
    path = data.draw(st.sampled_from(list(places(document))))
    variant = changed(document, path, lambda parent, at: parent.__setitem__(at, value))
    assert bool(failures(variant, key)) == (json.dumps(variant) != json.dumps(document))


def test_the_failing_part_is_named(issued):
    document, key = issued
    everything = {agent: [] for agent in VALUATIONS} | {"Dee": document["instance"]["goods"]}
    for path, value, part in (
        (("allocation", "Dee"), [], "completeness"),
        (("allocation",), everything, "fairness"),
        (("fairness", "PROP1"), False, "fairness"),
        (("solver",), "another", "hashes"),
        (("proof", "succeeded", "index"), 0, "inclusion"),
        (("format",), "propavg-certificate/2", "format"),
        (("instance", "valuations", 0, 0), "03", "format"),
    ):
        variant = changed(
            document, path, lambda parent, at, value=value: parent.__setitem__(at, value)
        )
        assert failures(variant, key)[0] == part
    stranger = "PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW"
    assert failures(document, stranger) == ["signature"]


def test_a_repeated_key_or_a_spelled_out_default_fails(issued):
    document, key = issued
    assert failures('{"allocation": {},' + json.dumps(document)[1:], key) == ["format"]
    assert failures(document | {"optimality": None}, key) == ["format"]


def test_files_saved_on_windows_still_verify(issued, tmp_path):
    document, key = issued
    text = json.dumps(document, indent=2, ensure_ascii=False).replace("\n", "\r\n")
    (tmp_path / "c.json").write_bytes(text.encode("utf-16"))
    (tmp_path / "key").write_bytes(f"{key}\r\n".encode("utf-8-sig"))
    assert propavg.verify(tmp_path / "c.json", str(tmp_path / "key"))


@pytest.mark.parametrize(
    "text", [b"", b"[1]", b"\xff\xfe\x00", b"[" * 100_000, '{"a": 1}'], ids=len
)
def test_other_files_are_not_certificates(text):
    with pytest.raises(propavg.InputError, match="not a certificate"):
        propavg.verify(text)
