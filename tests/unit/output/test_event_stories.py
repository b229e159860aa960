"""Events as sentences."""

from typing import get_args

from propavg.output.event_stories import Story, folded
from propavg.protocol.records import EventKind


def event(kind, actor="token:ann", batch="b1", job=1, **detail):
    return {"kind": kind, "actor": actor, "batch": batch, "job": job, "detail": detail}


def test_every_kind_has_a_sentence_with_no_hash():
    detail = {"size": "2", "agent": "1", "name": "{x}", "role": "admin", "receipt_sha256": "beef"}
    for kind in get_args(EventKind):
        sentence = Story(event(kind, round="r1", **detail)).sentence
        assert sentence.startswith("Token ann ")
        assert not {"?", "_"} & set(sentence)
        assert "beef" not in sentence


def test_like_events_fold_across_workers_and_batches_but_not_across_a_retry():
    work = [
        event("succeeded", f"worker:{turn % 3}", f"b{turn % 2 + 1}", turn) for turn in range(2400)
    ]
    again = [event("failed", "worker:0", reason="no luck"), event("retried")]
    assert [story.sentence for story in folded([*work, *again, *again], at_once=3)] == [
        "Workers divided and certified 1,200 jobs of batch b1.",
        "Workers divided and certified 1,200 jobs of batch b2.",
        *[
            "Worker 0 gave up on job 1 of batch b1: no luck.",
            "Token ann queued job 1 of batch b1 again.",
        ]
        * 2,
    ]
