"""Statements, the proofs that bind them to the log, and the offline verifier."""
