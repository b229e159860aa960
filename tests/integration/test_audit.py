"""Sealing, keys and triggers, and what `audit verify` makes of a database changed by hand."""

import json
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from sqlalchemy.exc import IntegrityError

import propavg
from propavg.certificate.canonical import canonical
from propavg.certificate.checkpoint import Checkpoint, from_base64, parse_keys
from propavg.certificate.merkle import leaf_hash, node_hash, proves_inclusion
from propavg.certificate.verifier import Check
from propavg.errors import Flaw, SetupError
from propavg.formats.objects.python_values import read_values
from propavg.protocol.queries import EventQuery
from propavg_api.app import create_app
from propavg_api.service import Service
from propavg_db.audit import events, keyfile
from propavg_db.audit.verify import verify_database
from tests.harness.crawler import client_of
from tests.harness.work import points, submit, work_off

# Giving the first two goods to either agent is fair in every sense.
TWINS = {"ann": [1, 1], "bob": [1, 1]}


@pytest.fixture
def filled(site):
    """Event 0 is the key, 1 the batch, 2 to 7 submissions, 8 a cancellation, 9 to 13 results."""
    store = site.store
    store.sealer.require_key()
    submit(store, [*points(2), read_values(TWINS), *points(3, seed=1)], tags=("t",))
    store.cancel(6)
    work_off(store)
    site.token = store.create_token("ann", "auditor")
    store.sealer.seal()
    return site


def drop_triggers(site):
    if site.store.database.file:
        for (name,) in site.sql("SELECT name FROM sqlite_master WHERE type = 'trigger'"):
            site.sql(f"DROP TRIGGER {name}")
    else:
        site.sql("DROP FUNCTION propavg_refuse CASCADE")


def without_job(job):
    tables = ("levels", "certificates", "results", "job_agents")
    return [
        *(f"DELETE FROM {t} WHERE job_id = {job}" for t in tables),
        f"DELETE FROM jobs WHERE id = {job}",
    ]


SUBMISSIONS = "group_id = (SELECT id FROM event_groups WHERE kind = 'submitted')"
SWAP_GOODS = "replace(replace(replace(statement, 'good1', '#'), 'good2', 'good1'), '#', 'good2')"
TAMPERING = {
    "a valuation": (
        ["""UPDATE jobs SET instance = replace(instance, '"1"', '"2"') WHERE id = 3"""],
        "job 3: its instance",
    ),
    "an allocation": (
        ["UPDATE certificates SET statement = replace(statement, 'good1', 'x') WHERE job_id = 2"],
        "job 2: its certificate or allocation",
    ),
    "an allocation, into another fair one": (
        [f"UPDATE certificates SET statement = {SWAP_GOODS} WHERE job_id = 3"],
        "job 3: its certificate or allocation",
    ),
    "a fairness flag": (["UPDATE results SET ef1 = NOT ef1 WHERE job_id = 4"], "job 4: .* ef1"),
    "a welfare figure": (["UPDATE results SET welfare = 9 WHERE job_id = 4"], "job 4: .* welfare"),
    "a level record": (
        ["UPDATE levels SET record = replace(record, 'micros', 'goods') WHERE job_id = 2"],
        "job 2: its level records",
    ),
    "a level's kind": (["UPDATE levels SET kind = 'x' WHERE job_id = 5"], "job 5: .* level 0"),
    "a name": (["UPDATE jobs SET name = 'x' WHERE id = 1"], "job 1: its batch, name or size"),
    "the agent index": (["DELETE FROM job_agents WHERE agent = 'bob'"], "job 3: an agent"),
    "a state": (["UPDATE results SET status = 'failed' WHERE job_id = 6"], "job 6: its state"),
    "a batch's owner": (["UPDATE batches SET submitted_by = 'x'"], "batch b1 is not as"),
    "a batch's tags": (["DELETE FROM batch_tags"], "batch b1 is not as"),
    "a batch's counts": (["UPDATE batches SET failed = 1"], "counts of batch b1"),
    "a token's role": (["UPDATE tokens SET role = 'admin'"], "token 'ann'"),
    "an event edited": (
        [f"UPDATE events SET detail = '{{}}' WHERE {SUBMISSIONS} AND job_id = 2"],
        r"event 3 \(submitted, job 2\) was changed",
    ),
    "an event's time": (
        ["UPDATE event_groups SET at = at + 1 WHERE kind = 'cancelled'"],
        r"event 8 \(cancelled",
    ),
    "an event removed": (
        [f"DELETE FROM events WHERE {SUBMISSIONS} AND job_id = 4"],
        r"event 5 \(submitted\) is missing",
    ),
    "a group removed": (
        ["DELETE FROM event_groups WHERE kind = 'cancelled'"],
        "event 8 is missing",
    ),
    "events reordered": (
        [
            f"UPDATE events SET ordinal = {new} WHERE {SUBMISSIONS} AND ordinal = {old}"
            for old, new in ((1, 99), (2, 1), (99, 2))
        ],
        r"event 3 \(submitted, job 3\) was changed or moved",
    ),
    "a job deleted": (without_job(4), "job 4: it was submitted, but is gone"),
    "a job slipped in": (
        ["INSERT INTO jobs VALUES (99, 1, 1, 0, 'extra', '{}', NULL)"],
        "the table jobs has rows",
    ),
    "a tree node": (["DELETE FROM tree_runs WHERE height = 2"], "tree lacks the hash"),
    "the checkpoint removed": (["DELETE FROM checkpoints"], "no checkpoint covers it"),
    "the checkpoint edited": (
        ["UPDATE checkpoints SET note = replace(note, 'propavg/', 'other/')"],
        "not signed by the log's key",
    ),
}


@pytest.fixture(scope="module")
def outside():
    """Audits a site over HTTP, with an auditor's token. One server stands before each in turn."""
    app = create_app(None)
    with client_of(app) as http, pytest.MonkeyPatch.context() as patch:
        patch.setenv("NO_PROXY", "*")

        def check(site, token, **options):
            app.state.service = Service(None, site.store, None, None)
            with propavg.Client(str(http.base_url), token) as client:
                return client.audit(**options).checks[0]

        yield check


@pytest.mark.parametrize("case", TAMPERING)
def test_tampering_is_named(filled, outside, case):
    statements, message = TAMPERING[case]
    assert verify_database(filled.store.database).jobs == 6
    drop_triggers(filled)
    for statement in statements:
        filled.sql(statement)
    with pytest.raises(Flaw, match=message) as found:
        verify_database(filled.store.database)
    assert outside(filled, filled.token) == Check("audit", "failed", str(found.value))
    filled.store.check_self(lambda done, total: None)
    assert not filled.store.last_self_check().intact


def unseal_everything(site):
    drop_triggers(site)
    for statement in (
        "UPDATE event_groups SET position = NULL",
        "DELETE FROM tree_runs",
        "DELETE FROM checkpoints",
    ):
        site.sql(statement)


def test_a_cut_tail_shows_only_against_a_kept_checkpoint(filled, outside):
    store = filled.store
    kept = Checkpoint.parse(store.checkpoint())
    unseal_everything(filled)
    filled.sql("DELETE FROM events WHERE group_id = (SELECT max(id) FROM event_groups)")
    filled.sql("DELETE FROM event_groups WHERE kind = 'token_created'")
    filled.sql("DELETE FROM tokens")
    store.sealer.seal()
    assert verify_database(store.database).sealed_events == kept.size - 1
    with pytest.raises(Flaw, match="the log was cut"):
        verify_database(store.database, since=kept)
    token = store.create_token("bob", "auditor")
    for only_new in (False, True):
        assert "was cut" in outside(filled, token, since=kept.note, only_new=only_new).detail


def test_a_history_signed_again_shows_only_against_a_kept_checkpoint(filled, outside):
    store = filled.store
    kept = filled.write("kept.txt", store.checkpoint())
    store.revoke_token("ann")
    store.sealer.seal()
    assert "only grew" in filled.run("audit", "verify", "--since", kept).stdout
    unseal_everything(filled)
    filled.sql("UPDATE event_groups SET actor = 'local:someone' WHERE kind = 'cancelled'")
    store.sealer.seal()
    verify_database(store.database)
    assert "was rewritten" in filled.run("audit", "verify", "--since", kept, code=1).stderr
    token = store.create_token("bob", "auditor")
    assert outside(filled, token).outcome == "passed"
    for only_new in (False, True):
        found = outside(filled, token, since=kept.read_text(), only_new=only_new)
        assert "was rewritten" in found.detail


def test_triggers_refuse_changes_to_what_is_final(filled):
    changes = {
        "batches": "size = 0",
        "batch_tags": "tag = 'x'",
        "jobs": "name = 'x'",
        "job_agents": "job_id = job_id + 100",
        "attempts": "outcome = 'x'",
        "results": "welfare = 1",
        "certificates": "statement = 'x'",
        "levels": "record = 'x'",
        "event_groups": "position = NULL",
        "events": "detail = 'x'",
        "tree_runs": "start = start + 100",
        "checkpoints": "note = 'x'",
        "log_keys": "public_key = 'x'",
        "tokens": "role = 'admin'",
    }
    statements = [f"UPDATE {table} SET {change}" for table, change in changes.items()]
    statements += [f"DELETE FROM {table}" for table in changes]
    on_sqlite = filled.store.database.file
    statements.append(
        "REPLACE INTO checkpoints SELECT * FROM checkpoints" if on_sqlite else "TRUNCATE events"
    )
    for statement in statements:
        with pytest.raises(IntegrityError, match="is final"):
            filled.sql(statement)


def test_no_row_is_stored_or_left_without_the_one_it_refers_to(filled):
    level = "INSERT INTO levels (job_id, depth, parent, kind, record) VALUES "
    result = "INSERT INTO results (job_id, finished_at, status) VALUES (99, 0, 'failed')"
    drop_triggers(filled)
    for statement in (
        result,
        "INSERT INTO certificates VALUES (6, 'its result stands'), (99, 'this has none')",
        level + "(1, 50, 0, 'base', ''), (99, 0, NULL, 'base', '')",
        level + "(1, 50, 0, 'base', ''), (2, 51, 50, 'base', '')",
        "DELETE FROM jobs WHERE id = 6",
        "DELETE FROM results WHERE job_id IN (2, 6)",
        "DELETE FROM levels WHERE job_id = 2 AND depth = 0",
    ):
        with pytest.raises(IntegrityError, match=r"FOREIGN KEY|the one it refers to"):
            filled.sql(statement)
    filled.sql("DELETE FROM certificates WHERE job_id = 2")
    filled.sql("DELETE FROM results WHERE job_id = 2")
    with pytest.raises(IntegrityError):
        filled.sql("DELETE FROM jobs WHERE id = 2")
    filled.sql(level + "(1, 51, 50, 'base', ''), (1, 50, 0, 'base', '')")


def test_the_sealer_does_not_sign_on_top_of_a_changed_tree(filled):
    drop_triggers(filled)
    filled.sql("UPDATE tree_runs SET hashes = :other WHERE height = 3", other=bytes(32))
    filled.store.revoke_token("ann")
    with pytest.raises(Flaw, match="does not match its last checkpoint"):
        filled.store.sealer.seal()


def test_an_event_that_commits_late_is_sealed_later(postgres_site):
    store = postgres_site.store
    store.sealer.require_key()
    with store.database.write() as slow:
        events.append(slow, "retried", "local:slow", 0, None, [(None, {})])
        store.create_token("ann", "admin")
        store.sealer.seal()
    store.sealer.seal()
    places = {event["kind"]: event["index"] for event in store.events(EventQuery())["items"]}
    assert places == {"key_added": 0, "token_created": 1, "retried": 2}
    assert verify_database(store.database).sealed_events == 3


def test_sealers_running_together_make_one_log(site):
    def write_and_seal(number):
        submit(site.store, points(40, number))
        return Checkpoint.parse(site.store.checkpoint())

    store = site.store
    with ThreadPoolExecutor(4) as pool:
        checkpoints = list(pool.map(write_and_seal, range(8)))
    for checkpoint in checkpoints:
        audited = verify_database(store.database, since=checkpoint)
    assert (audited.sealed_events, audited.unsealed_events) == (8 * 41 + 1, 0)


def test_proofs_from_the_stored_tree(filled):
    store = filled.store
    old = Checkpoint.parse(store.checkpoint())
    submit(store, points(150))
    new = Checkpoint.parse(store.checkpoint())
    leaves = []
    for index in range(new.size):
        proof = store.inclusion_proof(index)
        leaves.append(leaf_hash(canonical(proof["event"])))
        path = [from_base64(step) for step in proof["path"]]
        assert proves_inclusion(leaves[-1], index, new.size, path, new.root)
    # Fifteen leaves are subtrees of 8, 4, 2 and 1; the proof climbs from the last of them.
    assert old.size == 15
    last, _, two, four, eight, *_ = map(from_base64, store.consistency_proof(15)["path"])
    assert node_hash(eight, node_hash(four, node_hash(two, last))) == old.root


def test_the_key_is_private_and_never_silently_replaced(filled):
    path = filled.settings["signing_key"]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    path.unlink()
    with pytest.raises(SetupError, match="is missing"):
        filled.store.checkpoint()
    assert not path.exists()
    assert propavg.verify(filled.store.certificate(1)), "what is sealed needs no key"
    keyfile.write(path, [Ed25519PrivateKey.generate()])
    with pytest.raises(SetupError, match="is not the one that signs"):
        filled.store.checkpoint()
    path.write_text("nonsense")
    with pytest.raises(SetupError, match="not an unencrypted Ed25519 key"):
        filled.store.checkpoint()


def test_old_certificates_verify_after_a_rotation(filled):
    store = filled.store
    (old_key,), old = store.public_keys(), json.dumps(store.certificate(1))
    keys = filled.run("audit", "rotate-key").stdout
    new_key = keys.split()[0]
    assert keys.split() == [new_key, old_key]
    assert len(keyfile.read(filled.settings["signing_key"])) == 1
    handover = Checkpoint.parse(store.checkpoint())
    assert all(handover.signed_by([key]) for key in parse_keys(keys))
    store.retry(6)
    work_off(store)
    new = store.certificate(6)
    assert [bool(propavg.verify(old, key)) for key in (old_key, keys, new_key)] == [
        True,
        True,
        False,
    ]
    assert [bool(propavg.verify(new, key)) for key in (old_key, keys, new_key)] == [
        False,
        True,
        True,
    ]
    verify_database(store.database, parse_keys(keys))
    with pytest.raises(Flaw, match="not signed"):
        verify_database(store.database, parse_keys(old_key))
