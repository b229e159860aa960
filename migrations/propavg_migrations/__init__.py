"""The Alembic environment and revisions that create and upgrade the schema."""
