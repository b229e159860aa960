"""Workers: claim, solve and record, embedded or under Celery."""
