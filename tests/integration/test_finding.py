"""Searching by part of a name, and what a batch is called."""

import json
import unicodedata

import pytest
from sqlalchemy.exc import IntegrityError

from propavg.errors import ConflictError, Flaw, InputError
from propavg.formats.draft.options import ReadOptions
from propavg.formats.objects.python_values import read_values
from propavg.formats.reader import Note
from propavg.protocol.queries import BatchOptions, EventQuery, JobQuery
from propavg_db.audit.verify import verify_database
from tests.harness.serving import ESTATE
from tests.harness.work import points, submit
from tests.integration.test_audit import drop_triggers

NAMES = {
    "Müller estate": ["Ann", "Bo"],
    "100% sure": ["Straße", "a_b"],
    "back\\slash/": ["ΟΔΥΣΣΕΥΣ", "axb"],
    "İstanbul": ["Işık", unicodedata.normalize("NFD", "Élodie")],
    "ｗｉｄｅ": ["Дмитрий  Иванов", "山田太郎"],
}
SEARCHES = {
    1: ["MÜLL", "ller EST", "aNN", " bo "],
    2: ["%", "_", "A_B", "STRASSE", "straß", "0% s"],
    3: ["\\", "/", "οδυσ", "σευς", "ΕΥΣ"],
    4: ["istan", "İSTAN", "IŞIK", "ışık", "éLO"],
    5: ["WIDE", "дмитрий иванов", "太郎"],
    None: ["ann bo", "ann\nbo", "estateann", "a%b", "%%", "[a]", "*", "' OR 1=1 --"],
}


def test_a_search_ignores_case_and_has_no_wildcards(site):
    tables = (read_values({a: [1] for a in agents}, name=name) for name, agents in NAMES.items())
    submit(site.store, tables)
    for job, texts in SEARCHES.items():
        for text in texts:
            found = site.store.jobs(JobQuery(search=text))["items"]
            assert [each["job"] for each in found] == ([job] if job else []), text
    other = site.store.for_token(site.store.create_token("other", "submitter"))
    assert other.jobs(JobQuery(search="ann"))["items"] == []


@pytest.mark.parametrize("text", ["", " \t", "a\0", "\ud800", "x" * 1001])
def test_text_that_can_be_no_search_or_title(text):
    with pytest.raises(InputError, match="search"):
        JobQuery(search=text)
    with pytest.raises(InputError, match="title"):
        BatchOptions(title=text)


def test_a_batch_is_called_by_its_title_files_or_instances(sqlite_site):
    store = sqlite_site.store

    def called(files, count=1, **options):
        items = [*points(count), *(Note(file, "read") for file in files)]
        batch = store.batch(submit(store, items, **options))
        return batch["label"], batch["title"], batch["files"]

    title = "Été\u00a02026"
    assert called(["/home/ann/a.csv"], title=title) == (title, title, ["a.csv"])
    assert called(["C:\\in\\a.csv", "in/b.csv"]) == ("a.csv and b.csv", None, ["a.csv", "b.csv"])
    sheets = ["book.xlsx, sheet 'May'", 'book.xlsx, sheet "Ann\'s"', "book.xlsx"]
    assert called(sheets) == ("book.xlsx", None, ["book.xlsx"])
    assert called([f"{n}.csv" for n in range(150)])[0] == "0.csv, 1.csv and other files"
    first = points(1)[0].name
    assert called([]) == (first, None, [])
    assert called(["stdin"], 3)[0] == f"{first} and 2 more"


def test_a_key_matches_by_title_but_not_by_file_name(site):
    def send(path, title):
        options = BatchOptions(idempotency_key="k", title=title)
        return site.store.submit_paths([path], ReadOptions(), options)["created"]

    assert send(ESTATE, "May")
    assert not send(site.write("estate.txt", ESTATE.read_text()), "May")
    for title in ("June", None):
        with pytest.raises(ConflictError):
            send(ESTATE, title)


def test_labels_are_bound_by_hash_alone_and_names_are_audited(site):
    store = site.store
    store.sealer.require_key()
    for _ in range(2):
        store.submit_paths([ESTATE], ReadOptions(), BatchOptions(title="Smith"))
    submit(store, points(1))
    one, two, _ = store.events(EventQuery(kind="batch_created"))["items"]
    assert one["detail"]["label_sha256"] != two["detail"]["label_sha256"]
    logged = json.dumps(store.events(EventQuery()))
    assert "Smith" not in logged
    assert "estate" not in logged

    changes = {
        "UPDATE batch_labels SET title = 'Jones'": "batch b1 is not as",
        "UPDATE batch_labels SET files = '[]'": "batch b1 is not as",
        "DELETE FROM batch_labels": "batch b1 is not as",
        "UPDATE job_names SET names = 'x'": "job 1: the names",
        "DELETE FROM job_names": "job 1: the names",
    }
    for statement in changes:
        with pytest.raises(IntegrityError, match="is final"):
            site.sql(statement)
    drop_triggers(site)
    changes["INSERT INTO batch_labels VALUES (3, 'Jones', '[]', '')"] = "batch b3 is not as"
    changes["INSERT INTO job_names VALUES (9, 'x')"] = "job_names has rows"
    for table in ("batch_labels", "job_names"):
        site.sql(f"CREATE TABLE saved_{table} AS SELECT * FROM {table}")
    for statement, flaw in changes.items():
        assert verify_database(store.database).jobs == 3
        site.sql(statement)
        with pytest.raises(Flaw, match=flaw):
            verify_database(store.database)
        for table in ("batch_labels", "job_names"):
            site.sql(f"DELETE FROM {table}")
            site.sql(f"INSERT INTO {table} SELECT * FROM saved_{table}")
