"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_NOTIONS = ("prop", "propx", "avg_efx", "propavg", "propm", "prop1", "ef", "ef1", "efx")

_APPEND_ONLY = (
    "batch_tags",
    "jobs",
    "job_agents",
    "certificates",
    "levels",
    "events",
    "tree_runs",
    "checkpoints",
    "log_keys",
)
# table: (columns that never change, when the rest may not change either, when a row may not go)
_GUARDED = {
    "batches": (
        "id, first_job, size, submitted_by, submitted_at, method, refine, time_limit, priority,"
        " idempotency_key, content_sha256, rejected, problems",
        None,
        "TRUE",
    ),
    "attempts": ("id, first_job, last_job, worker, started_at", "OLD.ended_at IS NOT NULL", "TRUE"),
    "results": (None, "TRUE", "OLD.status = 'succeeded'"),
    "event_groups": ("id, kind, actor, at, batch_id, size", "OLD.position IS NOT NULL", "TRUE"),
    "tokens": ("sha256, name, role, created_at", "OLD.revoked_at IS NOT NULL", "TRUE"),
}


def upgrade() -> None:
    _create_tables()
    op.execute("INSERT INTO counters (name, value) VALUES ('batch', 0), ('job', 0)")
    _create_triggers()


def _create_triggers() -> None:
    postgres = op.get_bind().dialect.name == "postgresql"
    if postgres:
        op.execute(
            "CREATE FUNCTION propavg_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
            " RAISE EXCEPTION USING ERRCODE = 'integrity_constraint_violation',"
            " MESSAGE = 'this record in ' || TG_TABLE_NAME || ' is final'; END $$"
        )
    rules = dict.fromkeys(_APPEND_ONLY, (None, "TRUE", "TRUE")) | _GUARDED
    for table, (fixed, frozen, kept) in rules.items():
        if fixed:
            _refuse(postgres, table, "fixed", f"UPDATE OF {fixed}", "TRUE")
        if frozen:
            _refuse(postgres, table, "frozen", "UPDATE", frozen)
        _refuse(postgres, table, "kept", "DELETE", kept)
        if postgres:
            op.execute(
                f"CREATE TRIGGER {table}_whole BEFORE TRUNCATE ON {table}"
                " EXECUTE FUNCTION propavg_refuse()"
            )


def _refuse(postgres: bool, table: str, name: str, change: str, condition: str) -> None:
    action = (
        "EXECUTE FUNCTION propavg_refuse()"
        if postgres
        else f"BEGIN SELECT RAISE(ABORT, 'this record in {table} is final'); END"
    )
    op.execute(
        f"CREATE TRIGGER {table}_{name} BEFORE {change} ON {table}"
        f" FOR EACH ROW WHEN ({condition}) {action}"
    )


def _create_tables() -> None:
    op.create_table(
        "attempts",
        sa.Column("id", _INTEGER, nullable=False),
        sa.Column("first_job", _INTEGER, nullable=False),
        sa.Column("last_job", _INTEGER, nullable=False),
        sa.Column("worker", sa.Text(), nullable=False),
        sa.Column("started_at", _INTEGER, nullable=False),
        sa.Column("ended_at", _INTEGER, nullable=True),
        sa.Column("outcome", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.Column("charged_job", _INTEGER, nullable=True),
        sa.Column("finished", _INTEGER, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_attempts"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_attempts_ended_at", "attempts", ["ended_at"])
    op.create_index("ix_attempts_first_job", "attempts", ["first_job"])
    op.create_table(
        "batches",
        sa.Column("id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("first_job", _INTEGER, nullable=False),
        sa.Column("size", _INTEGER, nullable=False),
        sa.Column("submitted_by", sa.Text(), nullable=False),
        sa.Column("submitted_at", _INTEGER, nullable=False),
        sa.Column("method", sa.Text(), nullable=False),
        sa.Column("refine", sa.Text(), nullable=False),
        sa.Column("time_limit", sa.Double(), nullable=False),
        sa.Column("priority", _INTEGER, nullable=False),
        sa.Column("idempotency_key", sa.Text(), nullable=True),
        sa.Column("content_sha256", sa.Text(), nullable=False),
        sa.Column("rejected", _INTEGER, nullable=False),
        sa.Column("problems", sa.Text(), nullable=False),
        sa.Column("succeeded", _INTEGER, nullable=False),
        sa.Column("failed", _INTEGER, nullable=False),
        sa.Column("cancelled", _INTEGER, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_batches"),
        sa.UniqueConstraint(
            "submitted_by", "idempotency_key", name="uq_batches_submitted_by_idempotency_key"
        ),
    )
    op.create_index("ix_batches_submitted_at", "batches", ["submitted_at"])
    op.create_index("ix_batches_submitted_by_id", "batches", ["submitted_by", "id"])
    op.create_table(
        "checkpoints",
        sa.Column("size", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("size", name="pk_checkpoints"),
    )
    op.create_table(
        "counters",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("value", _INTEGER, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_counters"),
    )
    op.create_table(
        "event_groups",
        sa.Column("id", _INTEGER, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("at", _INTEGER, nullable=False),
        sa.Column("batch_id", _INTEGER, nullable=True),
        sa.Column("size", _INTEGER, nullable=False),
        sa.Column("position", _INTEGER, nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_event_groups"),
        sa.UniqueConstraint("position", name="uq_event_groups_position"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_event_groups_actor_id", "event_groups", ["actor", "id"])
    op.create_index("ix_event_groups_at", "event_groups", ["at"])
    op.create_index("ix_event_groups_batch_id_id", "event_groups", ["batch_id", "id"])
    op.create_index("ix_event_groups_kind_id", "event_groups", ["kind", "id"])
    op.create_table(
        "events",
        sa.Column("group_id", _INTEGER, nullable=False),
        sa.Column("job_id", _INTEGER, nullable=True),
        sa.Column("ordinal", sa.Integer(), nullable=False),
        sa.Column("detail", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("group_id", "ordinal", name="pk_events"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_events_job_id", "events", ["job_id"])
    op.create_table(
        "job_agents",
        sa.Column("agent", sa.Text(), nullable=False),
        sa.Column("job_id", _INTEGER, nullable=False),
        sa.PrimaryKeyConstraint("agent", "job_id", name="pk_job_agents"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "jobs",
        sa.Column("id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("batch_id", _INTEGER, nullable=False),
        sa.Column("agents", sa.Integer(), nullable=False),
        sa.Column("goods", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("instance", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_jobs"),
    )
    op.create_index("ix_jobs_agents", "jobs", ["agents"])
    op.create_index("ix_jobs_goods", "jobs", ["goods"])
    op.create_index("ix_jobs_name_id", "jobs", ["name", "id"])
    op.create_table(
        "log_keys",
        sa.Column("number", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("public_key", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("number", name="pk_log_keys"),
    )
    op.create_table(
        "tokens",
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("created_at", _INTEGER, nullable=False),
        sa.Column("revoked_at", _INTEGER, nullable=True),
        sa.PrimaryKeyConstraint("sha256", name="pk_tokens"),
    )
    op.create_index(
        "ix_tokens_live",
        "tokens",
        ["name"],
        unique=True,
        sqlite_where=sa.text("revoked_at IS NULL"),
        postgresql_where=sa.text("revoked_at IS NULL"),
    )
    op.create_table(
        "tree_runs",
        sa.Column("height", _INTEGER, nullable=False),
        sa.Column("start", _INTEGER, nullable=False),
        sa.Column("hashes", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("height", "start", name="pk_tree_runs"),
    )
    op.create_table(
        "workers",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("seen_at", _INTEGER, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_workers"),
    )
    op.create_table(
        "batch_tags",
        sa.Column("tag", sa.Text(), nullable=False),
        sa.Column("batch_id", _INTEGER, nullable=False),
        sa.ForeignKeyConstraint(["batch_id"], ["batches.id"], name="fk_batch_tags_batch_id"),
        sa.PrimaryKeyConstraint("tag", "batch_id", name="pk_batch_tags"),
    )
    op.create_index("ix_batch_tags_batch_id", "batch_tags", ["batch_id"])
    op.create_table(
        "chunks",
        sa.Column("first_job", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("last_job", _INTEGER, nullable=False),
        sa.Column("batch_id", _INTEGER, nullable=False),
        sa.Column("priority", _INTEGER, nullable=False),
        sa.Column("turn", _INTEGER, nullable=False),
        sa.Column("failures", _INTEGER, nullable=False),
        sa.Column("queued_at", _INTEGER, nullable=False),
        sa.Column("available_at", _INTEGER, nullable=False),
        sa.Column("attempt_id", _INTEGER, nullable=True),
        sa.Column("lease_until", _INTEGER, nullable=True),
        sa.Column("progress", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["batch_id"], ["batches.id"], name="fk_chunks_batch_id"),
        sa.PrimaryKeyConstraint("first_job", name="pk_chunks"),
    )
    op.create_index("ix_chunks_batch_id", "chunks", ["batch_id"])
    op.create_index(
        "ix_chunks_claimed",
        "chunks",
        ["attempt_id"],
        sqlite_where=sa.text("attempt_id IS NOT NULL"),
        postgresql_where=sa.text("attempt_id IS NOT NULL"),
    )
    op.create_table(
        "levels",
        sa.Column("job_id", _INTEGER, nullable=False),
        sa.Column("depth", sa.Integer(), nullable=False),
        sa.Column("parent", sa.Integer(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("record", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["job_id", "parent"], ["levels.job_id", "levels.depth"], name="fk_levels_job_id_parent"
        ),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_levels_job_id"),
        sa.PrimaryKeyConstraint("job_id", "depth", name="pk_levels"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "results",
        sa.Column("job_id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("finished_at", _INTEGER, nullable=False),
        sa.Column("welfare", sa.Double(), nullable=True),
        sa.Column("margin", sa.Double(), nullable=True),
        sa.Column("prop", sa.Boolean(), nullable=True),
        sa.Column("propx", sa.Boolean(), nullable=True),
        sa.Column("avg_efx", sa.Boolean(), nullable=True),
        sa.Column("propavg", sa.Boolean(), nullable=True),
        sa.Column("propm", sa.Boolean(), nullable=True),
        sa.Column("prop1", sa.Boolean(), nullable=True),
        sa.Column("ef", sa.Boolean(), nullable=True),
        sa.Column("ef1", sa.Boolean(), nullable=True),
        sa.Column("efx", sa.Boolean(), nullable=True),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("error", sa.Text(), nullable=True),
        sa.CheckConstraint("status <> 'succeeded' OR propavg IS TRUE", name="ck_results_fair"),
        sa.CheckConstraint(
            "status IN ('succeeded', 'failed', 'cancelled')", name="ck_results_status"
        ),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_results_job_id"),
        sa.PrimaryKeyConstraint("job_id", name="pk_results"),
    )
    op.create_index("ix_results_margin_job_id", "results", ["margin", "job_id"])
    op.create_index(
        "ix_results_unsuccessful",
        "results",
        ["status", "job_id"],
        sqlite_where=sa.text("status <> 'succeeded'"),
        postgresql_where=sa.text("status <> 'succeeded'"),
    )
    op.create_index("ix_results_welfare_job_id", "results", ["welfare", "job_id"])
    op.create_table(
        "certificates",
        sa.Column("job_id", _INTEGER, autoincrement=False, nullable=False),
        sa.Column("statement", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["job_id"], ["results.job_id"], name="fk_certificates_job_id"),
        sa.PrimaryKeyConstraint("job_id", name="pk_certificates"),
    )
    op.create_index("ix_chunks_order", "chunks", [sa.text("priority DESC"), "turn", "first_job"])
    for notion in _NOTIONS:
        fails = sa.text(f"NOT {notion}")
        op.create_index(
            f"ix_results_not_{notion}",
            "results",
            ["job_id"],
            sqlite_where=fails,
            postgresql_where=fails,
        )
