"""Storage: the models, the queue, result queries and the audit log. All SQL lives here."""
