"""What the store, the server and the client agree on."""
