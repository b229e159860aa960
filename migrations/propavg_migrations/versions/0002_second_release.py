"""What the second release adds."""

from itertools import groupby, islice

import sqlalchemy as sa
from alembic import op

from propavg.protocol.searching import searched_names

revision = "0002"
down_revision = "0001"

_INTEGER = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_ROWS_AT_ONCE = 5000


def upgrade() -> None:
    _add_batch_labels()
    _add_job_names()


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


def _make_append_only(table: str) -> None:
    """With triggers named as those of the first schema are."""
    action = f"BEGIN SELECT RAISE(ABORT, 'this record in {table} is final'); END"
    if op.get_bind().dialect.name == "postgresql":
        action = "EXECUTE FUNCTION propavg_refuse()"
        op.execute(f"CREATE TRIGGER {table}_whole BEFORE TRUNCATE ON {table} {action}")
    for name, change in (("frozen", "UPDATE"), ("kept", "DELETE")):
        op.execute(
            f"CREATE TRIGGER {table}_{name} BEFORE {change} ON {table} FOR EACH ROW {action}"
        )
