"""The audit of a whole log and all that it binds, from evidence that it does not trust."""
