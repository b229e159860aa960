"""Canonical JSON, the Merkle tree and signed notes, against their specifications."""

from base64 import b64decode
from hashlib import sha256

import pytest
import rfc8785
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from hypothesis import given, settings
from hypothesis import strategies as st

from propavg.certificate import merkle
from propavg.certificate.canonical import canonical
from propavg.certificate.checkpoint import Checkpoint, PublicKey, parse_keys
from propavg.errors import InputError

# The test vectors of Certificate Transparency's reference implementation.
LEAVES = [
    "",
    "00",
    "10",
    "2021",
    "3031",
    "40414243",
    "5051525354555657",
    bytes(range(96, 112)).hex(),
]
ROOTS = [
    "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
    "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d",
    "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
    "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
    "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
    "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4",
    "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef",
    "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c",
    "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328",
]
PATH_OF_0_IN_8 = [
    "96a296d224f285c67bee93c30f8a309157f0daa35dc5b87e410b78630a09cfc7",
    "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
    "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4",
]


def split(entries):
    k = 1
    while 2 * k < len(entries):
        k *= 2
    return k


def mth(entries):
    """RFC 9162, 2.1.1, as written."""
    if len(entries) == 1:
        return sha256(b"\0" + entries[0]).digest()
    k = split(entries)
    return sha256(b"\1" + mth(entries[:k]) + mth(entries[k:])).digest()


def path(m, entries):
    """2.1.3.1."""
    if len(entries) == 1:
        return []
    k = split(entries)
    if m < k:
        return [*path(m, entries[:k]), mth(entries[k:])]
    return [*path(m - k, entries[k:]), mth(entries[:k])]


def subproof(m, entries, whole):
    """2.1.4.1."""
    if m == len(entries):
        return [] if whole else [mth(entries)]
    k = split(entries)
    if m <= k:
        return [*subproof(m, entries[:k], whole), mth(entries[k:])]
    return [*subproof(m - k, entries[k:], False), mth(entries[:k])]


def reader(entries):
    return lambda height, index: mth(entries[index << height : (index + 1) << height])


def test_known_roots_and_path():
    entries = [bytes.fromhex(leaf) for leaf in LEAVES]
    frontier = merkle.Frontier()
    roots = [frontier.root().hex()]
    for entry in entries:
        frontier.extend([merkle.leaf_hash(entry)])
        roots.append(frontier.root().hex())
    assert roots == ROOTS
    assert [step.hex() for step in merkle.inclusion_proof(reader(entries), 0, 8)] == PATH_OF_0_IN_8


@pytest.mark.parametrize("size", range(1, 35))
def test_proofs_are_those_of_the_definitions(size):
    entries = [b"%d" % number for number in range(size)]
    read, root = reader(entries), mth(entries)
    assert merkle.Frontier.load(read, size).root() == root
    for index, entry in enumerate(entries):
        proof, leaf = merkle.inclusion_proof(read, index, size), merkle.leaf_hash(entry)
        assert proof == path(index, entries)
        assert merkle.consistency_proof(read, index + 1, size) == subproof(index + 1, entries, True)
        accepted = [
            i for i in range(size + 1) if merkle.proves_inclusion(leaf, i, size, proof, root)
        ]
        assert accepted == [index]
        assert not merkle.proves_inclusion(leaf, index, size, [*proof, root], root)
        assert not merkle.proves_inclusion(merkle.leaf_hash(b"x"), index, size, proof, root)


def test_a_proof_in_a_huge_tree_takes_logarithmically_many_reads():
    reads = []
    merkle.inclusion_proof(lambda *node: reads.append(node) or bytes(32), 12345, 2**40 - 1)
    assert 40 <= len(reads) <= 80


TEXTS = st.text(st.sampled_from('a"\\/\x00\x1f\x7f\n\té\u2028\ufb33\U0001f600'), max_size=3)
DOCUMENTS = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**53) + 1, 2**53 - 1) | TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=4),
)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(DOCUMENTS)
def test_canonical_form_is_that_of_an_independent_implementation(document):
    assert canonical(document) == rfc8785.dumps(document)


def test_keys_sort_by_utf16_code_unit():
    assert canonical({"\ufb33": 1, "\U0001f600": 2}).decode() == '{"\U0001f600":2,"\ufb33":1}'


def test_a_checkpoint_is_a_c2sp_signed_note():
    private = Ed25519PrivateKey.generate()
    raw = private.public_key().public_bytes_raw()
    note = Checkpoint("example.org/log", 8, bytes.fromhex(ROOTS[8])).sign([private])
    text, signature_line = note.split("\n\n")
    assert text == "example.org/log\n8\nXcnaeacGWamtVZy3Ad7ZoqudgjqtL0lgz+Nw7/RgQyg="
    dash, name, blob = signature_line.removesuffix("\n").split(" ")
    assert (dash, name) == ("\u2014", "example.org/log")
    key_id = sha256(b"example.org/log\n\x01" + raw).digest()[:4]
    assert b64decode(blob)[:4] == key_id
    private.public_key().verify(b64decode(blob)[4:], f"{text}\n".encode())

    key = PublicKey.of("example.org/log", private)
    assert str(key).startswith(f"example.org/log+{key_id.hex()}+A")
    assert Checkpoint.parse(note).signed_by(parse_keys(f"{key}\n"))
    assert not Checkpoint.parse(note.replace("\n8\n", "\n9\n")).signed_by([key])
    stranger = PublicKey.of("example.org/log", Ed25519PrivateKey.generate())
    assert not Checkpoint.parse(note).signed_by([stranger])


def test_the_verifier_key_of_the_go_note_package_parses():
    key = PublicKey.parse("PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW")
    assert key.id.hex() == "c74f20a3"


@pytest.mark.parametrize("text", ["", "a+b", "log+00000000+AAAA", "-----BEGIN PRIVATE KEY-----"])
def test_other_text_is_no_key_and_no_checkpoint(text):
    with pytest.raises(InputError, match="not a public key"):
        parse_keys(text)
    with pytest.raises(InputError, match="not a checkpoint"):
        Checkpoint.parse(text)


def test_many_leaves_at_once_and_a_root_from_some_of_them():
    entries = [bytes([number]) for number in range(21)]
    leaves = list(map(merkle.leaf_hash, entries))
    for cut in range(len(leaves) + 1):
        frontier = merkle.Frontier()
        before, after = frontier.extend(leaves[:cut]), frontier.extend(leaves[cut:])
        assert frontier.root() == mth(entries)
        pairs = [node for grown in (before, after) for nodes in grown[1:2] for node in nodes]
        assert pairs == [mth(entries[at : at + 2]) for at in range(0, 20, 2)]
        some = {index: leaves[index] for index in range(cut, len(leaves), 5)}
        assert merkle.root_with(some, 21, lambda a, b: mth(entries[a:b])) == mth(entries)
