"""The signing key's file."""

import os

from propavg_db.audit import keyfile


def test_a_new_key_and_its_name_are_on_disk_before_it_is_used(tmp_path, monkeypatch):
    path, synced = tmp_path / "signing.key", []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append(os.fstat(file).st_ino))
    keyfile.read_or_create(path)
    assert synced == [path.stat().st_ino, tmp_path.stat().st_ino]
