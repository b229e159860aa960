"""The audit log: events, the tree over them, the key that signs it, and checking it all."""
