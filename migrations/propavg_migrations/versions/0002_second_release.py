"""What the second release adds."""

from itertools import groupby, islice

import sqlalchemy as sa
from alembic import op

from propavg.protocol.searching import searched_names

revision = "0002"
down_revision = "0001"

_INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_ROWS_AT_ONCE = 5000
_REFUSE = "EXECUTE FUNCTION propavg_refuse()"

# Whether the log has the event that lets a job's rows go, or a batch's.
_ERASED = {
    "job": "EXISTS (SELECT 1 FROM events WHERE job_id = {} AND"
    " (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')",
    "batch": "EXISTS (SELECT 1 FROM event_groups WHERE batch_id = {} AND"
    " kind || '' = 'batch_erased')",
}
# table: (what its rows go with, and the column that names that)
_ERASABLE = {
    "jobs": ("job", "id"),
    **dict.fromkeys(
        ("job_agents", "job_names", "results", "certificates", "levels", "receipts"),
        ("job", "job_id"),
    ),
    "batches": ("batch", "id"),
    **dict.fromkeys(("batch_tags", "batch_labels"), ("batch", "batch_id")),
}
# Foreign keys: the table and columns that refer, and those referred to. Each starts with a job.
_LINKS = (
    ("results", "job_id", "jobs", "id"),
    ("certificates", "job_id", "results", "job_id"),
    ("levels", "job_id", "jobs", "id"),
    ("levels", "job_id, parent", "levels", "job_id, depth"),
)


def upgrade() -> None:
    _add_batch_labels()
    _add_job_names()
    _add_choices()
    _add_guarantees()
    _add_receipts()
    _add_self_checks()
    _allow_erasure()
    _add_rounds()
    if _on_postgres():
        _check_links_by_statement()


def _add_batch_labels() -> None:
    op.create_table(
        "batch_labels",
        sa.Column("batch_id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("title", sa.Text(), nullable=True),
        sa.Column("files", sa.Text(), nullable=False),
        sa.Column("salt", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["batch_id"], ["batches.id"], name="fk_batch_labels_batch_id"),
        sa.PrimaryKeyConstraint("batch_id", name="pk_batch_labels"),
    )
    _make_append_only("batch_labels")


def _add_job_names() -> None:
    table = op.create_table(
        "job_names",
        sa.Column("job_id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("names", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("job_id", name="pk_job_names"),
    )
    connection = op.get_bind()
    named = sa.text("SELECT id, name, agent FROM job_agents JOIN jobs ON id = job_id ORDER BY id")
    with connection.execute(named.execution_options(yield_per=_ROWS_AT_ONCE)) as found:
        rows = (
            {"job_id": job, "names": searched_names(name, (row.agent for row in agents))}
            for (job, name), agents in groupby(found, lambda row: row[:2])
        )
        while some := list(islice(rows, _ROWS_AT_ONCE)):
            connection.execute(table.insert(), some)
    _make_append_only("job_names")


def _add_choices() -> None:
    op.add_column("jobs", sa.Column("currency", sa.Text(), nullable=True))
    op.add_column("batches", sa.Column("choices", sa.Text(), nullable=True))
    op.add_column("batches", sa.Column("revises", _INTEGER, nullable=True))
    _index_where_set("batches", "revises")
    _refuse("batches", "chosen", "UPDATE OF choices, revises")


def _add_guarantees() -> None:
    columns = [sa.Column(name, sa.Text(), nullable=True) for name in ("guarantee", "preferred")]
    for column in columns:
        op.add_column("results", column)
    fair = "status <> 'succeeded' OR propavg IS TRUE"
    relaxed = f"{fair} OR guarantee IS NOT NULL"
    if _on_postgres():
        op.drop_constraint("ck_results_fair", "results")
        op.create_check_constraint("ck_results_fair", "results", relaxed)
    else:
        _rebuild("results", fair, relaxed)
    for column in columns:
        _index_where_set("results", column.name, "job_id")


def _add_receipts() -> None:
    op.create_table(
        "receipts",
        sa.Column("job_id", _INTEGER, nullable=False),
        sa.Column("agent", sa.Integer(), nullable=False),
        sa.Column("salt", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_receipts_job_id"),
        sa.PrimaryKeyConstraint("job_id", "agent", name="pk_receipts"),
    )
    _make_append_only("receipts")


def _add_self_checks() -> None:
    op.create_table(
        "self_checks",
        sa.Column("id", _INTEGER, nullable=False),
        sa.Column("at", _INTEGER, nullable=False),
        sa.Column("intact", sa.Boolean(), nullable=False),
        sa.Column("finding", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_self_checks"),
    )


def _allow_erasure() -> None:
    op.add_column(
        "batches", sa.Column("erased", _INTEGER, server_default=sa.text("0"), nullable=False)
    )
    op.execute("INSERT INTO counters (name, value) VALUES ('unscrubbed', 0)")
    erased = dict(_ERASED)
    if _on_postgres():
        # A trigger's condition may hold no subquery there. The function keeps its first plan, which
        # must not be one for small tables.
        for subject, query in _ERASED.items():
            op.execute(
                f"CREATE FUNCTION propavg_{subject}_erased(bigint) RETURNS boolean LANGUAGE plpgsql"
                " SET enable_seqscan = off SET enable_bitmapscan = off"
                f" AS $$ BEGIN RETURN {query.format('$1')}; END $$"
            )
            erased[subject] = f"propavg_{subject}_erased({{}})"
    for table, (subject, column) in _ERASABLE.items():
        kept = f"NOT {erased[subject].format(f'OLD.{column}')}"
        final = "OLD.status = 'succeeded' AND " if table == "results" else ""
        _drop_trigger(table, "kept")
        _refuse(table, "kept", "DELETE", final + kept)
    _drop_trigger("batches", "fixed")
    _refuse(
        "batches",
        "fixed",
        "UPDATE OF id, first_job, size, submitted_by, submitted_at, method, refine, time_limit,"
        " priority, content_sha256, rejected, problems",
    )
    outside_erasure = "NEW.idempotency_key IS NOT NULL OR NEW.erased <= OLD.erased"
    _refuse("batches", "keyed", "UPDATE OF idempotency_key", outside_erasure)


def _add_rounds() -> None:
    op.create_table(
        "rounds",
        sa.Column("id", _INTEGER, nullable=False),
        sa.Column("organiser", sa.Text(), nullable=False),
        sa.Column("submitter", sa.Text(), nullable=False),
        sa.Column("opened_at", _INTEGER, nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        *(sa.Column(name, _INTEGER, nullable=True) for name in ("deadline", "job")),
        *(sa.Column(name, sa.Text(), nullable=True) for name in ("plan", "seed", "salt")),
        sa.PrimaryKeyConstraint("id", name="pk_rounds"),
        sa.UniqueConstraint("submitter", name="uq_rounds_submitter"),
    )
    for column in ("organiser", "state"):
        op.create_index(f"ix_rounds_{column}_id", "rounds", [column, "id"])
    op.create_table(
        "seats",
        sa.Column("round_id", _INTEGER, nullable=False),
        sa.Column("agent", sa.Integer(), nullable=False),
        sa.Column("code_sha256", sa.Text(), nullable=False),
        *(sa.Column(name, sa.Text(), nullable=True) for name in ("entry", "salt", "absence")),
        sa.Column("replaced_at", _INTEGER, nullable=True),
        sa.ForeignKeyConstraint(["round_id"], ["rounds.id"], name="fk_seats_round_id"),
        sa.PrimaryKeyConstraint("round_id", "agent", name="pk_seats"),
        sa.UniqueConstraint("code_sha256", name="uq_seats_code_sha256"),
    )
    state = "(SELECT state FROM rounds WHERE id = OLD.round_id)"
    if _on_postgres():
        op.execute(
            "CREATE FUNCTION propavg_round_state(bigint) RETURNS text LANGUAGE plpgsql"
            " AS $$ BEGIN RETURN (SELECT state FROM rounds WHERE id = $1); END $$"
        )
        state = "propavg_round_state(OLD.round_id)"
        for table in ("rounds", "seats"):
            op.execute(f"CREATE TRIGGER {table}_whole BEFORE TRUNCATE ON {table} {_REFUSE}")
    _refuse("rounds", "kept", "DELETE")
    _refuse("rounds", "fixed", "UPDATE OF id, organiser, submitter, opened_at")
    _refuse("rounds", "planned", "UPDATE OF plan, seed, salt", "NEW.state <> 'erased'")
    _refuse("rounds", "ended", "UPDATE", "OLD.state <> 'open' AND NEW.state <> 'erased'")
    _refuse("seats", "frozen", "UPDATE", f"{state} <> 'open'")
    _refuse("seats", "kept", "DELETE", f"{state} <> 'erased'")


def _check_links_by_statement() -> None:
    """Postgres checks a foreign key with a query for each row, which takes twice as long as
    storing a result. These triggers ask once for each statement. Others refuse every update."""
    op.execute(
        "CREATE FUNCTION propavg_linked() RETURNS trigger LANGUAGE plpgsql"
        " SET enable_seqscan = off SET enable_bitmapscan = off AS $$ DECLARE broken boolean; BEGIN"
        " EXECUTE format(TG_ARGV[0], TG_TABLE_SCHEMA) INTO broken;"
        " IF broken THEN RAISE EXCEPTION USING ERRCODE = 'foreign_key_violation',"
        " MESSAGE = 'this change would leave a row without the one it refers to: ' || TG_NAME;"
        " END IF; RETURN NULL; END $$"
    )

    def refuse(table: str, name: str, change: str, own: str, other: str, theirs: str) -> None:
        rows, operator = ("NEW", "EXCEPT") if change == "INSERT" else ("OLD", "INTERSECT")
        job, their_job = own.partition(",")[0], theirs.partition(",")[0]
        query = (
            f"SELECT EXISTS (SELECT {own} FROM changed WHERE ({own}) IS NOT NULL {operator}"
            f" SELECT {theirs} FROM %I.{other} WHERE {their_job}"
            f" BETWEEN (SELECT min({job}) FROM changed) AND (SELECT max({job}) FROM changed))"
        )
        op.execute(
            f"CREATE TRIGGER {name}_on_{change.lower()} AFTER {change} ON {table}"
            f" REFERENCING {rows} TABLE AS changed EXECUTE FUNCTION propavg_linked('{query}')"
        )

    for child, columns, parent, keys in _LINKS:
        name = f"fk_{child}_{columns.replace(', ', '_')}"
        op.drop_constraint(name, child)
        refuse(child, name, "INSERT", columns, parent, keys)
        refuse(parent, name, "DELETE", keys, child, columns)


def _drop_trigger(table: str, name: str) -> None:
    op.execute(f"DROP TRIGGER IF EXISTS {table}_{name}" + f" ON {table}" * _on_postgres())


def _rebuild(table: str, old: str, new: str) -> None:
    """SQLite cannot alter a constraint. The table returns under its own name, with its indexes and
    triggers, so that the keys that point at it are whole again by the commit."""
    made = sa.text(
        "SELECT sql FROM sqlite_master WHERE tbl_name = :table AND sql IS NOT NULL"
        " ORDER BY type <> 'table'"
    )
    connection = op.get_bind()
    definition, *others = connection.scalars(made, {"table": table}).all()
    for statement in (
        "PRAGMA defer_foreign_keys = ON",
        f"CREATE TABLE {table}_before AS SELECT * FROM {table}",
        f"DROP TABLE {table}",
        definition.replace(old, new),
        f"INSERT INTO {table} SELECT * FROM {table}_before",
        f"DROP TABLE {table}_before",
        *others,
    ):
        connection.exec_driver_sql(statement)


def _index_where_set(table: str, *columns: str) -> None:
    where = sa.text(f"{columns[0]} IS NOT NULL")
    name = f"ix_{table}_{columns[0]}"
    op.create_index(name, table, columns, sqlite_where=where, postgresql_where=where)


def _make_append_only(table: str) -> None:
    """With triggers named as those of the first schema are."""
    if _on_postgres():
        op.execute(f"CREATE TRIGGER {table}_whole BEFORE TRUNCATE ON {table} {_REFUSE}")
    _refuse(table, "frozen", "UPDATE")
    _refuse(table, "kept", "DELETE")


def _refuse(table: str, name: str, change: str, condition: str = "TRUE") -> None:
    action = f"BEGIN SELECT RAISE(ABORT, 'this record in {table} is final'); END"
    op.execute(
        f"CREATE TRIGGER {table}_{name} BEFORE {change} ON {table}"
        f" FOR EACH ROW WHEN ({condition}) {_REFUSE if _on_postgres() else action}"
    )


def _on_postgres() -> bool:
    return op.get_bind().dialect.name == "postgresql"
