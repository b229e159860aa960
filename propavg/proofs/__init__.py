"""What makes the audit log provable: canonical JSON, the Merkle tree and signed checkpoints."""
